//! The leading monomials of a growing basis, and the search for one that divides a monomial.

use super::meter::{Limit, Step};
use super::packing::Packing;

pub(super) struct Leads {
    pub packing: Packing,
    words: Vec<u64>,
    /// The mask of each lead.
    pub masks: Vec<u64>,
    /// The leads that no later one divides, oldest first, and their masks.
    pub active: Vec<usize>,
    pub active_masks: Vec<u64>,
}

impl Leads {
    pub fn with_capacity(packing: Packing, capacity: usize) -> Self {
        Self {
            packing,
            words: Vec::with_capacity(capacity * packing.words),
            masks: Vec::with_capacity(capacity),
            active: Vec::with_capacity(capacity),
            active_masks: Vec::with_capacity(capacity),
        }
    }

    pub fn len(&self) -> usize {
        self.masks.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u64] {
        &self.words[index * self.packing.words..][..self.packing.words]
    }

    /// Adds a lead, and retires those that it divides.
    pub fn push(&mut self, lead: &[u64]) -> Step<()> {
        Limit::Elements.check(self.len() + 1)?;
        Limit::Exponents.check((self.len() + 1).saturating_mul(self.packing.variables))?;
        let mask = self.packing.mask(lead);
        if self.active_masks.iter().fold(false, |any, other| any | (mask & !other == 0)) {
            let mut kept = 0;
            for place in 0..self.active.len() {
                let (index, other) = (self.active[place], self.active_masks[place]);
                if mask & !other != 0 || !self.packing.divides(lead, self.get(index)) {
                    (self.active[kept], self.active_masks[kept]) = (index, other);
                    kept += 1;
                }
            }
            self.active.truncate(kept);
            self.active_masks.truncate(kept);
        }
        self.active.push(self.len());
        self.active_masks.push(mask);
        self.masks.push(mask);
        self.words.extend_from_slice(lead);
        Ok(())
    }

    /// The oldest active lead that divides `monomial`.
    #[inline]
    pub fn divisor(&self, monomial: &[u64]) -> Option<usize> {
        let divides = |place: usize| self.packing.divides(self.get(self.active[place]), monomial);
        find_within(&self.active_masks, self.packing.mask(monomial), divides).map(|place| self.active[place])
    }
}

/// The first place whose mask lies within `mask`, and which passes `test`.
#[inline]
pub(super) fn find_within(masks: &[u64], mask: u64, mut test: impl FnMut(usize) -> bool) -> Option<usize> {
    masks.iter().enumerate().position(|(place, other)| other & !mask == 0 && test(place))
}
