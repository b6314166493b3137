//! The queue of critical pairs, pruned by Buchberger's product criterion and the three criteria of
//! Gebauer and Möller.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::leads::{Leads, find_within};
use super::meter::{Limit, Meter, Step};

/// A degree, then the newer and the older element. [`Limit::Elements`] keeps both within a `u32`.
type Pair = (u64, u32, u32);

#[derive(Default)]
pub(super) struct Pairs {
    queue: BinaryHeap<Reverse<Pair>>,
    /// Scratch for `insert`: each old lead over its gcd with the new one, and (degree, element, offset).
    quotients: Vec<u64>,
    candidates: Vec<(u64, usize, usize)>,
    /// Scratch for `insert`: the offsets and masks of the minimal quotients.
    minimal: Vec<usize>,
    minimal_masks: Vec<u64>,
}

impl Pairs {
    /// Adds `lead`, which no active lead divides, to `leads`, and queues its pairs.
    /// `degree` ranks a pair, given its older element and its lcm.
    pub fn insert(
        &mut self,
        leads: &mut Leads,
        lead: &[u64],
        degree: impl Fn(usize, &[u64]) -> u64,
        meter: &mut Meter,
    ) -> Step<()> {
        let packing = leads.packing;
        let (words, mask) = (packing.words, packing.mask(lead));
        if mask == 0 {
            // The lead is 1, and everything reduces to zero.
            self.queue.clear();
        }
        self.quotients.clear();
        self.candidates.clear();
        for (&old, _) in leads.active.iter().zip(&leads.active_masks).filter(|&(_, other)| other & mask != 0)
        {
            let (offset, other) = (self.quotients.len(), leads.get(old));
            self.quotients.extend(other.iter().zip(lead).map(|(&a, &b)| packing.excess(a, b)));
            let quotient = &self.quotients[offset..];
            if quotient.iter().zip(other).any(|(a, b)| a != b) {
                self.candidates.push((packing.degree(quotient), old, offset));
            }
        }
        meter.spend(leads.active.len() + 8 * self.quotients.len())?;

        // Criteria M and F: one pair for each minimal quotient. A divisor sorts before its multiples.
        self.candidates.sort_unstable_by_key(|&(degree, old, _)| (degree, old));
        self.minimal.clear();
        self.minimal_masks.clear();
        for &(_, old, offset) in &self.candidates {
            let at = |offset: usize| &self.quotients[offset..][..words];
            let mask = packing.mask(at(offset));
            let divides = |place: usize| packing.divides(at(self.minimal[place]), at(offset));
            meter.spend(self.minimal.len())?;
            if find_within(&self.minimal_masks, mask, divides).is_none() {
                self.minimal.push(offset);
                self.minimal_masks.push(mask);
                let end = self.quotients.len();
                self.quotients.extend(leads.get(old).iter().zip(lead).map(|(&a, &b)| packing.lcm(a, b)));
                self.queue.push(Reverse((
                    degree(old, &self.quotients[end..]),
                    leads.len() as u32,
                    old as u32,
                )));
            }
        }
        Limit::Pairs.check(self.queue.len())?;
        leads.push(lead)
    }

    /// The least degree in the queue.
    pub fn degree(&self) -> Option<u64> {
        self.queue.peek().map(|pair| pair.0.0)
    }

    /// The next pair of degree at most `most`, older element first. Its lcm is left in `lcm`.
    pub fn pop(
        &mut self,
        leads: &Leads,
        most: u64,
        lcm: &mut [u64],
        meter: &mut Meter,
    ) -> Step<Option<[usize; 2]>> {
        let packing = leads.packing;
        while let Some(&Reverse((_, new, old))) = self.queue.peek().filter(|pair| pair.0.0 <= most) {
            self.queue.pop();
            let (new, old) = (new as usize, old as usize);
            for (word, (&a, &b)) in lcm.iter_mut().zip(leads.get(old).iter().zip(leads.get(new))) {
                *word = packing.lcm(a, b);
            }
            // Criterion B: a later lead splits the pair into two with smaller lcms.
            let smaller = |end: usize, middle: &[u64]| {
                leads.get(end).iter().zip(middle).zip(&*lcm).any(|((&a, &b), &c)| packing.lcm(a, b) != c)
            };
            let splits = |place: usize| {
                let middle = leads.get(new + 1 + place);
                packing.divides(middle, lcm) && smaller(old, middle) && smaller(new, middle)
            };
            meter.spend(leads.len() - new + packing.words)?;
            if find_within(&leads.masks[new + 1..], packing.mask(lcm), splits).is_none() {
                return Ok(Some([old, new]));
            }
        }
        Ok(None)
    }
}
