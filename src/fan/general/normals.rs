//! The inequalities of cones: primitive vectors along a lead minus a tail, and which of them are walls.

use std::sync::Arc;

use dashu_base::Gcd;
use rustc_hash::FxHashMap;

use super::monomials::{Marks, Monomials};
use super::space::Space;
use crate::polyhedra::Extremes;

/// Stands for every vector with no negative entry. The positive orthant implies those.
pub(super) const IMPLIED: u32 = u32::MAX;

/// Entry x of variable i, of n, is coded as ±((n − i)·2^32 + |x|). With zeros left out and one put at
/// the end, the codes of two vectors compare as the vectors do in lex.
type Code = i64;

struct Normal {
    codes: Arc<[Code]>,
    downhill: bool,
}

pub(super) struct Normals {
    space: Arc<Space>,
    list: Vec<Normal>,
    numbers: FxHashMap<Arc<[Code]>, u32>,
    /// The normal of each lead and tail that have met in a polynomial.
    pairs: FxHashMap<(u32, u32), u32>,
    pub marks: Marks,
    extremes: Extremes,
    exponents: [Vec<u32>; 2],
    codes: Vec<Code>,
    coordinates: Vec<i64>,
    found: Vec<usize>,
}

impl Normals {
    pub fn new(space: Arc<Space>) -> Self {
        let (list, numbers, pairs, marks, extremes, exponents, codes, coordinates, found) =
            Default::default();
        Self { space, list, numbers, pairs, marks, extremes, exponents, codes, coordinates, found }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn is_downhill(&self, id: u32) -> bool {
        self.list[id as usize].downhill
    }

    pub fn are_opposite(&self, a: u32, b: u32) -> bool {
        self.list[a as usize].codes.iter().zip(&*self.list[b as usize].codes).all(|(&a, &b)| a == -b)
    }

    /// Sorts in ascending lex.
    pub fn sort(&self, ids: &mut [u32]) {
        ids.sort_unstable_by_key(|&id| &*self.list[id as usize].codes);
    }

    /// The normal along one monomial minus another.
    #[inline]
    pub fn between(&mut self, lead: u32, tail: u32, monomials: &Monomials) -> u32 {
        if let Some(&id) = self.pairs.get(&(lead, tail)) {
            return id;
        }
        let id = self.number(lead, tail, monomials);
        self.pairs.insert((lead, tail), id);
        id
    }

    fn number(&mut self, lead: u32, tail: u32, monomials: &Monomials) -> u32 {
        let [above, below] = &mut self.exponents;
        monomials.unpack(lead, above);
        monomials.unpack(tail, below);
        let entries = || above.iter().zip(&*below).map(|(&a, &b)| i64::from(a) - i64::from(b));
        if entries().all(|x| x >= 0) {
            return IMPLIED;
        }
        let sizes = entries().filter(|&x| x != 0).map(i64::unsigned_abs);
        let content = sizes.reduce(|content, size| if content == 1 { 1 } else { content.gcd(size) });
        let content = content.map_or(1, |content| content as i64);
        // A ring has far fewer than 2^31 variables, so codes and degrees fit.
        let code = |(x, rest): (i64, usize)| x.signum() * ((rest as i64) << 32) + x / content;
        self.codes.clear();
        self.codes.extend(entries().zip((1..=above.len()).rev()).filter(|&(x, _)| x != 0).map(code));
        self.codes.push(0);
        if let Some(&id) = self.numbers.get(&self.codes[..]) {
            return id;
        }
        let (id, codes) = (self.list.len() as u32, Arc::<[Code]>::from(&self.codes[..]));
        self.numbers.insert(Arc::clone(&codes), id);
        self.list.push(Normal { codes, downhill: monomials.degrevlex(lead, tail).is_lt() });
        id
    }

    /// Keeps those of some distinct normals that are walls of the cone that they define. `whole` says
    /// that they span the space. The search is quickest with the likely walls last.
    pub fn keep_walls(&mut self, ids: &mut Vec<u32>, whole: bool) {
        let Space { graded, dimension, ref columns, .. } = *self.space;
        // A pointed cone has at least as many facets as dimensions.
        if ids.len() <= 1 || (graded && whole && ids.len() == dimension) {
            return;
        }
        let units = if graded { 0 } else { dimension };
        self.coordinates.clear();
        self.coordinates.resize((units + ids.len()) * dimension, 0);
        let mut rows = self.coordinates.chunks_exact_mut(dimension);
        (0..units).zip(&mut rows).for_each(|(unit, row)| row[unit] = 1);
        for (&id, row) in ids.iter().zip(rows) {
            for &code in self.list[id as usize].codes.iter().take_while(|&&code| code != 0) {
                if let Some(column) = columns[columns.len() - (code.abs() >> 32) as usize] {
                    row[column] = code % (1 << 32);
                }
            }
        }
        self.extremes.find(dimension, &self.coordinates, &mut self.found);
        let mut kept = 0;
        for place in self.found.iter().filter_map(|place| place.checked_sub(units)) {
            ids[kept] = ids[place];
            kept += 1;
        }
        ids.truncate(kept);
    }
}
