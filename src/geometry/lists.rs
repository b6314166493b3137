//! Millions of short lists of numbers, each kept once.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

const FREE: u32 = u32::MAX;

/// Distinct lists, end to end, numbered as they come. Callers' limits keep both the lists and their
/// entries far fewer than 2^32.
#[derive(Default)]
pub(super) struct Lists {
    entries: Vec<u32>,
    ends: Vec<u32>,
    /// An open-addressed table of the lists' numbers, at most half full.
    slots: Vec<u32>,
}

impl Lists {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The total length of the lists.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.entries[start as usize..self.ends[number] as usize]
    }

    /// Adds the list, and says whether it is new.
    pub fn insert(&mut self, list: &[u32]) -> bool {
        if self.len() * 2 >= self.slots.len() {
            self.slots = vec![FREE; (self.len() * 4).next_power_of_two().max(16)];
            for number in 0..self.len() {
                let slot = self.slot(self.get(number));
                self.slots[slot] = number as u32;
            }
        }
        let slot = self.slot(list);
        let is_new = self.slots[slot] == FREE;
        if is_new {
            self.slots[slot] = self.len() as u32;
            self.entries.extend(list);
            self.ends.push(self.entries.len() as u32);
        }
        is_new
    }

    /// Frees the memory that only `insert` needs.
    pub fn shrink(&mut self) {
        self.slots = Vec::new();
        self.entries.shrink_to_fit();
    }

    fn slot(&self, list: &[u32]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = FxBuildHasher.hash_one(list) as usize & mask;
        while self.slots[slot] != FREE && self.get(self.slots[slot] as usize) != list {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
