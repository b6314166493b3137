//! Each cone's walls and neighbours, from the search that finds them to the sorted list.
//!
//! When a cone is met, its neighbours have no indices yet. So each is noted by a fingerprint of its initial
//! ideal. Every neighbour is among the cones, so once their fingerprints are seen to differ, a match is exact.

use rustc_hash::FxHashMap;

use super::catalog::ElementId;
use super::lists::FlatLists;
use crate::algebra::Polynomial;
use crate::base::{Control, Error, Result, WordInterner, WorkCounter, out_of_memory, reserve, try_collect};
use crate::fan::scatter::scatter;
use crate::fan::search::VisitedCone;

/// A cone's fingerprint is the sum of those of its elements.
pub(super) fn fingerprint(element: &Polynomial) -> u64 {
    element.lead().iter().fold(0, |hash, &exponent| scatter(hash ^ u64::from(exponent)).rotate_left(32))
}

/// The walls of one part's cones, in the order in which the cones were found.
#[derive(Default)]
pub(in crate::fan) struct WallLog {
    /// The distinct normals, each entry cast to a word.
    normals: WordInterner,
    /// For each cone, ids in `normals`.
    walls: FlatLists<u32>,
    /// Beside each entry of `walls`, the cone across it: its fingerprint, and after `resolve` its index.
    neighbours: Vec<u64>,
    /// For each cone, if they were asked for.
    orbit_sizes: Vec<u128>,
}

impl WallLog {
    pub(super) fn record(&mut self, cone: &VisitedCone, fingerprints: &[u64]) -> Result<()> {
        self.walls.reserve(1, cone.walls)?;
        for normal in cone.normals.chunks(cone.normals.len().checked_div(cone.walls).unwrap_or(1)) {
            self.walls.entries.push(self.normals.intern(normal.iter().map(|x| x.cast_unsigned()))?.0);
        }
        self.walls.ends.push(self.walls.entries.len());
        let sum = |basis: &Vec<u32>| {
            basis.iter().map(|&index| fingerprints[index as usize]).fold(0, u64::wrapping_add)
        };
        reserve(&mut self.neighbours, cone.neighbours.len())?;
        self.neighbours.extend(cone.neighbours.iter().map(sum));
        Ok(())
    }

    pub(super) fn record_orbit_size(&mut self, cone: &VisitedCone) -> Result<()> {
        reserve(&mut self.orbit_sizes, 1).map(|()| self.orbit_sizes.push(cone.orbit_size))
    }

    pub(super) fn append(&mut self, other: &mut Self) -> Result<()> {
        let intern = |id| Ok(self.normals.intern(other.normals.get(id).iter().copied())?.0);
        let id_map = (0..other.normals.len()).map(intern).collect::<Result<Vec<u32>>>()?;
        other.normals.clear();
        reserve(&mut self.neighbours, other.neighbours.len())?;
        self.neighbours.append(&mut other.neighbours);
        reserve(&mut self.orbit_sizes, other.orbit_sizes.len())?;
        self.orbit_sizes.append(&mut other.orbit_sizes);
        self.walls.append(&mut other.walls, |id| id_map[id as usize])
    }

    /// Replaces each neighbour's fingerprint with its index in `cones`, which must be all of the part's.
    pub fn resolve(
        &mut self,
        cones: &FlatLists<ElementId>,
        elements: &[Polynomial],
        control: &Control,
    ) -> Result<()> {
        if self.neighbours.is_empty() {
            return Ok(());
        }
        let (fingerprints, mut counter) =
            (Vec::from_iter(elements.iter().map(fingerprint)), WorkCounter::new(control));
        let mut indices = FxHashMap::default();
        indices.try_reserve(cones.len()).map_err(|_| out_of_memory())?;
        for cone in 0..cones.len() {
            counter.spend(64 + cones.get(cone).len())?;
            let sum = cones.get(cone).iter().map(|id| fingerprints[id.index()]).fold(0, u64::wrapping_add);
            if indices.insert(sum, cone as u64).is_some() {
                return Err(Error::limit(
                    "two cones have the same 64-bit fingerprint; reorder the variables",
                ));
            }
        }
        self.neighbours
            .iter_mut()
            .try_for_each(|neighbour| counter.spend(64).map(|()| *neighbour = indices[neighbour]))
    }

