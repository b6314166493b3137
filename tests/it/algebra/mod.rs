//! Tests of the algebra layer, through the library and the command.
