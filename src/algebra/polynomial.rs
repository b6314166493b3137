//! The plain form in which layers hand polynomials to one another, and to callers. Engines pack their own.

use dashu_ratio::RBig;

use super::order::Order;
use super::rational::Rational;
use super::ring::{Field, Ring};
use crate::base::{ColdSort, Error, Result, sorted_indices};

/// One exponent for each variable of the ring.
pub(crate) type Monomial = Vec<u32>;

/// The total degree. Each exponent is below 2^32, so a sum over fewer than 2^32 variables fits.
pub(crate) fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().copied().map(u64::from).sum()
}

/// Whether the monomial `a` divides `b`.
pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// A monomial with a non-zero coefficient. Modulo p, that is an integer from 1 to p − 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub monomial: Monomial,
    pub coefficient: RBig,
}

/// A sequence of terms with distinct monomials and non-zero coefficients. Zero has none.
///
/// The members of a basis are *marked*: the leading term comes first, with coefficient 1. So the sequence matters, and
/// two polynomials are equal only if it is the same. The ring is that of the ideal or basis in hand.
///
/// ```
/// use ugb::Polynomial;
///
/// let parabola = Polynomial::new([([2, 0], 1), ([0, 1], -3)]);
/// assert_eq!(parabola.terms().last(), Some((&[0, 1][..], (-3).into())));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial {
    pub(crate) terms: Vec<Term>,
}

/// The refusal of an exponent that a [`Monomial`] cannot hold.
pub(crate) fn exponent_overflow() -> Error {
    Error::limit(format!("an exponent exceeds the limit of {}", u32::MAX))
}

impl Polynomial {
    /// The sum of these terms, each an exponent for every variable and a coefficient. Like terms are added where the
    /// first of them stands.
    pub fn new(terms: impl IntoIterator<Item = (impl Into<Vec<u32>>, impl Into<Rational>)>) -> Self {
        let terms = terms
            .into_iter()
            .map(|(exponents, c)| Term { monomial: exponents.into(), coefficient: c.into().0 });
        Self::from_terms(Field::Rationals, terms.collect())
    }

    /// Each term's exponents and coefficient. In a result modulo p, a coefficient is an integer from 1 to p − 1.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], Rational)> {
        self.terms.iter().map(|term| (&term.monomial[..], Rational(term.coefficient.clone())))
    }

    /// The same terms as an element of `ring`, for a polynomial that a caller made.
    pub(crate) fn in_ring(&self, ring: &Ring) -> Result<Self> {
        self.check_variables(ring.names.len())?;
        let mut terms = self.terms.clone();
        for Term { coefficient, .. } in &mut terms {
            *coefficient = ring.field.element(coefficient).ok_or_else(|| {
                let p = ring.field.characteristic();
                Error::input(format!("the denominator of {coefficient} is zero modulo {p}"))
            })?;
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Ok(Self { terms })
    }

    /// Fails unless every term has this many exponents.
    pub(crate) fn check_variables(&self, variables: usize) -> Result<()> {
        self.terms.iter().find(|term| term.monomial.len() != variables).map_or(Ok(()), |term| {
            let exponents = term.monomial.len();
            Err(Error::input(format!(
                "a term has {exponents} exponents, but the ring has {variables} variables"
            )))
        })
    }

    /// Adds like terms and drops zeros, keeping the order in which monomials first appear.
    /// The coefficients must be elements of `field`.
    pub(crate) fn from_terms(field: Field, mut terms: Vec<Term>) -> Self {
        let indices = sorted_indices(terms.len(), &|a, b| terms[a].monomial.cmp(&terms[b].monomial));
        let mut first = indices.first().copied().unwrap_or(0);
        for &index in indices.iter().skip(1) {
            if terms[index].monomial == terms[first].monomial {
                let addend = std::mem::take(&mut terms[index].coefficient);
                terms[first].coefficient = field.reduce(addend + &terms[first].coefficient);
            } else {
                first = index;
            }
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms }
    }

    /// x^(v+) − x^(v−), marked at v+. The zero vector gives zero.
    pub(crate) fn binomial(field: Field, vector: &[i64]) -> Result<Self> {
        if vector.iter().any(|entry| entry.unsigned_abs() > u64::from(u32::MAX)) {
            return Err(exponent_overflow());
        }
        if vector.iter().all(|&entry| entry == 0) {
            return Ok(Self::default());
        }
        let part = |sign: i64| vector.iter().map(|entry| (sign * entry).max(0) as u32).collect();
        let lead = Term { monomial: part(1), coefficient: RBig::ONE };
        Ok(Self { terms: vec![lead, Term { monomial: part(-1), coefficient: field.minus_one() }] })
    }

    /// u − v, if this is c(x^u − x^v). A factor common to both monomials cancels in the difference.
    pub(crate) fn as_binomial(&self, field: Field) -> Option<Vec<i64>> {
        let difference = |(&u, &v): (&u32, &u32)| i64::from(u) - i64::from(v);
        self.is_difference(field)
            .then(|| self.lead().iter().zip(&self.terms[1].monomial).map(difference).collect())
    }

    /// Whether this is c(x^u − x^v).
    pub(crate) fn is_difference(&self, field: Field) -> bool {
        let [a, b] = &self.terms[..] else { return false };
        let (a, b) = (&a.coefficient, &b.coefficient);
        let sum = a.numerator() + b.numerator();
        match field {
            Field::Rationals => sum.is_zero() && a.denominator() == b.denominator(),
            Field::Prime(p) => sum == p.into(),
        }
    }

    /// Puts variable `image[i]` for each variable `i`. The terms stay in sequence.
    pub(crate) fn permuted(&self, image: &[usize]) -> Self {
        let mut result = self.clone();
        for (new, old) in result.terms.iter_mut().zip(&self.terms) {
            for (&target, &exponent) in image.iter().zip(&old.monomial) {
                new.monomial[target] = exponent;
            }
        }
        result
    }

    /// The same terms, descending.
    pub(crate) fn sorted(mut self, order: &Order) -> Self {
        self.terms.cold_sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
        self
    }

    /// The monic multiple, with its terms descending.
    pub(crate) fn marked(&self, field: Field, order: &Order) -> Self {
        let mut terms = self.clone().sorted(order).terms;
        if let Some(lead) = terms.first().filter(|lead| !lead.coefficient.is_one()) {
            let scale = field.reduce(RBig::ONE / &lead.coefficient);
            for term in &mut terms {
                term.coefficient = field.reduce(&term.coefficient * &scale);
            }
        }
        Self { terms }
    }

    /// The greatest total degree of a term, and 0 for zero.
    pub(crate) fn degree(&self) -> u64 {
        self.terms.iter().map(|term| degree(&term.monomial)).fold(0, u64::max)
    }

    /// Whether all terms have the same total degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.terms.windows(2).all(|pair| degree(&pair[0].monomial) == degree(&pair[1].monomial))
    }

    /// The variables that occur, ascending.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> {
        let variables = self.terms.first().map_or(0, |term| term.monomial.len());
        (0..variables).filter(|&variable| self.terms.iter().any(|term| term.monomial[variable] != 0))
    }

    /// The first term's monomial. The polynomial must not be zero.
    pub(crate) fn lead(&self) -> &Monomial {
        &self.terms[0].monomial
    }
}
