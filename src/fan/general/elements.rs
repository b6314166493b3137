//! The distinct marked polynomials that one walker has met.
//!
//! Two members of the ideal with one lead and standard tails differ by a standard polynomial, which
//! is zero. So an element of a reduced basis is known by its monomials alone.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::monomials::Monomials;
use super::normals::{IMPLIED, Normals};
use super::scalars::Scalars;
use super::space::Space;
use crate::algebra::{Polynomial, Term};

/// Only this many elements with a given lead are tried before the one that is needed is computed.
const MOST_TRIED: usize = 256;

/// A polynomial, lead first.
#[derive(Clone, Default)]
pub(super) struct Row<C> {
    pub monomials: Vec<u32>,
    pub values: Vec<C>,
}

impl<C> Row<C> {
    pub fn push(&mut self, monomial: u32, value: C) {
        self.monomials.push(monomial);
        self.values.push(value);
    }
}

pub(super) struct Element<C> {
    /// Normalised, with its tail in descending degrevlex.
    pub row: Row<C>,
    /// The normal of each term of the tail.
    pub normals: Vec<u32>,
    /// Those of them that can be walls, each once.
    pub edges: Vec<u32>,
    /// Its place among the plain polynomials, once it has been asked for.
    place: Option<u32>,
}

/// What the inner loops need of an element.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub lead: u32,
    /// A bit for each edge, by its number modulo 128.
    edges: [u64; 2],
}

impl Head {
    /// False only if the normal is none of the element's edges.
    #[inline(always)]
    pub fn may_touch(&self, normal: u32) -> bool {
        self.edges[normal as usize / 64 % 2] >> (normal % 64) & 1 == 1
    }
}

pub(super) struct Elements<F: Scalars> {
    pub field: F,
    pub space: Arc<Space>,
    pub monomials: Monomials,
    pub normals: Normals,
    pub list: Vec<Element<F::Value>>,
    pub heads: Vec<Head>,
    pub plain: Vec<Polynomial>,
    /// For each monomial, the elements that it led most lately, latest last.
    by_lead: Vec<Vec<u32>>,
    by_support: FxHashMap<Box<[u32]>, u32>,
}

impl<F: Scalars> Elements<F> {
    pub fn new(field: F, space: Arc<Space>, monomials: Monomials) -> Self {
        let normals = Normals::new(Arc::clone(&space));
        let (list, heads, plain, by_lead, by_support) = Default::default();
        Self { field, space, monomials, normals, list, heads, plain, by_lead, by_support }
    }

    #[inline(always)]
    pub fn lead(&self, id: u32) -> u32 {
        self.heads[id as usize].lead
    }

    #[inline(always)]
    pub fn row(&self, id: u32) -> &Row<F::Value> {
        &self.list[id as usize].row
    }

    /// Whether none of these packed leads divides a term of the element's tail.
    #[inline]
    pub fn is_reduced(&self, id: u32, leads: &[u64]) -> bool {
        let layout = self.monomials.layout;
        self.row(id).monomials[1..]
            .iter()
            .all(|&term| layout.divisor(leads, self.monomials.get(term)).is_none())
    }

    /// The element with this lead in the basis with these packed leads, if it has been met lately.
    pub fn find(&mut self, lead: u32, leads: &[u64]) -> Option<u32> {
        let place = self.by_lead.get(lead as usize)?.iter().rposition(|&id| self.is_reduced(id, leads))?;
        let known = &mut self.by_lead[lead as usize];
        let id = known.remove(place);
        known.push(id);
        Some(id)
    }

    /// The number of a multiple of an element of some reduced basis.
    pub fn number(&mut self, row: Row<F::Value>) -> u32 {
        let mut terms: Vec<_> = row.monomials.into_iter().zip(row.values).collect();
        terms[1..].sort_by(|a, b| self.monomials.degrevlex(b.0, a.0));
        let (monomials, values): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let lead = monomials[0] as usize;
        let known = self.by_support.get(&monomials[..]).copied();
        let id = known.unwrap_or_else(|| self.add(Row { monomials, values }));
        self.by_lead.resize_with(self.monomials.len(), Vec::new);
        let latest = &mut self.by_lead[lead];
        if latest.len() == MOST_TRIED {
            latest.remove(0);
        }
        latest.push(id);
        id
    }

    fn add(&mut self, mut row: Row<F::Value>) -> u32 {
        self.field.normalize(&mut row.values);
        let (id, lead) = (self.list.len() as u32, row.monomials[0]);
        let normal = |&tail: &u32| self.normals.between(lead, tail, &self.monomials);
        let normals: Vec<u32> = row.monomials[1..].iter().map(normal).collect();
        self.normals.marks.reset(self.normals.len());
        let is_new = |&normal: &u32| normal != IMPLIED && self.normals.marks.insert(normal);
        let mut edges: Vec<u32> = normals.iter().rev().copied().filter(is_new).collect();
        if edges.len() > self.space.dimension {
            self.normals.keep_walls(&mut edges, false);
        }
        let mut head = Head { lead, edges: [0; 2] };
        edges.iter().for_each(|&edge| head.edges[edge as usize / 64 % 2] |= 1 << (edge % 64));
        self.by_support.insert(row.monomials[..].into(), id);
        self.heads.push(head);
        self.list.push(Element { row, normals, edges, place: None });
        id
    }

    /// The element's place in `plain`.
    #[inline]
    pub fn export(&mut self, id: u32) -> u32 {
        let Element { row, place, .. } = &mut self.list[id as usize];
        *place.get_or_insert_with(|| {
            let mut exponents = Vec::new();
            let term = |(&id, value)| {
                let mut monomial = vec![0; self.space.ambient];
                self.monomials.unpack(id, &mut exponents);
                self.space.used.iter().zip(&exponents).for_each(|(&i, &exponent)| monomial[i] = exponent);
                Term { monomial, coefficient: self.field.export(value, &row.values[0]) }
            };
            self.plain.push(Polynomial { terms: row.monomials.iter().zip(&row.values).map(term).collect() });
            self.plain.len() as u32 - 1
        })
    }
}
