//! Telling what a file is.

use std::io::Read;
use std::path::Path;

use zeroize::Zeroizing;

use super::envelope::{ARMORED_MESSAGE, PRIVATE_KEY, PUBLIC_KEY, label_of};
use super::limits::{MAX_KEY_BYTES, MAX_PREAMBLE_BYTES};
use super::message::{AGE_MAGIC, Message};
use super::parameters::Mode;
use super::private_key::PrivateKey;
use super::public_key::PublicKey;
use crate::base::{Error, ErrorKind, Result};
use crate::ideal::Ideal;

/// What [`inspect`] found.
#[derive(Debug)]
#[non_exhaustive]
pub enum Inspected {
    /// A public key.
    PublicKey(Box<PublicKey>),
    /// A private key.
    PrivateKey(Box<PrivateKey>),
    /// An encrypted message. Its header is well formed, but only a key can authenticate it.
    #[non_exhaustive]
    Message {
        /// The mode of all its stanzas.
        mode: Mode,
        /// How many ugb stanzas it has.
        recipients: usize,
        /// Whether it is ASCII armor.
        armored: bool,
    },
}

/// Reads a key, or the header of a message.
pub fn inspect(mut input: impl Read) -> Result<Inspected> {
    let mut text = Zeroizing::new(Vec::with_capacity(2 * MAX_PREAMBLE_BYTES));
    input.by_ref().take(2 * MAX_PREAMBLE_BYTES as u64).read_to_end(&mut text)?;
    if text.starts_with(AGE_MAGIC)
        || label_of(&text, &[PUBLIC_KEY, PRIVATE_KEY, ARMORED_MESSAGE]) == Some(ARMORED_MESSAGE)
    {
        let message = Message::read(text.chain(input))?;
        let (recipients, armored) = (message.stanzas.len(), message.armored);
        return Ok(Inspected::Message { mode: message.mode(), recipients, armored });
    }
    if label_of(&text, &[PUBLIC_KEY, PRIVATE_KEY]).is_some() {
        input.take(MAX_KEY_BYTES as u64).read_to_end(&mut text)?;
    }
    read_key(&text).unwrap_or_else(|| {
        Err(Error::new(ErrorKind::Input, "this is no ugb key or message, or its first line is damaged"))
    })
}

/// The key in a text, if it holds one. A private key comes before a public one.
pub(crate) fn read_key(text: &[u8]) -> Option<Result<Inspected>> {
    if label_of(text, &[PRIVATE_KEY]).is_some() {
        return Some(PrivateKey::parse(text).map(|key| Inspected::PrivateKey(key.into())));
    }
    label_of(text, &[PUBLIC_KEY]).map(|_| PublicKey::parse(text).map(|key| Inspected::PublicKey(key.into())))
}

/// The ideal of a key, if the text holds a key or the name says that it should.
pub(crate) fn ideal_of_key(bytes: &[u8], name: &str) -> Option<Result<Ideal>> {
    let extension = Path::new(name).extension().unwrap_or_default();
    let claimed = ["key", "pub"].iter().any(|ours| extension.eq_ignore_ascii_case(ours));
    let ideal = match label_of(bytes, &[PUBLIC_KEY, PRIVATE_KEY]) {
        Some(PRIVATE_KEY) => PrivateKey::parse(bytes).and_then(|key| key.ideal()),
        None if !claimed => return None,
        _ => PublicKey::parse(bytes).map(|key| key.ideal()),
    };
    Some(ideal.map_err(|error| error.context(name)))
}
