//! The fan as a polyhedral complex, the state polytope, and pictures.

mod pictures;
mod polyhedral;
mod polytope;

use std::fmt::Display;
use std::io::{self, Write};

pub use pictures::MarkedWalk;
pub use polyhedral::PolyhedralFan;
pub use polytope::StatePolytope;

fn write_joined<T: Display>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    between: &str,
) -> io::Result<()> {
    for (place, item) in items.into_iter().enumerate() {
        write!(out, "{}{item}", if place == 0 { "" } else { between })?;
    }
    Ok(())
}

/// Writes `,"name":[[…],…]`.
fn write_json_rows<T: Display>(
    out: &mut dyn Write,
    name: &str,
    rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
) -> io::Result<()> {
    write!(out, ",\"{name}\":[")?;
    for (place, row) in rows.into_iter().enumerate() {
        out.write_all(if place == 0 { b"[" } else { b",[" })?;
        write_joined(out, row, ",")?;
        out.write_all(b"]")?;
    }
    out.write_all(b"]")
}

/// Writes `{"variables":[…]`. A variable's name holds nothing that JSON escapes.
fn open_json(out: &mut dyn Write, variables: &[String]) -> io::Result<()> {
    out.write_all(b"{\"variables\":[")?;
    write_joined(out, variables.iter().map(|name| format!("\"{name}\"")), ",")?;
    out.write_all(b"]")
}
