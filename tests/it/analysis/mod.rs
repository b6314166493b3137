//! Tests of the analysis layer, through the library and the command.
