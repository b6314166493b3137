//! Reading and writing other people's text formats.

mod example;
mod kind;
mod limits;
mod read;
mod write;

pub use example::{EXAMPLES, example};
pub use kind::Format;
pub use read::read_input;
pub(crate) use read::{
    is_variable, named_ring, parse_order, parse_polynomial, parse_variables, parse_weight, read_graph,
    read_ideal,
};
pub(crate) use write::edges::write_edges;
pub(crate) use write::ideal::{
    write_ideal, write_monomial, write_permutations, write_polynomial, write_ring,
};
pub(crate) use write::order::write_order;
pub(crate) use write::polyhedral_fan::{PolyhedralFanData, write_fan_json, write_fan_text};
pub(crate) use write::polytope::{PolytopeData, write_polytope_json, write_polytope_text};
pub use write::system::System;
pub(crate) use write::system::{Content, Export};
pub(crate) use write::vectors::VectorText;
pub(crate) use write::xml::escape_xml;
