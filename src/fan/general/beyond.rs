//! What a flip knows of the new leads, and where an element with each can be had.

use super::elements::Elements;
use super::scalars::Scalars;

/// A member of the wall's ideal with a given new lead.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The initial form of this element.
    Element(u32),
    /// The lead alone.
    Monomial,
    /// What `Crossing::form` gives for this number.
    Form(usize),
}

/// The minimal generators of the initial ideal across a wall.
#[derive(Default)]
pub(super) struct Beyond {
    /// The elements that the wall does not touch, and whose leads stay minimal.
    pub kept: Vec<u32>,
    /// The elements whose initial form is no monomial.
    pub touched: Vec<u32>,
    /// The other leads.
    pub fresh: Vec<(u32, Source)>,
}

impl Beyond {
    /// Takes the new lead of each initial form. These generate part of the ideal, and often all of it.
    #[inline]
    pub fn guess<F: Scalars>(&mut self, basis: &[u32], normal: u32, elements: &Elements<F>) {
        self.kept.clear();
        self.touched.clear();
        self.fresh.clear();
        for &id in basis {
            let words = |term: u32| elements.monomials.get(term);
            let farther =
                |a, b| if (words(elements.lead(id)) < words(a)) == (words(a) < words(b)) { b } else { a };
            match elements.may_touch(id, normal).then(|| elements.along(id, normal).reduce(farther)).flatten()
            {
                Some(lead) => {
                    self.touched.push(id);
                    self.fresh.push((lead, Source::Element(id)));
                }
                None => self.kept.push(id),
            }
        }
    }
}
