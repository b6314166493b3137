//! Which coordinates can grow on the non-negative part of a lattice, by the simplex method.

use dashu_int::IBig;

use super::Lattice;
use super::integer::{make_primitive, subtract_multiple};
use super::tableau::Tableau;
use crate::base::{Control, Result};

/// The two sides of Farkas's lemma, for one coordinate and a set of sign conditions.
pub(super) enum Growth {
    /// A lattice vector that meets the conditions and is positive in the coordinate.
    Ray(Vec<IBig>),
    /// Non-negative weights that vanish on the lattice. They are positive on the coordinate, and zero
    /// on the others that have no condition.
    Weights(Vec<IBig>),
}

impl Tableau {
    /// Whether `column` can be positive while the `signed` columns are non-negative. The pivots must
    /// be among those, and stay so.
    pub fn growth(&mut self, column: usize, signed: &[bool], control: &Control) -> Result<Growth> {
        loop {
            let blocker = |i: usize| (0..signed.len()).find(|&j| signed[j] && self.rows[i][j] < IBig::ZERO);
            let rising = || (0..self.rows.len()).filter(|&i| self.rows[i][column] > IBig::ZERO);
            if let Some(i) = rising().find(|&i| blocker(i).is_none()) {
                return Ok(Growth::Ray(self.rows[i].clone()));
            }
            // Every basis of a cone is degenerate. Bland's rule of least indices cannot cycle.
            let Some((i, j)) = rising().min_by_key(|&i| self.pivots[i]).and_then(|i| Some((i, blocker(i)?)))
            else {
                break;
            };
            self.pivot(i, j, control)?;
        }
        let mut weights = vec![IBig::ZERO; signed.len()];
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            weights[pivot] = -&row[column];
        }
        weights[column] = self.determinant.clone();
        make_primitive(&mut weights);
        Ok(Growth::Weights(weights))
    }
}

/// A non-negative grading and a non-negative lattice vector. In each column, exactly one is positive.
pub(super) struct Split {
    pub grading: Vec<IBig>,
    pub ray: Vec<IBig>,
}

impl Split {
    pub fn is_graded(&self) -> bool {
        self.ray.iter().all(IBig::is_zero)
    }
}

impl Lattice {
    pub(super) fn split(&self, control: &Control) -> Result<Split> {
        let zeros = vec![IBig::ZERO; self.columns];
        if self.basis.rows.iter().all(|row| row.iter().sum::<IBig>().is_zero()) {
            return Ok(Split { grading: vec![IBig::ONE; self.columns], ray: zeros });
        }
        let mut split = Split { grading: zeros.clone(), ray: zeros };
        let (mut tableau, signed) = (self.tableau.clone(), vec![true; self.columns]);
        for column in 0..self.columns {
            if split.grading[column].is_zero() && split.ray[column].is_zero() {
                control.check()?;
                match tableau.growth(column, &signed, control)? {
                    Growth::Ray(ray) => subtract_multiple(&mut split.ray, &IBig::NEG_ONE, &ray),
                    Growth::Weights(weights) => {
                        subtract_multiple(&mut split.grading, &IBig::NEG_ONE, &weights)
                    }
                }
            }
        }
        Ok(split)
    }

    /// Whether zero is the only non-negative vector of the lattice.
    pub fn is_positively_graded(&self, control: &Control) -> Result<bool> {
        Ok(self.split(control)?.is_graded())
    }
}
