//! Tests of the geometry layer, through the library and the command.
