//! What every layer needs: errors, limits on a job, and files that appear whole.

mod atomic_file;
mod control;
mod draft;
mod error;
mod threads;

pub use atomic_file::AtomicFile;
pub use control::{Control, Progress};
pub use error::{Error, ErrorKind, Result};
pub(crate) use threads::on_threads;
