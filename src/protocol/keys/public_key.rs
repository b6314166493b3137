//! What A publishes: the ring, the generators R_I, the choices of η, E and τ, and the KEM's public key.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::explanation::{Explainer, Explanation, explainer_for};
use crate::algebra::{Polynomial, Ring};
use crate::base::{Error, Result};
use crate::ideal::Ideal;
use crate::protocol::encoding::{FileKind, PayloadReader, PayloadWriter, hex, sha256, write_envelope};
use crate::protocol::limits::MAX_BASIS_TIME;
use crate::protocol::scheme::{
    Cipher, Eta, Hashes, KemPublic, KeyOptions, Mode, Publish, Sampler, StoredChoice, Tag, Tau,
};

/// A public key, together with the sender's own settings for using it.
#[derive(Clone)]
pub struct PublicKey {
    pub(crate) ring: Ring,
    /// The public generators, R_I in the paper.
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) fingerprint: [u8; 32],
    pub(crate) kem: Option<KemPublic>,
    /// The stored bytes, of which the fingerprint is the hash.
    pub(crate) payload: Vec<u8>,
    tag: Tag,
    cipher: Cipher,
    publish: Publish,
    /// Empty for the standard η and τ.
    pub(crate) hashes_name: String,
    hashes: Option<Arc<dyn Hashes>>,
    pub(crate) sampler: Sampler,
    pub(crate) basis_time: Duration,
    pub(crate) explainer: Option<Explainer>,
    pub(crate) origin: Option<String>,
}

impl PublicKey {
    /// Goes through the stored form, so that no key is made that could not be read back.
    pub(crate) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        kem: Option<KemPublic>,
        options: &KeyOptions,
    ) -> Result<Self> {
        let name = options.hashes.as_ref().map(|hashes| hashes.name());
        if name.is_some_and(|name| name.is_empty() || !is_valid_name(name.as_bytes())) {
            return Err(Error::input("the name of custom hashes has 1 to 64 printable ASCII characters"));
        }
        let mut payload = Vec::new();
        payload.put_count(options.mode.code());
        payload.put_number(options.tag.bits().into());
        payload.put_count(options.cipher.code());
        payload.put_count(options.publish.code());
        payload.put_bytes(name.unwrap_or_default().as_bytes());
        payload.put_ring(ring);
        payload.put_polynomials(generators);
        payload.extend(kem.iter().flat_map(KemPublic::to_bytes));
        Ok(Self { hashes: options.hashes.clone(), ..Self::from_payload(&payload)? })
    }

    pub(crate) fn from_payload(payload: &[u8]) -> Result<Self> {
        let mut reader = PayloadReader { kind: FileKind::PublicKey, rest: payload };
        let mode = Mode::read(&mut reader)?;
        let tag = Tag::hint(reader.below(257)? as u32)?;
        let (cipher, publish) = (Cipher::read(&mut reader)?, Publish::read(&mut reader)?);
        let name = reader.bytes()?;
        if !is_valid_name(name) {
            return Err(reader.kind.damaged("the name of its hashes is malformed"));
        }
        let ring = reader.ring()?;
        let generators = reader.polynomials(&ring)?;
        let kem = (mode == Mode::Hybrid).then(|| KemPublic::read(&mut reader)).transpose()?;
        reader.finish()?;
        Ok(Self {
            ring,
            generators,
            fingerprint: sha256(&[b"ugb/v1/fingerprint", payload]),
            kem,
            payload: payload.to_vec(),
            tag,
            cipher,
            publish,
            hashes_name: String::from_utf8_lossy(name).into_owned(),
            hashes: None,
            sampler: Sampler::default(),
            basis_time: MAX_BASIS_TIME,
            explainer: None,
            origin: None,
        })
    }

    /// The text of a `.pub` file.
    pub fn to_text(&self) -> String {
        write_envelope(FileKind::PublicKey, &self.payload)
    }

    /// Draws B's orders from this sampler. It is the sender's choice, and no part of the stored key.
    #[must_use]
    pub fn with_sampler(self, sampler: Sampler) -> Self {
        Self { sampler, ..self }
    }

    /// Allows B's one Gröbner basis this long. The default of 4 s bounds what a stranger's key can cost.
    #[must_use]
    pub fn with_basis_time(self, basis_time: Duration) -> Self {
        Self { basis_time, ..self }
    }

    /// Supplies the custom hashes that the key was made with. Fails if it names others.
    pub fn with_hashes(self, hashes: Arc<dyn Hashes>) -> Result<Self> {
        if self.hashes_name.is_empty() || hashes.name() != self.hashes_name {
            return Err(Error::input(format!("the key was not made with the hashes `{}`", hashes.name())));
        }
        Ok(Self { hashes: Some(hashes), ..self })
    }

    /// Calls `explain` with the steps of each encryption. Fails for a hybrid key, since they are secrets.
    pub fn with_explainer(self, explain: impl Fn(&Explanation) + Send + Sync + 'static) -> Result<Self> {
        Ok(Self { explainer: Some(explainer_for(self.mode(), Arc::new(explain))?), ..self })
    }

    /// For a key from [`PublicKey::parse_list`], its file and first line, such as `team.txt:12`.
    #[doc(hidden)]
    pub fn origin(&self) -> Option<&str> {
        self.origin.as_deref()
    }

    /// SHA-256 of the key, in hexadecimal. Compare it with its owner's before trusting a key.
    pub fn fingerprint(&self) -> String {
        hex(&self.fingerprint)
    }

    /// Whether the key is hybrid or pure.
    pub fn mode(&self) -> Mode {
        Mode::of(&self.kem)
    }

    /// How much of a key's tag a message carries.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The cipher that encrypts each file's key, E in the paper.
    pub fn cipher(&self) -> Cipher {
        self.cipher
    }

    /// Which polynomials the public generators are, as the key states it.
    pub fn publish(&self) -> Publish {
        self.publish
    }

    /// The field's characteristic: 0 for the rationals.
    pub fn characteristic(&self) -> u64 {
        self.ring.field.characteristic()
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.ring.names.len()
    }

    /// The number of public generators, R_I in the paper.
    pub fn generators(&self) -> usize {
        self.generators.len()
    }

    /// The name of the key's custom hashes, if it has any.
    pub fn hashes_name(&self) -> Option<&str> {
        Some(self.hashes_name.as_str()).filter(|name| !name.is_empty())
    }

    /// The ideal of the public generators.
    pub fn ideal(&self) -> Ideal {
        Ideal::from_polynomials(self.ring.clone(), self.generators.clone())
    }

    pub(crate) fn eta(&self) -> Result<Eta> {
        Ok(Eta::new(self.fingerprint, self.custom_hashes()?))
    }

    pub(crate) fn tau(&self) -> Result<Tau> {
        self.custom_hashes().map(Tau)
    }

    pub(crate) fn custom_hashes(&self) -> Result<Option<Arc<dyn Hashes>>> {
        match (self.hashes_name(), &self.hashes) {
            (Some(name), None) => Err(Error::input(format!(
                "the key uses the custom hashes `{name}`, so only a program that supplies them can use it"
            ))),
            (_, hashes) => Ok(hashes.clone()),
        }
    }
}

fn is_valid_name(name: &[u8]) -> bool {
    name.len() <= 64 && name.iter().all(|byte| (b' '..=b'~').contains(byte))
}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PublicKey({}, {})", self.mode(), self.fingerprint())
    }
}
