//! One cone, from its marked basis: its facets, and a weight inside it.

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use super::grading::raise_by_grading;
use super::space::differences;
use crate::algebra::Polynomial;
use crate::base::{Control, Error, Result, WorkCounter};
use crate::linalg::{interior_point, make_primitive, primitive, to_big, unit_vector};
use crate::polyhedra::ExtremeVectors;

/// The distinct primitive vectors that a weight must be positive on, for each polynomial's first term to lead.
fn inequalities(
    basis: &mut dyn Iterator<Item = &Polynomial>,
    counter: &mut WorkCounter,
) -> Result<Vec<Vec<i64>>> {
    let mut distinct = FxHashSet::default();
    for mut vector in basis.flat_map(differences) {
        counter.spend(16 * vector.len())?;
        make_primitive(&mut vector);
        distinct.insert(vector);
    }
    let mut vectors = Vec::from_iter(distinct);
    vectors.sort_unstable();
    Ok(vectors)
}

/// Whether some positive weight makes each polynomial's first term lead.
pub(crate) fn is_coherent(basis: &[&Polynomial], variables: usize, control: &Control) -> Result<bool> {
    let rows = inequalities(&mut basis.iter().copied(), &mut WorkCounter::new(control))?;
    Ok(positive_point(to_big(&rows), variables, control)?.is_some())
}

/// The primitive inner normals of the cone's facets, in ascending lex. The markings must be coherent.
pub(crate) fn facets_of(
    basis: &mut dyn Iterator<Item = &Polynomial>,
    variables: usize,
    counter: &mut WorkCounter,
) -> Result<Vec<Vec<i64>>> {
    let (mut vectors, mut kept) = (inequalities(basis, counter)?, Vec::new());
    // Two distinct primitive vectors are both extreme.
    if vectors.len() <= 2 {
        return Ok(vectors);
    }
    // The search is quicker without the variables that never occur.
    let used = Vec::from_iter((0..variables).filter(|&j| vectors.iter().any(|vector| vector[j] != 0)));
    let flat = Vec::from_iter(vectors.iter().flat_map(|vector| used.iter().map(|&j| vector[j])));
    ExtremeVectors::default().find(used.len(), &flat, &mut kept, counter)?;
    Ok(kept.into_iter().map(|index| std::mem::take(&mut vectors[index])).collect())
}

/// A positive integer vector strictly inside the cone with these facets, which must meet the positive orthant. It is
/// a vertex of the polyhedron on which every normal is at least 1, so it is small, and it depends on the list alone.
pub(crate) fn interior_weight(facets: &[&[i64]], variables: usize, control: &Control) -> Result<Vec<i64>> {
    let used = Vec::from_iter((0..variables).filter(|&j| facets.iter().any(|normal| normal[j] != 0)));
    let rows = facets.iter().map(|normal| used.iter().map(|&j| normal[j].into()).collect()).collect();
    let point = positive_point(rows, used.len(), control)?.expect("the cone meets the positive orthant");
    let mut weight = vec![1; variables];
    for (j, entry) in used.into_iter().zip(point) {
        let too_large = |_| Error::limit("the weight inside a cone exceeds the limit of 64 bits");
        weight[j] = i64::try_from(entry).map_err(too_large)?;
    }
    Ok(weight)
}

/// A positive integer vector whose product with every row is positive, if there is one.
fn positive_point(mut rows: Vec<Vec<IBig>>, columns: usize, control: &Control) -> Result<Option<Vec<IBig>>> {
    let ones = vec![IBig::ONE; columns];
    if rows.is_empty() {
        return Ok(Some(ones));
    }
    // If the total degree is a grading, it can make any point positive, and the program is far smaller.
    if rows.iter().all(|row| row.iter().sum::<IBig>().is_zero()) {
        return Ok(interior_point(&rows, columns, control)?.map(|mut point| {
            raise_by_grading(&mut point, &ones, &IBig::ONE);
            primitive(point)
        }));
    }
    rows.extend((0..columns).map(|j| unit_vector(j, columns)));
    interior_point(&rows, columns, control)
}
