//! Grows a secret graph until its fan has the wanted number of cones.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::wire::key_ring;
use crate::algebra::Field;
use crate::base::{Control, Result};
use crate::fan;
use crate::graph::{Construction, Edge, Graph, Operation, Step};
use crate::ideal::{Ideal, Source};

/// Random places at which an operation is tried before its turn passes.
const TRIES: usize = 4;

/// A graph with its U_I, and the number of cones in its fan.
pub(super) struct Grown {
    pub construction: Construction,
    pub cones: u64,
}

/// The most cones to accept when `least` are wanted. Up to 4 × `least` are promised, but the table's
/// size and the set-up's time grow with the count, so all but small keys stay under 2 × `least`.
pub(super) fn ceiling(least: u64) -> u64 {
    (2 * least).max((4 * least).min(1000))
}

/// A graph with between `least` and `ceiling(least)` cones, and at least two.
///
/// Each round tries the four operations in a random order, and skips a step that overshoots. A round
/// that gains nothing ends by doubling the fan, which cannot overshoot from below `least`. So every round
/// gains, and the growth ends.
pub(super) fn grow(least: u64, rng: &mut impl Rng, control: &Control) -> Result<Grown> {
    let most = ceiling(least);
    let mut grown = match Grown::within(Construction::random_start(rng, control)?, most, control)? {
        Some(start) if start.cones >= 2 => start,
        _ => Grown { construction: Construction::new(square(), control)?, cones: 2 },
    };
    let mut unused = Operation::ALL.to_vec();
    loop {
        let before = grown.cones;
        let mut round = Operation::ALL.to_vec();
        round.shuffle(rng);
        for operation in round {
            if (grown.cones < least || unused.contains(&operation))
                && grown.step(operation, most, rng, control)?
            {
                unused.retain(|&other| other != operation);
            }
            control.report("initial ideals", grown.cones.min(least), Some(least));
        }
        while grown.cones <= before && grown.cones < least {
            grown.double(rng, control)?;
        }
        if grown.cones >= least {
            return Ok(grown);
        }
    }
}

impl Grown {
    fn within(construction: Construction, most: u64, control: &Control) -> Result<Option<Self>> {
        let counts =
            fan::count(&toric_ideal(&construction, Field::Rationals), Some(most.into()), &control.silent())?;
        // The count is at most `most`.
        Ok(counts.map(|counts| Self { construction, cones: counts.cones as u64 }))
    }

    /// Applies the operation somewhere, unless that overshoots or loses over half of the cones.
    fn step(
        &mut self,
        operation: Operation,
        most: u64,
        rng: &mut impl Rng,
        control: &Control,
    ) -> Result<bool> {
        for _ in 0..TRIES {
            let Some(next) = self.construction.apply_random(operation, rng, &control.silent())? else {
                break;
            };
            let next = if operation == Operation::Subdivide {
                // Subdividing repeats two coordinates of the lattice, which leaves the fan as it is.
                Some(Self { construction: next, cones: self.cones })
            } else {
                Self::within(next, most, control)?
            };
            if let Some(next) = next.filter(|next| next.cones >= 2 && 2 * next.cones >= self.cones) {
                *self = next;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Glues a square on at a vertex. Its walk shares no edge with another, so the fan doubles exactly.
    pub fn double(&mut self, rng: &mut impl Rng, control: &Control) -> Result<()> {
        let at = self.construction.graph().vertices.choose(rng).expect("the graph has a cycle");
        self.construction =
            self.construction.apply(&Step::glue_bipartite(at, square(), "0"), &control.silent())?;
        self.cones *= 2;
        Ok(())
    }
}

fn square() -> Graph {
    let edge = |i: usize| Edge { ends: [i, (i + 1) % 4], name: format!("e{i}") };
    Graph { vertices: (0..4).map(|i| i.to_string()).collect(), edges: (0..4).map(edge).collect() }
}

/// The graph's toric ideal, by the basis that the operations carried.
pub(super) fn toric_ideal(construction: &Construction, field: Field) -> Ideal {
    let ring = key_ring(field, construction.graph().edges.len());
    Ideal { ring, source: Source::Graver(construction.walks().to_vectors()), symmetries: Vec::new() }
}
