//! The paper's two hashes: η from an initial ideal to a key, and τ from a key to its tag.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use super::wire::Put;
use crate::algebra::Monomial;
use crate::fan::ConeView;

/// The paper's K = η(in(I)).
pub(crate) type Key = [u8; 32];

/// A researcher's own η or τ. Each method that is not overridden is the standard one.
///
/// Set it in [`KeyOptions`](crate::KeyOptions). The key then records its name, and refuses to work until
/// it is given hashes of that name with [`PublicKey::with_hashes`](crate::PublicKey::with_hashes) or
/// [`PrivateKey::with_hashes`](crate::PrivateKey::with_hashes).
pub trait Hashes: Send + Sync {
    /// From 1 to 64 printable ASCII characters. Change it whenever either function changes.
    fn name(&self) -> &str;

    /// η: the key of an initial ideal, from the public key's fingerprint and the exponent vectors of the
    /// ideal's minimal generators, in descending lex.
    fn eta(&self, fingerprint: &[u8; 32], generators: &[&[u32]]) -> [u8; 32] {
        let mut bytes = Vec::new();
        generators.iter().for_each(|generator| bytes.put_monomial(generator));
        standard_eta(fingerprint, generators.len(), &bytes)
    }

    /// τ: the whole tag of a key. A hint is its first bits.
    fn tau(&self, key: &[u8; 32]) -> [u8; 32] {
        standard_tau(key)
    }
}

fn standard_eta(fingerprint: &[u8; 32], count: usize, monomials: &[u8]) -> Key {
    let hash = Sha256::new().chain_update("ugb/v1/eta").chain_update(fingerprint);
    hash.chain_update((count as u64).to_be_bytes()).chain_update(monomials).finalize().into()
}

fn standard_tau(key: &Key) -> [u8; 32] {
    Sha256::new().chain_update("ugb/v1/tau").chain_update(key).finalize().into()
}

/// τ for one public key.
#[derive(Clone)]
pub(crate) struct Tau(pub(super) Option<Arc<dyn Hashes>>);

impl Tau {
    pub fn of(&self, key: &Key) -> [u8; 32] {
        self.0.as_ref().map_or_else(|| standard_tau(key), |hashes| hashes.tau(key))
    }
}

/// η for one public key, with one thread's buffers.
#[derive(Clone)]
pub(crate) struct Eta {
    fingerprint: [u8; 32],
    custom: Option<Arc<dyn Hashes>>,
    /// The bytes of each monomial that has had an id, or nothing for an id not yet seen.
    encoded: Vec<Vec<u8>>,
    buffer: Vec<u8>,
}

impl Eta {
    pub(super) fn new(fingerprint: [u8; 32], custom: Option<Arc<dyn Hashes>>) -> Self {
        Self { fingerprint, custom, encoded: Vec::new(), buffer: Vec::new() }
    }

    /// The key of the ideal with these minimal generators, in descending lex.
    pub fn of(&self, generators: &[Monomial]) -> Key {
        let mut fresh = Self::new(self.fingerprint, self.custom.clone());
        let ids: Vec<u32> = (0..).take(generators.len()).collect();
        fresh.of_ids(&ids, |id| &generators[id as usize])
    }

    /// The same for generators named by small numbers, each of which must always name the same monomial.
    /// The standard η then allocates only when an id is new.
    pub fn of_ids<'m>(&mut self, ids: &[u32], monomial: impl Fn(u32) -> &'m [u32]) -> Key {
        if let Some(hashes) = &self.custom {
            return hashes.eta(&self.fingerprint, &ids.iter().map(|&id| monomial(id)).collect::<Vec<_>>());
        }
        self.buffer.clear();
        for &id in ids {
            if id as usize >= self.encoded.len() {
                self.encoded.resize(id as usize + 1, Vec::new());
            }
            let bytes = &mut self.encoded[id as usize];
            if bytes.is_empty() {
                bytes.put_monomial(monomial(id));
            }
            self.buffer.extend_from_slice(bytes);
        }
        standard_eta(&self.fingerprint, ids.len(), &self.buffer)
    }

    /// The key of a cone. All cones must come from one visitor, since ids differ between visitors.
    pub fn of_cone(&mut self, cone: &ConeView<'_>) -> Key {
        self.of_ids(cone.ids, |id| cone.elements[id as usize].lead())
    }
}

pub(crate) fn hex(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}
