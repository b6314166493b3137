//! `ugb._native`: the library's types, and plain Python values in and out.
//!
//! The modules in `python/ugb/` check every argument, and know SymPy, Sage and the others. `_native.pyi` has the types.

mod fan;
mod ideal;
mod job;
mod keys;
#[expect(dead_code, reason = "`main` has no caller here")]
#[path = "../../src/bin/age-plugin-ugb/main.rs"]
mod plugin;
mod polynomial;
mod stream;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `ugb` command, which may end the process.
#[pyfunction]
fn command(py: Python<'_>, words: Vec<OsString>, launcher: Vec<OsString>) -> u8 {
    py.detach(|| ugb_command::start(words, Some(launcher)))
}

/// Runs `age-plugin-ugb`.
#[pyfunction]
fn age_plugin(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| plugin::start(words))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use super::{
        age_plugin, command,
        fan::{Fan, Regions, geometry},
        ideal::{Basis, Ideal, example, read_file},
        keys::{PrivateKey, PublicKey, attack, decrypt, encrypt},
        polynomial::Polynomial,
        stream::Stream,
    };
}
