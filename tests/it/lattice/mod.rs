//! Tests of the lattice layer, through the library and the command.

mod counts;
mod ideals;
mod printing;
mod wide;
