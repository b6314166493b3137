//! Sublattices of Zⁿ, as direct sums of lattices with no zero column and no repeated column.
//!
//! Every basis of a direct sum is the union of its summands' bases, and a column that repeats another adds no
//! condition on signs or sizes.

use std::collections::BTreeMap;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::buchberger::VectorOrder;
use super::summand::Summand;
use super::vectors::Vectors;
use crate::base::{Control, DisjointSets, Error, Result};
use crate::linalg::{SparseRow, integer_kernel, sparse, unless_over_budget};

/// The most coordinates of a lattice. Its basis is held as a dense matrix of big integers.
const MAX_COLUMNS: usize = 4096;

/// Refuses more than [`MAX_COLUMNS`] coordinates.
pub(crate) fn check_columns(columns: usize) -> Result<()> {
    if columns > MAX_COLUMNS {
        return Err(Error::limit(format!(
            "{columns} variables exceed the limit of {MAX_COLUMNS} for a lattice"
        )));
    }
    Ok(())
}

/// For each column of a summand, the lattice's columns that equal it.
type Classes = Vec<Vec<usize>>;

#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    pub(super) columns: usize,
    summands: Vec<(Summand, Classes)>,
}

impl Lattice {
    /// The integer combinations of the rows, which may be dependent.
    pub fn spanned_by(rows: Vec<Vec<IBig>>, columns: usize, control: &Control) -> Result<Self> {
        check_columns(columns)?;
        let mut joined = DisjointSets::singletons(columns);
        let mut transpose = vec![Vec::new(); columns];
        for (i, row) in rows.iter().enumerate() {
            control.check()?;
            let mut first = None;
            for (j, x) in row.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                joined.join(*first.get_or_insert(j), j);
                transpose[j].push((i, x));
            }
        }
        let (mut parts, mut class_of) = (BTreeMap::<usize, Classes>::new(), FxHashMap::default());
        for (j, column) in transpose.iter().enumerate().filter(|(_, column)| !column.is_empty()) {
            control.check()?;
            let classes = parts.entry(joined.find(j)).or_default();
            let class = *class_of.entry(column).or_insert(classes.len());
            classes.resize(classes.len().max(class + 1), Vec::new());
            classes[class].push(j);
        }
        let summand = |classes: Classes| {
            let rows = rows.iter().filter(|row| classes.iter().any(|class| !row[class[0]].is_zero()));
            let rows = rows.map(|row| restricted(row, &classes)).collect();
            Ok((Summand::spanned_by(rows, classes.len(), control)?, classes))
        };
        Ok(Self { columns, summands: parts.into_values().map(summand).collect::<Result<_>>()? })
    }

    /// The integer vectors that the matrix sends to zero.
    pub fn kernel_of(matrix: &[Vec<IBig>], columns: usize, control: &Control) -> Result<Self> {
        let rows = matrix.iter().map(|row| control.check().map(|()| sparse(row)));
        Self::kernel_of_sparse(rows.collect::<Result<_>>()?, columns, control)
    }

    /// As [`Lattice::kernel_of`].
    pub fn kernel_of_sparse(matrix: Vec<SparseRow>, columns: usize, control: &Control) -> Result<Self> {
        check_columns(columns)?;
        let mut lattice = Self::spanned_by(integer_kernel(matrix, columns, control)?, columns, control)?;
        lattice.summands.iter_mut().for_each(|(summand, _)| summand.saturated = true);
        Ok(lattice)
    }

    /// The vectors that are not the sum of two others in their orthant, one of each ± pair.
    pub fn graver(&self, control: &Control) -> Result<Vectors> {
        self.union(control, &|summand, _| Ok(summand.graver(usize::MAX, control)?))
    }

    /// The Graver basis, or `None` as soon as it is known to have more than `cap` elements.
    pub fn graver_within(&self, cap: usize, control: &Control) -> Result<Option<Vectors>> {
        let (mut parts, mut left) = (Vec::new(), cap);
        for (summand, classes) in &self.summands {
            let Some(part) = unless_over_budget(summand.graver(left, control))? else { return Ok(None) };
            left -= part.len();
            parts.push((part, &classes[..]));
        }
        Vectors::direct_sum(parts, self.columns, control).map(Some)
    }

    /// For each minimal support, the shortest lattice vector that has it, one of each ± pair.
    pub fn circuits(&self, control: &Control) -> Result<Vectors> {
        self.union(control, &|summand, _| summand.circuits(control))
    }

    /// A smallest set of vectors whose binomials generate the lattice ideal.
    pub fn markov(&self, control: &Control) -> Result<Vectors> {
        self.union(control, &|summand, _| summand.markov(control))
    }

    /// The reduced Gröbner basis of the lattice ideal. Its vectors are oriented as always, not by the order.
    pub fn groebner_basis(&self, order: &VectorOrder, control: &Control) -> Result<Vectors> {
        self.union(control, &|summand, classes| summand.groebner_basis(&order.on_classes(classes), control))
    }

    /// Whether zero is the only non-negative vector of the lattice.
    pub fn is_positively_graded(&self, control: &Control) -> Result<bool> {
        self.summands
            .iter()
            .try_fold(true, |all, (summand, _)| Ok(all && summand.is_positively_graded(control)?))
    }

    /// For each column, whether some non-negative vector of the lattice is positive there.
    pub(super) fn unbounded_columns(&self, control: &Control) -> Result<Vec<bool>> {
        let mut unbounded = vec![false; self.columns];
        for (summand, classes) in &self.summands {
            for (class, entry) in classes.iter().zip(summand.widest_ray(control)?) {
                class.iter().for_each(|&j| unbounded[j] = !entry.is_zero());
            }
        }
        Ok(unbounded)
    }

    pub(super) fn basis(&self) -> Vec<Vec<IBig>> {
        let spread = |row: &Vec<IBig>, classes: &Classes| {
            let mut vector = vec![IBig::ZERO; self.columns];
            classes.iter().zip(row).for_each(|(class, x)| class.iter().for_each(|&j| vector[j] = x.clone()));
            vector
        };
        let rows = self
            .summands
            .iter()
            .flat_map(|(summand, classes)| summand.basis.rows.iter().map(move |row| (row, classes)));
        rows.map(|(row, classes)| spread(row, classes)).collect()
    }

    /// Whether the binomials of these lattice vectors generate the lattice ideal. `None` if the
    /// lattice has no positive grading.
    pub fn is_generated_by(&self, vectors: &[Vec<IBig>], control: &Control) -> Result<Option<bool>> {
        if !self.is_positively_graded(control)? {
            return Ok(None);
        }
        for (summand, classes) in &self.summands {
            // A vector that meets two summands is generated by its parts, which have lower degrees.
            let own = vectors.iter().filter(|vector| {
                let inside: usize =
                    classes.iter().filter(|class| !vector[class[0]].is_zero()).map(Vec::len).sum();
                inside > 0 && inside == vector.iter().filter(|x| !x.is_zero()).count()
            });
            if !summand
                .is_generated_by(&Vec::from_iter(own.map(|vector| restricted(vector, classes))), control)?
            {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    fn union(
        &self,
        control: &Control,
        basis: &dyn Fn(&Summand, &Classes) -> Result<Vectors>,
    ) -> Result<Vectors> {
        let parts =
            self.summands.iter().map(|(summand, classes)| Ok((basis(summand, classes)?, &classes[..])));
        Vectors::direct_sum(parts.collect::<Result<_>>()?, self.columns, control)
    }
}

fn restricted(vector: &[IBig], classes: &Classes) -> Vec<IBig> {
    classes.iter().map(|class| vector[class[0]].clone()).collect()
}
