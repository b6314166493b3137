//! What the comparisons and the benchmark share. None of it uses the library: it reads and writes the
//! programs' text on its own, so that a fault in our parser or printer cannot hide itself.

mod bases;
mod graph;
mod matrix;
mod singular;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub use bases::{Basis, Fan, Monomial, Polynomial, Ring, orbit_representatives, permutations};
pub use graph::Graph;
pub use matrix::{Matrix, binomial_ideal, up_to_sign};
pub use singular::{singular_command, singular_script};

/// The binary under test: `$UGB`, or the one that Cargo built.
pub fn ugb_path() -> PathBuf {
    let path = env::var_os("UGB").unwrap_or_else(|| env!("CARGO_BIN_EXE_ugb").into());
    std::path::absolute(path).unwrap()
}

/// A command from its words. `ugb` stands for the binary under test.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = match words.next().unwrap() {
        "ugb" => Command::new(ugb_path()),
        peer => Command::new(peer),
    };
    command.args(words);
    command
}

/// A file of the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The text of a reference case, such as `graphs/k4.edges`.
pub fn case(name: &str) -> String {
    fs::read_to_string(project("tests/cases").join(name)).unwrap()
}

/// A number among the fields of a JSON object.
#[track_caller]
pub fn field(json: &str, name: &str) -> u64 {
    let object: serde_json::Value = serde_json::from_str(json).unwrap();
    object[name].as_u64().unwrap_or_else(|| panic!("no `{name}` in {json}"))
}

pub fn join<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Checks that two sorted lists are equal, and shows only where they first differ.
#[track_caller]
pub fn assert_same<T: PartialEq + std::fmt::Debug>(ours: &[T], theirs: &[T], subject: &str) {
    if let Some(i) = (0..ours.len().max(theirs.len())).find(|&i| ours.get(i) != theirs.get(i)) {
        panic!(
            "{} items against the peer's {}, on\n{subject}\nours:   {:?}\ntheirs: {:?}",
            ours.len(),
            theirs.len(),
            ours.get(i),
            theirs.get(i)
        );
    }
}

/// A temporary folder that programs run in.
pub struct Scratch(tempfile::TempDir);

impl Default for Scratch {
    fn default() -> Self {
        Self(tempfile::tempdir().unwrap())
    }
}

impl Scratch {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }
}
