//! The cones met lately. Reverse search comes to each cone once for each downhill wall, mostly soon.

use rustc_hash::FxHashMap;

use super::elements::Head;
use super::monomials::Marks;
use crate::fan::scatter::scatter;

/// How many numbers one generation holds. With its index that is about 3 MB.
const GENERATION: usize = 1 << 19;

#[derive(Default)]
struct Generation {
    /// For each cone: the sizes of its basis and of its walls, then both lists.
    records: Vec<u32>,
    starts: FxHashMap<u64, u32>,
}

/// Cones by their leads. When the younger generation is full, the older is forgotten.
#[derive(Default)]
pub(super) struct Recent {
    generations: [Generation; 2],
    marks: Marks,
}

/// A hash that ignores the order of the leads.
fn signature(leads: impl Iterator<Item = u32>) -> u64 {
    leads.map(u64::from).map(scatter).fold(0, u64::wrapping_add)
}

impl Recent {
    /// The basis and the walls of the cone with these leads, all of which are numbered below `bound`.
    #[inline]
    pub fn get(
        &mut self,
        leads: impl Iterator<Item = u32> + Clone,
        bound: usize,
        heads: &[Head],
    ) -> Option<(&[u32], &[u32])> {
        let signature = signature(leads.clone());
        let record = self.generations.iter().find_map(|generation| {
            generation.starts.get(&signature).map(|&start| &generation.records[start as usize..])
        })?;
        let (basis, rest) = record[2..].split_at(record[0] as usize);
        self.marks.reset(bound);
        let same = leads.filter(|&lead| self.marks.insert(lead)).count() == basis.len()
            && basis.iter().all(|&id| self.marks.has(heads[id as usize].lead));
        same.then(|| (basis, &rest[..record[1] as usize]))
    }

    pub fn insert(&mut self, basis: &[u32], walls: &[u32], heads: &[Head]) {
        if self.generations[0].records.len() >= GENERATION {
            self.generations.swap(0, 1);
            self.generations[0].records.clear();
            self.generations[0].starts.clear();
        }
        let Generation { records, starts } = &mut self.generations[0];
        starts.insert(signature(basis.iter().map(|&id| heads[id as usize].lead)), records.len() as u32);
        records.extend([basis.len() as u32, walls.len() as u32]);
        records.extend(basis);
        records.extend(walls);
    }
}
