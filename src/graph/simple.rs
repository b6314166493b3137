//! Finite simple graphs with named vertices and edges.

/// An edge, which is also a variable of the graph's toric ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub ends: [usize; 2],
    pub name: String,
}

/// A finite graph with no loop and no repeated edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    pub(crate) vertices: Vec<String>,
    pub(crate) edges: Vec<Edge>,
}
