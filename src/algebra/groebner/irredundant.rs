//! Dropping the generators that the others imply.

use super::f4::{F4, Strategy};
use super::linear::Domain;
use super::meter::{Meter, Step};
use super::packed::Space;
use super::{initial_ideal, widening};
use crate::algebra::{Order, Polynomial, Ring};
use crate::base::{Control, Result};

/// Which of some non-zero homogeneous generators, ascending in degree, are not in the ideal of those
/// before them. A basis up to each one's degree decides that, and no later generator can matter.
pub(super) fn graded<D: Domain>(
    domain: D,
    generators: &[Polynomial],
    order: &Order,
    meter: &mut Meter,
) -> Step<Vec<usize>> {
    widening(order, generators, |packing| {
        let space = Space { domain, packing };
        let mut f4 = F4::new(space, order, Strategy::Normal, meter)?;
        let mut kept = Vec::new();
        for (index, generator) in space.import(generators, meter)?.into_iter().enumerate() {
            let degree = packing.degree(space.lead(&generator));
            f4.complete(degree, meter)?;
            let before = f4.basis.elements.len();
            f4.add([generator]);
            f4.complete(degree, meter)?;
            if f4.basis.elements.len() > before {
                kept.push(index);
            }
        }
        Ok(kept)
    })
}

/// An irredundant subset of any generators. An ideal within another equals it just when their initial
/// ideals are equal.
pub(super) fn general(
    ring: &Ring,
    generators: &[Polynomial],
    order: &Order,
    control: &Control,
) -> Result<Vec<usize>> {
    let initial = |subset: &[usize]| {
        let subset: Vec<Polynomial> = subset.iter().map(|&index| generators[index].clone()).collect();
        initial_ideal(ring, &subset, order, control)
    };
    let whole = initial_ideal(ring, generators, order, control)?;
    let (mut kept, mut reached) = (Vec::new(), Vec::new());
    for index in 0..generators.len() {
        if reached == whole {
            break;
        }
        kept.push(index);
        let with = initial(&kept)?;
        if with == reached {
            kept.pop();
        }
        reached = with;
    }
    // The last one kept was needed even with all the others.
    for place in (0..kept.len().saturating_sub(1)).rev() {
        let index = kept.remove(place);
        if initial(&kept)? != whole {
            kept.insert(place, index);
        }
    }
    Ok(kept)
}
