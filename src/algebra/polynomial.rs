//! The plain form in which layers hand polynomials to one another. Engines pack their own.

use dashu_ratio::RBig;

/// One exponent for each variable of the ring.
pub(crate) type Monomial = Vec<u32>;

/// A monomial with a non-zero coefficient. Modulo p, that is an integer from 1 to p − 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub monomial: Monomial,
    pub coefficient: RBig,
}

/// Terms with distinct monomials. Zero has none.
///
/// In a *marked* polynomial the leading term comes first, with coefficient 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Polynomial {
    pub terms: Vec<Term>,
}

impl Polynomial {
    /// The first term's monomial. The polynomial must not be zero.
    pub fn lead(&self) -> &Monomial {
        &self.terms[0].monomial
    }
}
