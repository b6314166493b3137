//! Tests of the lattice layer, through the library and the command.
