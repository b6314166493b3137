//! Exact Gröbner fans, and key establishment by universal Gröbner bases.

#![warn(missing_docs)]

mod algebra;
mod analysis;
mod api;
mod base;
mod draw;
mod fan;
mod format;
mod geometry;
mod graph;
mod ideal;
mod lattice;
mod polyhedra;
mod protocol;
mod report;

pub use {algebra::*, analysis::*, api::*, base::*, graph::*, ideal::*, protocol::*, report::*};
