//! One Gröbner basis: the entry points, and the choice of method.

mod binomial;
mod leads;
mod meter;
mod packing;
mod pairs;

use self::binomial::Rules;
use self::meter::{Meter, Step, Stop};
use self::packing::Packing;
use super::{Monomial, Order, Polynomial, Ring, exponent_overflow};
use crate::base::{Control, Error, Result};

/// The reduced basis: marked, with terms descending, and sorted by lead in descending lex.
pub(crate) fn groebner_basis(
    ring: &Ring,
    generators: &[Polynomial],
    order: &Order,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if !binomial::applies(ring.field, generators) {
        return Err(Error::input("the ideal is not binomial"));
    }
    widening(ring, generators, order, control, |packing, meter| {
        Rules::complete(packing, generators, order, meter)?.reduced(ring.field, meter)
    })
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
    widening(ring, generators, order, control, |packing, meter| {
        Ok(Rules::complete(packing, generators, order, meter)?.initial_ideal())
    })
}

/// Runs `job` in the narrowest packing that holds `input`, and again in a wider one after each overflow.
fn widening<'a, T>(
    ring: &Ring,
    input: impl IntoIterator<Item = &'a Polynomial>,
    order: &Order,
    control: &Control,
    mut job: impl FnMut(Packing, &mut Meter) -> Step<T>,
) -> Result<T> {
    let variables = ring.names.len();
    if order.variables.len() != variables {
        let ordered = order.variables.len();
        return Err(Error::input(format!(
            "the order is on {ordered} variables, but the ring has {variables}"
        )));
    }
    control.check()?;
    let terms = input.into_iter().flat_map(|polynomial| &polynomial.terms);
    let bits = terms.fold(0, |bits, term| term.monomial.iter().fold(bits, |bits, exponent| bits | exponent));
    for packing in Packing::holding(variables, bits) {
        match job(packing, &mut Meter::new(control)) {
            Ok(answer) => return Ok(answer),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Overflow) => {}
            Err(Stop::Spent) => unreachable!("the method that sets a budget catches its end"),
        }
    }
    Err(exponent_overflow())
}