    /// Extends the resolved log of the orbits' representatives to all cones. `images` is as
    /// `ElementImages::complete_orbits` gives it.
    pub fn complete_orbits(
        &mut self,
        generators: &[Vec<usize>],
        images: &[u32],
        control: &Control,
    ) -> Result<()> {
        let (mut moved, mut counter) = (Vec::new(), WorkCounter::new(control));
        for (step, &image) in images.iter().enumerate() {
            if image as usize != self.walls.len() {
                continue;
            }
            let (source, generator) = (self.walls.range(step / generators.len()), step % generators.len());
            self.walls.reserve(1, source.len())?;
            reserve(&mut self.neighbours, source.len())?;
            for wall in source {
                let normal = self.normals.get(self.walls.entries[wall] as usize);
                counter.spend(64 + normal.len())?;
                moved.resize(normal.len(), 0);
                generators[generator].iter().zip(normal).for_each(|(&variable, &x)| moved[variable] = x);
                self.walls.entries.push(self.normals.intern(moved.iter().copied())?.0);
                let neighbour = self.neighbours.get(wall).map(|&cone| cone as usize);
                self.neighbours
                    .extend(neighbour.map(|cone| u64::from(images[cone * generators.len() + generator])));
            }
            self.walls.ends.push(self.walls.entries.len());
        }
        Ok(())
    }
}

/// The walls of a sorted list of cones. A cone of a product has the walls of one cone of each part.
pub(crate) struct Walls {
    /// The distinct inner normals. A toric cone's need not be primitive.
    pub normals: Vec<Vec<i64>>,
    parts: Vec<WallLog>,
    /// For each listed cone, its index before sorting: its parts' cones as digits, the first part's lowest.
    order: Vec<u32>,
    /// The inverse of `order`.
    ranks: Vec<u32>,
}

impl Walls {
    pub(in crate::fan) fn new(parts: Vec<WallLog>, order: &[u32]) -> Result<Self> {
        let all = parts.iter().flat_map(|part| (0..part.normals.len()).map(|id| part.normals.get(id)));
        let normals = all.map(|normal| normal.iter().map(|x| x.cast_signed()).collect()).collect();
        let mut ranks = try_collect(std::iter::repeat_n(0, order.len()))?;
        (0..).zip(order).for_each(|(rank, &cone)| ranks[cone as usize] = rank);
        Ok(Self { normals, parts, order: try_collect(order.iter().copied())?, ranks })
    }

    /// How many cones a listed one stands for, if that was asked for. A product has no symmetry.
    pub fn orbit_size(&self, cone: usize) -> u128 {
        if let [part] = &self.parts[..] { part.orbit_sizes[self.order[cone] as usize] } else { 1 }
    }

    /// Each wall of a listed cone: its index in `normals` and, if neighbours were asked for, the cone across it.
    pub fn of(&self, cone: usize) -> impl Iterator<Item = (usize, Option<u32>)> {
        let (whole, mut stride, mut normals_before) = (self.order[cone] as usize, 1, 0);
        self.parts.iter().flat_map(move |part| {
            let (step, offset, own) = (stride, normals_before, whole / stride % part.walls.len());
            (stride, normals_before) = (stride * part.walls.len(), offset + part.normals.len());
            part.walls.range(own).map(move |wall| {
                let across = |&other: &u64| self.ranks[whole - own * step + other as usize * step];
                (offset + part.walls.entries[wall] as usize, part.neighbours.get(wall).map(across))
            })
        })
    }
}
