//! Integer kernels, and Graver, Markov and circuit bases.
