//! The cones themselves: all of them in a fixed order, or as they come.

use std::ops::ControlFlow;

use super::options::FanOptions;
use super::plan::Plan;
use super::results::{
    ConeProduct, ConeView, Counts, ElementId, ElementImages, FlatLists, SearchResults, Walls, sort_distinct,
};
use super::search::Detail;
use super::traversal::{counts_of, traverse};
use crate::algebra::Polynomial;
use crate::base::{Control, Error, Remedy, Result, WorkCounter, reserve, sort_by, try_collect};
use crate::ideal::Ideal;

/// The most polynomials, summed over the cones, that a sorted list may hold.
const MAX_LISTED: u128 = 1 << 29;

/// Every cone of a fan, or one of each orbit, in an order that depends on the ideal alone.
pub(crate) struct Listing {
    pub counts: Counts,
    /// The marked polynomials of all the bases, by lead in descending lex.
    pub elements: Vec<Polynomial>,
    /// What the walk found of each cone's walls, if they were asked for. A checkpoint or a cluster keeps none.
    pub walls: Option<Walls>,
    cones: FlatLists<ElementId>,
    order: Vec<u32>,
}

impl Listing {
    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn view(&self, index: usize) -> ConeView<'_> {
        ConeView { ids: self.cone(index), elements: &self.elements }
    }

    /// A cone's basis, as ascending ids.
    pub fn cone(&self, index: usize) -> &[ElementId] {
        self.cones.get(self.order[index] as usize)
    }
}

pub(crate) fn list(ideal: &Ideal, symmetry: bool, control: &Control) -> Result<Listing> {
    list_with(ideal, &FanOptions::default().with_symmetry(symmetry), Detail::Bases, control)
}

/// `detail` must not be [`Detail::Neighbours`], since most are not listed under a symmetry. [`list_whole`] gives them.
pub(crate) fn list_with(
    ideal: &Ideal,
    options: &FanOptions,
    detail: Detail,
    control: &Control,
) -> Result<Listing> {
    if detail == Detail::NeighbourOrbits && options.serializes_results() {
        return Err(Error::input("a checkpoint or a cluster keeps no neighbours, so it cannot give regions")
            .with_advice("list them in one process, with no checkpoint"));
    }
    let detail = if options.serializes_results() { Detail::Bases } else { detail };
    let mut parts = traverse(&options.plan(ideal, control)?, detail, options, control, &mut |parts| {
        listed_size(parts).map(|_| ControlFlow::Continue(()))
    })?;
    for SearchResults { catalog, cones, walls, .. } in &mut parts {
        walls.resolve(cones, &catalog.elements, control)?;
    }
    assemble(parts, detail, control)
}

/// Every cone, in the order of a list without symmetry, or `None` as soon as there are more than `most`.
/// Listed permutations only save work.
pub(crate) fn list_whole(
    ideal: &Ideal,
    detail: Detail,
    most: u128,
    control: &Control,
) -> Result<Option<Listing>> {
    let plan = Plan::quickest(ideal, !ideal.symmetries.is_empty(), control)?;
    let mut too_many = false;
    let mut parts = traverse(&plan, detail, &FanOptions::default(), control, &mut |parts| {
        too_many = counts_of(parts).map_or(u128::MAX, |counts| counts.cones) > most;
        if too_many {
            Ok(ControlFlow::Break(()))
        } else {
            listed_size(parts).map(|_| ControlFlow::Continue(()))
        }
    })?;
    if too_many {
        return Ok(None);
    }
    for SearchResults { tally, catalog, cones, walls, .. } in &mut parts {
        let poll = |cones: &FlatLists<ElementId>| {
            control.report("cones", cones.len() as u64, u64::try_from(tally.cones).ok());
            if cones.entries.len() as u128 > MAX_LISTED { Err(past_the_limit()) } else { control.check() }
        };
        let complete = |group: &_| ElementImages::default().complete_orbits(cones, group, catalog, &poll);
        let images = plan.group.as_deref().map(complete).transpose()?;
        walls.resolve(cones, &catalog.elements, control)?;
        if let Some((group, images)) = plan.group.as_ref().zip(images).filter(|_| detail >= Detail::Normals) {
            walls.complete_orbits(&group.generators, &images, control)?;
        }
        tally.orbits = tally.cones;
    }
    assemble(parts, detail, control).map(Some)
}

