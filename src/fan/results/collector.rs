//! Gathering what the threads and ranks find in one part of a fan.

use super::catalog::{Catalog, ElementId};
use super::counts::Tally;
use super::lists::FlatLists;
use super::walls::{WallLog, fingerprint};
use crate::algebra::Polynomial;
use crate::base::Result;
use crate::fan::search::{Detail, Sink, VisitedCone};

/// A polynomial's index among all that one thread or rank has reported.
#[derive(Clone, Copy, Default)]
pub(in crate::fan) struct ReportedId(pub u32);

/// What one thread or rank has found since it last reported.
#[derive(Default)]
pub(in crate::fan) struct Batch {
    pub tally: Tally,
    /// Polynomials that it has not reported before. Their ids follow those of the ones that it has.
    pub fresh: Vec<Polynomial>,
    pub cones: FlatLists<ReportedId>,
    pub walls: WallLog,
}

/// What has been found in one part, by all threads and ranks.
#[derive(Default)]
pub(in crate::fan) struct SearchResults {
    pub tally: Tally,
    pub catalog: Catalog,
    pub cones: FlatLists<ElementId>,
    pub walls: WallLog,
    /// Whether a batch could not be taken in. Cones are then missing that no job will meet again.
    pub is_incomplete: bool,
}

impl SearchResults {
    /// Empties a batch into this. `id_map` holds our ids for all that its source has reported.
    pub fn absorb(&mut self, batch: &mut Batch, id_map: &mut Vec<ElementId>) -> Result<()> {
        let was_incomplete = std::mem::replace(&mut self.is_incomplete, true);
        id_map.extend(batch.fresh.drain(..).map(|element| self.catalog.intern(element)));
        self.cones.append(&mut batch.cones, |id| id_map[id.0 as usize])?;
        self.walls.append(&mut batch.walls)?;
        self.tally = self.tally.plus(std::mem::take(&mut batch.tally))?;
        self.is_incomplete = was_incomplete;
        Ok(())
    }
}

/// The sink that fills a batch. It is aligned so that two threads never write to one cache line.
#[repr(align(128))]
pub(super) struct Collector {
    detail: Detail,
    batch: Batch,
    /// The id of each of the oracle's elements, or `UNSEEN`.
    reported: Vec<ReportedId>,
    id_map: Vec<ElementId>,
    /// The fingerprint of each of the oracle's elements, if neighbours are wanted.
    fingerprints: Vec<u64>,
}

const UNSEEN: u32 = u32::MAX;

impl Collector {
    pub fn new(detail: Detail) -> Self {
        let (batch, reported, id_map, fingerprints) = Default::default();
        Self { detail, batch, reported, id_map, fingerprints }
    }

    pub fn empty_into(&mut self, results: &mut SearchResults) -> Result<()> {
        results.absorb(&mut self.batch, &mut self.id_map)
    }

    fn record(&mut self, cone: &VisitedCone, elements: &[Polynomial]) -> Result<()> {
        let Batch { fresh, cones, walls, .. } = &mut self.batch;
        self.reported.resize(elements.len(), ReportedId(UNSEEN));
        let (reported, mut basis) = (&mut self.reported[..], cone.basis.iter());
        while let Some(&index) = basis.find(|&&index| reported[index as usize].0 == UNSEEN) {
            reported[index as usize] = ReportedId((self.id_map.len() + fresh.len()) as u32);
            fresh.push(elements[index as usize].clone());
        }
        if self.detail >= Detail::Neighbours {
            self.fingerprints.extend(elements[self.fingerprints.len()..].iter().map(fingerprint));
        }
        if self.detail >= Detail::Normals {
            walls.record(cone, &self.fingerprints)?;
        }
        if self.detail == Detail::NeighbourOrbits {
            walls.record_orbit_size(cone)?;
        }
        if self.detail >= Detail::Bases {
            cones.push(cone.basis.iter().map(|&index| reported[index as usize]))?;
        }
        Ok(())
    }
}

impl Sink for Collector {
    fn detail(&self) -> Detail {
        self.detail
    }

    /// A cone that fails is neither listed nor counted, since its job stays pending.
    fn accept(&mut self, cone: &VisitedCone, elements: &[Polynomial]) -> Result<()> {
        let tally = self.batch.tally.plus(Tally::of_orbit(cone.orbit_size, cone.walls)?)?;
        if self.detail > Detail::Counts {
            self.record(cone, elements)?;
        }
        self.batch.tally = tally;
        Ok(())
    }
}
