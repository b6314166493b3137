//! Faugère's F4: Buchberger's algorithm, with all pairs of the least degree reduced in one matrix.

use super::basis::Basis;
use super::linear::Domain;
use super::meter::{Limit, Meter, Step};
use super::packed::{Packed, Space};
use super::packing::Packing;
use super::pairs::Pairs;
use super::symbolic::Builder;
use crate::algebra::Order;

/// The most standard monomials that are listed to spare a second pass.
const MAX_COUNTED: u64 = 1 << 16;

/// The degree by which pairs are taken. It affects only the speed.
#[derive(Clone, Copy)]
pub(super) enum Strategy<'a> {
    /// The total degree of the lcm.
    Normal,
    /// The total degree that the pair would have if the generators had been homogenised.
    Sugar,
    /// The weight of the lcm, for generators that are homogeneous in these positive weights.
    Weighted(&'a [i64]),
}

impl Strategy<'_> {
    fn degree(self, packing: &Packing, monomial: &[u64]) -> u64 {
        match self {
            Self::Weighted(weights) => u64::try_from(packing.weight(weights, monomial)).unwrap_or(u64::MAX),
            Self::Normal | Self::Sugar => packing.degree(monomial),
        }
    }
}

pub(super) struct F4<'a, D: Domain> {
    pub basis: Basis<D>,
    order: &'a Order,
    strategy: Strategy<'a>,
    pairs: Pairs,
    /// Generators not yet reduced, with their degrees, least last.
    waiting: Vec<(u64, Packed<D::C>)>,
    /// By how much each element's sugar exceeds the degree of its lead.
    excess: Vec<u64>,
    /// The words in all the elements.
    stored: usize,
    /// Whether rows that probably reduce to zero may be skipped, and whether any has been.
    hasty: bool,
    skipped: bool,
    /// Whether every element, and its lead, has the total degree of the round that made it.
    level: bool,
}

/// The reduced Gröbner basis.
///
/// A first pass may skip rows, so its result lies in the ideal but may be incomplete. Then a count or
/// a second pass, which skips nothing, settles it.
pub(super) fn reduced_basis<D: Domain>(
    space: Space<D>,
    generators: Vec<Packed<D::C>>,
    order: &Order,
    strategy: Strategy,
    meter: &mut Meter,
) -> Step<Vec<Packed<D::C>>> {
    let mut first = F4 { hasty: true, ..F4::new(space, order, strategy, meter)? };
    first.add(generators.iter().cloned());
    let degrees: Vec<u64> = first.waiting.iter().map(|generator| generator.0).collect();
    first.complete(u64::MAX, meter)?;
    let basis = first.basis.reduced(order, meter)?;
    if !first.skipped || first.meets_bezout(&degrees, meter)? {
        return Ok(basis);
    }
    drop(first);
    let mut second = F4::new(space, order, strategy, meter)?;
    basis.into_iter().try_for_each(|element| second.insert(element, 0, meter))?;
    second.add(generators);
    second.complete(u64::MAX, meter)?;
    second.basis.reduced(order, meter)
}

impl<'a, D: Domain> F4<'a, D> {
    pub fn new(space: Space<D>, order: &'a Order, strategy: Strategy<'a>, meter: &mut Meter) -> Step<Self> {
        let basis = Basis::new(space, Vec::new(), meter)?;
        Ok(Self {
            basis,
            order,
            strategy,
            pairs: Pairs::default(),
            waiting: Vec::new(),
            excess: Vec::new(),
            stored: 0,
            hasty: false,
            skipped: false,
            level: matches!(strategy, Strategy::Normal),
        })
    }

    pub fn add(&mut self, generators: impl IntoIterator<Item = Packed<D::C>>) {
        let space = self.basis.space;
        for generator in generators {
            let degrees =
                space.terms(&generator).map(|(monomial, _)| self.strategy.degree(&space.packing, monomial));
            self.waiting.push((degrees.fold(0, u64::max), generator));
        }
        self.waiting.sort_by_key(|&(degree, _)| std::cmp::Reverse(degree));
    }

