//! What every layer needs: errors, limits on a job, and files that appear whole.

mod control;
mod error;

pub use control::{Control, Progress};
pub use error::{Error, ErrorKind, Result};
