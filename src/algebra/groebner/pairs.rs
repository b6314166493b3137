//! The queue of critical pairs, pruned by Buchberger's product criterion and the three criteria of
//! Gebauer and Möller.

use std::collections::{BTreeMap, VecDeque};

use super::leads::{Leads, bits};
use super::meter::{Limit, Meter, Step};

#[derive(Default)]
pub(super) struct Pairs {
    /// By degree, the older and the newer element. [`Limit::Elements`] keeps both within a `u32`.
    queue: BTreeMap<u64, VecDeque<[u32; 2]>>,
    len: usize,
    scratch: Scratch,
}

/// The room that `insert` works in.
#[derive(Default)]
struct Scratch {
    /// The old leads that share a variable with the new one, and each over its gcd with it.
    partners: Vec<usize>,
    quotients: Vec<u64>,
    /// Each quotient's degree in the high half, and its place in the low half.
    ranks: Vec<u128>,
    /// The mask and place of each minimal quotient.
    minimal: Vec<(u64, usize)>,
    lcm: Vec<u64>,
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
            (self.queue, self.len) = Default::default();
        }
        let Scratch { partners, quotients, ranks, minimal, lcm } = &mut self.scratch;
        partners.clear();
        for (masks, active) in leads.active_masks.chunks(64).zip(leads.active.chunks(64)) {
            let meeting = masks.iter().rev().fold(0, |set, other| set << 1 | u64::from(other & mask != 0));
            partners.extend(bits(meeting).map(|place| active[place]));
        }
        meter.spend(leads.active.len() + 16 * partners.len() * words)?;
        quotients.resize(partners.len() * words, 0);
        ranks.clear();
        for (place, (quotient, &old)) in quotients.chunks_exact_mut(words).zip(&*partners).enumerate() {
            let mut shared = 0;
            for (word, (&a, &b)) in quotient.iter_mut().zip(leads.get(old).iter().zip(lead)) {
                *word = packing.excess(a, b);
                shared |= *word ^ a;
            }
            // With many variables, masks can meet where the leads do not.
            if shared != 0 {
                ranks.push(u128::from(packing.degree(quotient)) << 64 | place as u128);
            }
        }

        // Criteria M and F: one pair for each minimal quotient. A divisor sorts before its multiples.
        ranks.sort_unstable();
        minimal.clear();
        let quotient = |place: usize| &quotients[place * words..][..words];
        for place in ranks.iter().map(|&rank| rank as u64 as usize) {
            let mask = packing.mask(quotient(place));
            meter.spend(minimal.len())?;
            if minimal
                .iter()
                .any(|&(other, at)| other & !mask == 0 && packing.divides(quotient(at), quotient(place)))
            {
                continue;
            }
            minimal.push((mask, place));
            lcm.clear();
            lcm.extend(quotient(place).iter().zip(lead).map(|(a, b)| a + b));
            let old = partners[place];
            self.queue.entry(degree(old, lcm)).or_default().push_back([old as u32, leads.len() as u32]);
        }
        self.len += minimal.len();
        Limit::Pairs.check(self.len)?;
        leads.push(lead)
    }

    /// The least degree in the queue.
    pub fn degree(&self) -> Option<u64> {
        self.queue.keys().next().copied()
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
        while let Some(mut least) = self.queue.first_entry().filter(|least| *least.key() <= most) {
            let Some([old, new]) = least.get_mut().pop_front().map(|pair| pair.map(|end| end as usize))
            else {
                least.remove();
                continue;
            };
            self.len -= 1;
            for (word, (&a, &b)) in lcm.iter_mut().zip(leads.get(old).iter().zip(leads.get(new))) {
                *word = packing.lcm(a, b);
            }
            // Criterion B: a later lead splits the pair into two with smaller lcms.
            let smaller = |end: usize, middle: &[u64]| {
                leads.get(end).iter().zip(middle).zip(&*lcm).any(|((&a, &b), &c)| packing.lcm(a, b) != c)
            };
            meter.spend(leads.search_cost())?;
            if !leads.any_divisor_after(new, lcm, |middle| smaller(old, middle) && smaller(new, middle)) {
                return Ok(Some([old, new]));
            }
        }
        Ok(None)
    }
}
