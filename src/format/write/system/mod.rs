//! Files that other algebra systems load as they are.

mod export;
mod lists;
mod macaulay2;
mod msolve;
mod names;
mod ordering;
mod singular;

use std::io::Write;

pub use export::System;
pub(crate) use export::{Content, Export};

use crate::algebra::Ring;
use crate::base::{Result, Warning};

/// Writes one system's file. The text says which variables have new names.
type Writer = fn(&Export<'_>, &str, &mut dyn Write) -> Result<()>;

impl System {
    /// Writes the file, and says which variables had to be renamed. Whatever the system cannot hold is refused first.
    pub(crate) fn write(self, export: &Export<'_>, out: &mut dyn Write) -> Result<Vec<Warning>> {
        let (names, write): (_, Writer) = match self {
            Self::Macaulay2 => (names::for_macaulay2(&export.ring.names), macaulay2::write),
            Self::Singular => (names::for_singular(&export.ring.names), singular::write),
            Self::Msolve => (names::for_msolve(&export.ring.names), msolve::write),
        };
        let changed = export.ring.names.iter().zip(&names).filter(|(old, new)| names::is_renamed(old, new));
        let changes = Vec::from_iter(changed.map(|(old, new)| format!("{old} is {new}"))).join(", ");
        write(&Export { ring: &Ring { field: export.ring.field, names }, ..*export }, &changes, out)?;
        let warning = || Warning::new(format!("some variables have other names in {self}: {changes}"));
        Ok(Vec::from_iter((!changes.is_empty()).then(warning)))
    }
}
