//! The paper's parameters, as A chooses them.

use std::fmt;
use std::sync::Arc;

use super::hashes::Hashes;
use super::parameters::{Cipher, Mode, Publish, Tag};
use crate::ideal::Ideal;

/// How to make a key. The default is a hybrid key on a grown graph, with a full tag.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct KeyOptions {
    /// The ideal I. With none, a secret graph is grown, and I is its toric ideal.
    ///
    /// The key's variables are shuffled and renamed. Listed symmetries speed up the set-up, and are
    /// stored in the private key alone.
    pub ideal: Option<Ideal>,
    /// N: a grown ideal has between N and 4N initial ideals, and a given one is refused past 4N.
    /// With none, N is [`KeyOptions::DEFAULT_KEYS`] for a grown ideal.
    pub keys: Option<u64>,
    /// 0 for the rationals, or a prime below 2^63. With none, the field is the ideal's own.
    pub characteristic: Option<u64>,
    /// Adds one generator that is no binomial.
    pub non_toric: bool,
    /// R_I.
    pub publish: Publish,
    /// How much of τ(K) is sent.
    pub tag: Tag,
    /// E.
    pub cipher: Cipher,
    /// Whether to join the paper's key with X-Wing.
    pub mode: Mode,
    /// Fixes the graph and the order of the variables, for experiments with one release of this crate.
    /// It never touches the X-Wing key.
    pub seed: Option<u64>,
    /// A custom η or τ.
    pub hashes: Option<Arc<dyn Hashes>>,
}

impl KeyOptions {
    /// The least number of initial ideals in a default key. The paper's largest example has 163,032.
    pub const DEFAULT_KEYS: u64 = 200_000;
}

impl fmt::Debug for KeyOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyOptions")
            .field("keys", &self.keys)
            .field("characteristic", &self.characteristic)
            .field("non_toric", &self.non_toric)
            .field("publish", &self.publish)
            .field("tag", &self.tag)
            .field("cipher", &self.cipher)
            .field("mode", &self.mode)
            .finish_non_exhaustive()
    }
}
