//! What the search hands on for each cone.

use crate::algebra::Polynomial;
use crate::base::Result;

/// How much a job needs of each cone. Each level includes those before it. Checkpoints store the first three.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// The number of its walls.
    Counts = 0,
    /// Its polynomials, for their union over all cones.
    Elements = 1,
    /// Which polynomials make up its basis.
    Bases = 2,
    /// The normal of each wall.
    Normals = 3,
    /// The cone across each wall.
    Neighbours = 4,
    /// The same, but under a symmetry the representative of that cone's orbit; and the size of each orbit.
    NeighbourOrbits = 5,
}

/// A cone, as the search meets it. A list is empty unless the sink's [`Detail`] asks for it.
#[derive(Default)]
pub(in crate::fan) struct VisitedCone {
    pub walls: usize,
    /// How many cones it stands for under the symmetry.
    pub orbit_size: u128,
    /// Indices into the oracle's elements.
    pub basis: Vec<u32>,
    /// The walls' inner normals, end to end.
    pub normals: Vec<i64>,
    /// The basis across each wall.
    pub neighbours: Vec<Vec<u32>>,
}

/// What one thread does with the cones that it meets.
pub(in crate::fan) trait Sink: Send {
    fn detail(&self) -> Detail;
    /// `elements` are the oracle's.
    fn accept(&mut self, cone: &VisitedCone, elements: &[Polynomial]) -> Result<()>;
}
