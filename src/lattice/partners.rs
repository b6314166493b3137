//! Finding the vectors that can be subtracted from a given one with no cancellation.
//!
//! A *slot* stands for the entries of one column and sign with at least some magnitude. A vector
//! fills a slot for each of its non-zero entries. Its partners may share none of its signs, and it may
//! *bar* further slots to them.

use std::ops::Range;

use super::integer::{Attempt, Int};
use super::sets::{BLOCK, Set, insert, ones, union};

/// The magnitudes that slots tell apart.
const LEVELS: usize = 4;

/// Twice the column, plus one for the negative sign; and the magnitude less one, up to the last level.
type Slot = (usize, usize);

#[inline]
fn slot<T: Int>(column: usize, entry: &T) -> Slot {
    let level = entry.clamped(LEVELS as i16);
    (2 * column + usize::from(level < 0), usize::from(level.unsigned_abs()).saturating_sub(1))
}

/// What one vector fills and bars.
#[derive(Default)]
pub(super) struct Slots {
    filled: Vec<Slot>,
    barred: Vec<Slot>,
    /// For each column and sign, one more than its place in `barred`, or zero.
    places: Vec<usize>,
}

impl Slots {
    /// Starts afresh, with nothing barred.
    pub fn load<T: Int>(&mut self, vector: &[T]) {
        self.barred.drain(..).for_each(|(side, _)| self.places[side] = 0);
        self.places.resize(2 * vector.len(), 0);
        self.filled.resize(vector.len(), (0, 0));
        let mut count = 0;
        for (j, x) in vector.iter().enumerate() {
            self.filled[count] = slot(j, x);
            count += usize::from(*x != T::ZERO);
        }
        self.filled.truncate(count);
    }

    /// Bars the partners whose entry in `column` is the non-zero `entry` or beyond, if a slot can say so.
    #[inline]
    pub fn bar<T: Int>(&mut self, column: usize, entry: &T) {
        if usize::from(entry.clamped(i16::MAX).unsigned_abs()) > LEVELS {
            return;
        }
        let (side, level) = slot(column, entry);
        if let Some(place) = self.places[side].checked_sub(1) {
            self.barred[place].1 = self.barred[place].1.min(level);
        } else {
            self.barred.push((side, level));
            self.places[side] = self.barred.len();
        }
    }
}

/// A list of vectors, as bitsets.
pub(super) struct Partners {
    sides: usize,
    bars: bool,
    len: usize,
    /// For each block, column and sign, the vectors that have it.
    signs: Vec<Set>,
    /// For each block and slot, the vectors that fill it.
    filling: Vec<Set>,
    /// For each block and slot, the vectors that bar it.
    barring: Vec<Set>,
}

impl Partners {
    /// An empty list. Unless it `bars`, only signs count.
    pub fn new(columns: usize, bars: bool) -> Self {
        Self { sides: 2 * columns, bars, len: 0, signs: Vec::new(), filling: Vec::new(), barring: Vec::new() }
    }

    pub fn push(&mut self, vector: &Slots) {
        let (first, member) = (self.len / BLOCK * self.sides, self.len % BLOCK);
        self.len += 1;
        self.signs.resize(first + self.sides, Set::default());
        vector.filled.iter().for_each(|(side, _)| insert(&mut self.signs[first + side], member));
        if !self.bars {
            return;
        }
        self.filling.resize(self.signs.len() * LEVELS, Set::default());
        self.barring.resize(self.signs.len() * LEVELS, Set::default());
        for &(side, level) in &vector.filled {
            self.filling[(first + side) * LEVELS..][..=level].iter_mut().for_each(|set| insert(set, member));
        }
        for &(side, level) in &vector.barred {
            self.barring[(first + side) * LEVELS..][level..LEVELS]
                .iter_mut()
                .for_each(|set| insert(set, member));
        }
    }

    /// Visits the places in `range` whose vectors are partners of `vector`.
    #[inline]
    pub fn for_each(
        &self,
        vector: &Slots,
        range: Range<usize>,
        mut visit: impl FnMut(usize) -> Attempt<()>,
    ) -> Attempt<()> {
        for block in range.start / BLOCK..range.end.div_ceil(BLOCK) {
            let first = block * self.sides;
            let signs = &self.signs[first..][..self.sides];
            let mut closed =
                vector.filled.iter().fold(Set::default(), |all, slot| union(all, &signs[slot.0]));
            if self.bars && closed != [u64::MAX; _] {
                for (slots, sets) in [(&vector.barred, &self.filling), (&vector.filled, &self.barring)] {
                    let sets = slots.iter().map(|&(side, level)| &sets[(first + side) * LEVELS + level]);
                    closed = sets.fold(closed, union);
                }
            }
            for place in ones(closed.map(|word| !word)).map(|member| block * BLOCK + member) {
                if place >= range.end {
                    break;
                }
                if place >= range.start {
                    visit(place)?;
                }
            }
        }
        Ok(())
    }
}
