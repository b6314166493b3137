//! Coefficients modulo a prime below 2^63.

use dashu_ratio::RBig;

use super::block::Span;
use super::{Domain, Matrix, Sparse};
use crate::algebra::groebner::meter::{Meter, Step};
use crate::algebra::modular::{inverse, multiply, residue};

#[derive(Clone, Copy)]
pub(in crate::algebra::groebner) struct Prime(pub u64);

impl Domain for Prime {
    type C = u64;

    fn import(self, values: &[&RBig], _: &mut Meter) -> Step<Vec<u64>> {
        Ok(values.iter().map(|value| residue(value.numerator(), self.0)).collect())
    }

    fn quotient(self, a: &u64, b: &u64, _: &mut Meter) -> Step<RBig> {
        Ok(if *b == 1 { *a } else { multiply(*a, inverse(*b, self.0), self.0) }.into())
    }

    fn words(self, values: &[u64]) -> usize {
        values.len()
    }

    fn integer(self, value: i8) -> u64 {
        i64::from(value).rem_euclid(self.0 as i64) as u64
    }

    fn multiply(self, a: &u64, b: &u64, _: &mut Meter) -> Step<u64> {
        Ok(multiply(*a, *b, self.0))
    }

    fn normalise(self, coefficients: &mut [u64], _: &mut Meter) -> Step<()> {
        if coefficients[0] != 1 {
            let scale = inverse(coefficients[0], self.0);
            coefficients.iter_mut().for_each(|value| *value = multiply(*value, scale, self.0));
        }
        Ok(())
    }

    fn guides(self) -> impl Iterator<Item = u64> {
        std::iter::once(self.0)
    }

    fn residue(self, value: &u64, _: u64) -> u64 {
        *value
    }

    fn reduce(self, matrix: &Matrix<u64>, heads: Vec<u64>, meter: &mut Meter) -> Step<Vec<Sparse<u64>>> {
        let mut results: Vec<_> =
            heads.into_iter().map(|head| Sparse { columns: vec![0], coefficients: vec![head] }).collect();
        Span::new(self.0, &matrix.pivots).reduce(&matrix.rows, &mut results, meter)?;
        results.iter_mut().try_for_each(|result| self.normalise(&mut result.coefficients, meter))?;
        Ok(results)
    }

    fn echelon(self, matrix: &Matrix<u64>, meter: &mut Meter) -> Step<Vec<Sparse<u64>>> {
        let mut span = Span::new(self.0, &matrix.pivots);
        span.absorb(&matrix.rows, meter)?;
        span.into_echelon(meter)
    }
}
