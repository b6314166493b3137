//! Doing what A did, without the trapdoor.

use std::ops::ControlFlow;

use super::witness::{difference, order_preferring};
use super::{Search, Tally};
use crate::algebra::{Order, Polynomial};
use crate::base::Result;
use crate::fan::{self, ConeView, Visitor};
use crate::protocol::hashes::Eta;

struct Tester<'a> {
    eta: Eta,
    tally: Tally<'a>,
    /// The marked basis whose key fits.
    hit: Option<Vec<Polynomial>>,
}

impl Visitor for Tester<'_> {
    fn visit(&mut self, cone: ConeView<'_>) -> Result<ControlFlow<()>> {
        if !self.tally.fits(&self.eta.of_cone(&cone))? {
            return Ok(ControlFlow::Continue(()));
        }
        self.hit = Some(cone.ids.iter().map(|&id| cone.elements[id as usize].clone()).collect());
        Ok(ControlFlow::Break(()))
    }
}

/// An order inside the cone whose key fits, or `None` if no cone's does.
pub(super) fn search(search: &Search<'_>) -> Result<Option<Order>> {
    let (eta, control) = (search.public.eta()?, &search.control.silent());
    let make = || Tester { eta: eta.clone(), tally: Tally::new(search), hit: None };
    // The walk may stop with an account of its own, in cones of one block. Ours is in guesses.
    let testers = fan::visit(&search.public.ideal(), false, control, make)
        .map_err(|error| control.check().err().unwrap_or(error))?;
    let Some(basis) = testers.into_iter().find_map(|tester| tester.hit) else { return Ok(None) };
    let rows =
        basis.iter().flat_map(|f| f.terms[1..].iter().map(|tail| difference(f.lead(), &tail.monomial)));
    order_preferring(rows.collect(), search.public.variables(), control).map(Some)
}
