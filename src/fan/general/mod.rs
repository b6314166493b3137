//! The cones of any ideal, by facets and flips (Fukuda, Jensen and Thomas, "Computing Gröbner fans").

mod corner;
mod effort;
mod elements;
mod flip;
mod layout;
mod monomials;
mod normals;
mod recent;
mod reduce;
mod scalars;
mod space;
mod sums;
mod walker;
mod wall;

use std::sync::Arc;

use elements::{Elements, Row};
use layout::Layout;
use monomials::Monomials;
use scalars::{Integers, Residues, Scalars};
use space::Space;
use walker::General;

use super::search::Engine;
use crate::algebra::{Field, Polynomial, Ring, Term};
use crate::base::{Control, Result};

/// The engine for the ideal whose reduced degrevlex basis is `basis`.
pub(super) fn engine(ring: &Ring, basis: &[Polynomial], control: &Control) -> Result<Engine> {
    Ok(match ring.field {
        Field::Rationals => Engine::new(walkers(Integers, ring, basis, control)?),
        Field::Prime(p) => Engine::new(walkers(Residues(p), ring, basis, control)?),
    })
}

fn walkers<F: Scalars>(
    field: F,
    ring: &Ring,
    basis: &[Polynomial],
    control: &Control,
) -> Result<impl Fn() -> General<F> + use<F>> {
    let space = Arc::new(Space::new(ring.names.len(), basis, control)?);
    let exponents = basis.iter().flat_map(|element| &element.terms).flat_map(|term| &term.monomial);
    let mut monomials = Monomials::new(Layout::holding(space.used.len(), *exponents.max().unwrap_or(&0)));
    let mut number = |term: &Term| {
        monomials.number_plain(&space.used.iter().map(|&i| term.monomial[i]).collect::<Vec<_>>())
    };
    let row = |element: &Polynomial| Row {
        monomials: element.terms.iter().map(&mut number).collect(),
        values: field.import(element),
    };
    let (root, control): (Vec<_>, _) = (basis.iter().map(row).collect(), control.clone());
    Ok(move || {
        let elements = Elements::new(field, Arc::clone(&space), monomials.clone());
        General::new(elements, root.clone(), control.clone())
    })
}
