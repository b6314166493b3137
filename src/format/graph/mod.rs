//! Graph files.

mod builder;
pub(super) mod dot;
mod edges;
pub(super) mod graph6;
pub(super) mod graphml;
mod header;
mod table;

pub(crate) use edges::write_edges;

use super::Format;
use super::source::Source;
use crate::base::{Control, Error, Result};
use crate::graph::Graph;

const DIRECTED: &str = "the graph is directed; its edges were read without their directions";

pub(super) fn read(
    source: Source<'_>,
    format: Format,
    warnings: &mut Vec<String>,
    control: &Control,
) -> Result<Graph> {
    let found = match format {
        Format::Edges => return edges::read(source, warnings),
        Format::Graph6 => return graph6::read(source, warnings),
        Format::Dot => return dot::read(source, warnings, control),
        Format::GraphMl => return graphml::read(source, warnings, control),
        Format::Ideal => "an ideal",
        Format::Matrix => "a matrix",
        Format::Lattice => "a lattice",
    };
    Err(Error::input(format!(
        "{} holds {found}, but a graph is needed; if it is one, give its `--format`",
        source.name
    )))
}
