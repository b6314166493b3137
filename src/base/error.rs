//! The one error type.

use std::{fmt, io};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a job failed, for programs that must tell failures apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or does not meet the job's conditions.
    Input,
    /// The input or the answer is past a stated limit.
    Limit,
    /// The time allowed by [`Control`](crate::Control) ran out.
    TimedOut,
    /// The job was cancelled through [`Control`](crate::Control).
    Cancelled,
    /// Reading or writing failed.
    Io,
    /// The reader of the output went away.
    ClosedPipe,
    /// No key matches the message, or its header is damaged.
    NoMatchingKey,
    /// The body of a message is damaged or cut.
    DamagedBody,
    /// A key file is damaged.
    DamagedKey,
    /// A checkpoint is damaged, or belongs to another job.
    BadCheckpoint,
}

/// A failure, with a message fit to show to a user.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
}

impl Error {
    /// An error of the given kind. The message names the cause and, where there is one, the way out.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into().into_boxed_str() }
    }

    /// Why the job failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Puts `context`, such as a file's name, before the message.
    #[must_use]
    pub fn context(self, context: impl fmt::Display) -> Self {
        Self::new(self.kind, format!("{context}: {}", self.message))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        if let Some(ours) = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>()) {
            return ours.clone();
        }
        let kind = match error.kind() {
            io::ErrorKind::BrokenPipe => ErrorKind::ClosedPipe,
            _ => ErrorKind::Io,
        };
        Self::new(kind, error.to_string())
    }
}
