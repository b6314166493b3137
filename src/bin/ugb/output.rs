//! Where results go: standard output, or a file that appears whole or not at all.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use ugb::{AtomicFile, Error, Result};

use crate::context::Context;
use crate::terminal;

const BUFFER_BYTES: usize = 64 << 10;

/// The name under which clap holds `-o`.
pub const ID: &str = "output-file";

/// The `-o` flag. The default is standard output.
#[derive(clap::Args, Default)]
pub struct Output {
    /// Write to FILE instead of standard output
    #[arg(id = ID, short = 'o', long = "output", value_name = "FILE")]
    path: Option<PathBuf>,
}

impl Output {
    /// The file that was named, unless it stands for standard output.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| path.as_os_str() != "-")
    }

    pub fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    /// Runs `body` on a buffered writer. A file takes its name only if `body` succeeds.
    pub fn write<T>(&self, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let Some(path) = self.path() else {
            let mut stdout = Stdout::open()?;
            let outcome = buffered(&mut stdout, body);
            if stdout.on_terminal {
                terminal::clear_progress(false);
            }
            return outcome;
        };
        write_file(path, body)
    }

    /// Writes the text as it is.
    pub fn text(&self, text: &str) -> Result<()> {
        self.write(|out| Ok(out.write_all(text.as_bytes())?))
    }

    /// Writes the text as it is, or under `--json` as an object's one `field`.
    pub fn document(&self, context: &Context, field: &str, text: &str) -> Result<()> {
        if context.json { self.json(&serde_json::json!({ field: text })) } else { self.text(text) }
    }

    /// Writes the value on one line.
    pub fn json(&self, value: &serde_json::Value) -> Result<()> {
        self.write(|out| {
            serde_json::to_writer(&mut *out, value).map_err(io::Error::from)?;
            Ok(writeln!(out)?)
        })
    }
}

/// Runs `body` on a buffered writer. The file takes its name only if `body` succeeds.
pub fn write_file<T>(path: &Path, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut file = AtomicFile::create(path)?;
    let value = buffered(&mut file, body)?;
    file.commit()?;
    Ok(value)
}

/// A key or a hash as it is printed.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn buffered<T>(out: &mut dyn Write, body: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    let value = body(&mut out)?;
    out.flush()?;
    Ok(value)
}

/// Standard output without the standard library's search for line ends.
struct Stdout {
    #[cfg(unix)]
    out: std::fs::File,
    #[cfg(not(unix))]
    out: io::Stdout,
    on_terminal: bool,
}

impl Stdout {
    fn open() -> io::Result<Self> {
        let out = io::stdout();
        let on_terminal = out.is_terminal();
        #[cfg(unix)]
        let out = std::os::fd::AsFd::as_fd(&out).try_clone_to_owned()?.into();
        Ok(Self { out, on_terminal })
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.on_terminal {
            terminal::clear_progress(true);
        }
        self.out.write(bytes).map_err(|error| {
            io::Error::new(error.kind(), Error::from(error).context("cannot write to standard output"))
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
