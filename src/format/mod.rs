//! Reading and writing other people's text formats.

mod decode;
mod kind;
mod limits;
mod write;

pub(crate) use decode::decode;
pub use decode::read_input;
pub use kind::Format;
pub(crate) use write::{escape_xml, write_ideal, write_monomial, write_permutations, write_polynomial, write_ring};
