//! The cones of any ideal, by facets and flips.

use super::search::Engine;
use crate::algebra::{Polynomial, Ring};
use crate::base::{Control, Error, Result};

/// The engine for the ideal whose reduced degrevlex basis is `basis`.
pub(super) fn engine(_ring: &Ring, _basis: &[Polynomial], _control: &Control) -> Result<Engine> {
    Err(Error::input("the fan of an ideal that is not toric is not implemented"))
}
