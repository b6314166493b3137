//! Cones as regions, the fan as a polyhedral complex, the state polytope, and pictures.

mod pictures;
mod polyhedral;
mod polytope;
mod regions;

pub use pictures::MarkedWalk;
pub use polyhedral::PolyhedralFan;
pub use polytope::StatePolytope;
pub use regions::{ConeGeometry, Region, Regions};
