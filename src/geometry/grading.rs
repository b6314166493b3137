//! Positive gradings: finding one, showing that there is none, and making one by homogenising.

use dashu_base::DivEuclid;
use dashu_int::IBig;

use super::space::Subspace;
use crate::algebra::{Polynomial, Ring, degree, exponent_overflow};
use crate::base::{Control, Error, Remedy, Result};
use crate::format::write_monomial;
use crate::ideal::{Ideal, Source};
use crate::linalg::{interior_point, kernel, transposed, variable_degrees};

/// Positive degrees for the variables that make the ideal homogeneous, if there are any.
pub(crate) fn positive_grading_of(ideal: &Ideal, control: &Control) -> Result<Option<Vec<IBig>>> {
    Ok(space_and_grading(ideal, control)?.1)
}

/// A positive grading, or else the ideal's own space, which shows that there is none.
fn space_and_grading(ideal: &Ideal, control: &Control) -> Result<(Subspace, Option<Vec<IBig>>)> {
    let space = Subspace::of(&ideal.generators(control)?, ideal.ring.names.len(), control)?;
    if let Some(grading) = space.positive_grading(control)? {
        return Ok((space, Some(grading)));
    }
    // A homogeneous ideal may be given by generators that are not, but its reduced bases are.
    let space = Subspace::of_ideal(ideal, control)?;
    space.positive_grading(control).map(|grading| (space, grading))
}

/// Adds the least multiple of a positive grading, perhaps a negative one, that leaves no weight below `least`.
/// Within one degree, monomials compare as they did.
pub(crate) fn raise_by_grading(weight: &mut [IBig], grading: &[IBig], least: &IBig) {
    let needed = |(entry, degree): (&IBig, &IBig)| -(entry - least).div_euclid(degree);
    let multiple = weight.iter().zip(grading).map(needed).max().unwrap_or_default();
    weight.iter_mut().zip(grading).for_each(|(entry, degree)| *entry += &multiple * degree);
}

/// Fails, and says why, if the ideal has no positive grading and so no state polytope. This is far quicker
/// than its fan.
pub(crate) fn require_positive_grading(ideal: &Ideal, control: &Control) -> Result<()> {
    if matches!(ideal.source, Source::Graph(_) | Source::Graver(_)) {
        return Ok(());
    }
    let (space, None) = space_and_grading(ideal, control)? else { return Ok(()) };
    Err(Error::input(format!(
        "this ideal has no positive grading: any grading that makes it homogeneous gives {} degree 0. \
         So its Gröbner fan does not cover every weight, and is the normal fan of no polytope",
        witness(&ideal.ring, &space, control)?
    ))
    .with_remedy(Remedy::Homogenize))
}

/// A monomial of degree 0 under every grading. By Gordan's theorem, the degrees of a least set of
/// variables that cannot all be positive have one relation, and it is positive.
fn witness(ring: &Ring, space: &Subspace, control: &Control) -> Result<String> {
    let (mut used, mut degrees) = variable_degrees(&space.rows, space.ambient, control)?;
    let rank = used.len() - space.dimension();
    for index in (0..used.len()).rev() {
        let row = degrees.remove(index);
        if degrees.is_empty() || interior_point(&degrees, rank, control)?.is_some() {
            degrees.insert(index, row);
        } else {
            used.remove(index);
        }
    }
    let mut monomial = vec![0; space.ambient];
    for (&i, exponent) in used.iter().zip(kernel(&transposed(&degrees, rank), used.len(), control)?.concat())
    {
        let Ok(exponent) = u32::try_from(&exponent * exponent.signum()) else {
            return Ok("some monomial".into());
        };
        monomial[i] = exponent;
    }
    Ok(write_monomial(ring, &monomial))
}

/// The ideal of the homogenisations of all the ideal's members, in one more variable. Those of a
/// basis under a graded order generate it, which those of other generators need not.
pub(crate) fn homogenized(ideal: &Ideal, control: &Control) -> Result<Ideal> {
    let variables = ideal.ring.names.len();
    let mut basis = ideal.degrevlex_basis(control)?;
    for Polynomial { terms } in &mut basis {
        let top = degree(&terms[0].monomial);
        for term in terms {
            let lack = u32::try_from(top - degree(&term.monomial));
            term.monomial.push(lack.map_err(|_| exponent_overflow())?);
        }
    }
    let mut ring = ideal.ring.clone();
    let names = (0..).map(|i| if i == 0 { "h".to_owned() } else { format!("h_{i}") });
    ring.names.extend(names.filter(|name| !ideal.ring.names.contains(name)).take(1));
    let symmetries = ideal.symmetries.iter().map(|image| [image, &[variables][..]].concat()).collect();
    Ok(Ideal::from_polynomials(ring, basis).with_symmetries(symmetries))
}
