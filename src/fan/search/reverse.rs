//! One thread's depth-first walk of the search tree.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::orbits::{Orbit, OrbitCanonicalizer, OrbitKey};
use super::sink::{Detail, Sink, VisitedCone};
use crate::base::{Control, Error, ErrorKind, Result};
use crate::fan::oracle::AdjacencyOracle;
use crate::perm::Group;

/// A part of the search tree that has yet to be walked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::fan) struct Job {
    /// The walls that lead from the root to a cone.
    pub path: Vec<u32>,
    /// The first of that cone's walls still to try. `None` if the cone itself has not been counted.
    pub resume: Option<u32>,
}

/// A kind of cone, ready to give each thread a search with an oracle of its own.
pub(in crate::fan) struct WorkerFactory(Box<MakeWorker>);

type MakeWorker = dyn Fn(Option<Arc<Group>>) -> Box<dyn Worker>;

impl WorkerFactory {
    pub fn new<O: AdjacencyOracle>(oracle: impl Fn() -> O + 'static, control: &Control) -> Self {
        let control = control.clone();
        Self(Box::new(move |group| {
            Box::new(ReverseSearch {
                oracle: oracle(),
                stack: Vec::new(),
                path: Vec::new(),
                visited: VisitedCone::default(),
                canonicalizer: group.map(|group| OrbitCanonicalizer::new(group, control.clone())),
                parents: FxHashMap::default(),
            })
        }))
    }

    pub(super) fn make(&self, group: Option<Arc<Group>>) -> Box<dyn Worker> {
        self.0(group)
    }
}

/// How many orbits' parents a thread remembers before it forgets them all.
const REMEMBERED_PARENTS: usize = 1 << 15;

/// A [`ReverseSearch`] with its kind of cone hidden. After an error its pending jobs are still exact.
pub(super) trait Worker: Send {
    /// Takes up a job. After an error the job is untouched.
    fn start(&mut self, job: &Job, sink: &mut dyn Sink) -> Result<()>;
    /// Goes on for this many cones, or to the end of the job.
    fn run(&mut self, cones: usize, sink: &mut dyn Sink) -> Result<()>;
    fn is_idle(&self) -> bool;
    /// Gives up the work nearest the root, unless that is all there is.
    fn donate(&mut self) -> Option<Job>;
    fn pending(&self, jobs: &mut Vec<Job>);
    /// Moves all that is pending to `jobs`, and becomes idle.
    fn hand_over(&mut self, jobs: &mut Vec<Job>);
}

struct Frame<C> {
    cone: C,
    walls: usize,
    next: usize,
    /// Under a symmetry: this orbit, then those that earlier walls led to.
    orbits: Vec<OrbitKey>,
    /// Under a symmetry: a hash that all cones of this orbit share.
    invariant: u64,
}

/// Aligned so that two threads never write to one cache line.
#[repr(align(128))]
struct ReverseSearch<O: AdjacencyOracle> {
    oracle: O,
    stack: Vec<Frame<O::Cone>>,
    /// The walls from the root to the top of the stack.
    path: Vec<u32>,
    visited: VisitedCone,
    canonicalizer: Option<OrbitCanonicalizer>,
    /// For some orbits, the invariant of the parent.
    parents: FxHashMap<OrbitKey, u64>,
}

/// A cone to enter, with its orbit's size and, under a symmetry, its orbit's key.
type Found<C> = (C, u128, Option<OrbitKey>);

impl<O: AdjacencyOracle> ReverseSearch<O> {
    fn enter(&mut self, (mut cone, orbit, key): Found<O::Cone>, sink: Option<&mut dyn Sink>) -> Result<()> {
        let walls = self.oracle.walls(&mut cone)?;
        let invariant = match &mut self.canonicalizer {
            Some(canonicalizer) => canonicalizer.load(&mut self.oracle, &cone)?.invariant(),
            None => 0,
        };
        if let Some(sink) = sink {
            (self.visited.walls, self.visited.orbit_size) = (walls, orbit);
            if sink.detail() > Detail::Counts {
                self.describe(&cone, sink.detail())?;
            }
            sink.accept(&self.visited, self.oracle.elements())?;
        }
        self.stack.push(Frame { cone, walls, next: 0, orbits: key.into_iter().collect(), invariant });
        Ok(())
    }

