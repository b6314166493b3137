//! Ruling out walls: a normal that is the sum of two others of the same cone is none.
//!
//! The same sums serve in cone after cone. So when a linear program rejects a normal, a sum that would
//! have spared it is looked for, and kept.

use rustc_hash::FxHashMap;

use super::monomials::Marks;

/// How many sums are kept for one normal.
const MOST_SUMS: usize = 32;
/// A search is made this many times in vain, and then ever more rarely.
const PATIENCE: u32 = 4;

#[derive(Default)]
struct Entry {
    /// The one that served last comes first.
    pairs: Vec<[u32; 2]>,
    /// How often a sum has been wanted since one was found.
    wanted: u32,
}

#[derive(Default)]
pub(super) struct Sums {
    entries: Vec<Entry>,
    /// One arbitrary linear form on each normal, modulo 2^64.
    forms: Vec<u64>,
    by_form: FxHashMap<u64, u32>,
}

impl Sums {
    /// Takes note of the next normal.
    pub fn push(&mut self, form: u64) {
        self.by_form.insert(form, self.forms.len() as u32);
        self.forms.push(form);
        self.entries.push(Entry::default());
    }

    /// Whether the normal is known to be a sum of two that are present.
    #[inline(always)]
    pub fn rules_out(&mut self, id: u32, present: &Marks) -> bool {
        let pairs = &mut self.entries[id as usize].pairs;
        let found = pairs.iter().position(|&[a, b]| present.has(a) & present.has(b));
        found.inspect(|&place| pairs.swap(0, place)).is_some()
    }

    /// Looks for a sum of one of `parts` and a normal that is present. `is_sum` has the last word.
    pub fn learn(&mut self, id: u32, parts: &[u32], present: &Marks, is_sum: impl Fn(u32, u32) -> bool) {
        let entry = &mut self.entries[id as usize];
        entry.wanted = entry.wanted.saturating_add(1);
        if entry.wanted > PATIENCE && !entry.wanted.is_power_of_two() {
            return;
        }
        let complete = |&part: &u32| {
            let rest = *self.by_form.get(&self.forms[id as usize].wrapping_sub(self.forms[part as usize]))?;
            (present.has(rest) && is_sum(part, rest)).then_some([part, rest])
        };
        if let Some(pair) = parts.iter().find_map(complete) {
            entry.pairs.truncate(MOST_SUMS - 1);
            entry.pairs.insert(0, pair);
            entry.wanted = 0;
        }
    }
}
