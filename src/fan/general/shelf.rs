//! The elements that share a lead, and the search among them for one whose tail is standard.

/// Only this many elements are kept for a lead. One that is not found is computed again.
const MOST_KEPT: usize = 2048;
const BITS: usize = u128::BITS as usize;

#[derive(Default)]
pub(super) struct Shelf {
    /// The first distinct peaks of the elements. Each is tested once in a search, for all that have it.
    peaks: Vec<u32>,
    /// Each element's share of `peaks`, and its number. The one that served last is last.
    entries: Vec<([u64; 2], u32)>,
}

impl Shelf {
    pub fn push(&mut self, id: u32, peaks: &[u32]) {
        let mut mask = 0u128;
        for &peak in peaks {
            let place = self.peaks.iter().position(|&other| other == peak).unwrap_or(self.peaks.len());
            if place < BITS {
                self.peaks.extend((place == self.peaks.len()).then_some(peak));
                mask |= 1 << place;
            }
        }
        if self.entries.len() == MOST_KEPT {
            self.entries.drain(..MOST_KEPT / 4);
        }
        self.entries.push(([mask as u64, (mask >> 64) as u64], id));
    }

    /// An element whose peaks are all standard. `is_reduced` tests one that may have others than ours.
    #[inline(always)]
    pub fn find(
        &mut self,
        is_standard: impl Fn(u32) -> bool,
        is_reduced: impl Fn(u32) -> bool,
    ) -> Option<u32> {
        let (mut good, mut bad) = (0u128, 0u128);
        let place = self.entries.iter().rposition(|&([low, high], id)| {
            let mask = u128::from(high) << 64 | u128::from(low);
            if mask & bad != 0 {
                return false;
            }
            while mask & !good != 0 {
                let place = (mask & !good).trailing_zeros();
                if !is_standard(self.peaks[place as usize]) {
                    bad |= 1 << place;
                    return false;
                }
                good |= 1 << place;
            }
            self.peaks.len() < BITS || is_reduced(id)
        })?;
        let entry = self.entries.remove(place);
        self.entries.push(entry);
        Some(entry.1)
    }
}
