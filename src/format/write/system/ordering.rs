//! A monomial order in the parts that Macaulay2 and Singular both have.

use super::export::System;
use crate::algebra::Order;
use crate::base::{Error, Result};
use crate::format::write::order::tie_rows;

/// Rows of weights, and then an order on the variables in the ring's own sequence.
pub(super) struct RingOrder {
    pub rows: Vec<Vec<i64>>,
    pub ties: Ties,
}

pub(super) enum Ties {
    Lex,
    Deglex,
    /// Degrevlex on consecutive blocks of these sizes.
    Degrevlex(Vec<usize>),
}

impl RingOrder {
    /// Both systems keep a weight in 32 bits.
    pub fn of(order: &Order, system: System) -> Result<Self> {
        let (mut rows, count) = (order.weights.clone(), order.variables.len());
        let is_natural = order.variables.iter().copied().eq(0..count);
        let ends_in_degree = rows.last().is_some_and(|row| row.iter().all(|&weight| weight == 1));
        let ties = match (order.blocks(), order.reverse) {
            (Some(blocks), _) if is_natural => {
                rows.clear();
                Ties::Degrevlex(blocks.iter().map(Vec::len).collect())
            }
            (_, reverse) if is_natural && ends_in_degree => {
                rows.pop();
                if reverse { Ties::Degrevlex(vec![count]) } else { Ties::Deglex }
            }
            (_, false) if is_natural => Ties::Lex,
            _ => {
                rows.extend(tie_rows(order));
                Ties::Lex
            }
        };
        if let Some(weight) = rows.iter().flatten().find(|&&weight| weight.unsigned_abs() >> 31 != 0) {
            return Err(Error::limit(format!(
                "{system} takes only weights below 2^31, and this order has {weight}"
            )));
        }
        Ok(Self { rows, ties })
    }
}
