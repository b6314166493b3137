//! Graphs, their primitive walks, and the paper's four operations.

mod simple;

pub(crate) use simple::Edge;
pub use simple::Graph;
