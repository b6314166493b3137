//! Writing text for other programs.

pub mod edges;
pub mod ideal;
pub mod order;
pub mod polyhedral_fan;
pub mod polytope;
mod rows;
pub mod system;
pub mod vectors;
pub mod xml;
