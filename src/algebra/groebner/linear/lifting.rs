//! The reduced row echelon form over Q: guessed modulo primes, then proved.
//!
//! Let R be the guess for the rows S. Exact reduction shows that S lies in the span of R. And R has as
//! many rows as the rank of S modulo a prime, which is at most its rank over Q. So the spans are equal.

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{IBig, UBig};

use super::accumulator::Accumulator;
use super::block::Span;
use super::integers::{Integers, cost, size};
use super::residues::Residues;
use super::{Domain, Matrix, Sparse};
use crate::algebra::groebner::meter::{Limit, Meter, Step};
use crate::algebra::modular::{inverse, is_prime, multiply, subtract};

/// The bits of the modulus that a fraction must leave unused to be worth trying to prove.
const MARGIN: usize = 20;

/// The primes below 2^62, descending.
pub(super) fn primes() -> impl Iterator<Item = u64> {
    const GREATEST: u64 = (1 << 62) - 57;
    std::iter::once(GREATEST).chain((2..GREATEST).rev().filter(|&n| is_prime(n)))
}

pub(super) fn echelon(mut rows: Vec<Sparse<IBig>>, meter: &mut Meter) -> Step<Vec<Sparse<IBig>>> {
    let mut used: Vec<u32> = rows.iter().flat_map(|row| &row.columns).copied().collect();
    used.sort_unstable();
    used.dedup();
    for column in rows.iter_mut().flat_map(|row| &mut row.columns) {
        *column = used.partition_point(|other| other < column) as u32;
    }
    let mut primes = primes();
    let mut fewest = 1;
    // Only finitely many primes are unlucky, and enough lucky ones give the right fractions.
    loop {
        let Some((mut guess, count)) = guess(&rows, used.len(), &mut primes, fewest, meter)? else {
            continue;
        };
        if spans(&guess, &rows, used.len(), meter)? {
            guess
                .iter_mut()
                .flat_map(|row| &mut row.columns)
                .for_each(|column| *column = used[*column as usize]);
            return Ok(guess);
        }
        fewest = 2 * count;
    }
}

/// A guess from at least `fewest` primes, and their number. `None` if two of them disagree on its shape.
fn guess(
    rows: &[Sparse<IBig>],
    width: usize,
    primes: &mut impl Iterator<Item = u64>,
    fewest: usize,
    meter: &mut Meter,
) -> Step<Option<(Vec<Sparse<IBig>>, usize)>> {
    let mut rows: Vec<&Sparse<IBig>> = rows.iter().collect();
    let (mut combined, mut modulus) = (Vec::<Sparse<IBig>>::new(), IBig::ONE);
    let mut next_try = fewest;
    for (count, p) in (1..).zip(primes) {
        let mut residues = Residues::new(p);
        let (image, independent) = image(&rows, width, &mut residues, meter)?;
        if count == 1 {
            rows = independent.into_iter().map(|index| rows[index]).collect();
            let zeros = |row: &Sparse<u64>| vec![IBig::ZERO; row.columns.len()];
            combined.extend(
                image.iter().map(|row| Sparse { columns: row.columns.clone(), coefficients: zeros(row) }),
            );
        } else if !image.iter().map(|row| &row.columns).eq(combined.iter().map(|row| &row.columns)) {
            break;
        }
        let scale = inverse(residues.of(&modulus), p);
        for (old, new) in combined.iter_mut().zip(&image) {
            meter.spend(old.columns.len() * cost(size(&modulus), 6))?;
            for (old, &new) in old.coefficients.iter_mut().zip(&new.coefficients) {
                *old += &modulus * multiply(subtract(new, residues.of(old), p), scale, p);
            }
        }
        modulus *= p;
        Limit::CoefficientBits.check(modulus.bit_len())?;
        Limit::StoredWords
            .check(size(&modulus).saturating_mul(image.iter().map(|row| row.columns.len()).sum()))?;
        if count >= next_try {
            if let Some(fractions) = reconstruct(&combined, &modulus, meter)? {
                return Ok(Some((fractions, count)));
            }
            next_try = count + count / 4 + 1;
        }
    }
    Ok(None)
}

