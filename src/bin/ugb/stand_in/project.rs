//! The files of one job of 4ti2, which share a name and differ in their extensions.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use ugb::{Control, Error, Format, Ideal, LatticeVectors, Result};

use super::call::refusal;
use crate::{input, output};

/// What is added to the name of an earlier result when it is set aside.
const SET_ASIDE: &str = "ugb-old";

#[derive(Clone, Copy)]
pub struct Project<'a>(pub &'a OsStr);

impl Project<'_> {
    /// With no extension, the file of the project's own name.
    pub fn file(self, extension: &str) -> PathBuf {
        let mut path = self.0.to_owned();
        path.push(if extension.is_empty() { String::new() } else { format!(".{extension}") });
        path.into()
    }

    pub fn has(self, extension: &str) -> bool {
        self.file(extension).metadata().is_ok_and(|file| !file.is_dir())
    }

    /// Renames the results that exist, and gives their new paths. A client ignores a failure, and would take an earlier
    /// result for this call's. A link stays, so that the new result is written through it.
    pub fn set_aside(self, extensions: &[&str]) -> Result<Vec<PathBuf>> {
        let rename = |path: PathBuf| {
            let aside = path.with_added_extension(SET_ASIDE);
            let failure =
                |error| Error::from(error).context(format_args!("cannot set aside {}", path.display()));
            fs::rename(&path, &aside).map(|()| aside).map_err(failure)
        };
        let results = extensions.iter().filter_map(|extension| self.file(extension).canonicalize().ok());
        results.filter(|path| path.is_file()).map(rename).collect()
    }

    /// The matrix or the lattice, if exactly one of the files with these extensions exists.
    pub fn read_ideal(self, extensions: &[&str]) -> Result<Ideal> {
        let present = Vec::from_iter(extensions.iter().filter(|extension| self.has(extension)));
        let [&extension] = present[..] else {
            let (name, how_many) =
                (self.0.display(), if present.is_empty() { "no" } else { "more than one" });
            return Err(refusal(format!("the project {name} has {how_many} matrix or lattice")));
        };
        let (path, format) =
            (self.file(extension), if extension == "lat" { Format::Lattice } else { Format::Matrix });
        Ideal::parse(read_integers(&path)?.as_bytes(), &input::name(&path), Some(format), &Control::default())
    }

    /// The rows of a side file, if it exists.
    pub fn read_rows(self, extension: &str, columns: usize) -> Result<Option<Vec<Vec<i64>>>> {
        let path = self.file(extension);
        let rows = |text: String| {
            let numbers =
                text.split_ascii_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<i64>>>()?;
            let ([height, width], entries) = numbers.split_first_chunk()?;
            let fits = usize::try_from(*width) == Ok(columns)
                && height.checked_mul(*width) == entries.len().try_into().ok();
            fits.then(|| entries.chunks(columns).map(<[i64]>::to_vec).collect())
        };
        let malformed =
            || refusal(format!("{} is no matrix of {columns} columns and 64-bit entries", path.display()));
        self.has(extension).then(|| rows(read_integers(&path)?).ok_or_else(malformed)).transpose()
    }

    pub fn write(self, extension: &str, body: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        output::write_file(&self.file(extension), body)
    }

    /// 4ti2 sorts all but a Graver basis, and the other way round from us.
    pub fn write_ascending(self, extension: &str, vectors: &LatticeVectors) -> Result<()> {
        let mut text = Vec::new();
        vectors.write_matrix(&mut text)?;
        let mut lines = text.split_inclusive(|&byte| byte == b'\n');
        let header = lines.next();
        self.write(extension, |out| {
            Ok(header.into_iter().chain(lines.rev()).try_for_each(|line| out.write_all(line))?)
        })
    }
}

/// The file's text. Our reader takes far more than 4ti2's does, so only integers and blanks are let through.
fn read_integers(path: &Path) -> Result<String> {
    let is_plain =
        |text: &String| text.bytes().all(|b| b.is_ascii_digit() || b.is_ascii_whitespace() || b == b'-');
    let text = String::from_utf8(input::read(path)?).ok().filter(is_plain);
    text.ok_or_else(|| refusal(format!("{} holds more than integers", path.display())))
}
