//! Generators of a lattice ideal: a minimal Markov basis, or a reduced Gröbner basis.

mod graded;
mod project;
mod race;
#[cfg(test)]
mod tests;
mod ungraded;
mod units;

use dashu_int::IBig;

use self::units::Units;
use super::buchberger::{Completion, VectorOrder};
use super::matrix::Matrix;
use super::summand::Summand;
use super::vectors::Vectors;
use crate::base::{Control, Result};
use crate::linalg::{Attempt, Integer, widening};

impl Summand {
    /// A smallest set of vectors whose binomials generate the lattice ideal.
    pub fn markov(&self, control: &Control) -> Result<Vectors> {
        let units = Units::of(self, control)?;
        if units.is_empty() {
            graded::markov(self, &units.grading, control)
        } else {
            ungraded::markov(self, &units, control)
        }
    }

    /// The reduced Gröbner basis of the lattice ideal. Its vectors are oriented as always, not by the order.
    pub fn groebner_basis(&self, order: &VectorOrder, control: &Control) -> Result<Vectors> {
        fn attempt<T: Integer>(
            generators: &[Vec<IBig>],
            order: &VectorOrder,
            grading: &[IBig],
            control: &Control,
        ) -> Attempt<Matrix<T>> {
            let columns = Vec::from_iter(0..grading.len());
            let bounded: Vec<bool> = grading.iter().map(|weight| !weight.is_zero()).collect();
            let mut completion =
                Completion::new(columns.len(), order.clone(), grading.to_vec(), &bounded, control);
            completion.queue_generators(&Matrix::from_big(generators, &columns, control)?)?;
            Ok(completion.reduced_basis()?.sorted(&columns, control)?)
        }
        let units = Units::of(self, control)?;
        let generators = if units.is_empty() {
            race::generators(self, control)?.in_lattice_order()
        } else {
            ungraded::markov(self, &units, control)?.to_big()
        };
        Ok(
            widening!(T in [i16, i64] => attempt::<T>(&generators, order, &units.grading, control).map(Vectors::from))?,
        )
    }

    /// Whether zero is the only non-negative vector of the lattice.
    pub fn is_positively_graded(&self, control: &Control) -> Result<bool> {
        Ok(Units::of(self, control)?.is_empty())
    }

    /// A non-negative vector of the lattice's span, whose support holds that of every other.
    pub fn widest_ray(&self, control: &Control) -> Result<Vec<IBig>> {
        Ok(Units::of(self, control)?.ray)
    }

    /// Whether the binomials of these lattice vectors generate the lattice ideal, which must be positively graded.
    pub fn is_generated_by(&self, vectors: &[Vec<IBig>], control: &Control) -> Result<bool> {
        Ok(graded::missing_generators(self, vectors, &Units::of(self, control)?.grading, control)?.is_empty())
    }
}
