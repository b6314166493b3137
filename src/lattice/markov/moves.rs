//! Marked binomials as vectors: their reductions, and which of their S-pairs matter.
//!
//! Only the first `bounded.len()` columns are variables. The rest are carried along.
//!
//! A variable is *bounded* if some non-negative grading is positive on it. Two monomials that share
//! one come from a fiber of lower degree. The moves generate the whole lattice ideal, so by induction
//! on the degree such monomials have one normal form, and their difference can be dropped.

use super::trie::Trie;
use crate::lattice::integer::{Attempt, Int, negate, norm};
use crate::lattice::table::Table;

/// How many moves that have ruled out a pair are tried first on the next pair.
const WITNESSES: usize = 8;

struct Shape {
    /// The variables of the lead, ascending.
    lead: Vec<usize>,
    /// The bounded variables of the tail.
    tail: Vec<usize>,
    /// The first later move whose lead divides this one's, or `usize::MAX`.
    replaced_by: usize,
}

pub(super) struct Moves<'a, T> {
    /// The positive part of a row is its lead.
    pub rows: Table<T>,
    bounded: &'a [bool],
    shapes: Vec<Shape>,
    /// For each variable, the moves whose lead has it, ascending.
    leading: Vec<Vec<usize>>,
    leads: Trie,
    /// Replaced moves that `leads` and `leading` still hold.
    stale: Vec<usize>,
}

impl<'a, T: Int> Moves<'a, T> {
    pub fn new(columns: usize, bounded: &'a [bool]) -> Self {
        let leading = vec![Vec::new(); bounded.len()];
        Self {
            rows: Table::new(columns),
            bounded,
            shapes: Vec::new(),
            leading,
            leads: Trie::new(),
            stale: Vec::new(),
        }
    }

    pub fn lead(&self, i: usize) -> &[usize] {
        &self.shapes[i].lead
    }

    pub fn is_replaced(&self, i: usize) -> bool {
        self.shapes[i].replaced_by != usize::MAX
    }

    /// Whether the lead of move `i` divides the positive part of `vector`.
    #[inline]
    fn divides(&self, i: usize, vector: &[T]) -> bool {
        let row = self.rows.row(i);
        self.shapes[i].lead.iter().all(|&j| row[j] <= vector[j])
    }

    /// Adds a move, whose lead is not 1.
    pub fn push(&mut self, vector: &[T]) -> Attempt<()> {
        let new = self.rows.len();
        let variables = 0..self.bounded.len();
        let lead: Vec<usize> = variables.clone().filter(|&j| vector[j] > T::ZERO).collect();
        let tail = variables.filter(|&j| vector[j] < T::ZERO && self.bounded[j]).collect();
        for &old in
            lead.iter().map(|&j| &self.leading[j]).min_by_key(|moves| moves.len()).into_iter().flatten()
        {
            let row = self.rows.row(old);
            if lead.iter().all(|&j| vector[j] <= row[j]) && !self.is_replaced(old) {
                self.shapes[old].replaced_by = new;
                self.stale.push(old);
            }
        }
        self.rows.push(vector.iter().cloned())?;
        self.leads.members(&lead).push(new);
        lead.iter().for_each(|&j| self.leading[j].push(new));
        self.shapes.push(Shape { lead, tail, replaced_by: usize::MAX });
        Ok(())
    }

    /// Forgets the replaced moves. Every move's [`Moves::partners`] must have been asked for.
    pub fn tidy(&mut self) {
        for old in self.stale.drain(..) {
            let lead = &self.shapes[old].lead;
            self.leads.members(lead).retain(|&i| i != old);
            lead.iter().for_each(|&j| self.leading[j].retain(|&i| i != old));
        }
    }

    /// Reduces both terms of `vector`, and says whether anything is left. If it `may_drop`, nothing
    /// is left once the terms share a bounded variable.
    pub fn reduce(
        &self,
        vector: &mut [T],
        may_drop: bool,
        tick: &mut impl FnMut() -> Attempt<()>,
    ) -> Attempt<bool> {
        for _term in 0..2 {
            while let Some(i) = self.leads.find(&|j| vector[j] > T::ZERO, &|i| self.divides(i, vector)) {
                let (row, shape) = (self.rows.row(i), &self.shapes[i]);
                if may_drop && shape.tail.iter().any(|&j| vector[j] < T::ZERO) {
                    return Ok(false);
                }
                if shape.lead.iter().any(|&j| vector[j] < row[j].plus(&row[j])) {
                    vector.iter_mut().zip(row).for_each(|(x, y)| *x = x.minus(y));
                } else {
                    let times = shape.lead.iter().map(|&j| vector[j].over(&row[j])).min().unwrap_or(T::ONE);
                    times.bounded_product(&norm(row))?;
                    vector.iter_mut().zip(row).for_each(|(x, y)| *x = x.minus(&times.times(y)));
                }
                if norm(vector).bounded()? == T::ZERO {
                    return Ok(false);
                }
                tick()?;
            }
            negate(vector);
        }
        Ok(vector.iter().any(|x| *x != T::ZERO))
    }

    /// Visits the earlier moves whose S-pair with move `new` passes Gebauer and Möller's criteria.
    pub fn partners(&self, new: usize, mut visit: impl FnMut(usize)) {
        let (v, shape) = (self.rows.row(new), &self.shapes[new]);
        let counts = |i: usize| i < new && self.shapes[i].replaced_by >= new;
        let mut lcm = v[..self.bounded.len()].to_vec();
        let mut witnesses: Vec<usize> = Vec::new();
        for (place, &variable) in shape.lead.iter().enumerate() {
            for &old in self.leading[variable].iter().take_while(|&&old| old < new) {
                let u = self.rows.row(old);
                let seen = shape.lead[..place].iter().any(|&j| u[j] > T::ZERO);
                if seen || shape.tail.iter().any(|&j| u[j] < T::ZERO) || !counts(old) {
                    continue;
                }
                let lead = self.lead(old);
                lead.iter().for_each(|&j| lcm[j] = u[j].clone().max(v[j].clone()));
                // A third lead that divides the lcm makes the pair needless if its own lcm with the
                // new lead is smaller, or is equal and comes first.
                let rules_out = |third: usize| {
                    let t = self.rows.row(third);
                    self.divides(third, &lcm)
                        && (third < old || lead.iter().any(|&j| u[j] > v[j] && u[j] > t[j]))
                        && counts(third)
                };
                if let Some(place) = witnesses.iter().position(|&third| rules_out(third)) {
                    witnesses.swap(place / 2, place);
                } else if let Some(third) = self.leads.find(&|j| lcm[j] > T::ZERO, &rules_out) {
                    witnesses.truncate(WITNESSES - 1);
                    witnesses.insert(0, third);
                } else {
                    visit(old);
                }
                lead.iter().for_each(|&j| lcm[j] = v[j].clone());
            }
        }
    }
}
