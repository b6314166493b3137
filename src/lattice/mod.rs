//! Integer kernels, and Graver, Markov and circuit bases.
//!
//! A [`Lattice`] is set up in big integers. Each basis is then found on a projection where it is
//! obvious, and lifted one coordinate at a time in the narrowest integers that hold it.

mod circuits;
mod cone;
mod dominance;
mod fibers;
mod graver;
mod hermite;
mod integer;
mod kernel;
mod lll;
mod markov;
mod parallel;
mod partners;
mod sets;
mod span;
mod table;
mod tableau;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use fibers::minimal_generators;
pub(crate) use span::{Lattice, check_columns};
pub(crate) use vectors::{Vectors, to_big};
