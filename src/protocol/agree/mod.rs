//! The paper's symmetric variant: both parties sample initial ideals, and keep one that they share.
//!
//! | Step | Party | Sends |
//! |---|---|---|
//! | [`Offer::new`] | A | An ideal, a common monomial ideal, a salt, an X-Wing key, and the hashes of its samples |
//! | [`Offer::accept`] | B | The hash that one of its own samples matched, a KEM ciphertext, and a MAC |
//! | [`OfferState::finish`] | A | Nothing |
//!
//! docs/agree.md gives the formats.

mod offer;
mod reply;
mod samples;
mod state;
#[cfg(test)]
mod tests;

pub use offer::Offer;
pub use reply::{Reply, SharedKey};
pub use state::OfferState;

use super::envelope;
use super::parameters::Mode;
use super::wire::Reader;
use crate::base::{Error, Result};

/// Each file's label, and what messages call it.
type Kind = (&'static str, &'static str);

const OFFER: Kind = ("UGB OFFER", "offer");
const REPLY: Kind = ("UGB REPLY", "reply");
pub(super) const STATE: Kind = ("UGB OFFER STATE", "state");
pub(super) const LABELS: [&str; 3] = [OFFER.0, REPLY.0, STATE.0];

/// Which file of an agreement the text is, and its mode.
pub(super) fn describe(text: &[u8]) -> Option<Result<(&'static str, Mode)>> {
    let (noun, mode) = match envelope::label_of(text, &LABELS)? {
        label if label == OFFER.0 => (OFFER.1, Offer::parse(text).map(|offer| offer.mode())),
        label if label == REPLY.0 => (REPLY.1, Reply::parse(text).map(|reply| reply.mode())),
        _ => (STATE.1, OfferState::parse(text).map(|state| state.mode())),
    };
    Some(mode.map(|mode| (noun, mode)))
}

/// Reads the payload of one kind of file, all of which `read` must take.
fn parse<T>((label, noun): Kind, text: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T>) -> Result<T> {
    let whole = || {
        let Some(payload) = envelope::open(label, text)? else {
            let other = [OFFER, REPLY, STATE]
                .into_iter()
                .find(|(label, _)| envelope::label_of(text, &[label]).is_some());
            return Err(Error::input(match other {
                Some((_, other)) => {
                    format!("this is the {other} of an agreement, and this step needs the {noun}")
                }
                None => format!("this is no {noun}: it has no `-----BEGIN {label}-----` line"),
            }));
        };
        let mut reader = Reader(&payload);
        let value = read(&mut reader)?;
        reader.finish().map(|()| value)
    };
    // The envelope and its fields are those of a key, and so are their messages.
    let ours = format!("the {noun}");
    whole().map_err(|error| {
        Error::new(error.kind(), error.to_string().replace("the key file", &ours).replace("the key", &ours))
    })
}
