//! What every layer needs: errors, limits on a job, and files that appear whole.

mod atomic_file;
mod control;
mod draft;
mod error;

pub use atomic_file::AtomicFile;
pub use control::{Control, Progress};
pub use error::{Error, ErrorKind, Result};
