//! Exact fractions, as the library's callers see them.

use std::fmt;
use std::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::base::{Error, Result};
use crate::linalg::primitive;

/// A fraction of any size, in lowest terms: a coefficient or a weight.
///
/// It carries numbers in and out, and does no arithmetic. Its bytes are the form that libraries of big integers
/// exchange.
///
/// ```
/// use ugb::Rational;
///
/// let half: Rational = "-2/4".parse()?;
/// assert_eq!(half, Rational::new(1, -2)?);
/// assert_eq!((half.to_fraction(), half.to_string()), (Some((-1, 2)), "-1/2".into()));
/// # Ok::<(), ugb::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(pub(crate) RBig);

impl Rational {
    /// The quotient of two integers.
    ///
    /// # Errors
    /// If the denominator is zero.
    pub fn new(numerator: i64, denominator: i64) -> Result<Self> {
        Self::quotient(numerator.into(), denominator.into())
    }

    /// The quotient of two integers of any size, each in little-endian two's complement.
    ///
    /// # Errors
    /// If the denominator is zero.
    pub fn from_le_bytes(numerator: &[u8], denominator: &[u8]) -> Result<Self> {
        Self::quotient(IBig::from_le_bytes(numerator), IBig::from_le_bytes(denominator))
    }

    /// The numerator and the positive denominator, if both fit.
    pub fn to_fraction(&self) -> Option<(i64, i64)> {
        i64::try_from(self.0.numerator()).ok().zip(i64::try_from(self.0.denominator()).ok())
    }

    /// The numerator and the positive denominator, each in little-endian two's complement.
    pub fn to_le_bytes(&self) -> (Vec<u8>, Vec<u8>) {
        (self.0.numerator().to_le_bytes().into(), self.0.denominator().as_ibig().to_le_bytes().into())
    }

    fn quotient(numerator: IBig, denominator: IBig) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::input("a fraction's denominator is zero"));
        }
        Ok(Self(RBig::from_parts_signed(numerator, denominator)))
    }
}

impl From<i64> for Rational {
    fn from(integer: i64) -> Self {
        Self(integer.into())
    }
}

/// Reads an integer such as `-7`, or a fraction such as `2/3`.
impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let integer = |digits: &str| {
            let refusal = |_| Error::input(format!("`{}` is no integer or fraction", text.escape_debug()));
            digits.trim().parse::<IBig>().map_err(refusal)
        };
        Self::quotient(integer(numerator)?, integer(denominator)?)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An integer vector in the same direction. Integers stay as they are, and fractions are scaled as little as possible.
pub(crate) fn without_denominators(vector: &[Rational]) -> Vec<IBig> {
    let clear = |scale: UBig, entry: &Rational| (&entry.0 * &scale).denominator() * scale;
    let scale = vector.iter().fold(UBig::ONE, clear);
    let integers = vector.iter().map(|entry| (&entry.0 * &scale).into_parts().0).collect();
    if scale.is_one() { integers } else { primitive(integers) }
}
