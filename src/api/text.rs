//! Reading ideals and orders, and one Gröbner basis.

use crate::base::{Control, Error, Result};
pub use crate::format::{Format, read_input};
use crate::ideal::Ideal;

impl Ideal {
    /// Reads an ideal, and adds to `warnings` whatever was skipped or assumed.
    pub fn parse_with_warnings(
        _bytes: &[u8],
        name: &str,
        _format: Option<Format>,
        _warnings: &mut Vec<String>,
        _control: &Control,
    ) -> Result<Self> {
        Err(Error::input(format!("{name}: no reader for this format")))
    }
}
