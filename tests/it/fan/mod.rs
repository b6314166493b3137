//! Tests of the fan layer, through the library and the command.
