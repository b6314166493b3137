//! Reads the base64 between `-----BEGIN LABEL-----` and `-----END LABEL-----`, as a stream.
//!
//! A checksum or a MAC covers whatever is inside, so the reader can forgive what mail clients and
//! editors do to the outside: other text around it, UTF-16, any line ends, new line breaks, quoting,
//! typographic dashes and spaces, and quoted-printable escapes.

use std::io::{self, Read};

use base64::Engine;
use base64::prelude::BASE64_STANDARD_NO_PAD;
use zeroize::Zeroizing;

use super::limits::MAX_PREAMBLE_BYTES;

const CHUNK: usize = 16 << 10;

/// The bytes inside one armored block. Damage is an error of kind `InvalidData`.
pub(super) struct Armored<R> {
    text: Text<R>,
    /// The letters of the line that ends the block.
    end: String,
    /// Base64 digits that are not decoded yet.
    digits: Zeroizing<Vec<u8>>,
    decoded: Zeroizing<Vec<u8>>,
    delivered: usize,
    /// How many hexadecimal digits may still belong to an escape such as `=3D`.
    escape: u8,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// In the dashes that close the first line.
    Opening,
    Inside,
    Ended,
    /// Reported only once all that came before the damage has been delivered.
    Damaged(&'static str),
}

impl<R: Read> Armored<R> {
    /// Skips to the first block that has one of these labels, and tells which.
    pub fn find<'l>(input: R, labels: &[&'l str]) -> io::Result<Option<(&'l str, Self)>> {
        let mut text = Text::new(input);
        let Some(label) = text.skip_to_begin(labels)? else { return Ok(None) };
        // The buffers never grow, so no copy of a secret is left behind unwiped.
        let buffer = || Zeroizing::new(Vec::with_capacity(CHUNK + 8));
        let end = format!("END{}", label.replace(' ', ""));
        let (digits, decoded) = (buffer(), buffer());
        Ok(Some((label, Self { text, end, digits, decoded, delivered: 0, escape: 0, state: State::Opening })))
    }

    /// Once this block has been read to its end, moves to the next with the label, if there is one.
    pub fn next_block(&mut self, label: &str) -> io::Result<bool> {
        let found = self.text.skip_to_begin(&[label])?.is_some();
        if found {
            self.state = State::Opening;
        }
        Ok(found)
    }

    fn gather_digits(&mut self) -> io::Result<()> {
        // Forgiven text is bounded, or an endless run of it would never return to the caller.
        for _ in 0..MAX_PREAMBLE_BYTES {
            if self.state == State::Inside && self.escape == 0 {
                let run = self.text.take_digits(CHUNK - self.digits.len());
                self.digits.extend_from_slice(run);
            }
            if self.digits.len() == CHUNK {
                return Ok(());
            }
            let escape = std::mem::take(&mut self.escape);
            match self.text.next()? {
                Some(c) if escape > 0 && c.is_ascii_hexdigit() => self.escape = escape - 1,
                Some('=') => self.escape = 2,
                Some(c) if c.is_ascii() && is_digit(c as u8) => {
                    self.state = State::Inside;
                    self.digits.push(c as u8);
                }
                Some(c) if is_filler(c) || (is_dash(c) && self.state == State::Opening) => {}
                Some(c) if is_dash(c) && self.text.letters_are(&self.end)? => {
                    self.state = State::Ended;
                    return Ok(());
                }
                other => {
                    let cut = other.is_none() || self.text.ended;
                    self.state = State::Damaged(if cut { "its END line is missing" } else { NOT_BASE64 });
                    return Ok(());
                }
            }
        }
        self.state = State::Damaged(NOT_BASE64);
        Ok(())
    }

    fn refill(&mut self) -> io::Result<()> {
        self.gather_digits()?;
        let (whole, rest) = self.digits.split_at(self.digits.len() / 4 * 4);
        self.decoded.clear();
        self.delivered = 0;
        BASE64_STANDARD_NO_PAD.decode_vec(whole, &mut self.decoded).expect("whole groups of digits decode");
        if self.state == State::Ended {
            let mut last = [0; 3];
            match BASE64_STANDARD_NO_PAD.decode_slice(rest, &mut last) {
                Ok(length) => self.decoded.extend_from_slice(&last[..length]),
                Err(_) => self.state = State::Damaged("characters are missing or altered"),
            }
        }
        self.digits.clear();
        Ok(())
    }
}

