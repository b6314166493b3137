//! Tests of the protocol layer, through the library and the command.
