//! How much a text input may ask for. `docs/limits.md` lists these.

/// The size of a text input.
pub(crate) const MAX_INPUT_BYTES: usize = 64 << 20;
