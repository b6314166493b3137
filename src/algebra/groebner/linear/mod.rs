//! Exact sparse elimination, over F_p and over Q. Nothing here knows of monomials.

mod accumulator;
mod block;
mod integers;
mod lanes;
mod lifting;
mod prime;
mod residues;
mod sum;

use dashu_ratio::RBig;

pub(super) use self::block::Span;
pub(super) use self::integers::Integers;
pub(super) use self::prime::Prime;
use super::meter::{Meter, Step};

/// A sparse row, up to a scalar. A *normalised* one starts with 1 over F_p; over Q it is a primitive
/// integer vector that starts with a positive entry.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Sparse<C> {
    pub columns: Vec<u32>,
    pub coefficients: Vec<C>,
}

impl<C> Sparse<C> {
    pub fn push(&mut self, column: usize, coefficient: C) {
        self.columns.push(column as u32);
        self.coefficients.push(coefficient);
    }

    pub fn row(&self) -> Row<'_, C> {
        Row { columns: &self.columns, coefficients: &self.coefficients }
    }
}

/// A borrowed row. All multiples of one polynomial share its coefficients.
pub(super) struct Row<'a, C> {
    pub columns: &'a [u32],
    pub coefficients: &'a [C],
}

impl<'a, C> Row<'a, C> {
    pub fn tail(&self) -> Self {
        Self { columns: &self.columns[1..], coefficients: &self.coefficients[1..] }
    }

    pub fn entries(&self) -> impl Iterator<Item = (usize, &'a C)> + use<'a, C> {
        self.columns.iter().map(|&column| column as usize).zip(self.coefficients)
    }
}

pub(super) struct Matrix<'a, C> {
    /// For each column, perhaps a normalised row that starts there. Its other entries lie to the right.
    pub pivots: Vec<Option<Row<'a, C>>>,
    /// The rows to reduce. No row holds a column twice.
    pub rows: Vec<Row<'a, C>>,
}

impl<'a, C> Matrix<'a, C> {
    pub fn without_pivots(width: usize, rows: impl IntoIterator<Item = &'a Sparse<C>>) -> Self {
        Self { pivots: (0..width).map(|_| None).collect(), rows: rows.into_iter().map(Sparse::row).collect() }
    }
}

/// The coefficients that stand for a field, and elimination on them.
pub(super) trait Domain: Copy {
    type C: Clone + Default + PartialEq;

    /// A non-zero multiple of a list of field elements.
    fn import(self, values: &[&RBig], meter: &mut Meter) -> Step<Vec<Self::C>>;

    /// The field element `a / b`.
    fn quotient(self, a: &Self::C, b: &Self::C, meter: &mut Meter) -> Step<RBig>;

    /// The words of memory that some coefficients take.
    fn words(self, values: &[Self::C]) -> usize;

    fn integer(self, value: i8) -> Self::C;

    fn multiply(self, a: &Self::C, b: &Self::C, meter: &mut Meter) -> Step<Self::C>;

    /// Normalises a list whose first entry is not zero.
    fn normalise(self, coefficients: &mut [Self::C], meter: &mut Meter) -> Step<()>;

    /// Primes to guess with. Over F_p there is only p, whose guesses are right.
    fn guides(self) -> impl Iterator<Item = u64>;

    fn residue(self, value: &Self::C, guide: u64) -> u64;

    /// Clears each row's pivot columns. Result i is the normalised list of `heads[i]` and then what is
    /// left of row i, so the head records the scaling. The head's column means nothing.
    fn reduce(
        self,
        matrix: &Matrix<Self::C>,
        heads: Vec<Self::C>,
        meter: &mut Meter,
    ) -> Step<Vec<Sparse<Self::C>>>;

    /// Drops rows that probably add nothing to the span, where that saves much work.
    fn thin(self, _matrix: &mut Matrix<Self::C>, _meter: &mut Meter) -> Step<()> {
        Ok(())
    }

    /// The reduced row echelon form of what is left of the rows: normalised, by first column.
    fn echelon(self, matrix: &Matrix<Self::C>, meter: &mut Meter) -> Step<Vec<Sparse<Self::C>>>;
}
