//! Files that other algebra systems load as they are.

mod macaulay2;
mod msolve;
mod names;
mod ordering;
mod singular;

use std::fmt;
use std::io::Write;

use super::ideal::write_polynomial;
use crate::algebra::{Order, Polynomial, Ring};
use crate::base::{Error, Result, Warning};

/// The most terms in one flat sum. An interpreter recurses once for each, and copies the sum so far.
const TERMS_IN_A_SUM: usize = 64;

/// An algebra system that a result can be written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// A script for Macaulay2's `load`.
    Macaulay2,
    /// A script for Singular's `< "FILE";`.
    Singular,
    /// An input of msolve, which holds one list of polynomials.
    Msolve,
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Macaulay2 => "Macaulay2",
            Self::Singular => "Singular",
            Self::Msolve => "msolve",
        })
    }
}

/// What a file is to define.
pub(crate) struct Export<'a> {
    pub ring: &'a Ring,
    /// The order that the ring gets.
    pub order: &'a Order,
    pub polynomials: &'a [Polynomial],
    pub content: Content<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Content<'a> {
    /// The polynomials are a Gröbner basis under the order.
    GroebnerBasis,
    Generators,
    /// So many bases. Each lists marked polynomials by their indices.
    Fan(usize, &'a dyn Fn(usize) -> Vec<usize>),
}

impl System {
    /// Writes the file, and says which variables had to be renamed. Whatever the system cannot hold is refused first.
    pub(crate) fn write(self, export: &Export<'_>, out: &mut dyn Write) -> Result<Vec<Warning>> {
        let (names, write): (_, fn(&Export<'_>, &str, &mut dyn Write) -> Result<()>) = match self {
            Self::Macaulay2 => (names::for_macaulay2(&export.ring.names), macaulay2::write),
            Self::Singular => (names::for_singular(&export.ring.names), singular::write),
            Self::Msolve => (names::for_msolve(&export.ring.names), msolve::write),
        };
        let changed = export.ring.names.iter().zip(&names).filter(|(old, new)| names::is_renamed(old, new));
        let changes = Vec::from_iter(changed.map(|(old, new)| format!("{old} is {new}"))).join(", ");
        write(&Export { ring: &Ring { field: export.ring.field, names }, ..*export }, &changes, out)?;
        let warning = || Warning::new(format!("some variables have other names in {self}: {changes}"));
        Ok(Vec::from_iter((!changes.is_empty()).then(warning)))
    }
}

/// Refuses a prime that needs over 31 bits.
fn check_small_prime(ring: &Ring, system: System) -> Result<()> {
    match ring.field.characteristic() {
        p if p >> 31 != 0 => {
            Err(Error::limit(format!("{system} takes only primes below 2^31, and this one is {p}")))
        }
        _ => Ok(()),
    }
}

/// The polynomial's text, with a long sum as a shallow tree of short ones in parentheses.
fn nested_sum(ring: &Ring, polynomial: &Polynomial) -> String {
    if polynomial.terms.len() <= TERMS_IN_A_SUM {
        return write_polynomial(ring, polynomial);
    }
    let part = |terms: &[_]| format!("({})", nested_sum(ring, &Polynomial { terms: terms.to_vec() }));
    let length = polynomial.terms.len().div_ceil(TERMS_IN_A_SUM).max(TERMS_IN_A_SUM);
    Vec::from_iter(polynomial.terms.chunks(length).map(part)).join("+\n")
}

/// Writes each item, with `separator` between two.
fn write_list(out: &mut dyn Write, items: impl Iterator<Item = String>, separator: &str) -> Result<()> {
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index == 0 { "" } else { separator })?;
    }
    Ok(())
}
