//! The public jobs on an [`Ideal`](crate::Ideal), which join the engines to the text formats.

mod basis;
mod data;
mod fan;
mod geometry;
mod graph;
mod lattice;
mod systems;
mod text;
pub mod topics;
