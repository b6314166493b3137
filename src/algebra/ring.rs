//! Polynomial rings.

use dashu_ratio::RBig;

use super::modular;
use crate::base::{Error, Result};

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

impl Field {
    /// The integers modulo `p`.
    pub fn prime(p: u64) -> Result<Self> {
        if p >> 63 != 0 {
            Err(Error::limit(format!("the modulus {p} is too large: it must be a prime below 2^63")))
        } else if modular::is_prime(p) {
            Ok(Self::Prime(p))
        } else {
            Err(Error::input(format!("the modulus {p} is not prime")))
        }
    }

    /// The rationals for 0, and else the integers modulo that prime.
    pub fn of_characteristic(characteristic: u64) -> Result<Self> {
        if characteristic == 0 { Ok(Self::Rationals) } else { Self::prime(characteristic) }
    }

    /// 0, or the prime.
    pub fn characteristic(self) -> u64 {
        match self {
            Self::Rationals => 0,
            Self::Prime(p) => p,
        }
    }

    /// The image of a fraction in the field, or `None` if its denominator is zero there.
    pub fn element(self, value: &RBig) -> Option<RBig> {
        let Self::Prime(p) = self else { return Some(value.clone()) };
        let denominator = value.denominator() % p;
        let numerator = modular::residue(value.numerator(), p);
        (denominator != 0).then(|| modular::multiply(numerator, modular::inverse(denominator, p), p).into())
    }

    /// The image of a sum, product or quotient of elements.
    pub fn reduce(self, value: RBig) -> RBig {
        match self {
            Self::Rationals => value,
            Self::Prime(_) => self.element(&value).expect("non-zero elements are units"),
        }
    }

    pub fn minus_one(self) -> RBig {
        match self {
            Self::Rationals => RBig::NEG_ONE,
            Self::Prime(p) => (p - 1).into(),
        }
    }
}

impl Ring {
    /// Variables numbered from 1 and padded to one width, because gfan reads `e10` as `e1^0`.
    pub fn numbered(field: Field, prefix: &str, variables: usize) -> Self {
        let width = variables.to_string().len();
        Self { field, names: (1..=variables).map(|i| format!("{prefix}{i:0width$}")).collect() }
    }
}
