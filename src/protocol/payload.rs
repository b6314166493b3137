//! Seals the body of a message, as <https://c2sp.org/age> lays it out under "Payload".
//!
//! The age crate writes the header and opens every body, so each round trip checks this against it. Its own
//! writer copies each chunk twice and wipes it a byte at a time, which costs half as much again as the cipher.

use std::io::{Read, Write};

use age_core::primitives::hkdf;
use chacha20poly1305::{AeadInOut, ChaCha20Poly1305, KeyInit};
use zeroize::Zeroizing;

use super::stream::{CHUNK, read_some};
use crate::base::{Control, Result};

const TAG_BYTES: usize = 16;

/// Writes all of `input` in sealed chunks, and returns its length. `salt` is the nonce that ends the header.
pub(super) fn seal_chunks(
    file_key: &[u8; 16],
    salt: &[u8; 16],
    mut input: impl Read,
    mut output: impl Write,
    control: &Control,
) -> Result<u64> {
    let key = Zeroizing::new(hkdf(salt, b"payload", file_key));
    let cipher = ChaCha20Poly1305::new((&*key).into());
    let mut buffer = Zeroizing::new(vec![0; CHUNK + TAG_BYTES]);
    let (mut filled, mut total) = (0, 0);
    loop {
        control.check()?;
        // One byte past the chunk shows whether it is the last.
        while filled <= CHUNK
            && let length @ 1.. = read_some(&mut input, &mut buffer[filled..=CHUNK])?
        {
            filled += length;
        }
        let (length, is_last, next_byte) = (filled.min(CHUNK), filled <= CHUNK, buffer[CHUNK]);
        // The chunk's number in 11 bytes, then the flag. Every earlier chunk was full, so no number repeats.
        let mut nonce = [0; 12];
        nonce[3..11].copy_from_slice(&(total / CHUNK as u64).to_be_bytes());
        nonce[11] = is_last.into();
        let (chunk, rest) = buffer.split_at_mut(length);
        let tag = cipher.encrypt_inout_detached(&nonce.into(), &[], chunk.into());
        rest[..TAG_BYTES].copy_from_slice(&tag.expect("a chunk is far below the cipher's limit"));
        output.write_all(&buffer[..length + TAG_BYTES])?;
        total += length as u64;
        control.report("bytes", total, None);
        if is_last {
            return Ok(total);
        }
        (buffer[0], filled) = (next_byte, 1);
    }
}
