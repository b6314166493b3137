//! Integer kernels, and Graver, Markov and circuit bases.

mod fibers;

pub(crate) use fibers::minimal_generators;
