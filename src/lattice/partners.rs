//! Finding the vectors that can be subtracted from a given one with no cancellation.

use std::ops::Range;

use super::integer::{Attempt, Int};

/// The signs of a list of vectors, as one bitset for each column and sign.
pub(super) struct Partners {
    columns: usize,
    /// For each 64 vectors, a word for each of the `2 * columns` slots.
    words: Vec<u64>,
}

/// The slot of each non-zero entry: twice its column, plus one if it is negative.
fn slots<T: Int>(vector: &[T]) -> impl Iterator<Item = usize> {
    let entries = vector.iter().enumerate().filter(|(_, x)| **x != T::ZERO);
    entries.map(|(j, x)| 2 * j + usize::from(*x < T::ZERO))
}

impl Partners {
    /// Lists the vectors by their first `columns` entries.
    pub fn new<'a, T: Int + 'a>(vectors: impl ExactSizeIterator<Item = &'a [T]>, columns: usize) -> Self {
        let mut words = vec![0; vectors.len().div_ceil(64) * 2 * columns];
        for (i, vector) in vectors.enumerate() {
            for slot in slots(&vector[..columns]) {
                words[i / 64 * 2 * columns + slot] |= 1 << (i % 64);
            }
        }
        Self { columns, words }
    }

    /// Visits the places in `range` whose vectors nowhere have the same sign as `vector`.
    #[inline]
    pub fn for_each<T: Int>(
        &self,
        vector: &[T],
        range: Range<usize>,
        scratch: &mut Vec<usize>,
        mut visit: impl FnMut(usize) -> Attempt<()>,
    ) -> Attempt<()> {
        if range.is_empty() {
            return Ok(());
        }
        scratch.clear();
        scratch.extend(slots(&vector[..self.columns]));
        for word in range.start / 64..range.end.div_ceil(64) {
            let signs = &self.words[word * 2 * self.columns..][..2 * self.columns];
            let mut free = !scratch.iter().fold(0, |clashes, &slot| clashes | signs[slot]);
            free &= u64::MAX << range.start.saturating_sub(word * 64);
            free &= u64::MAX >> (word * 64 + 64).saturating_sub(range.end);
            while free != 0 {
                visit(word * 64 + free.trailing_zeros() as usize)?;
                free &= free - 1;
            }
        }
        Ok(())
    }
}
