//! Symbolic preprocessing: from polynomials to a matrix with a pivot for every reducible monomial.

use super::basis::Basis;
use super::linear::{Domain, Matrix, Row, Sparse};
use super::meter::{Limit, Meter, Step};
use super::packed::Packed;
use super::table::Table;
use crate::algebra::Order;
use crate::base::Error;

/// A row: where its monomials start in `entries`, and its coefficients.
type Stretch<'a, C> = (usize, &'a [C]);

pub(super) struct Builder<'a, D: Domain> {
    basis: &'a Basis<D>,
    table: Table,
    /// The monomials of every row: numbers in the table at first, and columns after `close`.
    entries: Vec<u32>,
    rows: Vec<Stretch<'a, D::C>>,
    /// The pivot of each monomial in the table, where one has been chosen.
    pivots: Vec<Option<Stretch<'a, D::C>>>,
    /// The monomial of each column.
    columns: Vec<u32>,
    multiplier: Vec<u64>,
}

impl<'a, D: Domain> Builder<'a, D> {
    pub fn new(basis: &'a Basis<D>) -> Self {
        let packing = basis.space.packing;
        Self {
            basis,
            table: Table::new(packing),
            entries: Vec::new(),
            rows: Vec::new(),
            pivots: Vec::new(),
            columns: Vec::new(),
            multiplier: vec![0; packing.words],
        }
    }

    /// Adds a row to reduce.
    pub fn add_row(&mut self, monomials: &[u64], coefficients: &'a [D::C], meter: &mut Meter) -> Step<()> {
        self.multiplier.fill(0);
        let row = self.product(monomials, coefficients, meter)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element with this lead: as its pivot if it has none, else as a row.
    pub fn add_multiple(&mut self, element: usize, lead: &[u64], meter: &mut Meter) -> Step<()> {
        self.multiplier.copy_from_slice(lead);
        let row = self.multiple(element, meter)?;
        match &mut self.pivots[self.entries[row.0] as usize] {
            Some(_) => self.rows.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    /// Finds a pivot for every monomial that has one, and sorts the columns in descending order.
    pub fn close(&mut self, order: &Order, meter: &mut Meter) -> Step<()> {
        let mut id = 0;
        while id < self.table.len() {
            meter.spend(self.basis.leads.search_cost())?;
            if self.pivots[id].is_none()
                && let Some(element) = self.basis.leads.divisor(self.table.get(id))
            {
                self.multiplier.copy_from_slice(self.table.get(id));
                self.pivots[id] = Some(self.multiple(element, meter)?);
            }
            id += 1;
        }
        self.columns = self.table.descending(order, meter)?;
        let mut column_of = vec![0; id];
        (0..).zip(&self.columns).for_each(|(column, &id)| column_of[id as usize] = column);
        for chunk in self.entries.chunks_mut(1 << 16) {
            meter.spend(chunk.len())?;
            chunk.iter_mut().for_each(|entry| *entry = column_of[*entry as usize]);
        }
        Ok(())
    }

    pub fn matrix(&self) -> Matrix<'_, D::C> {
        let row = |(start, coefficients): Stretch<'a, D::C>| Row {
            columns: &self.entries[start..][..coefficients.len()],
            coefficients,
        };
        Matrix {
            pivots: self.columns.iter().map(|&id| self.pivots[id as usize].map(row)).collect(),
            rows: self.rows.iter().copied().map(row).collect(),
        }
    }

    /// The polynomial of a row. If `lead` is given, it is the monomial of the first entry.
    pub fn polynomial(&self, row: Sparse<D::C>, lead: Option<&[u64]>) -> Packed<D::C> {
        let mut monomials = Vec::with_capacity(row.columns.len() * self.multiplier.len());
        monomials.extend(lead.unwrap_or_default());
        for &column in &row.columns[usize::from(lead.is_some())..] {
            monomials.extend(self.table.get(self.columns[column as usize] as usize).iter().copied());
        }
        Packed { monomials, coefficients: row.coefficients }
    }

    /// The multiple of a basis element whose lead is in `multiplier`.
    fn multiple(&mut self, element: usize, meter: &mut Meter) -> Step<Stretch<'a, D::C>> {
        let element = &self.basis.elements[element];
        self.multiplier.iter_mut().zip(&element.monomials).for_each(|(word, lead)| *word -= lead);
        self.product(&element.monomials, &element.coefficients, meter)
    }

    fn product(
        &mut self,
        monomials: &[u64],
        values: &'a [D::C],
        meter: &mut Meter,
    ) -> Step<Stretch<'a, D::C>> {
        let start = self.entries.len();
        Limit::Entries.check(start + values.len())?;
        let refusal = |_| Error::limit(format!("there is no memory for a reduction of over {start} terms"));
        self.entries.try_reserve(values.len()).map_err(refusal)?;
        let wasted = self.table.insert_products(&self.multiplier, monomials, &mut self.entries)?;
        self.pivots.resize(self.table.len(), None);
        meter.spend(4 * monomials.len() + wasted)?;
        Ok((start, values))
    }
}