    /// Fills in the lists of `visited`.
    fn describe(&mut self, cone: &O::Cone, detail: Detail) -> Result<()> {
        let VisitedCone { walls, basis, normals, neighbours, .. } = &mut self.visited;
        self.oracle.basis(cone, basis);
        normals.clear();
        for wall in (0..*walls).take_while(|_| detail >= Detail::Normals) {
            // A cone with a wall has a polynomial.
            let (start, variables) = (normals.len(), self.oracle.elements()[0].lead().len());
            normals.resize(start + variables, 0);
            self.oracle.normal(cone, wall, &mut normals[start..]);
        }
        neighbours.resize_with(if detail >= Detail::Neighbours { *walls } else { 0 }, Vec::new);
        for wall in 0..neighbours.len() {
            let mut neighbour = self.oracle.flip(cone, wall)?;
            if detail == Detail::NeighbourOrbits {
                neighbour = self.representative(neighbour)?.0;
            }
            self.oracle.basis(&neighbour, &mut self.visited.neighbours[wall]);
            self.oracle.recycle(neighbour);
        }
        Ok(())
    }

    /// What remains to do below the cone at this depth of the stack.
    fn job(&self, depth: usize) -> Option<Job> {
        let frame = &self.stack[depth];
        let wall = (frame.next..frame.walls).find(|&wall| !self.oracle.is_downhill(&frame.cone, wall))?;
        let length = self.path.len() + 1 + depth - self.stack.len();
        Some(Job { path: self.path[..length].to_vec(), resume: Some(wall as u32) })
    }

    /// The cone itself or, under a symmetry, the member of its orbit that is nearest the root.
    fn representative(&mut self, cone: O::Cone) -> Result<Found<O::Cone>> {
        let Some(canonicalizer) = &mut self.canonicalizer else { return Ok((cone, 1, None)) };
        let orbit = canonicalizer.load(&mut self.oracle, &cone)?.orbit()?;
        let image = self.oracle.permute(&cone, &orbit.image)?;
        self.oracle.recycle(cone);
        Ok((image, orbit.size, Some(orbit.key)))
    }

    /// The orbit across a wall of the top frame, if this is the first wall that leads to it and the
    /// top frame's orbit is its parent. An orbit's parent is the orbit of its representative's parent.
    fn child_orbit(&mut self, wall: usize) -> Result<Option<Found<O::Cone>>> {
        let (Some(canonicalizer), Some(frame)) = (&mut self.canonicalizer, self.stack.last_mut()) else {
            return Ok(None);
        };
        let oracle = &mut self.oracle;
        let mut cone = oracle.flip(&frame.cone, wall)?;
        let Orbit { key, size, image } = canonicalizer.load(oracle, &cone)?.orbit()?;
        let mut is_child = canonicalizer.is_nearer(&frame.orbits[0], &key)
            && !frame.orbits.contains(&key)
            && self.parents.get(&key).is_none_or(|&parent| parent == frame.invariant);
        let move_to_representative = |oracle: &mut O, cone: &mut O::Cone| {
            oracle.permute(cone, &image).map(|moved| oracle.recycle(std::mem::replace(cone, moved)))
        };
        if is_child {
            if !O::FLIPS_ARE_CHEAP {
                move_to_representative(oracle, &mut cone)?;
            }
            let walls = oracle.walls(&mut cone)?;
            let down = match O::FLIPS_ARE_CHEAP {
                true => {
                    first_downhill_wall(walls, &image, &|wall, normal| oracle.normal(&cone, wall, normal))
                }
                false => (0..walls).find(|&wall| oracle.is_downhill(&cone, wall)),
            };
            let parent =
                oracle.flip(&cone, down.expect("only the root has no downhill wall, and it is nearest"))?;
            let invariant = canonicalizer.load(oracle, &parent)?.invariant();
            oracle.recycle(parent);
            is_child = invariant == frame.invariant && canonicalizer.orbit()?.key == frame.orbits[0];
            if self.parents.len() >= REMEMBERED_PARENTS {
                self.parents.clear();
            }
            self.parents.insert(key.clone(), invariant);
        }
        if !is_child {
            oracle.recycle(cone);
            return Ok(None);
        }
        if O::FLIPS_ARE_CHEAP {
            move_to_representative(oracle, &mut cone)?;
        }
        frame.orbits.push(key.clone());
        Ok(Some((cone, size, Some(key))))
    }

