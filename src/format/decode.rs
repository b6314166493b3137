//! The one decoder of bytes to text.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::MAX_INPUT_BYTES;
use crate::base::{Error, Result};

/// Reads a whole text input, such as an ideal or a key, and refuses one of more than 64 MiB.
///
/// `name` is what messages call it.
pub fn read_input(source: impl Read, name: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(8 << 10);
    source.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    check_size(&bytes, name)?;
    Ok(bytes)
}

fn check_size(bytes: &[u8], name: &str) -> Result<()> {
    if bytes.len() > MAX_INPUT_BYTES {
        let limit = MAX_INPUT_BYTES >> 20;
        return Err(Error::limit(format!("{name} is larger than the limit of {limit} MiB on a text input")));
    }
    Ok(())
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252.
///
/// Every line end becomes `\n`, every unusual space a plain one, and invisible marks are dropped.
pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    check_size(bytes, name)?;
    let text = characters(bytes).map_err(|cause| Error::input(format!("{name} {cause}")))?;
    // DOS tools end a file with Ctrl-Z.
    let text = unfenced(text.trim_end_matches('\x1a'));
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t')) {
        return Ok(text.into());
    }
    let mut clean = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        match c {
            '\0' => return Err(Error::input(format!("{name} is not a text file: it holds a zero byte"))),
            '\r' => {
                // Translating a Windows file's line ends once more gives \r\r\n.
                let mut returns = 1;
                while characters.next_if_eq(&'\r').is_some() {
                    returns += 1;
                }
                let lines = if characters.next_if_eq(&'\n').is_some() { 1 } else { returns };
                clean.extend(std::iter::repeat_n('\n', lines));
            }
            '\n' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => clean.push('\n'),
            '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{ad}' | '\u{200e}' | '\u{200f}' => {}
            // An East Asian keyboard types ASCII at full width.
            '！'..='～' => clean.extend(char::from_u32(c as u32 - '！' as u32 + '!' as u32)),
            c if c.is_whitespace() && c != '\t' => clean.push(' '),
            c => clean.push(c),
        }
    }
    Ok(clean)
}

/// The text inside a Markdown code block that spans the file. Its lines keep their numbers.
fn unfenced(text: &str) -> &str {
    let inside = text.trim_end().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    let inside = inside.map(|inside| inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric()));
    inside.filter(|inside| inside.starts_with(['\n', '\r'])).unwrap_or(text)
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("is in UTF-32; save it as UTF-8".into());
    }
    if let Some(kind) = container(bytes) {
        return Err(format!("is not a text file: it looks like {kind}"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .ok_or_else(|| format!("starts as {} but is damaged or cut; save it again as UTF-8", encoding.name()))
}

fn container(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 4] = [
        (b"\x1f\x8b", "a gzip archive; unpack it first"),
        (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf", "rich text; save it as plain text"),
    ];
    SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)).map(|&(_, kind)| kind)
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Our formats are mostly ASCII, which in UTF-16 has a zero in every other byte.
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 4 && even <= odd / 8 => UTF_16LE,
        (even, odd) if even > start.len() / 4 && odd <= even / 8 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
