//! Whether the rows of an order's matrix break every tie.

use super::modular::{inverse, is_prime, multiply, subtract};

/// Full rank modulo one prime proves it. Short rank is proved once the primes tried multiply to more
/// than Hadamard's bound on the maximal minors, since each of them then divides every such minor.
pub(super) fn has_full_rank(rows: &[Vec<i64>], columns: usize) -> bool {
    if rows.len() < columns {
        return false;
    }
    // A column's sum of sizes bounds its length. It is below 2^127 for fewer than 2^64 rows.
    let size = |j: usize| rows.iter().map(|row| u128::from(row[j].unsigned_abs())).sum::<u128>();
    let bits: usize = (0..columns).map(|j| (u128::BITS - size(j).leading_zeros()) as usize).sum();
    let primes = (1u64 << 62..).filter(|&n| is_prime(n));
    primes.take(bits / 62 + 1).any(|p| has_full_rank_modulo(rows, columns, p))
}

fn has_full_rank_modulo(rows: &[Vec<i64>], columns: usize, p: u64) -> bool {
    let residues = |row: &Vec<i64>| row.iter().map(|entry| entry.rem_euclid(p as i64) as u64).collect();
    let mut rows: Vec<Vec<u64>> = rows.iter().map(residues).collect();
    for j in 0..columns {
        let Some(i) = rows.iter().position(|row| row[j] != 0) else { return false };
        let pivot = rows.swap_remove(i);
        let scale = inverse(pivot[j], p);
        for row in rows.iter_mut().filter(|row| row[j] != 0) {
            let factor = multiply(row[j], scale, p);
            for (entry, &above) in row[j..].iter_mut().zip(&pivot[j..]) {
                *entry = subtract(*entry, multiply(factor, above, p), p);
            }
        }
    }
    true
}
