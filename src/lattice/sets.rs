//! Bitsets.

/// The members of one [`Set`].
pub(super) const BLOCK: usize = 256;

/// A set small enough to stay in vector registers.
pub(super) type Set = [u64; BLOCK / 64];

#[inline]
pub(super) fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline]
pub(super) fn union(a: Set, b: &Set) -> Set {
    std::array::from_fn(|word| a[word] | b[word])
}

#[inline]
pub(super) fn is_empty(set: Set) -> bool {
    set.into_iter().fold(0, |any, word| any | word) == 0
}

/// The places of the set bits, ascending.
#[inline]
pub(super) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    let (mut words, mut word, mut end) = (words.into_iter(), 0u64, 0);
    std::iter::from_fn(move || {
        while word == 0 {
            word = words.next()?;
            end += 64;
        }
        let place = end - 64 + word.trailing_zeros() as usize;
        word &= word - 1;
        Some(place)
    })
}

/// The set of places whose entries pass the test, a word at a time.
#[inline]
pub(super) fn places<T>(entries: &[T], test: impl Fn(&T) -> bool) -> impl Iterator<Item = u64> {
    entries.chunks(64).map(move |chunk| {
        let mut flags = [0; 64];
        flags.iter_mut().zip(chunk).for_each(|(flag, x)| *flag = u8::from(test(x)));
        // The product gathers the low bits of eight bytes in its top byte.
        let gather = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        flags.as_chunks().0.iter().rfold(0, |word, bytes| word << 8 | gather(bytes))
    })
}
