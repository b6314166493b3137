//! Graver, Markov, Gröbner and circuit bases of lattices. docs/algorithms/lattices.md has the methods.
//!
//! A [`Lattice`] is set up in big integers. Each basis is then found on a projection where it is
//! obvious, and lifted one coordinate at a time in the narrowest integers that hold it.

mod buchberger;
mod circuits;
mod conformal;
mod cost;
mod fibers;
mod graver;
mod markov;
mod matrix;
mod pairs;
mod sublattice;
mod summand;
mod tasks;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use buchberger::VectorOrder;
pub(crate) use fibers::minimal_generators;
pub(crate) use sublattice::{Lattice, check_columns};
pub(crate) use vectors::Vectors;
