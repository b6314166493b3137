//! The choice of method for an ideal that is not binomial.

use super::basis::Basis;
use super::f4::{Strategy, reduced_basis};
use super::fglm::Quotient;
use super::linear::Domain;
use super::meter::{Meter, Step, Stop};
use super::packed::Space;
use super::walk::walk;
use super::{is_homogeneous, widening};
use crate::algebra::{Order, Polynomial};
use crate::base::{Control, ErrorKind};

/// The direct method's first budget. It finishes the smallest ideals, and sparse ones in many variables,
/// whose walks are long.
const FIRST_TURN: u64 = 1 << 16;
const TURN_PER_EXPONENT: u64 = 1 << 10;

/// The reduced basis, in no particular sequence.
///
/// F4 is reliable when the order or the ideal respects the degree. Otherwise it is usually far quicker
/// to convert a degrevlex basis, but not always: the generators may nearly be the answer already. So
/// the direct method is given a small, growing share of the work, and the first to finish wins.
pub(super) fn basis<D: Domain>(
    domain: D,
    generators: &[Polynomial],
    order: &Order,
    control: &Control,
) -> Step<Vec<Polynomial>> {
    let by_degree =
        order.weights.first().is_some_and(|row| row.iter().all(|&weight| weight > 0 && weight == row[0]));
    if by_degree || order.variables.len() < 2 || is_homogeneous(generators) {
        return direct(domain, generators, order, Strategy::Normal, &mut Meter::new(control));
    }
    let is_limit = |stop: &Stop| match stop {
        Stop::Failed(error) => error.kind() == ErrorKind::Limit,
        Stop::Overflow | Stop::Spent => true,
    };
    let quiet = control.silent();
    let mut answer = None;
    let mut rival = |budget: u64| {
        match direct(domain, generators, order, Strategy::Sugar, &mut Meter::new(&quiet).with_budget(budget))
        {
            Ok(basis) => answer = Some(basis),
            Err(stop) if is_limit(&stop) => return Ok(()),
            Err(stop) => return Err(stop),
        }
        Err(Stop::Spent)
    };
    let exponents =
        generators.iter().map(|generator| generator.terms.len() * order.variables.len()).sum::<usize>();
    let meter = Meter::new(control).with_rival(&mut rival, FIRST_TURN + TURN_PER_EXPONENT * exponents as u64);
    let result = meter.and_then(|mut meter| converted(domain, generators, order, &mut meter));
    match (answer, result) {
        (Some(basis), _) => Ok(basis),
        (None, Err(stop)) if is_limit(&stop) => {
            direct(domain, generators, order, Strategy::Sugar, &mut Meter::new(control))
        }
        (None, result) => result,
    }
}

pub(super) fn direct<D: Domain>(
    domain: D,
    generators: &[Polynomial],
    order: &Order,
    strategy: Strategy,
    meter: &mut Meter,
) -> Step<Vec<Polynomial>> {
    widening(order, generators, |packing| {
        let space = Space { domain, packing };
        let basis = reduced_basis(space, space.import(generators, meter)?, order, strategy, meter)?;
        space.export(&basis, meter)
    })
}

pub(super) fn converted<D: Domain>(
    domain: D,
    generators: &[Polynomial],
    order: &Order,
    meter: &mut Meter,
) -> Step<Vec<Polynomial>> {
    let start = Order::graded(&order.variables, true)?;
    widening(order, generators, |packing| {
        let space = Space { domain, packing };
        let elements =
            reduced_basis(space, space.import(generators, meter)?, &start, Strategy::Normal, meter)?;
        let basis = Basis::new(space, elements, meter)?;
        let arrived = basis.elements.iter().all(|element| space.greatest(element, order) == 0);
        if !arrived && let Some(mut quotient) = Quotient::new(&basis, &start, meter)? {
            return quotient.convert(order, meter);
        }
        space.export(&walk(space, basis.elements, &start, order, meter)?, meter)
    })
}
