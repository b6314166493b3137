//! One Gröbner basis. `docs/groebner.md` gives the methods, and why their answers are exact.

mod basis;
mod binomial;
mod f4;
mod fglm;
mod irredundant;
mod leads;
mod linear;
mod meter;
mod packed;
mod packing;
mod pairs;
mod route;
mod symbolic;
mod table;
#[cfg(test)]
mod tests;
mod walk;

use dashu_ratio::RBig;

use self::basis::Basis;
use self::binomial::Rules;
use self::linear::{Domain, Integers, Prime};
use self::meter::{Meter, Step, Stop};
use self::packed::Space;
use self::packing::Packing;
use super::{Field, Monomial, Order, Polynomial, Ring, Term, exponent_overflow};
use crate::base::{Control, Error, Result};

/// The reduced basis: marked, with terms descending, and sorted by lead in descending lex.
pub(crate) fn groebner_basis(
    ring: &Ring,
    generators: &[Polynomial],
    order: &Order,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    admit(ring, order, control)?;
    let mut basis = finish(match ring.field {
        field if binomial::applies(field, generators) => widening(order, generators, |packing| {
            let meter = &mut Meter::new(control);
            Rules::complete(packing, generators, order, meter)?.reduced(field, meter)
        }),
        Field::Rationals => route::basis(Integers, generators, order, control),
        Field::Prime(p) => route::basis(Prime(p), generators, order, control),
    })?;
    basis.sort_unstable_by(|a, b| b.lead().cmp(a.lead()));
    Ok(basis)
}

/// The minimal generators of the initial ideal, in descending lex.
pub(crate) fn initial_ideal(
    ring: &Ring,
    generators: &[Polynomial],
    order: &Order,
    control: &Control,
) -> Result<Vec<Monomial>> {
    if !binomial::applies(ring.field, generators) {
        let basis = groebner_basis(ring, generators, order, control)?;
        return Ok(basis.into_iter().map(|mut element| element.terms.swap_remove(0).monomial).collect());
    }
    admit(ring, order, control)?;
    finish(widening(order, generators, |packing| {
        Ok(Rules::complete(packing, generators, order, &mut Meter::new(control))?.initial_ideal())
    }))
}

/// The remainder on division by `basis`, with terms descending. For a Gröbner basis it is unique.
pub(crate) fn normal_form(
    ring: &Ring,
    polynomial: &Polynomial,
    basis: &[Polynomial],
    order: &Order,
    control: &Control,
) -> Result<Polynomial> {
    admit(ring, order, control)?;
    let meter = &mut Meter::new(control);
    finish(match ring.field {
        Field::Rationals => remainder(Integers, polynomial, basis, order, meter),
        Field::Prime(p) => remainder(Prime(p), polynomial, basis, order, meter),
    })
}

/// A subset that generates the same ideal, and from which none can be dropped, in the sequence given.
/// If the generators are homogeneous, no generating set is smaller.
pub(crate) fn minimal_generators(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let order = &Order::degrevlex(ring.names.len());
    let mut places: Vec<usize> = (0..generators.len()).filter(|&i| !generators[i].terms.is_empty()).collect();
    places.sort_by_cached_key(|&i| generators[i].terms.iter().map(degree).max());
    let sorted: Vec<Polynomial> = places.iter().map(|&i| generators[i].clone()).collect();
    let meter = &mut Meter::new(control);
    let mut kept = match ring.field {
        _ if !is_homogeneous(&sorted) => irredundant::general(ring, &sorted, order, control),
        Field::Rationals => finish(irredundant::graded(Integers, &sorted, order, meter)),
        Field::Prime(p) => finish(irredundant::graded(Prime(p), &sorted, order, meter)),
    }?;
    kept.sort_unstable_by_key(|&index| places[index]);
    Ok(kept.into_iter().map(|index| sorted[index].clone()).collect())
}

fn remainder<D: Domain>(
    domain: D,
    polynomial: &Polynomial,
    basis: &[Polynomial],
    order: &Order,
    meter: &mut Meter,
) -> Step<Polynomial> {
    // A dummy first term, which is never reduced, records how the others have been scaled.
    let dummy = Term { monomial: vec![0; order.variables.len()], coefficient: RBig::ONE };
    let headed = [Polynomial { terms: [&[dummy], &polynomial.terms[..]].concat() }];
    widening(order, basis.iter().chain(&headed), |packing| {
        let space = Space { domain, packing };
        let mut elements = space.import(basis, meter)?;
        elements.iter_mut().try_for_each(|element| space.mark(element, order, meter))?;
        let basis = Basis::new(space, elements, meter)?;
        let reduced = basis.reduce_tails(space.import(&headed, meter)?.iter(), order, meter)?;
        Ok(Polynomial { terms: space.export(&reduced, meter)?[0].terms.split_off(1) })
    })
}

fn degree(term: &Term) -> u64 {
    super::degree(&term.monomial)
}

fn is_homogeneous(generators: &[Polynomial]) -> bool {
    generators
        .iter()
        .all(|generator| generator.terms.windows(2).all(|pair| degree(&pair[0]) == degree(&pair[1])))
}

fn admit(ring: &Ring, order: &Order, control: &Control) -> Result<()> {
    let (ordered, variables) = (order.variables.len(), ring.names.len());
    if ordered != variables {
        return Err(Error::input(format!(
            "the order is on {ordered} variables, but the ring has {variables}"
        )));
    }
    control.check()
}

/// Runs `job` in the narrowest packing that holds `input`, and again in a wider one after each overflow.
fn widening<'a, T>(
    order: &Order,
    input: impl IntoIterator<Item = &'a Polynomial>,
    job: impl FnMut(Packing) -> Step<T>,
) -> Step<T> {
    let terms = input.into_iter().flat_map(|polynomial| &polynomial.terms);
    let bits = terms.fold(0, |bits, term| term.monomial.iter().fold(bits, |bits, exponent| bits | exponent));
    let mut attempts = Packing::holding(order.variables.len(), bits).map(job);
    attempts.find(|result| !matches!(result, Err(Stop::Overflow))).unwrap_or(Err(Stop::Overflow))
}

fn finish<T>(result: Step<T>) -> Result<T> {
    result.map_err(|stop| match stop {
        Stop::Failed(error) => error,
        Stop::Overflow => exponent_overflow(),
        Stop::Spent => unreachable!("whoever sets a budget or a rival catches its end"),
    })
}
