//! An ideal, however it was given, and the choice of method that its form allows.

use dashu_int::IBig;

use crate::algebra::{Polynomial, Ring};
use crate::graph::Graph;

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
