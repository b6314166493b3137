//! How keys, agreements and armored messages are written as bytes and as text. docs/formats.md specifies it.

mod armor;
mod bytes;
mod digest;
mod envelope;
mod file_kind;
mod mail_text;
mod passphrase;

pub(crate) use armor::{ArmorDamage, ArmorReader, MissingArmor};
pub(crate) use bytes::{PayloadReader, PayloadWriter, check_terms, key_ring};
pub(crate) use digest::{hex, sha256};
pub(crate) use envelope::{
    check_size, find_any_kind, find_kind, read_envelope, read_secret_file, write_envelope,
};
pub(crate) use file_kind::{AGE_FIRST_LINE, AGE_MAGIC, FileKind, unknown_format};
pub(crate) use mail_text::read_some;
pub use passphrase::{Passphrase, needs_passphrase};
pub(crate) use passphrase::{has_damaged_start, passphrase_needed};
