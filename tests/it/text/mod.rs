//! Tests of the text layer, through the library and the command.
