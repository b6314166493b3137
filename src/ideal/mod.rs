//! An ideal, however it was given, and the choice of method that its form allows.

use dashu_int::IBig;

use crate::algebra::{Field, Polynomial, Ring};
use crate::base::{Control, Error, Result};
use crate::graph::Graph;
use crate::lattice;

/// How an ideal was given.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// Generators, none of them zero.
    Polynomials(Vec<Polynomial>),
    /// The toric ideal of a graph.
    Graph(Graph),
    /// The toric ideal of a matrix, by rows.
    Matrix(Vec<Vec<IBig>>),
    /// The lattice ideal of the span of these rows.
    Lattice(Vec<Vec<IBig>>),
    /// A positively graded lattice ideal whose Graver basis is known, one vector of each ± pair.
    Graver(Vec<Vec<i64>>),
}

/// An ideal of a polynomial ring, given by generators, a graph, a matrix or a lattice.
#[derive(Clone, Debug)]
pub struct Ideal {
    pub(crate) ring: Ring,
    pub(crate) source: Source,
    /// Permutations of the variables, as listed in gfan's text, that are claimed to fix the ideal.
    pub(crate) symmetries: Vec<Vec<usize>>,
}

impl Ideal {
    fn new(ring: Ring, source: Source) -> Self {
        Self { ring, source, symmetries: Vec::new() }
    }

    /// The toric ideal of a graph, over the rationals. Its variables are the edges.
    pub fn from_graph(graph: Graph) -> Self {
        let names = graph.edges.iter().map(|edge| edge.name.clone()).collect();
        Self::new(Ring { field: Field::Rationals, names }, Source::Graph(graph))
    }

    /// The toric ideal of a matrix. Every row has `columns` entries.
    pub(crate) fn from_matrix(rows: Vec<Vec<IBig>>, columns: usize) -> Self {
        Self::new(Ring::numbered(Field::Rationals, "x", columns), Source::Matrix(rows))
    }

    /// The ideal of the lattice that the rows span. Every row has `columns` entries.
    pub(crate) fn from_lattice(rows: Vec<Vec<IBig>>, columns: usize) -> Self {
        Self::new(Ring::numbered(Field::Rationals, "x", columns), Source::Lattice(rows))
    }

    pub(crate) fn from_polynomials(ring: Ring, mut generators: Vec<Polynomial>) -> Self {
        generators.retain(|generator| !generator.terms.is_empty());
        Self::new(ring, Source::Polynomials(generators))
    }

    /// Polynomials that generate the ideal: those given, or else a minimal set of binomials.
    pub(crate) fn generators(&self, control: &Control) -> Result<Vec<Polynomial>> {
        if let Source::Polynomials(generators) = &self.source {
            return Ok(generators.clone());
        }
        let graver = self.toric_basis(control)?.ok_or_else(|| Error::input("matrices are not implemented"))?;
        let vectors = lattice::minimal_generators(&graver, control)?;
        vectors.iter().map(|vector| Polynomial::binomial(self.ring.field, vector)).collect()
    }

    /// The Graver basis, one of each ± pair, if this is a positively graded lattice ideal.
    pub(crate) fn toric_basis(&self, control: &Control) -> Result<Option<Vec<Vec<i64>>>> {
        Ok(match &self.source {
            Source::Graver(vectors) => Some(vectors.clone()),
            Source::Graph(graph) => Some(graph.primitive_walks(control)?.to_vectors()),
            _ => None,
        })
    }
}
