//! Polynomial rings.

/// The field of coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Field {
    Rationals,
    /// The integers modulo a prime below 2^63.
    Prime(u64),
}

/// A field and named variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ring {
    pub field: Field,
    pub names: Vec<String>,
}
