//! The geometry of a listed Gröbner fan: its cones' facets and weights, its rays and faces, and the state polytope.
//!
//! docs/algorithms/geometry.md has the methods.

mod chunks;
mod cone;
mod faces;
mod fibers;
mod grading;
mod normals;
mod optima;
mod polytope;
mod regions;
mod skeleton;
mod space;
#[cfg(test)]
mod tests;

pub(crate) use cone::{facets_of, interior_weight, is_coherent};
pub(crate) use faces::{Complex, Level};
pub(crate) use grading::{homogenized, positive_grading_of, raise_by_grading, require_positive_grading};
pub(crate) use polytope::Polytope;
pub(crate) use regions::{RegionData, regions};
pub(crate) use skeleton::{Cell, Skeleton};
pub(crate) use space::Subspace;
