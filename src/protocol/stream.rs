//! Moves the body of a message, in constant memory.

use std::io::{self, Read, Write};

use zeroize::Zeroizing;

use crate::base::{Control, Error, Result};

/// The size of age's chunks.
const CHUNK: usize = 64 << 10;

/// Copies all of `input`, and returns its length.
pub(super) fn copy(
    mut input: impl Read,
    read_error: impl Fn(io::Error) -> Error,
    output: &mut impl Write,
    control: &Control,
) -> Result<u64> {
    let mut buffer = Zeroizing::new(vec![0; CHUNK]);
    let mut total = 0;
    loop {
        control.check()?;
        let length = match input.read(&mut buffer) {
            Ok(0) => return Ok(total),
            Ok(length) => length,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => return Err(read_error(error)),
        };
        output.write_all(&buffer[..length])?;
        total += length as u64;
        control.report("bytes", total, None);
    }
}
