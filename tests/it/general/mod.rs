//! Tests of the general layer, through the library and the command.
