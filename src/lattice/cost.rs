//! The order on a lattice that rows of costs define, as in integer programming.

use dashu_int::IBig;

use super::buchberger::VectorOrder;
use super::sublattice::Lattice;
use crate::base::{ColdSort, Control, Error, Result};
use crate::linalg::{dot, kernel, transposed};

impl Lattice {
    /// The greater cost leads, row by row. Then comes the sum over the columns that are still unbounded at no cost, and
    /// then the smaller entry in each column in turn, the bounded ones first. This is the order of 4ti2's `groebner`.
    ///
    /// It need be no monomial order. But it is positive on each non-negative vector of the lattice, so every fiber has
    /// a least point and no endless descent, which is all that a Gröbner basis needs.
    pub fn cost_order(&self, mut weights: Vec<Vec<IBig>>, control: &Control) -> Result<VectorOrder> {
        let is_unbounded = self.unbounded_columns(control)?;
        if is_unbounded.contains(&true) {
            // These span the vectors on which the rows so far are zero.
            let mut span = self.basis();
            for cost in &weights {
                let costs = Vec::from_iter(span.iter().map(|vector| dot(vector, cost)));
                // A last column holds what a vector saves.
                let with_saving =
                    span.iter().zip(&costs).map(|(vector, cost)| [vector, &[-cost][..]].concat());
                let lifted = Self::spanned_by(with_saving.collect(), self.columns + 1, control)?;
                if lifted.unbounded_columns(control)?[self.columns] {
                    return Err(Error::input(
                        "the cost has no minimum: a non-negative vector of the lattice lowers it",
                    ));
                }
                let columns = transposed(&span, self.columns);
                let combine =
                    |factors: &Vec<IBig>| columns.iter().map(|column| dot(column, factors)).collect();
                span = kernel(&[costs], span.len(), control)?.iter().map(combine).collect();
            }
            let unbounded = Self::spanned_by(span, self.columns, control)?.unbounded_columns(control)?;
            weights.push(unbounded.into_iter().map(IBig::from).collect());
        }
        // Reverse lex starts at the end of its list.
        let mut columns = Vec::from_iter((0..self.columns).rev());
        columns.cold_sort_by_key(|&j| !is_unbounded[j]);
        Ok(VectorOrder { weights, columns, reverse: true })
    }
}
