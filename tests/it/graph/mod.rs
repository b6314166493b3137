//! Tests of the graph layer, through the library and the command.
