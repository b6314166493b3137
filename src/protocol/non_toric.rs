//! The paper's last variant: a toric ideal and one more generator, which is no binomial.

use dashu_ratio::RBig;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngExt};

use super::grow::{Grown, ceiling, grow, toric_ideal};
use crate::algebra::{Field, Order, Polynomial, Term, groebner_basis};
use crate::base::{Control, Error, Result};
use crate::fan;
use crate::graph::Graph;
use crate::ideal::Ideal;

/// Generators tried on one ideal.
const TRIES: usize = 16;

/// A grown graph, and its toric ideal with a trinomial, whose fan has between `least` and 4 × `least` cones.
pub(super) fn grow_non_toric(
    least: u64,
    field: Field,
    rng: &mut impl Rng,
    control: &Control,
) -> Result<(Graph, Ideal)> {
    // A trinomial multiplies the cones by 3 or more, so the graph starts short of the target. Each
    // failure halves it, down to the smallest graphs, where new draws soon succeed.
    let mut start = least / 16;
    loop {
        let mut grown: Grown = grow(start.max(1), rng, control)?;
        let toric = toric_ideal(&grown.construction, field);
        if let Some((mut trinomial, cones)) = choose(&toric, ceiling(least), rng, control)? {
            // New edges come last, and a square shares none with the trinomial, so it still doubles the fan.
            grown.cones = cones;
            while grown.cones < least {
                grown.double(rng, control)?;
            }
            let toric = toric_ideal(&grown.construction, field);
            trinomial.terms.iter_mut().for_each(|term| term.monomial.resize(toric.ring.names.len(), 0));
            return Ok((grown.construction.graph().clone(), sum(&toric, trinomial, control)?));
        }
        start /= 2;
    }
}

/// A user's ideal with a trinomial, whose fan has at most `most` cones.
pub(super) fn add_non_toric(
    ideal: &Ideal,
    most: u64,
    rng: &mut impl Rng,
    control: &Control,
) -> Result<Ideal> {
    match choose(ideal, most, rng, control)? {
        Some((trinomial, _)) => sum(ideal, trinomial, control),
        None => Err(Error::input(format!(
            "none of {TRIES} random trinomials makes this ideal non-toric within {most} initial ideals; \
             add a generator to the input yourself"
        ))),
    }
}

fn sum(ideal: &Ideal, generator: Polynomial, control: &Control) -> Result<Ideal> {
    let mut generators = ideal.generators(control)?;
    generators.push(generator);
    Ok(Ideal::from_polynomials(ideal.ring.clone(), generators))
}

/// A trinomial that takes the ideal out of the binomial ones, and the number of cones with it.
fn choose(
    ideal: &Ideal,
    most: u64,
    rng: &mut impl Rng,
    control: &Control,
) -> Result<Option<(Polynomial, u64)>> {
    let control = &control.silent();
    let generators = ideal.generators(control)?;
    for _ in 0..TRIES {
        let Some(trinomial) = random_trinomial(ideal, &generators, rng) else { break };
        let extended = [&generators[..], std::slice::from_ref(&trinomial)].concat();
        // An ideal is binomial exactly when a reduced basis of it is (Eisenbud and Sturmfels).
        let basis =
            groebner_basis(&ideal.ring, &extended, &Order::degrevlex(ideal.ring.names.len()), control)?;
        if basis.iter().any(|element| element.terms.len() > 2)
            && let Some(counts) = fan::count(
                &Ideal::from_polynomials(ideal.ring.clone(), extended),
                Some(most.into()),
                control,
            )?
        {
            return Ok(Some((trinomial, counts.cones as u64)));
        }
    }
    Ok(None)
}

/// A linear form in three variables, taken from one generator where it has that many.
///
/// It is homogeneous, so a grading by degree survives, and its low degree keeps B's basis quick.
fn random_trinomial(ideal: &Ideal, generators: &[Polynomial], rng: &mut impl Rng) -> Option<Polynomial> {
    let (n, field) = (ideal.ring.names.len(), ideal.ring.field);
    let generator = generators.choose(rng)?;
    let mut variables: Vec<usize> = (0..n).collect();
    variables.shuffle(rng);
    variables.sort_by_key(|&i| generator.terms.iter().all(|term| term.monomial[i] == 0));
    let largest = match field {
        Field::Rationals => 3,
        Field::Prime(p) => p - 1,
    };
    let term = |&variable: &usize| Term {
        monomial: (0..n).map(|i| (i == variable).into()).collect(),
        coefficient: RBig::from(rng.random_range(1..=largest)),
    };
    Some(Polynomial { terms: variables.get(..3)?.iter().map(term).collect() })
}
