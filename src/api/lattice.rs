//! Graver, Markov and circuit bases.
