//! The payload of a key or of an agreement's file: numbers, byte strings, monomials and polynomials.

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::file_kind::FileKind;
use crate::algebra::{Field, Monomial, Polynomial, Ring, Term};
use crate::base::varint::{self, Malformed};
use crate::base::{Error, Result};
use crate::protocol::limits::{MAX_COEFFICIENT_BYTES, MAX_KEY_CELLS, MAX_KEY_VARIABLES};

/// Appends values to a payload.
pub(crate) trait PayloadWriter {
    /// In unsigned LEB128.
    fn put_number(&mut self, number: u64);

    fn put_raw(&mut self, bytes: &[u8]);

    fn put_count(&mut self, count: usize) {
        self.put_number(count as u64);
    }

    fn put_bytes(&mut self, bytes: &[u8]) {
        self.put_count(bytes.len());
        self.put_raw(bytes);
    }

    /// How many variables occur, then each one's index and exponent.
    fn put_monomial(&mut self, monomial: &[u32]) {
        self.put_count(monomial.iter().filter(|&&exponent| exponent != 0).count());
        for (variable, &exponent) in monomial.iter().enumerate().filter(|&(_, &exponent)| exponent != 0) {
            self.put_count(variable);
            self.put_number(exponent.into());
        }
    }

    /// The characteristic and the number of variables. Names are not stored.
    fn put_ring(&mut self, ring: &Ring) {
        self.put_number(ring.field.characteristic());
        self.put_count(ring.names.len());
    }

    fn put_polynomials(&mut self, polynomials: &[Polynomial]) {
        self.put_count(polynomials.len());
        for polynomial in polynomials {
            self.put_count(polynomial.terms.len());
            for Term { monomial, coefficient } in &polynomial.terms {
                self.put_number((coefficient.sign() == Sign::Negative).into());
                self.put_bytes(&coefficient.numerator().unsigned_abs().to_be_bytes());
                self.put_bytes(&coefficient.denominator().to_be_bytes());
                self.put_monomial(monomial);
            }
        }
    }
}

impl PayloadWriter for Vec<u8> {
    #[inline]
    fn put_number(&mut self, number: u64) {
        varint::write(self, number.into());
    }

    fn put_raw(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }
}

/// The ring of a key, whose variables are always `x1`, `x2`, … padded to one width.
pub(crate) fn key_ring(field: Field, variables: usize) -> Ring {
    Ring::numbered(field, "x", variables)
}

/// Refuses more terms than R_I or U_I may have in so many variables.
pub(crate) fn check_terms(kind: FileKind, terms: usize, variables: usize) -> Result<()> {
    let max = MAX_KEY_CELLS / variables.max(64);
    if terms > max {
        let noun = kind.noun();
        return Err(Error::limit(format!(
            "the {noun}'s polynomials are past the limit of {max} terms for its ring"
        )));
    }
    Ok(())
}

/// Takes values from the front of a payload. Nothing is allocated for a count before its items are read.
pub(crate) struct PayloadReader<'a> {
    /// The file that the payload is from, for errors.
    pub kind: FileKind,
    pub rest: &'a [u8],
}

impl<'a> PayloadReader<'a> {
    pub fn raw(&mut self, length: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..length).ok_or_else(|| self.kind.damaged("it ends too soon"))
    }

    pub fn array<const N: usize>(&mut self) -> Result<&'a [u8; N]> {
        Ok(self.raw(N)?.try_into().expect("N bytes were taken"))
    }

    pub fn number(&mut self) -> Result<u64> {
        let cause = match varint::read(&mut self.rest, u64::BITS) {
            Ok(number) => return Ok(number as u64),
            Err(Malformed::Truncated) => "it ends too soon",
            Err(Malformed::NotShortest) => "a number is not in its shortest form",
            Err(Malformed::OutOfRange) => "a number is out of range",
            Err(Malformed::TooLong) => "a number is too long",
        };
        Err(self.kind.damaged(cause))
    }

    /// A number that must be less than `bound`.
    pub fn below(&mut self, bound: usize) -> Result<usize> {
        let number = usize::try_from(self.number()?).ok().filter(|&number| number < bound);
        number.ok_or_else(|| self.kind.damaged("a number is out of range"))
    }

    /// The length of a list, each of whose items takes at least a byte.
    pub fn count(&mut self) -> Result<usize> {
        self.below(self.rest.len())
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.raw(length)
    }

    pub fn ring(&mut self) -> Result<Ring> {
        let field = match self.number()? {
            0 => Field::Rationals,
            p => Field::prime(p).map_err(|_| self.kind.damaged("its modulus is no prime below 2^63"))?,
        };
        match self.below(usize::MAX)? {
            0 => Err(self.kind.damaged("it has no variables")),
            n @ 1..=MAX_KEY_VARIABLES => Ok(key_ring(field, n)),
            n => Err(Error::limit(format!(
                "the {} has {n} variables, past the limit of {MAX_KEY_VARIABLES}",
                self.kind.noun()
            ))),
        }
    }

    pub fn monomial(&mut self, variables: usize) -> Result<Monomial> {
        let mut monomial = vec![0; variables];
        let mut next = 0;
        for _ in 0..self.count()? {
            let variable = self.below(variables)?;
            match u32::try_from(self.number()?) {
                Ok(exponent @ 1..) if variable >= next => monomial[variable] = exponent,
                _ => return Err(self.kind.damaged("a monomial is malformed")),
            }
            next = variable + 1;
        }
        Ok(monomial)
    }

    /// Polynomials, none of them zero.
    pub fn polynomials(&mut self, ring: &Ring) -> Result<Vec<Polynomial>> {
        let mut total = 0;
        let mut polynomials = Vec::new();
        for _ in 0..self.count()? {
            let length = self.count()?;
            total += length;
            check_terms(self.kind, total, ring.names.len())?;
            let terms = (0..length).map(|_| self.term(ring)).collect::<Result<_>>()?;
            let polynomial = Polynomial::from_terms(ring.field, terms);
            if length == 0 || polynomial.terms.len() != length {
                return Err(self.kind.damaged("a polynomial is malformed"));
            }
            polynomials.push(polynomial);
        }
        Ok(polynomials)
    }

    fn term(&mut self, ring: &Ring) -> Result<Term> {
        let sign = if self.below(2)? == 1 { Sign::Negative } else { Sign::Positive };
        let fraction = RBig::from_parts(IBig::from_parts(sign, self.positive()?), self.positive()?);
        let coefficient = ring.field.element(&fraction).filter(|element| !element.is_zero());
        let coefficient =
            coefficient.ok_or_else(|| self.kind.damaged("a coefficient is no unit of the field"))?;
        Ok(Term { coefficient, monomial: self.monomial(ring.names.len())? })
    }

    fn positive(&mut self) -> Result<UBig> {
        match self.bytes()? {
            [] | [0, ..] => Err(self.kind.damaged("a coefficient is malformed")),
            bytes if bytes.len() > MAX_COEFFICIENT_BYTES => Err(Error::limit(format!(
                "a coefficient of the {} is past the limit of {MAX_COEFFICIENT_BYTES} bytes",
                self.kind.noun()
            ))),
            bytes => Ok(UBig::from_be_bytes(bytes)),
        }
    }

    pub fn finish(self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.kind.damaged("bytes follow its last field")) }
    }
}
