//! A list of marked polynomials, and reduction by it.

use super::leads::Leads;
use super::linear::Domain;
use super::meter::{Meter, Step};
use super::packed::{Packed, Space};
use super::symbolic::Builder;
use crate::algebra::Order;

pub(super) struct Basis<D: Domain> {
    pub space: Space<D>,
    pub leads: Leads,
    /// Normalised, with the leading term first.
    pub elements: Vec<Packed<D::C>>,
}

impl<D: Domain> Basis<D> {
    pub fn new(space: Space<D>, elements: Vec<Packed<D::C>>, meter: &mut Meter) -> Step<Self> {
        let mut leads = Leads::with_capacity(space.packing, elements.len());
        for element in &elements {
            meter.spend(leads.len())?;
            leads.push(space.lead(element))?;
        }
        Ok(Self { space, leads, elements })
    }

    /// Reduces all but the first term of each polynomial, sorts those terms, and normalises.
    pub fn reduce_tails<'a>(
        &'a self,
        polynomials: impl Iterator<Item = &'a Packed<D::C>> + Clone,
        order: &Order,
        meter: &mut Meter,
    ) -> Step<Vec<Packed<D::C>>> {
        let mut builder = Builder::new(self);
        for polynomial in polynomials.clone() {
            let tail = &polynomial.monomials[self.space.packing.words..];
            builder.add_row(tail, &polynomial.coefficients[1..], meter)?;
        }
        builder.close(order, meter)?;
        let heads = polynomials.clone().map(|polynomial| polynomial.coefficients[0].clone()).collect();
        let rows = self.space.domain.reduce(&builder.matrix(), heads, meter)?;
        let polynomial = |(row, old)| builder.polynomial(row, Some(self.space.lead(old)));
        Ok(rows.into_iter().zip(polynomials).map(polynomial).collect())
    }

    /// For each polynomial f, a dummy term with coefficient s, and then the terms of −s · NF(f).
    pub fn remainders(
        &self,
        polynomials: &[Packed<D::C>],
        order: &Order,
        meter: &mut Meter,
    ) -> Step<Vec<Packed<D::C>>> {
        let headed = |polynomial: &Packed<D::C>| Packed {
            monomials: [self.space.lead(polynomial), &polynomial.monomials].concat(),
            coefficients: [&[self.space.domain.integer(-1)], &polynomial.coefficients[..]].concat(),
        };
        self.reduce_tails(polynomials.iter().map(headed).collect::<Vec<_>>().iter(), order, meter)
    }

    /// The reduced basis, if this is a Gröbner basis whose active leads divide no others.
    pub fn reduced(&self, order: &Order, meter: &mut Meter) -> Step<Vec<Packed<D::C>>> {
        self.reduce_tails(self.leads.active.iter().map(|&index| &self.elements[index]), order, meter)
    }
}
