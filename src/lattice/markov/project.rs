//! Generators of a lattice ideal, by Hemmecke and Malkin's project and lift.
//!
//! The vectors connect every fiber in which only the *signed* columns must stay non-negative. One
//! more column becomes signed either by adding a ray along which it grows, or, when there is none,
//! by a Gröbner basis whose reductions make it grow.

use dashu_int::IBig;

use super::{completion, reordered};
use crate::base::{Control, Result};
use crate::lattice::Lattice;
use crate::lattice::cone::Growth;
use crate::lattice::integer::{Attempt, Int, make_primitive, subtract_multiple};
use crate::lattice::lll::Reduced;
use crate::lattice::table::{Table, push_narrowed};

/// Above this index of the first projection, its Hermite basis is long enough to repay reduction.
const SHORT_INDEX: u8 = 32;

/// Generators, not minimal, and the lattice's column for each of their entries.
pub(super) fn generators<T: Int>(lattice: &Lattice, control: &Control) -> Attempt<(Table<T>, Vec<usize>)> {
    let mut order = lattice.pivots_first();
    let mut tableau = lattice.tableau.clone();
    let mut signed = vec![false; order.len()];
    tableau.pivots.iter().for_each(|&j| signed[j] = true);

    // More signs make fewer rays, so a column that has none now will never have one.
    let mut rays = Vec::new();
    let mut width = lattice.rank();
    for k in lattice.rank()..order.len() {
        control.check()?;
        if let Growth::Ray(mut ray) = tableau.growth(order[k], &signed, control)? {
            make_primitive(&mut ray);
            rays.push(if lattice.saturated { ray } else { lattice.basis.least_multiple(&ray) });
            signed[order[k]] = true;
            order.swap(width, k);
            width += 1;
        }
    }
    let mut table = Table::new(order.len());
    for row in first_generators(lattice, rays, &order[..width], control)? {
        push_narrowed(&mut table, &row, &order)?;
    }

    let mut bounded = vec![false; order.len()];
    for k in width..order.len() {
        control.report("columns lifted", (k - width) as u64, Some((order.len() - width) as u64));
        let next = sparsest_column(&table, k);
        order.swap(k, next);
        (0..table.len()).for_each(|i| table.row_mut(i).swap(k, next));
        let Growth::Weights(weights) = tableau.growth(order[k], &signed, control)? else {
            unreachable!("the column had no ray under fewer conditions");
        };
        let weights = reordered(&weights, &order[..=k]);
        table = completion::lift(&table, weights[..k].to_vec(), &bounded[..k], control)?;
        bounded.iter_mut().zip(&weights).for_each(|(bounded, weight)| *bounded |= !weight.is_zero());
        signed[order[k]] = true;
    }
    Ok((table, order))
}

/// Generators for the signed `columns`: the pivots, and then one column for each ray.
fn first_generators(
    lattice: &Lattice,
    rays: Vec<Vec<IBig>>,
    columns: &[usize],
    control: &Control,
) -> Result<Vec<Vec<IBig>>> {
    if lattice.tableau.determinant <= SHORT_INDEX.into() {
        // On the pivots, the Hermite basis is a lexicographic Gröbner basis.
        return Ok([lattice.basis.rows.clone(), rays].concat());
    }
    // A positive vector makes every variable a unit, and then any basis of the lattice generates.
    let mut positive = vec![IBig::ZERO; lattice.columns];
    lattice.tableau.rows.iter().for_each(|row| subtract_multiple(&mut positive, &IBig::NEG_ONE, row));
    for (ray, &j) in rays.iter().zip(&columns[lattice.rank()..]) {
        let steps = positive[j].magnitude() / &ray[j] + IBig::ONE;
        subtract_multiple(&mut positive, &-steps, ray);
    }
    let reduced = Reduced::new(lattice.basis.rows.clone(), control)?;
    let positive = reduced.short_positive(&positive, columns, control)?;
    Ok([reduced.rows, vec![positive]].concat())
}

/// The column from `first` on that the fewest vectors use.
fn sparsest_column<T: Int>(table: &Table<T>, first: usize) -> usize {
    let mut uses = vec![0; table.width() - first];
    for row in table.rows() {
        uses.iter_mut().zip(&row[first..]).for_each(|(uses, x)| *uses += usize::from(*x != T::ZERO));
    }
    first + (0..uses.len()).min_by_key(|&j| uses[j]).unwrap_or(0)
}
