//! One column of a block of rows modulo p, in the narrowest integers that hold 2p².
//!
//! An entry stays below p² and is reduced only when it is read. Adding a product of two residues gives
//! less than 2p², and one conditional subtraction restores the bound.

/// The entries of `COUNT` rows in one column.
pub(super) trait Lanes: Copy + PartialEq {
    const COUNT: usize;
    const ZERO: Self;
    /// The largest modulus allowed.
    const LARGEST: u64;

    /// Reads a lane that has been reduced.
    fn get(&self, lane: usize) -> u64;
    /// Reduces and reads one lane.
    fn residue(&self, lane: usize, modulus: Modulus) -> u64;
    fn set(&mut self, lane: usize, residue: u64);
    fn is_zero(&self) -> bool;
    fn reduced(&self, modulus: Modulus) -> Self;
    /// Negates reduced lanes.
    fn negated(&self, modulus: Modulus) -> Self;
    /// Adds `residue` times reduced `factors`.
    fn add_product(&mut self, factors: &Self, residue: u64, modulus: Modulus);
}

#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub p: u64,
    /// ⌊(2^64 − 1) / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Modulus {
    pub fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p }
    }

    // In both of Barrett's reductions the estimated quotient is short by at most one.
    #[inline(always)]
    fn reduce_u32(self, x: u32) -> u32 {
        let quotient = ((u64::from(x) * (self.reciprocal >> 32)) >> 32) as u32;
        let rest = x.wrapping_sub(quotient.wrapping_mul(self.p as u32));
        rest.min(rest.wrapping_sub(self.p as u32))
    }

    #[inline(always)]
    fn reduce_u64(self, x: u64) -> u64 {
        let rest = x - ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn reduce_u128(self, x: u128) -> u128 {
        if x == 0 { 0 } else { x % u128::from(self.p) }
    }
}

macro_rules! lanes {
    ($name:ident, [$wide:ty; $count:literal], $narrow:ty, $reduce:ident, $largest:expr) => {
        #[derive(Clone, Copy, PartialEq)]
        #[repr(align(64))]
        pub(super) struct $name([$wide; $count]);

        impl Lanes for $name {
            const COUNT: usize = $count;
            const ZERO: Self = Self([0; $count]);
            const LARGEST: u64 = $largest;

            #[inline(always)]
            fn get(&self, lane: usize) -> u64 {
                self.0[lane] as u64
            }

            #[inline(always)]
            fn residue(&self, lane: usize, modulus: Modulus) -> u64 {
                modulus.$reduce(self.0[lane]) as u64
            }

            #[inline(always)]
            fn set(&mut self, lane: usize, residue: u64) {
                self.0[lane] = residue as $wide;
            }

            #[inline(always)]
            fn is_zero(&self) -> bool {
                let mut bits = 0;
                for entry in &self.0 {
                    bits |= entry;
                }
                bits == 0
            }

            #[inline(always)]
            fn reduced(&self, modulus: Modulus) -> Self {
                let mut result = *self;
                for entry in &mut result.0 {
                    *entry = modulus.$reduce(*entry);
                }
                result
            }

            #[inline(always)]
            fn negated(&self, modulus: Modulus) -> Self {
                let mut result = *self;
                for entry in &mut result.0 {
                    *entry = if *entry == 0 { 0 } else { (modulus.p as $wide).wrapping_sub(*entry) };
                }
                result
            }

            #[inline(always)]
            fn add_product(&mut self, factors: &Self, residue: u64, modulus: Modulus) {
                let square = (modulus.p as $wide).wrapping_mul(modulus.p as $wide);
                let mut result = self.0;
                for lane in 0..$count {
                    // The casts lose nothing, and tell the compiler that a narrow multiplication will do.
                    let product =
                        (factors.0[lane] as $narrow as $wide).wrapping_mul(residue as $narrow as $wide);
                    let sum = result[lane].wrapping_add(product);
                    // The difference wraps, and so is the greater, exactly when the sum is below p².
                    result[lane] = sum.min(sum.wrapping_sub(square));
                }
                self.0 = result;
            }
        }
    };
}

lanes!(Small, [u32; 16], u32, reduce_u32, (1u64 << 31).isqrt());
lanes!(Medium, [u64; 8], u32, reduce_u64, (1u64 << 63).isqrt());
lanes!(Large, [u128; 4], u64, reduce_u128, 1 << 63);