    /// Passes over the first walls of the top frame, noting the orbits that they lead to.
    fn skip(&mut self, walls: usize) -> Result<()> {
        let frame = self.stack.last_mut().filter(|frame| walls <= frame.walls).ok_or_else(no_such_wall)?;
        frame.next = walls;
        let Some(canonicalizer) = &mut self.canonicalizer else { return Ok(()) };
        for wall in 0..walls {
            if !self.oracle.is_downhill(&frame.cone, wall) {
                let neighbour = self.oracle.flip(&frame.cone, wall)?;
                frame.orbits.push(canonicalizer.load(&mut self.oracle, &neighbour)?.orbit()?.key);
                self.oracle.recycle(neighbour);
            }
        }
        Ok(())
    }
}

/// The wall of a cone that becomes the first downhill one when variable `i` is sent to `image[i]`.
fn first_downhill_wall(
    walls: usize,
    image: &[usize],
    normal_of: &dyn Fn(usize, &mut [i64]),
) -> Option<usize> {
    let (mut normal, mut moved, mut least, mut first) =
        (vec![0; image.len()], vec![0; image.len()], Vec::new(), None);
    for wall in 0..walls {
        normal.fill(0);
        normal_of(wall, &mut normal);
        image.iter().zip(&normal).for_each(|(&variable, &x)| moved[variable] = x);
        // Degrevlex goes by the degree, and then against the last entry that is not zero.
        let last = moved.iter().rfind(|&&x| x != 0).map_or(0, |&x| x);
        if (moved.iter().sum::<i64>(), -last) < (0, 0) && (first.is_none() || moved < least) {
            least.clone_from(&moved);
            first = Some(wall);
        }
    }
    first
}

fn no_such_wall() -> Error {
    Error::new(
        ErrorKind::BadCheckpoint,
        "the checkpoint is damaged: it names a wall that the fan does not have",
    )
}

impl<O: AdjacencyOracle> Worker for ReverseSearch<O> {
    fn start(&mut self, job: &Job, sink: &mut dyn Sink) -> Result<()> {
        let root = self.oracle.root()?;
        let mut found = self.representative(root)?;
        for wall in job.path.iter().map(|&wall| wall as usize) {
            if wall >= self.oracle.walls(&mut found.0)? || self.oracle.is_downhill(&found.0, wall) {
                return Err(no_such_wall());
            }
            let next = self.oracle.flip(&found.0, wall)?;
            self.oracle.recycle(found.0);
            found = self.representative(next)?;
        }
        self.path.clone_from(&job.path);
        let Some(resume) = job.resume else { return self.enter(found, Some(sink)) };
        self.enter(found, None)?;
        self.skip(resume as usize).inspect_err(|_| self.stack.clear())
    }

    fn run(&mut self, mut cones: usize, sink: &mut dyn Sink) -> Result<()> {
        while cones > 0
            && let Some(frame) = self.stack.last_mut()
        {
            let wall = frame.next;
            if wall == frame.walls {
                self.path.pop();
                if let Some(frame) = self.stack.pop() {
                    self.oracle.recycle(frame.cone);
                }
                continue;
            }
            let child = if self.oracle.is_downhill(&frame.cone, wall) {
                None
            } else if self.canonicalizer.is_some() {
                self.child_orbit(wall)?
            } else {
                self.oracle.child(&frame.cone, wall)?.map(|cone| (cone, 1, None))
            };
            let depth = self.stack.len() - 1;
            if let Some(child) = child {
                self.enter(child, Some(sink))?;
                self.path.push(wall as u32);
                cones -= 1;
            }
            // `wall` is below the number of walls, so this cannot wrap.
            self.stack[depth].next = wall.wrapping_add(1);
        }
        Ok(())
    }

    fn is_idle(&self) -> bool {
        self.stack.is_empty()
    }

    fn donate(&mut self) -> Option<Job> {
        let (depth, job) =
            (0..self.stack.len().saturating_sub(1)).find_map(|depth| Some((depth, self.job(depth)?)))?;
        self.stack[depth].next = self.stack[depth].walls;
        Some(job)
    }

    fn pending(&self, jobs: &mut Vec<Job>) {
        jobs.extend((0..self.stack.len()).filter_map(|depth| self.job(depth)));
    }

    fn hand_over(&mut self, jobs: &mut Vec<Job>) {
        self.pending(jobs);
        self.stack.clear();
    }
}
