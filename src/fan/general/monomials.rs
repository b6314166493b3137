//! Numbered monomials. A number keeps its meaning when the layout widens.

use std::cmp::Ordering;

use super::layout::Layout;

const EMPTY: u32 = u32::MAX;
const FEWEST_SLOTS: usize = 256;

/// A hash set of packed monomials, numbered as they come.
#[derive(Clone)]
pub(super) struct Table {
    width: usize,
    len: usize,
    words: Vec<u64>,
    /// Open addressing, at most a quarter full.
    slots: Vec<u32>,
}

impl Table {
    pub fn new(width: usize) -> Self {
        Self { width, len: 0, words: Vec::new(), slots: vec![EMPTY; FEWEST_SLOTS] }
    }

    pub fn reset(&mut self, width: usize) {
        let slots = (4 * self.len).next_power_of_two().max(FEWEST_SLOTS);
        (self.width, self.len) = (width, 0);
        self.words.clear();
        self.slots.clear();
        self.slots.resize(slots, EMPTY);
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> &[u64] {
        &self.words[id as usize * self.width..][..self.width]
    }

    /// The slot that holds the monomial, or else the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, monomial: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = mix(monomial.iter().fold(0, mix), &0);
        let mut slot = (hash >> (self.slots.len().leading_zeros() + 1 + 64 - usize::BITS)) as usize;
        while self.slots[slot] != EMPTY && !self.get(self.slots[slot]).iter().eq(monomial) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    pub fn number(&mut self, monomial: &[u64]) -> u32 {
        let slot = self.slot(monomial);
        if self.slots[slot] != EMPTY {
            return self.slots[slot];
        }
        self.slots[slot] = self.len as u32;
        self.len += 1;
        self.words.extend(monomial.iter().copied());
        if 4 * self.len > self.slots.len() {
            self.grow();
        }
        self.len as u32 - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![EMPTY; 2 * self.slots.len()];
        for id in 0..self.len as u32 {
            let slot = self.slot(self.get(id));
            self.slots[slot] = id;
        }
    }
}

/// The monomials of one walker's polynomials.
#[derive(Clone)]
pub(super) struct Monomials {
    pub layout: Layout,
    table: Table,
    degrees: Vec<u64>,
    exponents: Vec<u32>,
    packed: Vec<u64>,
}

impl Monomials {
    pub fn new(layout: Layout) -> Self {
        let (degrees, exponents, packed) = Default::default();
        Self { layout, table: Table::new(layout.words), degrees, exponents, packed }
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> &[u64] {
        self.table.get(id)
    }

    #[inline(always)]
    pub fn number(&mut self, packed: &[u64]) -> u32 {
        let id = self.table.number(packed);
        if id as usize == self.degrees.len() {
            self.measure(id);
        }
        id
    }

    #[cold]
    fn measure(&mut self, id: u32) {
        let mut exponents = std::mem::take(&mut self.exponents);
        self.unpack(id, &mut exponents);
        self.degrees.push(exponents.iter().map(|&exponent| u64::from(exponent)).sum());
        self.exponents = exponents;
    }

    /// The exponents must fit the layout.
    pub fn number_plain(&mut self, exponents: &[u32]) -> u32 {
        let mut packed = std::mem::take(&mut self.packed);
        self.layout.pack(exponents, &mut packed);
        let id = self.number(&packed);
        self.packed = packed;
        id
    }

    pub fn unpack(&self, id: u32, exponents: &mut Vec<u32>) {
        exponents.clear();
        self.layout.unpack(self.get(id), exponents);
    }

    /// Puts variable `image[i]` for each variable `i`.
    pub fn permuted(&mut self, id: u32, image: &[usize], moved: &mut Vec<u32>) -> u32 {
        self.exponents.clear();
        self.layout.unpack(self.table.get(id), &mut self.exponents);
        moved.resize(image.len(), 0);
        image.iter().zip(&self.exponents).for_each(|(&target, &exponent)| moved[target] = exponent);
        self.number_plain(moved)
    }

    /// Lays the monomials end to end, for [`Layout::divisor`].
    pub fn gather(&self, ids: impl Iterator<Item = u32>, packed: &mut Vec<u64>) {
        packed.clear();
        ids.for_each(|id| packed.extend(self.get(id).iter().copied()));
    }

    #[inline]
    pub fn degrevlex(&self, a: u32, b: u32) -> Ordering {
        let backwards = |id| self.get(id).iter().rev();
        self.degrees[a as usize].cmp(&self.degrees[b as usize]).then_with(|| backwards(b).cmp(backwards(a)))
    }

    pub fn repack(&mut self, layout: Layout) {
        let (mut wider, mut exponents) = (Self::new(layout), Vec::new());
        for id in 0..self.len() as u32 {
            self.unpack(id, &mut exponents);
            wider.number_plain(&exponents);
        }
        *self = wider;
    }
}

/// A set of numbers that is emptied in one step.
#[derive(Default)]
pub(super) struct Marks {
    stamps: Vec<u64>,
    now: u64,
}

impl Marks {
    /// Empties the set, and makes room for the numbers below `bound`.
    pub fn reset(&mut self, bound: usize) {
        self.now += 1;
        self.stamps.resize(bound, 0);
    }

    #[inline(always)]
    pub fn has(&self, id: u32) -> bool {
        self.stamps[id as usize] == self.now
    }

    /// Whether the number is new.
    #[inline(always)]
    pub fn insert(&mut self, id: u32) -> bool {
        std::mem::replace(&mut self.stamps[id as usize], self.now) != self.now
    }
}
