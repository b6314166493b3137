//! Arithmetic modulo a number below 2^63.

use dashu_int::IBig;

pub(crate) fn multiply(a: u64, b: u64, p: u64) -> u64 {
    if (a | b) >> 32 == 0 { a * b % p } else { (u128::from(a) * u128::from(b) % u128::from(p)) as u64 }
}

/// `a − b`, for residues.
pub(crate) fn subtract(a: u64, b: u64, p: u64) -> u64 {
    if a >= b { a - b } else { a + (p - b) }
}

/// The inverse of a non-zero residue modulo a prime.
pub(crate) fn inverse(a: u64, p: u64) -> u64 {
    // Euclid's cofactors alternate in sign and never exceed p in size, so they fit an i64.
    let (mut r, mut next_r, mut s, mut next_s) = (p, a, 0i64, 1i64);
    while next_r > 1 {
        (s, next_s) = (next_s, s - (r / next_r) as i64 * next_s);
        (r, next_r) = (next_r, r % next_r);
    }
    next_s.rem_euclid(p as i64) as u64
}

/// The residue of an integer, from 0 to p − 1.
pub(crate) fn residue(value: &IBig, p: u64) -> u64 {
    let (sign, words) = value.as_sign_words();
    let size = match words {
        [] => 0,
        #[cfg(target_pointer_width = "64")]
        [word] => word % p,
        _ => (value % i128::from(p)).unsigned_abs() as u64,
    };
    if sign == dashu_base::Sign::Negative { subtract(0, size, p) } else { size }
}

fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base, p);
        }
        base = multiply(base, base, p);
        exponent >>= 1;
    }
    result
}

/// Miller and Rabin's test. The first twelve primes as bases make it a proof for every 64-bit number.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = power(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&x| Some(multiply(x, x, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}
