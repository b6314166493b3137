//! Long sums and lists, as text.

use std::io::Write;

use crate::algebra::{Polynomial, Ring};
use crate::base::Result;
use crate::format::write::ideal::write_polynomial;

/// The most terms in one flat sum. An interpreter recurses once for each, and copies the sum so far.
const TERMS_IN_A_SUM: usize = 64;

/// The polynomial's text, with a long sum as a shallow tree of short ones in parentheses.
pub(super) fn nested_sum(ring: &Ring, polynomial: &Polynomial) -> String {
    if polynomial.terms.len() <= TERMS_IN_A_SUM {
        return write_polynomial(ring, polynomial);
    }
    let part = |terms: &[_]| format!("({})", nested_sum(ring, &Polynomial { terms: terms.to_vec() }));
    let length = polynomial.terms.len().div_ceil(TERMS_IN_A_SUM).max(TERMS_IN_A_SUM);
    Vec::from_iter(polynomial.terms.chunks(length).map(part)).join("+\n")
}

/// Writes each item, with `separator` between two.
pub(super) fn write_list(
    out: &mut dyn Write,
    items: impl Iterator<Item = String>,
    separator: &str,
) -> Result<()> {
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index == 0 { "" } else { separator })?;
    }
    Ok(())
}