    /// Reduces every pair and generator of degree at most `most`.
    pub fn complete(&mut self, most: u64, meter: &mut Meter) -> Step<()> {
        loop {
            let degrees =
                self.waiting.last().map(|generator| generator.0).into_iter().chain(self.pairs.degree());
            let Some(degree) = degrees.min().filter(|&degree| degree <= most) else { return Ok(()) };
            // These come in descending order, so no lead is a multiple of an earlier one.
            for element in self.round(degree, meter)? {
                self.insert(element, degree, meter)?;
            }
        }
    }

    /// Whether the leads are proved complete by Bézout's theorem, for generators of these degrees.
    ///
    /// If the basis is level, its top-degree forms lie in the ideal of the generators' own. With finitely
    /// many standard monomials, those n forms in n variables have no common zero, so the quotient's
    /// dimension is the product of the degrees. A missing lead would leave more monomials than that.
    fn meets_bezout(&self, degrees: &[u64], meter: &mut Meter) -> Step<bool> {
        let product = degrees.iter().fold(1, |product: u64, &degree| product.saturating_mul(degree));
        if !self.level || degrees.len() != self.basis.space.packing.variables || product > MAX_COUNTED {
            return Ok(false);
        }
        let standard = self.basis.leads.standard_monomials(product as usize, meter)?;
        Ok(standard.is_some_and(|standard| standard.len() == product as usize))
    }

    /// The new elements that the pairs and generators of this degree give.
    fn round(&mut self, degree: u64, meter: &mut Meter) -> Step<Vec<Packed<D::C>>> {
        let Space { domain, packing } = self.basis.space;
        let generators =
            self.waiting.split_off(self.waiting.partition_point(|generator| generator.0 > degree));
        let (mut lcm, mut lcms, mut halves) = (vec![0; packing.words], Vec::new(), Vec::new());
        while let Some(pair) = self.pairs.pop(&self.basis.leads, degree, &mut lcm, meter)? {
            halves.extend(pair.map(|element| (lcms.len(), element)));
            lcms.extend_from_slice(&lcm);
            Limit::Exponents.check(lcms.len())?;
        }
        if halves.is_empty() && generators.is_empty() {
            return Ok(Vec::new());
        }
        meter.advance("critical pairs", halves.len() / 2);
        let lcm = |start: usize| &lcms[start..][..packing.words];
        halves.sort_unstable_by_key(|&(start, element)| (lcm(start), element));
        halves.dedup_by_key(|&mut (start, element)| (lcm(start), element));

        let mut builder = Builder::new(&self.basis);
        for (start, element) in halves {
            builder.add_multiple(element, lcm(start), meter)?;
        }
        for (_, generator) in &generators {
            builder.add_row(&generator.monomials, &generator.coefficients, meter)?;
        }
        builder.close(self.order, meter)?;
        let mut matrix = builder.matrix();
        if self.hasty {
            let before = matrix.rows.len();
            domain.thin(&mut matrix, meter)?;
            self.skipped |= matrix.rows.len() < before;
        }
        let rows = domain.echelon(&matrix, meter)?;
        Ok(rows.into_iter().map(|row| builder.polynomial(row, None)).collect())
    }

    fn insert(&mut self, element: Packed<D::C>, sugar: u64, meter: &mut Meter) -> Step<()> {
        let space = self.basis.space;
        let lead = space.lead(&element);
        self.level = self.level
            && space.packing.degree(lead) == sugar
            && space.terms(&element).all(|(monomial, _)| space.packing.degree(monomial) <= sugar);
        let excess = match self.strategy {
            Strategy::Sugar => sugar.saturating_sub(space.packing.degree(lead)),
            Strategy::Normal | Strategy::Weighted(_) => 0,
        };
        let degree = |old: usize, lcm: &[u64]| {
            self.strategy.degree(&space.packing, lcm).saturating_add(excess.max(self.excess[old]))
        };
        self.pairs.insert(&mut self.basis.leads, lead, degree, meter)?;
        self.excess.push(excess);
        self.stored += element.monomials.len() + space.domain.words(&element.coefficients);
        self.basis.elements.push(element);
        Limit::StoredWords.check(self.stored)
    }
}
