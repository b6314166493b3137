//! Monomial orders as text.

use super::ideal::join;
use crate::algebra::{Order, Ring};

/// The text that `parse_order` reads as the same order.
pub(crate) fn write_order(ring: &Ring, order: &Order) -> String {
    let count = order.variables.len();
    let natural = order.variables.iter().copied().eq(0..count);
    let listed = |kind: &str| match natural {
        true => kind.into(),
        false => format!("{kind}:{}", join(order.variables.iter().map(|&i| &ring.names[i]))),
    };
    let is_degree = |row: &[i64]| row.iter().all(|&weight| weight == 1);
    match (&order.weights[..], order.reverse) {
        ([], false) => listed("lex"),
        ([row], false) if is_degree(row) => listed("deglex"),
        ([row], true) if is_degree(row) => listed("degrevlex"),
        ([row, degree], true) if natural && is_degree(degree) => format!("weight:{}", join(row)),
        _ if let Some(blocks) = order.blocks() => {
            let names = |block: &Vec<usize>| join(block.iter().map(|&i| &ring.names[i]));
            format!("block:{}", Vec::from_iter(blocks.iter().map(names)).join("/"))
        }
        (rows, reverse) => {
            let mut rows: Vec<_> = rows.iter().map(join).collect();
            if reverse || Order::matrix(&order.weights).is_err() {
                rows.extend(tie_rows(order).map(join));
            }
            format!("matrix:{}", rows.join("/"))
        }
    }
}

/// The order's rule for ties, as rows of weights.
pub(super) fn tie_rows(order: &Order) -> impl Iterator<Item = Vec<i64>> {
    let count = order.variables.len();
    (0..count).map(move |place| {
        let (place, sign) = if order.reverse { (count - 1 - place, -1) } else { (place, 1) };
        (0..count).map(|j| sign * i64::from(j == order.variables[place])).collect()
    })
}