/// The reduced row echelon form modulo a prime, and the indices of rows that span it.
fn image(
    rows: &[&Sparse<IBig>],
    width: usize,
    residues: &mut Residues,
    meter: &mut Meter,
) -> Step<(Vec<Sparse<u64>>, Vec<usize>)> {
    let mut images = Vec::with_capacity(rows.len());
    for row in rows {
        meter.spend(2 * Integers.words(&row.coefficients))?;
        let coefficients = row.coefficients.iter().map(|value| residues.of(value)).collect();
        images.push(Sparse { columns: row.columns.clone(), coefficients });
    }
    let matrix = Matrix::without_pivots(width, &images);
    let mut span = Span::new(residues.p, &matrix.pivots);
    let independent = span.absorb(&matrix.rows, meter)?;
    Ok((span.into_echelon(meter)?, independent))
}

/// Normalised rows of small fractions with these residues, if there are any.
fn reconstruct(rows: &[Sparse<IBig>], modulus: &IBig, meter: &mut Meter) -> Step<Option<Vec<Sparse<IBig>>>> {
    // Every denominator divides one minor, so after the first few entries a product finds each numerator.
    let mut denominator = IBig::ONE;
    let mut results = Vec::with_capacity(rows.len());
    let half = modulus >> 1;
    for row in rows {
        let mut numerators: Vec<IBig> = Vec::with_capacity(row.columns.len());
        for value in &row.coefficients {
            meter.spend(2 * cost(size(modulus), size(&denominator)))?;
            let value = value * &denominator % modulus;
            let centred = if value > half { &value - modulus } else { value.clone() };
            if centred.bit_len() + MARGIN < modulus.bit_len() {
                numerators.push(centred);
                continue;
            }
            let Some((numerator, factor)) = fraction(value, modulus, meter)? else { return Ok(None) };
            for earlier in numerators.iter_mut().chain([&mut denominator]) {
                *earlier = Integers.multiply(earlier, &factor, meter)?;
            }
            if denominator.bit_len() + MARGIN >= modulus.bit_len() {
                return Ok(None);
            }
            numerators.push(numerator);
        }
        results.push(Sparse { columns: row.columns.clone(), coefficients: numerators });
    }
    results.iter_mut().try_for_each(|row| Integers.normalise(&mut row.coefficients, meter))?;
    Ok(Some(results))
}

/// Wang's reconstruction: a small numerator and positive denominator whose quotient is `value`.
fn fraction(value: IBig, modulus: &IBig, meter: &mut Meter) -> Step<Option<(IBig, IBig)>> {
    let bits = (modulus.bit_len() - MARGIN) / 2;
    let (mut r, mut next_r) = (modulus.clone().into_parts().1, value.into_parts().1);
    // The cofactors alternate in sign, so only their sizes are kept.
    let (mut s, mut next_s, mut sign) = (UBig::ZERO, UBig::ONE, Sign::Positive);
    while next_r.bit_len() > bits {
        meter.spend(4 * cost(size(modulus), 1))?;
        let (quotient, rest) = r.div_rem(&next_r);
        s += quotient * &next_s;
        (r, next_r, s, next_s, sign) = (next_r, rest, next_s, s, -sign);
    }
    Ok((next_s.bit_len() <= bits && !next_r.is_zero())
        .then(|| (IBig::from_parts(sign, next_r), next_s.into())))
}

/// Whether every row is a combination of those of `echelon`.
fn spans(echelon: &[Sparse<IBig>], rows: &[Sparse<IBig>], width: usize, meter: &mut Meter) -> Step<bool> {
    let mut matrix = Matrix::without_pivots(width, rows);
    for row in echelon {
        matrix.pivots[row.columns[0] as usize] = Some(row.row());
    }
    let mut accumulator = Accumulator::new(&matrix.pivots);
    let mut left = Sparse::default();
    for row in &matrix.rows {
        accumulator.reduce(row, &mut left, meter)?;
        if !left.columns.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}
