//! Counting the keys, and learning U_I on the way.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::Budget;
use crate::algebra::{Order, Polynomial};
use crate::analysis::blocks::{Block, in_time, variables_of};
use crate::base::Result;
use crate::fan::{self, ConeView, Visitor};
use crate::protocol::hashes::{Eta, Key};
use crate::protocol::{PrivateKey, PublicKey};

/// Values of a custom η that are held to tell them apart: with their tags, about 550 MB.
const MOST_HASHED: usize = 7_000_000;

pub(super) struct Census {
    pub keys: u128,
    pub exact: bool,
    pub tags: Option<u64>,
}

/// Also gives each block its universal basis, if that comes to be known.
pub(super) fn take(
    public: &PublicKey,
    private: Option<&PrivateKey>,
    blocks: &mut [Block],
    budget: &Budget<'_>,
) -> Result<Census> {
    let custom = public.hashes_name().is_some();
    let mut census = Census { keys: 1, exact: true, tags: None };
    if let Some(private) = private {
        census.keys = private.keys().into();
        adopt(&private.trapdoor()?.universal, blocks);
    } else {
        let budget = budget.part(if custom { 0.5 } else { 1.0 });
        for block in blocks {
            let (cones, finished) = walk(block, &budget)?;
            let product = census.keys.checked_mul(cones.into());
            census.exact &= finished && product.is_some();
            census.keys = product.unwrap_or(u128::MAX);
        }
    }
    if custom { count_hashes(public, private, budget) } else { Ok(census) }
}

/// No element of a reduced basis or of a Graver basis spans two blocks.
fn adopt(universal: &[Polynomial], blocks: &mut [Block]) {
    for block in blocks.iter_mut().filter(|block| block.universal.is_none()) {
        let own: FxHashSet<usize> = block.generators.iter().flat_map(variables_of).collect();
        let is_own = |element: &&Polynomial| variables_of(element).all(|variable| own.contains(&variable));
        block.universal = Some(universal.iter().filter(is_own).cloned().collect());
    }
}

/// Counts cones and, if `seen` is there, gathers their elements.
struct Counter<'a> {
    total: &'a AtomicU64,
    cones: u64,
    seen: Option<FxHashSet<u32>>,
    elements: Vec<Polynomial>,
}

impl Visitor for Counter<'_> {
    fn visit(&mut self, cone: ConeView<'_>) -> Result<ControlFlow<()>> {
        self.cones += 1;
        if let Some(seen) = &mut self.seen {
            let new = cone.ids.iter().filter(|&&id| seen.insert(id));
            self.elements.extend(new.map(|&id| cone.elements[id as usize].clone()));
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// A walk that runs out of time drops its visitors, and their cones must still count.
impl Drop for Counter<'_> {
    fn drop(&mut self) {
        self.total.fetch_add(self.cones, Relaxed);
    }
}

/// The cones met, and whether they are all.
fn walk(block: &mut Block, budget: &Budget<'_>) -> Result<(u64, bool)> {
    let (total, gather) = (AtomicU64::new(0), block.universal.is_none());
    let make =
        || Counter { total: &total, cones: 0, seen: gather.then(Default::default), elements: Vec::new() };
    let counters = in_time(fan::visit(&block.ideal, false, &budget.share(1.0), make), budget.control)?;
    let finished = counters.is_some();
    let gathered =
        counters.into_iter().flatten().flat_map(|mut counter| std::mem::take(&mut counter.elements));
    let (field, order) = (block.ideal.ring.field, Order::degrevlex(block.ideal.ring.names.len()));
    let mut elements: Vec<_> = gathered.map(|element| element.marked(field, &order)).collect();
    if finished && gather {
        elements.sort_unstable();
        elements.dedup();
        block.universal = Some(elements);
    }
    Ok((total.into_inner().max(1), finished))
}

struct Hasher<'a> {
    eta: Eta,
    keys: &'a Mutex<FxHashSet<Key>>,
}

impl Visitor for Hasher<'_> {
    fn visit(&mut self, cone: ConeView<'_>) -> Result<ControlFlow<()>> {
        let key = self.eta.of_cone(&cone);
        let mut keys = self.keys.lock().unwrap_or_else(PoisonError::into_inner);
        keys.insert(key);
        Ok(if keys.len() < MOST_HASHED { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    }
}

/// A custom η may give two initial ideals one key, and a custom τ two keys one tag.
fn count_hashes(public: &PublicKey, private: Option<&PrivateKey>, budget: &Budget<'_>) -> Result<Census> {
    let ideal = private.map_or_else(|| Ok(public.ideal()), PrivateKey::ideal_to_walk)?;
    let (eta, tau, keys) = (public.eta()?, public.tau()?, Mutex::default());
    let make = || Hasher { eta: eta.clone(), keys: &keys };
    let finished = in_time(fan::visit(&ideal, true, &budget.share(1.0), make), budget.control)?.is_some();
    let keys = keys.into_inner().unwrap_or_else(PoisonError::into_inner);
    let tags: FxHashSet<_> = keys.iter().map(|key| public.tag().cut(tau.of(key))).collect();
    Ok(Census {
        keys: keys.len().max(1) as u128,
        exact: finished && keys.len() < MOST_HASHED,
        tags: Some(tags.len().max(1) as u64),
    })
}
