//! Finding the vectors that lie conformally below a given one: same signs, no greater magnitudes.
//!
//! A block keeps, for each column and each value that a query may have there, the set of its
//! members that fit under that value. A query is one AND for each column.
//!
//! ```text
//!   members' entries in one column:  a = -1   b = 0   c = 2
//!   query's entry:      ≤ -2      -1       0       1      ≥ 2
//!   members that fit:   {a,b}   {a,b}     {b}     {b}    {b,c}
//! ```

use super::integer::Int;
use super::table::Table;

/// The members of one block.
pub(super) const BLOCK: usize = 256;

/// Entries of more bits than this are scaled down, and what the sets then find is checked.
const EXACT_BITS: usize = 6;

type Set = [u64; BLOCK / 64];

struct Block {
    /// The greatest magnitude of a member's entry, after scaling.
    reach: i16,
    /// How many bits each column is scaled down by. Empty if none is.
    shifts: Vec<usize>,
    /// `2 * reach + 1` sets for each column.
    sets: Vec<Set>,
}

pub(super) struct Dominance<T> {
    members: Table<T>,
    blocks: Vec<Block>,
}

impl Block {
    fn new<T: Int>(members: &Table<T>, first: usize) -> Self {
        let rows = || (first..members.len().min(first + BLOCK)).map(|i| members.row(i));
        let mut greatest = vec![T::ZERO; members.width()];
        for row in rows() {
            greatest.iter_mut().zip(row).for_each(|(most, x)| *most = x.magnitude().max(most.clone()));
        }
        let mut shifts: Vec<usize> = greatest.iter().map(|x| x.bits().saturating_sub(EXACT_BITS)).collect();
        let scaled = greatest.iter().zip(&shifts).map(|(x, &shift)| x.coarsened(shift).clamped(i16::MAX));
        let reach = scaled.max().unwrap_or(0);
        let (centre, stride) = (reach as usize, 2 * reach as usize + 1);
        let mut sets = vec![Set::default(); members.width() * stride];
        for (i, row) in rows().enumerate() {
            for ((column, x), &shift) in sets.chunks_exact_mut(stride).zip(row).zip(&shifts) {
                column[(x.coarsened(shift).clamped(reach) + reach) as usize][i / 64] |= 1 << (i % 64);
            }
        }
        for column in sets.chunks_exact_mut(stride) {
            for step in 1..=centre {
                for (inner, outer) in [(centre + step - 1, centre + step), (centre - step + 1, centre - step)]
                {
                    column[outer] = std::array::from_fn(|word| column[outer][word] | column[inner][word]);
                }
            }
        }
        if shifts.iter().all(|&shift| shift == 0) {
            shifts.clear();
        }
        Self { reach, shifts, sets }
    }

    /// The members that fit under the scaled entries.
    #[inline]
    fn fitting(&self, entries: impl Iterator<Item = i16>) -> Set {
        let mut set = [u64::MAX; BLOCK / 64];
        let mut centre = self.reach as usize;
        for x in entries {
            let fit = &self.sets[centre.wrapping_add_signed(x.into())];
            set = std::array::from_fn(|word| set[word] & fit[word]);
            centre += 2 * self.reach as usize + 1;
        }
        set
    }
}

impl<T: Int> Dominance<T> {
    /// The members must have at least one column.
    pub fn new(members: Table<T>) -> Self {
        let blocks = (0..members.len()).step_by(BLOCK).map(|first| Block::new(&members, first)).collect();
        Self { members, blocks }
    }

    pub fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// Whether some member in the given block lies below `vector` and is `wanted`.
    #[inline]
    pub fn any_below(&self, block: usize, vector: &[T], wanted: impl Fn(usize) -> bool) -> bool {
        let (first, block) = (block * BLOCK, &self.blocks[block]);
        let vector = &vector[..self.members.width()];
        let exact = block.shifts.is_empty();
        let set = if exact {
            block.fitting(vector.iter().map(|x| x.clamped(block.reach)))
        } else {
            block.fitting(
                vector.iter().zip(&block.shifts).map(|(x, &by)| x.coarsened(by).clamped(block.reach)),
            )
        };
        if set == Set::default() {
            return false;
        }
        set.into_iter().enumerate().any(|(word, mut bits)| {
            while bits != 0 {
                let member = first + 64 * word + bits.trailing_zeros() as usize;
                if (exact || is_below(self.members.row(member), vector)) && wanted(member) {
                    return true;
                }
                bits &= bits - 1;
            }
            false
        })
    }
}

fn is_below<T: Int>(small: &[T], large: &[T]) -> bool {
    let fits = |(x, y): (&T, &T)| (*x <= T::ZERO || x <= y) && (*x >= T::ZERO || x >= y);
    small.iter().zip(large).all(fits)
}
