//! An audit in words, tables and plots.

mod bounds;
mod html;
mod numbers;
mod plot;
mod tables;
mod text;

pub use bounds::Bound;
