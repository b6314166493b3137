//! Monomials packed into machine words, so that one word operation serves up to eight variables.
//!
//! ```text
//!  word 0                                 word 1
//! ┌─┬───────┬─┬───────┬─────┬─┬───────┐  ┌─┬───────┬─────
//! │0│  x1   │0│  x2   │  …  │0│  x8   │  │0│  x9   │  …
//! └─┴───────┴─┴───────┴─────┴─┴───────┘  └─┴───────┴─────
//!  ↑ guard bit: a sum that sets it has overflowed, and a difference that clears it was negative
//! ```
//!
//! The first variable is the most significant, so slices of words compare in lex.

use std::cmp::Ordering;

use super::meter::{Step, Stop};
use crate::algebra::{Monomial, Order};

/// The exponents at which a mask gains a bit.
const THRESHOLDS: [u64; 16] = [1, 2, 3, 4, 5, 7, 10, 16, 24, 40, 64, 128, 256, 1024, 4096, 16384];

#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub variables: usize,
    /// The words in one monomial, at least one.
    pub words: usize,
    /// A lane has 2^`lane_log` bits, of which the low `value_bits` hold the exponent.
    lane_log: u32,
    value_bits: u32,
    /// The lowest bit, and the guard bit, of every lane.
    ones: u64,
    guards: u64,
    /// How many of the thresholds fit in a mask.
    levels: usize,
}

impl Packing {
    /// Every packing that holds the exponent `largest`, narrowest first. The last holds any `u32`.
    pub fn holding(variables: usize, largest: u32) -> impl Iterator<Item = Self> {
        let packings = (3..=6).map(move |lane_log| {
            let bits = 1u32 << lane_log;
            let value_bits = (bits - 1).min(32);
            let words = variables.div_ceil(64 >> lane_log).max(1);
            let ones = u64::MAX / (u64::MAX >> (64 - bits));
            let levels = (bits as usize / words).clamp(1, THRESHOLDS.len());
            Self { variables, words, lane_log, value_bits, ones, guards: ones << value_bits, levels }
        });
        packings.filter(move |packing| u64::from(largest) <= packing.largest())
    }

    fn largest(&self) -> u64 {
        (1 << self.value_bits) - 1
    }

    /// The word that holds a variable, and the shift of its lane.
    #[inline]
    fn place(&self, variable: usize) -> (usize, u32) {
        let offset = variable << self.lane_log;
        (offset / 64, 64 - (1 << self.lane_log) - (offset % 64) as u32)
    }

    #[inline]
    fn exponent(&self, a: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.place(variable);
        (a[word] >> shift & self.largest()) as u32
    }

    /// Appends a monomial whose exponents this packing holds.
    pub fn pack(&self, monomial: &[u32], out: &mut Vec<u64>) {
        let start = out.len();
        let mut done = 0;
        if self.lane_log == 3 {
            let (chunks, _) = monomial.as_chunks::<8>();
            out.extend(chunks.iter().map(|chunk| u64::from_be_bytes(chunk.map(|exponent| exponent as u8))));
            done = 8 * chunks.len();
        }
        out.resize(start + self.words, 0);
        for (variable, &exponent) in monomial.iter().enumerate().skip(done) {
            let (word, shift) = self.place(variable);
            out[start + word] |= u64::from(exponent) << shift;
        }
    }

    /// Like [`pack`](Self::pack), for any monomial.
    pub fn try_pack(&self, monomial: &[u32], out: &mut Vec<u64>) -> Step<()> {
        if monomial.iter().any(|&exponent| u64::from(exponent) > self.largest()) {
            return Err(Stop::Overflow);
        }
        self.pack(monomial, out);
        Ok(())
    }

    pub fn unpack(&self, a: &[u64]) -> Monomial {
        if self.lane_log != 3 {
            return (0..self.variables).map(|variable| self.exponent(a, variable)).collect();
        }
        let mut lanes = Vec::with_capacity(8 * a.len());
        a.iter().for_each(|word| lanes.extend(word.to_be_bytes().map(u32::from)));
        lanes.truncate(self.variables);
        lanes
    }

    /// A summary such that if `a` divides `b`, then each bit of `a`'s is in `b`'s.
    #[inline]
    pub fn mask(&self, a: &[u64]) -> u64 {
        let (mut mask, mut turn) = (0, 0);
        for threshold in &THRESHOLDS[..self.levels] {
            let bias = self.guards - threshold * self.ones;
            for word in a {
                mask |= ((word + bias) & self.guards).rotate_right(turn);
                turn += 1;
            }
        }
        mask
    }

    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// One word of a / gcd(a, b).
    #[inline]
    pub fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> self.value_bits))
    }

    /// One word of lcm(a, b).
    #[inline]
    pub fn lcm(&self, a: u64, b: u64) -> u64 {
        b + self.excess(a, b)
    }

    /// Takes the bitwise or of words that are each a sum of two, and fails if any sum overflowed.
    #[inline]
    pub fn check(&self, sums: u64) -> Step<()> {
        if sums & self.guards == 0 { Ok(()) } else { Err(Stop::Overflow) }
    }

    /// The total degree, which is below 2^63 for fewer than 2^31 variables.
    #[inline]
    pub fn degree(&self, a: &[u64]) -> u64 {
        const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        if self.lane_log != 3 {
            return (0..self.variables).map(|variable| u64::from(self.exponent(a, variable))).sum();
        }
        // Bytes are added in pairs, and the product gathers the four pair sums in its top 16 bits.
        let pairs = a.iter().map(|word| (word & EVEN_BYTES) + (word >> 8 & EVEN_BYTES));
        pairs.map(|pairs| pairs.wrapping_mul(0x0001_0001_0001_0001) >> 48).sum()
    }

    /// The weight of `a`. Each product is below 2^95, so a sum over fewer than 2^31 variables fits.
    #[inline]
    pub fn weight(&self, weights: &[i64], a: &[u64]) -> i128 {
        let mut sum = 0;
        for (index, &word) in a.iter().enumerate() {
            let mut present = (word + (self.guards - self.ones)) & self.guards;
            while present != 0 {
                let shift = present.trailing_zeros() - self.value_bits;
                let variable = (64 * index + 63 - shift as usize) >> self.lane_log;
                sum += i128::from(weights[variable]) * i128::from(word >> shift & self.largest());
                present &= present - 1;
            }
        }
        sum
    }

    pub fn compare(&self, order: &Order, a: &[u64], b: &[u64]) -> Ordering {
        let mut levels = (0..order.weights.len() + self.words)
            .map(|level| self.key(order, level, a).cmp(&self.key(order, level, b)));
        levels.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// A weight, or after the weights a word of exponents in the sequence in which they break ties.
    /// Monomials compare as their lists of keys do.
    #[inline]
    pub fn key(&self, order: &Order, level: usize, a: &[u64]) -> i128 {
        let Some(word) = level.checked_sub(order.weights.len()) else {
            return self.weight(&order.weights[level], a);
        };
        let lanes = 64 >> self.lane_log;
        let append =
            |key: i128, &variable: &usize| key << self.value_bits | i128::from(self.exponent(a, variable));
        if order.reverse {
            -order.variables.iter().rev().skip(word * lanes).take(lanes).fold(0, append)
        } else {
            order.variables.iter().skip(word * lanes).take(lanes).fold(0, append)
        }
    }
}
