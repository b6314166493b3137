//! One call of a stand-in, and its line in the log.

use std::ffi::OsString;
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use ugb::{Error, ErrorKind, Result};

use super::names::Program;
use crate::output::Output;

/// The environment variable that names the log.
pub const LOG: &str = "UGB_STAND_IN_LOG";

pub struct Call<'a> {
    /// The name that was called.
    pub name: &'a str,
    pub program: Program,
    pub arguments: &'a [OsString],
    /// As much of standard input as has been read. The real program must be given that again.
    pub input: Option<Vec<u8>>,
    /// Whether an argument names a matrix or a lattice, which shows that the call is meant for 4ti2.
    pub names_project: bool,
    log: Option<(PathBuf, File)>,
}

/// Why an input is not one that we answer.
pub fn refusal(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, cause)
}

pub enum Outcome {
    Answered,
    /// The call is for the real program, for this reason.
    Declined(String),
}

impl Outcome {
    pub fn unknown(argument: &OsString) -> Self {
        Self::Declined(format!("ugb does not take `{}`", argument.display()))
    }

    /// An input that we refuse, or that is past one of our limits, is the real program's to judge.
    pub fn of(attempt: Result<Self>) -> Result<Self> {
        match attempt {
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => {
                Ok(Self::Declined(error.to_string()))
            }
            attempt => attempt,
        }
    }
}

impl<'a> Call<'a> {
    /// Opens the log now, so that a wrong path fails before any result is written.
    pub fn new(name: &'a str, program: Program, arguments: &'a [OsString]) -> Result<Self> {
        let open = |path: PathBuf| match File::options().append(true).create(true).open(&path) {
            Ok(file) => Ok((path, file)),
            Err(error) => {
                Err(Error::from(error).context(format_args!("cannot write {LOG}, {}", path.display())))
            }
        };
        let log = std::env::var_os(LOG)
            .filter(|path| !path.is_empty())
            .map(|path| open(path.into()))
            .transpose()?;
        Ok(Self { name, program, arguments, input: None, names_project: false, log })
    }

    /// The name and the arguments.
    pub fn line(&self) -> String {
        self.arguments
            .iter()
            .fold(self.name.to_owned(), |line, argument| format!("{line} {}", argument.display()))
    }

    /// Appends who took the call, the call, and why, with tabs between them. One write keeps the line whole.
    pub fn log(&self, who: &str, why: &str) -> Result<()> {
        let Some((path, file)) = &self.log else { return Ok(()) };
        let fields = [who, &self.line(), why.lines().next().unwrap_or_default()]
            .map(|field| field.replace(['\t', '\n'], " "));
        let written = (&mut &*file).write_all((fields.join("\t") + "\n").as_bytes());
        written.map_err(|error| Error::from(error).context(format_args!("cannot write {}", path.display())))
    }

    /// Answers a request for help, which is also how Macaulay2 looks for a program.
    pub fn help(&self, answered: &str) -> Result<Outcome> {
        let name = self.name;
        Output::default().text(&format!(
            "This {name} is ugb's stand-in. It answers:\n\n{answered}\n\n\
             Every other call passes on to the real program. Set {LOG}=FILE to see who answers.\n"
        ))?;
        Ok(Outcome::Answered)
    }
}
