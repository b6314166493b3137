//! The Gröbner walk of Collart, Kalkbrener and Mall, one row of the target order at a time.
//!
//! Leg k turns the order (t_1, …, t_{k−1}, degree, revlex) into (t_1, …, t_k, degree, revlex), along
//! the segment from the degree to t_k. No weight is perturbed, so the weights at a wall stay small.

use dashu_base::Gcd;

use super::basis::Basis;
use super::f4::{Strategy, reduced_basis};
use super::linear::Domain;
use super::meter::{Meter, Step};
use super::packed::{Packed, Space};
use crate::algebra::Order;

/// Turns the reduced basis for `start`, a degree reverse lexicographic order on the same list of
/// variables, into the one for `target`.
pub(super) fn walk<D: Domain>(
    space: Space<D>,
    mut elements: Vec<Packed<D::C>>,
    start: &Order,
    target: &Order,
    meter: &mut Meter,
) -> Step<Vec<Packed<D::C>>> {
    let unit = |&variable: &usize| (0..start.variables.len()).map(|i| i64::from(i == variable)).collect();
    let units = target.variables.iter().filter(|_| !target.reverse).map(unit);
    let mut order = start.clone();
    let mut passed: Vec<Vec<i64>> = Vec::new();
    'legs: for goal in target.weights.iter().cloned().chain(units) {
        meter.spend(16 * elements.iter().map(|element| element.monomials.len()).sum::<usize>())?;
        if elements.iter().all(|element| space.greatest(element, target) == 0) {
            // One initial ideal cannot lie strictly within another, so this is the target's basis.
            return Basis::new(space, elements, meter)?.reduced(target, meter);
        }
        loop {
            let wall = match next_wall(space, &elements, &passed, &goal, meter)? {
                Ahead::Wall(wall) => wall,
                Ahead::Nothing => break,
                Ahead::TooLarge => break 'legs,
            };
            let weights = passed.iter().chain([&wall, &goal]).chain(&start.weights).cloned().collect();
            let next = Order { weights, ..start.clone() };
            elements = cross(Basis::new(space, elements, meter)?, &order, &next, passed.len(), meter)?;
            order = next;
        }
        passed.push(goal);
        order = Order { weights: passed.iter().chain(&start.weights).cloned().collect(), ..start.clone() };
    }
    if elements.iter().all(|element| space.greatest(element, target) == 0) {
        Basis::new(space, elements, meter)?.reduced(target, meter)
    } else {
        reduced_basis(space, elements, target, Strategy::Sugar, meter)
    }
}

enum Ahead {
    Wall(Vec<i64>),
    Nothing,
    /// The weights at the next wall do not fit in 64 bits.
    TooLarge,
}

/// The first weight on the way to `goal` at which a term catches up with its lead.
fn next_wall<D: Domain>(
    space: Space<D>,
    elements: &[Packed<D::C>],
    passed: &[Vec<i64>],
    goal: &[i64],
    meter: &mut Meter,
) -> Step<Ahead> {
    let packing = space.packing;
    // The wall is at gain · degree + lag · goal, and the least lag / gain comes first.
    let mut first: Option<(u64, u64)> = None;
    for element in elements {
        meter.spend(16 * element.monomials.len())?;
        let lead = space.lead(element);
        let (weight, degree) = (packing.weight(goal, lead), packing.degree(lead));
        for (monomial, _) in space.terms(element).skip(1) {
            let gain = packing.weight(goal, monomial) - weight;
            if gain > 0 && passed.iter().all(|row| packing.weight(row, monomial) == packing.weight(row, lead))
            {
                let Ok(gain) = u64::try_from(gain) else { return Ok(Ahead::TooLarge) };
                // The term wins at the goal but not yet, so it does not win at the start.
                let lag = degree - packing.degree(monomial);
                let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
                if first.is_none_or(|(old_lag, old_gain)| product(lag, old_gain) < product(old_lag, gain)) {
                    first = Some((lag, gain));
                }
            }
        }
    }
    let Some((lag, gain)) = first else { return Ok(Ahead::Nothing) };
    let common = lag.gcd(gain);
    // A degree is below 2^63, so the product is below 2^126.
    let entry = |&weight: &i64| i128::from(gain / common) + i128::from(lag / common) * i128::from(weight);
    let wall: Result<Vec<i64>, _> = goal.iter().map(entry).map(i64::try_from).collect();
    Ok(wall.map_or(Ahead::TooLarge, Ahead::Wall))
}

/// The reduced basis for `next`, whose rows up to number `wall` weigh no term above its lead in `basis`.
fn cross<D: Domain>(
    basis: Basis<D>,
    order: &Order,
    next: &Order,
    wall: usize,
    meter: &mut Meter,
) -> Step<Vec<Packed<D::C>>> {
    let space = basis.space;
    let mut forms = Vec::with_capacity(basis.elements.len());
    for element in &basis.elements {
        meter.spend(16 * element.monomials.len())?;
        let rows = &next.weights[..=wall];
        let weights: Vec<i128> =
            rows.iter().map(|row| space.packing.weight(row, space.lead(element))).collect();
        let mut form = Packed { monomials: Vec::new(), coefficients: Vec::new() };
        for (monomial, value) in space.terms(element) {
            if rows
                .iter()
                .zip(&weights)
                .rev()
                .all(|(row, &weight)| space.packing.weight(row, monomial) == weight)
            {
                form.monomials.extend_from_slice(monomial);
                form.coefficients.push(value.clone());
            }
        }
        forms.push(form);
    }
    let grading = &next.weights[wall];
    let strategy =
        if grading.iter().all(|&weight| weight > 0) { Strategy::Weighted(grading) } else { Strategy::Sugar };
    let mut lifted = reduced_basis(space, forms, next, strategy, meter)?;

    // A form h lifts to h − NF(h). The form lies in the initial ideal, so NF(h) weighs less throughout.
    let remainders = basis.remainders(&lifted, order, meter)?;
    for (form, remainder) in lifted.iter_mut().zip(remainders) {
        for value in &mut form.coefficients {
            *value = space.domain.multiply(value, &remainder.coefficients[0], meter)?;
        }
        form.monomials.extend_from_slice(&remainder.monomials[space.packing.words..]);
        form.coefficients.extend(remainder.coefficients.into_iter().skip(1));
        space.domain.normalise(&mut form.coefficients, meter)?;
    }
    Basis::new(space, lifted, meter)?.reduced(next, meter)
}
