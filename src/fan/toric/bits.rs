//! Bitsets as slices of words. Callers pass arrays, so that the loops unroll into vector instructions.

#[inline(always)]
pub(super) fn has(bits: &[u64], bit: usize) -> bool {
    bits[bit / 64] >> (bit % 64) & 1 == 1
}

#[inline(always)]
pub(super) fn toggle(bits: &mut [u64], bit: usize) {
    bits[bit / 64] ^= 1 << (bit % 64);
}

#[inline(always)]
pub(super) fn for_each(bits: &[u64], mut each: impl FnMut(usize)) {
    for (place, &word) in bits.iter().enumerate() {
        let mut word = word;
        while word != 0 {
            each(place * 64 + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}

/// The bits of `word` that `mask` selects, packed at the low end.
///
/// `NATIVE` may be true only on a processor with BMI2.
#[inline(always)]
pub(super) fn extract<const NATIVE: bool>(word: u64, mut mask: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if NATIVE {
        // SAFETY: see above.
        return unsafe { std::arch::x86_64::_pext_u64(word, mask) };
    }
    let mut packed = 0;
    for place in 0..mask.count_ones() {
        packed |= (word >> mask.trailing_zeros() & 1) << place;
        mask &= mask - 1;
    }
    packed
}
