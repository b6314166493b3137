//! Reading an age file: its header at once, and its body as a stream.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::rc::Rc;

use age::{DecryptError, Decryptor};
use age_core::format::{FileKey, Stanza as AgeStanza, read::age_stanza};

use super::armor::Armored;
use super::envelope::ARMORED_MESSAGE;
use super::limits::{MAX_HEADER_BYTES, MAX_RECIPIENTS};
use super::parameters::Mode;
use super::stanza::{Parsed, Stanza};
use super::stream::{copy, overlapped};
use super::wire::too_new;
use crate::base::{Control, Error, ErrorKind, Result};

pub(super) const AGE_MAGIC: &[u8] = b"age-encryption.org/";
const FIRST_LINE: &[u8] = b"age-encryption.org/v1\n";

pub(super) fn no_match(cause: &str) -> Error {
    Error::new(
        ErrorKind::NoMatchingKey,
        format!("no key matches this message, or its header is damaged: {cause}"),
    )
}

/// Tells damage, which the armor and age report as bad or missing data, from a failure to read.
fn is_damage(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof)
}

fn header_error(error: io::Error) -> Error {
    if is_damage(&error) { no_match(&error.to_string()) } else { error.into() }
}

fn body_error(error: io::Error) -> Error {
    if !is_damage(&error) {
        return error.into();
    }
    Error::new(ErrorKind::DamagedBody, "the key matches, but the body of the message is damaged or cut short")
}

/// A message whose header has been read.
pub(crate) struct Message<'a> {
    /// Our stanzas: at least one, and all of one mode.
    pub stanzas: Vec<Stanza>,
    pub armored: bool,
    /// Set, once the body has been read, if another armored message comes after this one.
    pub is_followed: Rc<Cell<bool>>,
    header: Vec<u8>,
    body: Box<dyn BufRead + 'a>,
}

impl<'a> Message<'a> {
    /// Reads the header of a binary or armored message.
    pub fn read(mut input: impl Read + 'a) -> Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(AGE_MAGIC.len() as u64).read_to_end(&mut start)?;
        let (armored, empty) = (start != AGE_MAGIC, start.is_empty());
        let input = Cursor::new(start).chain(input);
        let is_followed = Rc::default();
        let mut body: Box<dyn BufRead> = if !armored {
            Box::new(BufReader::new(input))
        } else if let Some((_, block)) = Armored::find(input, &[ARMORED_MESSAGE])? {
            Box::new(BufReader::new(FirstBlock { block, is_followed: Rc::clone(&is_followed) }))
        } else {
            return Err(no_match(if empty { "the file is empty" } else { "it is no age file" }));
        };
        let header = read_header(&mut body)?;
        Ok(Self { stanzas: parse_stanzas(&header)?, armored, is_followed, header, body })
    }

    pub fn mode(&self) -> Mode {
        self.stanzas[0].mode()
    }

    /// Checks the header's MAC, writes the plaintext and returns its length. Each 64 KiB is authenticated
    /// before it is written, but the whole is good only if this succeeds.
    pub fn open(self, file_key: FileKey, output: impl Write, control: &Control) -> Result<u64> {
        let Self { header, body, .. } = self;
        let failure = |error| match error {
            DecryptError::Io(error) => body_error(error),
            _ => no_match("the header's MAC is wrong"),
        };
        overlapped(body, output, control, |body, output| {
            let decryptor = Decryptor::new_buffered(WholeHeader { header, body }).map_err(failure)?;
            let identity = Found(Cell::new(Some(file_key)));
            let plaintext = decryptor.decrypt([&identity as _].into_iter()).map_err(failure)?;
            copy(plaintext, body_error, output, control)
        })
    }
}

/// An armored message that looks, at its end, for another.
struct FirstBlock<R> {
    block: Armored<R>,
    is_followed: Rc<Cell<bool>>,
}

impl<R: Read> Read for FirstBlock<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_followed.get() || buffer.is_empty() {
            return Ok(0);
        }
        let length = self.block.read(buffer)?;
        self.is_followed.set(length == 0 && self.block.next_block(ARMORED_MESSAGE)?);
        Ok(length)
    }
}

fn read_header(input: &mut impl BufRead) -> Result<Vec<u8>> {
    let mut input = input.take(MAX_HEADER_BYTES as u64);
    let mut header = Vec::new();
    loop {
        let start = header.len();
        input.read_until(b'\n', &mut header).map_err(header_error)?;
        match &header[start..] {
            line if !line.ends_with(b"\n") && input.limit() == 0 => {
                let limit = MAX_HEADER_BYTES >> 20;
                return Err(Error::limit(format!("the message's header is past the limit of {limit} MiB")));
            }
            line if !line.ends_with(b"\n") => return Err(no_match("the header is cut short")),
            line if start == 0 && line.ends_with(b"\r\n") => {
                return Err(no_match("its line ends were converted; only an armored message survives that"));
            }
            line if start == 0 && line != FIRST_LINE => return Err(no_match("it is no age v1 file")),
            line if line.starts_with(b"---") => return Ok(header),
            _ => {}
        }
    }
}

fn parse_stanzas(header: &[u8]) -> Result<Vec<Stanza>> {
    let malformed = || no_match("a stanza is malformed");
    let (mut stanzas, mut later) = (Vec::<Stanza>::new(), false);
    let mut rest = &header[FIRST_LINE.len()..];
    while !rest.starts_with(b"---") {
        let (after, stanza) = age_stanza(rest).map_err(|_| malformed())?;
        rest = after;
        match Stanza::from_age(stanza.into()) {
            Parsed::Ours(stanza) => stanzas.push(stanza),
            Parsed::Malformed => return Err(malformed()),
            Parsed::Later => later = true,
            Parsed::Foreign => {}
        }
    }
    // "--- ", 43 digits and a line end. With less, age would read on into the body.
    if rest.len() != 48 {
        return Err(no_match("the header's MAC is malformed"));
    }
    match &stanzas[..] {
        [] if later => Err(no_match(&too_new().to_string())),
        [] => Err(no_match("it is an age file with no ugb recipient")),
        all if all.len() > MAX_RECIPIENTS => Err(too_many_recipients(all.len())),
        all if all.iter().any(|stanza| stanza.mode() != all[0].mode()) => {
            Err(no_match("it mixes hybrid and pure stanzas"))
        }
        _ => Ok(stanzas),
    }
}

pub(super) fn too_many_recipients(count: usize) -> Error {
    Error::limit(format!("the message has {count} recipients, past the limit of {MAX_RECIPIENTS}"))
}

/// A file key that is already known, in the form that age asks for.
struct Found(Cell<Option<FileKey>>);

impl age::Identity for Found {
    fn unwrap_stanza(&self, _: &AgeStanza) -> Option<Result<FileKey, DecryptError>> {
        self.0.take().map(Ok)
    }
}

/// age parses the header afresh after each line that it reads, which is quadratic. This reader gives it
/// the whole header as the first line.
struct WholeHeader<R> {
    header: Vec<u8>,
    body: R,
}

impl<R: Read> Read for WholeHeader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.header.is_empty() {
            return self.body.read(buffer);
        }
        let length = self.header.as_slice().read(buffer)?;
        self.header.drain(..length);
        Ok(length)
    }
}

impl<R: Read> BufRead for WholeHeader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(&self.header)
    }

    fn consume(&mut self, length: usize) {
        self.header.drain(..length);
    }

    fn read_until(&mut self, _: u8, line: &mut Vec<u8>) -> io::Result<usize> {
        let length = self.header.len();
        line.append(&mut self.header);
        Ok(length)
    }
}
