//! The lattice behind an ideal, and the generators and Graver basis that come from it.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::{Ideal, Source, recognise};
use crate::algebra::{Order, Polynomial, groebner_basis};
use crate::base::{Control, Result, WorkCounter, sort_by};
use crate::graph::Graph;
use crate::lattice::{self, Lattice, VectorOrder};
use crate::linalg::{SparseRow, to_big};

impl Ideal {
    /// The lattice whose ideal this is. Fails if there is none.
    pub(crate) fn lattice(&self, control: &Control) -> Result<Lattice> {
        let columns = self.ring.names.len();
        match &self.source {
            Source::Polynomials(generators) => recognise::any_lattice(&self.ring, generators, control),
            Source::Graph(graph) => cycle_lattice(graph, control),
            Source::Matrix(rows) => Lattice::kernel_of(rows, columns, control),
            Source::Lattice(rows) => Lattice::spanned_by(rows.clone(), columns, control),
            Source::Graver(vectors) => Lattice::spanned_by(to_big(vectors), columns, control),
        }
    }

    /// Polynomials that generate the ideal: those given, or else a minimal set of binomials.
    ///
    /// # Errors
    /// If finding the binomials is stopped or passes a limit.
    pub fn generators(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let vectors = match (&self.source, self.markov_vectors.get()) {
            (Source::Polynomials(generators), _) => return Ok(generators.clone()),
            (_, Some(vectors)) => vectors,
            (source, None) => {
                let vectors = match source {
                    Source::Graver(vectors) => lattice::minimal_generators(vectors, control)?,
                    _ => self.lattice(control)?.markov(control)?.to_words()?,
                };
                self.markov_vectors.get_or_init(|| vectors)
            }
        };
        vectors.iter().map(|vector| Polynomial::binomial(self.ring.field, vector)).collect()
    }

    /// The reduced Gröbner basis under degrevlex.
    pub(crate) fn degrevlex_basis(&self, control: &Control) -> Result<Vec<Polynomial>> {
        self.reduced_basis(&Order::degrevlex(self.ring.names.len()), control)
    }

    /// The reduced Gröbner basis: marked, with terms descending, and sorted by lead in descending lex.
    pub(crate) fn reduced_basis(&self, order: &Order, control: &Control) -> Result<Vec<Polynomial>> {
        if matches!(self.source, Source::Polynomials(_) | Source::Graver(_)) {
            return groebner_basis(&self.ring, &self.generators(control)?, order, control);
        }
        let Order { weights, variables, reverse } = order;
        let on_vectors =
            VectorOrder { weights: to_big(weights), columns: variables.clone(), reverse: *reverse };
        let (mut basis, mut counter) = (Vec::new(), WorkCounter::new(control));
        for mut vector in self.lattice(control)?.groebner_basis(&on_vectors, control)?.to_words()? {
            counter.spend(16 * vector.len())?;
            on_vectors.mark(&mut vector);
            basis.push(Polynomial::binomial(self.ring.field, &vector)?);
        }
        sort_by(&mut basis, control, |a, b| b.lead().cmp(a.lead()))?;
        Ok(basis)
    }

    /// The Graver basis, one of each ± pair, if this is a positively graded lattice ideal. One given
    /// by generators counts only if they all have the form c(x^u − x^v).
    pub(crate) fn toric_basis(&self, control: &Control) -> Result<Option<Vec<Vec<i64>>>> {
        self.toric_basis_within(usize::MAX, control)
    }

    /// As [`Ideal::toric_basis`], but also `None` if it has more than `cap` elements. The work on a lattice stops as
    /// soon as that is known.
    pub(crate) fn toric_basis_within(&self, cap: usize, control: &Control) -> Result<Option<Vec<Vec<i64>>>> {
        let lattice = match &self.source {
            Source::Graver(vectors) => return Ok((vectors.len() <= cap).then(|| vectors.clone())),
            Source::Graph(graph) => {
                let walks = graph.primitive_walks(control)?;
                return (walks.len() <= cap).then(|| walks.to_vectors(control)).transpose();
            }
            Source::Polynomials(generators) => recognise::graded_lattice(&self.ring, generators, control)?,
            Source::Matrix(_) | Source::Lattice(_) => {
                let lattice = self.lattice(control)?;
                lattice.is_positively_graded(control)?.then_some(lattice)
            }
        };
        let Some(lattice) = lattice else { return Ok(None) };
        lattice.graver_within(cap, control)?.map(|graver| graver.to_words()).transpose()
    }
}

/// The kernel of the incidence matrix.
fn cycle_lattice(graph: &Graph, control: &Control) -> Result<Lattice> {
    let mut rows = BTreeMap::<usize, SparseRow>::new();
    for (j, edge) in graph.edges.iter().enumerate() {
        edge.ends.iter().for_each(|&vertex| rows.entry(vertex).or_default().push((j, IBig::ONE)));
    }
    Lattice::kernel_of_sparse(rows.into_values().collect(), graph.edges.len(), control)
}
