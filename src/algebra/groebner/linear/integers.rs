//! Rational coefficients, as integer rows up to a scalar, and fraction-free reduction.

use dashu_base::{BitTest, DivRem, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Domain, Matrix, Row, Sparse, lifting};
use crate::algebra::groebner::meter::{Limit, Meter, Step};
use crate::algebra::modular;

#[derive(Clone, Copy)]
pub(in crate::algebra::groebner) struct Integers;

/// The length of a number in words, and at least one.
pub(super) fn size(value: &IBig) -> usize {
    value.as_sign_words().1.len().max(1)
}

/// The work of one product or quotient, with its allocation.
pub(super) fn cost(a: usize, b: usize) -> usize {
    a.saturating_mul(b).saturating_add(16)
}

impl Domain for Integers {
    type C = IBig;

    fn import(self, values: &[&RBig], meter: &mut Meter) -> Step<Vec<IBig>> {
        let mut common = UBig::ONE;
        for denominator in values.iter().map(|value| value.denominator()).filter(|value| !value.is_one()) {
            meter.spend(4 * cost(common.as_words().len(), denominator.as_words().len()))?;
            common *= denominator / (&common).gcd(denominator);
            Limit::CoefficientBits.check(common.bit_len())?;
        }
        let scaled =
            |value: &&RBig| self.multiply(value.numerator(), &(&common / value.denominator()).into(), meter);
        values.iter().map(scaled).collect()
    }

    fn quotient(self, a: &IBig, b: &IBig, meter: &mut Meter) -> Step<RBig> {
        meter.spend(4 * cost(size(a), size(b)))?;
        Ok(if b.is_one() { a.clone().into() } else { RBig::from_parts_signed(a.clone(), b.clone()) })
    }

    fn integer(self, value: i8) -> IBig {
        value.into()
    }

    fn multiply(self, a: &IBig, b: &IBig, meter: &mut Meter) -> Step<IBig> {
        Limit::CoefficientBits.check(a.bit_len() + b.bit_len())?;
        meter.spend(cost(size(a), size(b)))?;
        Ok(a * b)
    }

    fn normalise(self, coefficients: &mut [IBig], meter: &mut Meter) -> Step<()> {
        let mut content = (&coefficients[0]).unsigned_abs();
        for value in coefficients[1..].iter().rev() {
            if content.is_one() {
                break;
            }
            meter.spend(2 * cost(size(value), content.as_words().len()))?;
            content = (&content).gcd(value % &content);
        }
        let content = IBig::from_parts(coefficients[0].sign(), content);
        if !content.is_one() {
            for value in coefficients {
                meter.spend(cost(size(value), size(&content)))?;
                *value /= &content;
            }
        }
        Ok(())
    }

    fn guides(self) -> impl Iterator<Item = u64> {
        lifting::primes()
    }

    fn residue(self, value: &IBig, guide: u64) -> u64 {
        modular::residue(value, guide)
    }

    fn reduce(self, matrix: &Matrix<IBig>, heads: Vec<IBig>, meter: &mut Meter) -> Step<Vec<Sparse<IBig>>> {
        let mut accumulator = Accumulator::new(&matrix.pivots);
        let reduce = |(row, head)| {
            let mut result = Sparse { columns: vec![0], coefficients: vec![head] };
            accumulator.reduce(row, &mut result, meter)?;
            self.normalise(&mut result.coefficients, meter)?;
            Ok(result)
        };
        matrix.rows.iter().zip(heads).map(reduce).collect()
    }

    fn echelon(self, matrix: &Matrix<IBig>, meter: &mut Meter) -> Step<Vec<Sparse<IBig>>> {
        let mut accumulator = Accumulator::new(&matrix.pivots);
        let mut left = Vec::new();
        for row in &matrix.rows {
            let mut result = Sparse::default();
            accumulator.reduce(row, &mut result, meter)?;
            if !result.columns.is_empty() {
                left.push(result);
            }
        }
        if let [only] = &mut left[..] {
            self.normalise(&mut only.coefficients, meter)?;
        }
        if left.len() < 2 { Ok(left) } else { lifting::echelon(left, meter) }
    }
}

/// One dense row, reduced by sparse pivots.
pub(super) struct Accumulator<'a> {
    pivots: &'a [Option<Row<'a, IBig>>],
    dense: Vec<IBig>,
    /// A bit for each column that may not be zero.
    present: Vec<u64>,
    /// The words in all results so far.
    stored: usize,
}

impl<'a> Accumulator<'a> {
    pub fn new(pivots: &'a [Option<Row<'a, IBig>>]) -> Self {
        let width = pivots.len();
        Self { pivots, dense: vec![IBig::ZERO; width], present: vec![0; width.div_ceil(64)], stored: 0 }
    }

    /// Appends what the pivots leave of a multiple of `row` to `result`, whose entries are scaled alike.
    pub fn reduce(&mut self, row: &Row<IBig>, result: &mut Sparse<IBig>, meter: &mut Meter) -> Step<()> {
        for (column, value) in row.entries() {
            self.dense[column].clone_from(value);
            self.present[column / 64] |= 1 << (column % 64);
        }
        meter.spend(self.present.len() + 16 * row.columns.len())?;
        for word in 0..self.present.len() {
            while self.present[word] != 0 {
                let column = 64 * word + self.present[word].trailing_zeros() as usize;
                self.present[word] &= self.present[word] - 1;
                let value = std::mem::take(&mut self.dense[column]);
                match &self.pivots[column] {
                    _ if value.is_zero() => {}
                    Some(pivot) => {
                        let factor = self.factor(value, &pivot.coefficients[0], word, result, meter)?;
                        self.subtract(&factor, &pivot.tail(), meter)?;
                    }
                    None => result.push(column, value),
                }
            }
        }
        self.stored += result.coefficients.iter().map(size).sum::<usize>();
        Limit::StoredWords.check(self.stored)
    }

    /// Scales the row, which is zero before `word`, by the least number that makes `value` a multiple
    /// of `lead`, and gives the quotient.
    fn factor(
        &mut self,
        value: IBig,
        lead: &IBig,
        word: usize,
        result: &mut Sparse<IBig>,
        meter: &mut Meter,
    ) -> Step<IBig> {
        Limit::CoefficientBits.check(value.bit_len())?;
        if lead.is_one() {
            return Ok(value);
        }
        meter.spend(2 * cost(size(&value), size(lead)))?;
        let (quotient, rest) = (&value).div_rem(lead);
        if rest.is_zero() {
            return Ok(quotient);
        }
        let common = IBig::from_parts(Sign::Positive, lead.gcd(rest));
        let scale = lead / &common;
        for entry in &mut result.coefficients {
            *entry = Integers.multiply(entry, &scale, meter)?;
        }
        for (word, &(mut bits)) in self.present.iter().enumerate().skip(word) {
            while bits != 0 {
                let entry = &mut self.dense[64 * word + bits.trailing_zeros() as usize];
                *entry = Integers.multiply(entry, &scale, meter)?;
                bits &= bits - 1;
            }
        }
        Ok(value / common)
    }

    fn subtract(&mut self, factor: &IBig, row: &Row<IBig>, meter: &mut Meter) -> Step<()> {
        for (column, value) in row.entries() {
            meter.spend(cost(size(factor), size(value)))?;
            self.dense[column] -= factor * value;
            self.present[column / 64] |= 1 << (column % 64);
        }
        Ok(())
    }
}
