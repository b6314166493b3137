//! The other systems, and what a file for one is to hold.

use std::fmt;

use crate::algebra::{Order, Polynomial, Ring};
use crate::base::{Error, Result};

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

/// Refuses a prime that needs over 31 bits.
pub(super) fn check_small_prime(ring: &Ring, system: System) -> Result<()> {
    match ring.field.characteristic() {
        p if p >> 31 != 0 => {
            Err(Error::limit(format!("{system} takes only primes below 2^31, and this one is {p}")))
        }
        _ => Ok(()),
    }
}
