//! From an order to the key that B would get, far sooner than B.
//!
//! With a universal basis, the initial ideal is that of its leading terms. Where none is known, the
//! elements of a few real Gröbner bases soon do nearly as well, and the marker exposes any wrong guess.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::blocks::Block;
use super::terms::{Scratch, Terms};
use crate::algebra::{Order, Polynomial, groebner_basis};
use crate::base::{Control, Result};
use crate::protocol::PublicKey;
use crate::protocol::hashes::{Eta, Key};

/// With more monomials than this, reading off the leading terms is no quicker than a Gröbner basis.
const MOST_LEARNED: usize = 1 << 16;

/// What to do where a block has no known universal basis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unknown {
    /// A Gröbner basis for every order, so that every key is right.
    Compute,
    /// A Gröbner basis now and then, whose elements serve for the orders in between.
    Learn,
}

/// One thread's source of keys, for the sum of some blocks.
pub(super) struct Guesser<'a> {
    public: &'a PublicKey,
    generators: Arc<Vec<Polynomial>>,
    known: Arc<Vec<Polynomial>>,
    terms: Arc<Terms>,
    /// `None` if `known` is universal.
    unknown: Option<Unknown>,
    eta: Eta,
    scratch: Scratch,
    /// Grows with each Gröbner basis that `known` foretold, and halves with each that it did not.
    trust: u64,
    unchecked_orders: u64,
}

impl<'a> Guesser<'a> {
    pub fn new(public: &'a PublicKey, blocks: &[Block], unknown: Unknown) -> Result<Self> {
        let known: Vec<_> = blocks.iter().flat_map(Block::best_basis).cloned().collect();
        Ok(Self {
            public,
            generators: Arc::new(blocks.iter().flat_map(|block| block.generators.clone()).collect()),
            terms: Arc::new(Terms::new(&known)?),
            known: Arc::new(known),
            unknown: blocks.iter().any(|block| block.universal.is_none()).then_some(unknown),
            eta: public.eta()?,
            scratch: Scratch::default(),
            trust: 0,
            unchecked_orders: 0,
        })
    }

    /// The same for another thread.
    pub fn fork(&self) -> Self {
        let (generators, known) = (Arc::clone(&self.generators), Arc::clone(&self.known));
        let (terms, eta) = (Arc::clone(&self.terms), self.eta.clone());
        Self { generators, known, terms, eta, scratch: Scratch::default(), ..*self }
    }

    pub fn variables(&self) -> usize {
        self.public.variables()
    }

    pub fn key(&mut self, order: &Order, control: &Control) -> Result<Key> {
        if self.unknown.is_some() {
            if self.unchecked_orders == 0 {
                return self.compute(order, control);
            }
            self.unchecked_orders -= 1;
        }
        self.terms.lead(order, &mut self.scratch);
        Ok(self.eta.of_ids(&self.scratch.generators, |id| self.terms.monomial(id)))
    }

    fn compute(&mut self, order: &Order, control: &Control) -> Result<Key> {
        let control = &control.silent().with_threads(1);
        let mut basis = groebner_basis(&self.public.ring, &self.generators, order, control)?;
        let key = self.eta.of(&basis.iter().map(|element| element.lead().clone()).collect::<Vec<_>>());
        if self.unknown == Some(Unknown::Compute) || self.terms.len() > MOST_LEARNED {
            return Ok(key);
        }
        self.terms.lead(order, &mut self.scratch);
        let foretold =
            |lead: &[u32]| self.scratch.generators.iter().any(|&id| self.terms.monomial(id) == lead);
        basis.retain(|element| !foretold(element.lead()));
        if basis.is_empty() {
            self.trust += 1;
            // Checks thin out but never end, so every key keeps a chance.
            self.unchecked_orders = (self.trust / 16).pow(2);
        } else {
            self.trust /= 2;
            Arc::make_mut(&mut self.known).append(&mut basis);
            self.terms = Arc::new(Terms::new(&self.known)?);
            self.eta = self.public.eta()?;
        }
        Ok(key)
    }
}

/// 64 bits that tell keys apart, even those of an η that leaves most bytes zero.
pub(super) fn digest(key: &Key) -> u64 {
    FxBuildHasher.hash_one(key)
}
