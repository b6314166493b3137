//! Polynomials as the general engine holds them.

use dashu_ratio::RBig;

use super::linear::Domain;
use super::meter::{Limit, Meter, Step};
use super::packing::Packing;
use crate::algebra::{Order, Polynomial, Term};

/// A non-zero polynomial up to a scalar: its packed monomials end to end, and their coefficients.
#[derive(Clone, PartialEq)]
pub(super) struct Packed<C> {
    pub monomials: Vec<u64>,
    pub coefficients: Vec<C>,
}

/// The ring in which one computation runs.
#[derive(Clone, Copy)]
pub(super) struct Space<D> {
    pub domain: D,
    pub packing: Packing,
}

impl<D: Domain> Space<D> {
    /// The non-zero polynomials, with their terms in the order given.
    pub fn import(self, polynomials: &[Polynomial], meter: &mut Meter) -> Step<Vec<Packed<D::C>>> {
        let import = |polynomial: &Polynomial| {
            let mut monomials = Vec::with_capacity(polynomial.terms.len() * self.packing.words);
            polynomial.terms.iter().for_each(|term| self.packing.pack(&term.monomial, &mut monomials));
            meter.spend(8 * monomials.len())?;
            let values: Vec<&RBig> = polynomial.terms.iter().map(|term| &term.coefficient).collect();
            Ok(Packed { monomials, coefficients: self.domain.import(&values, meter)? })
        };
        polynomials.iter().filter(|polynomial| !polynomial.terms.is_empty()).map(import).collect()
    }

    /// The polynomials, each divided by its first coefficient.
    pub fn export(self, polynomials: &[Packed<D::C>], meter: &mut Meter) -> Step<Vec<Polynomial>> {
        let terms: usize = polynomials.iter().map(|polynomial| polynomial.coefficients.len()).sum();
        Limit::AnswerExponents.check(terms.saturating_mul(self.packing.variables))?;
        let export = |polynomial: &Packed<D::C>| {
            meter.spend(polynomial.coefficients.len() * (32 + self.packing.variables))?;
            let mut terms = Vec::with_capacity(polynomial.coefficients.len());
            for (monomial, value) in self.terms(polynomial) {
                let coefficient = self.domain.quotient(value, &polynomial.coefficients[0], meter)?;
                terms.push(Term { monomial: self.packing.unpack(monomial), coefficient });
            }
            Ok(Polynomial { terms })
        };
        polynomials.iter().map(export).collect()
    }

    pub fn terms(self, polynomial: &Packed<D::C>) -> impl Iterator<Item = (&[u64], &D::C)> {
        polynomial.monomials.chunks_exact(self.packing.words).zip(&polynomial.coefficients)
    }

    /// The first monomial.
    pub fn lead(self, polynomial: &Packed<D::C>) -> &[u64] {
        &polynomial.monomials[..self.packing.words]
    }

    /// The place of the greatest term.
    pub fn greatest(self, polynomial: &Packed<D::C>, order: &Order) -> usize {
        let monomials = polynomial.monomials.chunks_exact(self.packing.words).enumerate();
        monomials.max_by(|a, b| self.packing.compare(order, a.1, b.1)).map_or(0, |(place, _)| place)
    }

    /// Brings the greatest term to the front, and normalises.
    pub fn mark(self, polynomial: &mut Packed<D::C>, order: &Order, meter: &mut Meter) -> Step<()> {
        let (place, words) = (self.greatest(polynomial, order), self.packing.words);
        meter.spend(16 * polynomial.monomials.len())?;
        polynomial.monomials[..(place + 1) * words].rotate_right(words);
        polynomial.coefficients[..=place].rotate_right(1);
        self.domain.normalise(&mut polynomial.coefficients, meter)
    }
}
