//! The paper's four operations, as values.

use std::fmt;

use super::Graph;

/// One of the four operations of the paper's main theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Gluing a bipartite graph at a vertex.
    GlueBipartite,
    /// Gluing an even cycle along an edge.
    GlueCycle,
    /// Star subdivision at a vertex of degree two.
    Subdivide,
    /// Star contraction at a vertex.
    Contract,
}

impl Operation {
    pub(crate) const ALL: [Self; 4] = [Self::GlueBipartite, Self::GlueCycle, Self::Subdivide, Self::Contract];
}

/// The operation's name on the command line.
impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::GlueBipartite => "glue-bipartite",
            Self::GlueCycle => "glue-cycle",
            Self::Subdivide => "subdivide",
            Self::Contract => "contract",
        })
    }
}

/// An operation and the place for it, to give to [`Graph::apply`] or [`Construction::apply`](crate::Construction::apply).
///
/// Old edges and vertices keep their names and their order. New ones follow them, under fresh names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step(pub(super) Action);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Action {
    GlueBipartite { at: String, other: Graph, other_at: String },
    GlueCycle { edge: String, length: usize },
    Subdivide { at: String },
    Contract { at: String },
}

impl Step {
    /// Identifies the vertex `at` with the vertex `other_at` of the bipartite graph `other`.
    /// The names in `other` stay, unless they clash.
    pub fn glue_bipartite(at: &str, other: Graph, other_at: &str) -> Self {
        Self(Action::GlueBipartite { at: at.into(), other, other_at: other_at.into() })
    }

    /// Glues a cycle of even `length`, at least four, along `edge`, which counts as one of its edges.
    pub fn glue_cycle(edge: &str, length: usize) -> Self {
        Self(Action::GlueCycle { edge: edge.into(), length })
    }

    /// Puts a new vertex and a new edge on either side of the vertex `at`, which has degree two.
    pub fn subdivide(at: &str) -> Self {
        Self(Action::Subdivide { at: at.into() })
    }

    /// Deletes the edges at the vertex `at`, and merges its neighbours into it. The result must be simple.
    pub fn contract(at: &str) -> Self {
        Self(Action::Contract { at: at.into() })
    }

    /// Which of the four operations this is.
    pub fn operation(&self) -> Operation {
        match self.0 {
            Action::GlueBipartite { .. } => Operation::GlueBipartite,
            Action::GlueCycle { .. } => Operation::GlueCycle,
            Action::Subdivide { .. } => Operation::Subdivide,
            Action::Contract { .. } => Operation::Contract,
        }
    }
}