/// Multiplies the parts out, gives each polynomial its rank in the printing order as its id, and sorts.
fn assemble(mut parts: Vec<SearchResults>, detail: Detail, control: &Control) -> Result<Listing> {
    let (counts, size) = (counts_of(&parts)?, listed_size(&parts)?);
    let logs = parts.iter_mut().map(|part| std::mem::take(&mut part.walls)).collect();
    let mut last = parts.pop().unwrap_or_default();
    let mut product = ConeProduct::new(&mut parts);
    let id_map =
        Vec::from_iter(last.catalog.elements.drain(..).map(|element| product.catalog.intern(element)));
    let (ranks, ranked) = product.ranking();
    let (ranks, ranked) = (ranks.to_vec(), ranked.to_vec());
    let (mut cones, mut counter) = (FlatLists::default(), WorkCounter::new(control));
    if parts.is_empty() {
        // A single part is renumbered where it lies.
        let ranks = Vec::from_iter(id_map.iter().map(|id| ranks[id.index()]));
        let mut set = vec![0; ranks.len().div_ceil(64)];
        cones = last.cones;
        for cone in 0..cones.len() {
            let range = cones.range(cone);
            counter.spend(8 * range.len())?;
            let ids = &mut cones.entries[range];
            ids.iter_mut().for_each(|id| *id = ranks[id.index()]);
            sort_distinct(ids, &mut set);
        }
    } else {
        cones.entries.try_reserve_exact(size).map_err(|_| too_long("the memory that is free"))?;
        last.cones.entries.iter_mut().for_each(|id| *id = id_map[id.index()]);
        for cone in 0..last.cones.len() {
            control.check()?;
            product.expand(last.cones.get(cone), control, &mut |cone| {
                cones.push(cone.ids.iter().map(|id| ranks[id.index()]))
            })?;
        }
    }
    let elements =
        Vec::from_iter(ranked.iter().map(|id| std::mem::take(&mut product.catalog.elements[id.index()])));
    let order = sorted(&cones, elements.len(), control)?;
    let walls = (detail >= Detail::Normals).then(|| Walls::new(logs, &order)).transpose()?;
    Ok(Listing { counts, elements, walls, cones, order })
}

/// How many polynomials the product of these parts lists in all.
fn listed_size(parts: &[SearchResults]) -> Result<usize> {
    let times = |(cones, size): (u128, u128), part: &SearchResults| {
        let (count, ids) = (part.cones.len() as u128, part.cones.entries.len() as u128);
        // Each factor is at most 2^64, and the product so far at most the limit.
        Some((cones * count, size * count + cones * ids))
            .filter(|&(cones, size)| cones.max(size) <= MAX_LISTED)
    };
    let size = parts.iter().try_fold((1, 0), times).map(|(_, size)| size as usize);
    size.ok_or_else(past_the_limit)
}

fn past_the_limit() -> Error {
    too_long(&format!("the limit of {MAX_LISTED} polynomials over all its cones"))
}

fn too_long(bound: &str) -> Error {
    Error::limit(format!("a sorted list of this fan would exceed {bound}")).with_remedy(Remedy::Stream)
}

/// The cones' indices, in lexicographic order of their lists. Most comparisons need only a packed prefix.
fn sorted(cones: &FlatLists<ElementId>, elements: usize, control: &Control) -> Result<Vec<u32>> {
    let width = usize::BITS - (elements | 1).leading_zeros();
    let key = |cone: usize| {
        let ids = cones.get(cone);
        let digits = (0..(96 / width) as usize).map(|index| ids.get(index).map_or(0, |id| id.0 + 1));
        digits.fold(0, |key, digit| key << width | u128::from(digit)) << 32 | cone as u128
    };
    let (mut keys, mut counter) = (Vec::new(), WorkCounter::new(control));
    reserve(&mut keys, cones.len())?;
    for cone in 0..cones.len() {
        counter.spend(64)?;
        keys.push(key(cone));
    }
    sort_by(&mut keys, control, u128::cmp)?;
    let list = |&key: &u128| cones.get(key as u32 as usize);
    for tied in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
        counter.spend(64 * tied.len())?;
        sort_by(tied, control, |a, b| list(a).cmp(list(b)))?;
    }
    try_collect(keys.into_iter().map(|key| key as u32))
}

/// Shows `each` every cone, or one of each orbit, in any order. An id keeps its meaning throughout.
pub(crate) fn stream(
    ideal: &Ideal,
    options: &FanOptions,
    control: &Control,
    each: &mut dyn FnMut(ConeView<'_>) -> Result<()>,
) -> Result<Counts> {
    if options.checkpoint.is_some() {
        return Err(Error::input(
            "a stream cannot have a checkpoint: after a kill, it would repeat the cones since the last save",
        ));
    }
    let plan = options.plan(ideal, control)?;
    let (mut product, mut id_map) = (None, Vec::new());
    let parts = traverse(&plan, Detail::Bases, options, control, &mut |parts| {
        if let (others, [last]) = parts.split_at_mut(parts.len().min(plan.parts.len() - 1)) {
            let product = product.get_or_insert_with(|| ConeProduct::new(others));
            product.catalog.intern_new(&last.catalog.elements, &mut id_map);
            last.cones.entries.iter_mut().for_each(|id| *id = id_map[id.index()]);
            for cone in 0..last.cones.len() {
                control.check()?;
                product.expand(last.cones.get(cone), control, each)?;
            }
            last.cones.clear();
        }
        Ok(ControlFlow::Continue(()))
    })?;
    counts_of(&parts)
}
