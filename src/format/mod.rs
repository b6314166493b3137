//! Reading and writing other people's text formats.