const NOT_BASE64: &str = "it holds text that is not base64";

impl<R: Read> Read for Armored<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.delivered == self.decoded.len() {
            match self.state {
                State::Opening | State::Inside => self.refill()?,
                State::Ended => return Ok(0),
                State::Damaged(cause) => return Err(io::Error::new(io::ErrorKind::InvalidData, cause)),
            }
        }
        let length = (&self.decoded[self.delivered..]).read(buffer)?;
        self.delivered += length;
        Ok(length)
    }
}

fn is_digit(byte: u8) -> bool {
    const DIGITS: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'+' || byte == b'/';
            byte += 1;
        }
        table
    };
    DIGITS[usize::from(byte)]
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}' | '−')
}

/// NUL is half of a UTF-16 unit with no byte-order mark, and U+FFFD a legacy code page's hard space.
fn is_filler(c: char) -> bool {
    c.is_whitespace() || matches!(c, '>' | '|' | '\0' | '\u{200b}' | '\u{feff}' | '\u{fffd}')
}

/// The characters of a stream in UTF-8, or in the encoding that its byte-order mark names.
struct Text<R> {
    input: R,
    decoder: encoding_rs::Decoder,
    bytes: Zeroizing<Vec<u8>>,
    chunk: Zeroizing<String>,
    at: usize,
    ended: bool,
}

impl<R: Read> Text<R> {
    fn new(input: R) -> Self {
        Self {
            input,
            decoder: encoding_rs::UTF_8.new_decoder(),
            bytes: Zeroizing::new(vec![0; CHUNK]),
            // A byte decodes to at most three, and the decoder holds back at most a few.
            chunk: Zeroizing::new(String::with_capacity(3 * CHUNK + 32)),
            at: 0,
            ended: false,
        }
    }

    fn next(&mut self) -> io::Result<Option<char>> {
        while self.at == self.chunk.len() && !self.ended {
            let length = match self.input.read(&mut self.bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            self.ended = length == 0;
            self.chunk.clear();
            self.at = 0;
            let _ = self.decoder.decode_to_string(&self.bytes[..length], &mut self.chunk, self.ended);
        }
        Ok(self.chunk[self.at..].chars().next().inspect(|c| self.at += c.len_utf8()))
    }

    /// The base64 digits that come next and are already decoded, up to `most` of them.
    fn take_digits(&mut self, most: usize) -> &[u8] {
        let rest = &self.chunk.as_bytes()[self.at..];
        let length = rest.iter().take(most).take_while(|&&byte| is_digit(byte)).count();
        self.at += length;
        &rest[..length]
    }

    fn skip_to_begin<'l>(&mut self, labels: &[&'l str]) -> io::Result<Option<&'l str>> {
        // What stands between the last two dashes, without filler, as far as it could be a label.
        let mut words = String::new();
        for _ in 0..MAX_PREAMBLE_BYTES {
            match self.next()? {
                None => break,
                Some(c) if is_dash(c) => {
                    if let Some(words) = words.strip_prefix("BEGIN")
                        && let Some(label) = labels.iter().find(|label| label.replace(' ', "") == words)
                    {
                        return Ok(Some(label));
                    }
                    words.clear();
                }
                Some(c) if !is_filler(c) && words.len() < 64 => words.push(c),
                Some(_) => {}
            }
        }
        Ok(None)
    }

    /// Whether these letters come next, dashes and filler aside.
    fn letters_are(&mut self, letters: &str) -> io::Result<bool> {
        let mut wanted = letters;
        for _ in 0..1024 {
            match self.next()? {
                Some(c) if is_dash(c) || is_filler(c) => {}
                Some(c) if wanted.starts_with(c) => wanted = &wanted[1..],
                _ => break,
            }
            if wanted.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
