//! One factor of a term: a number, a name or a sum in parentheses, with its exponent.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Reader;
use crate::algebra::{Polynomial, Ring};
use crate::base::{Error, Result};
use crate::format::cursor::Cursor;
use crate::format::ideal::power::{exponent, read_power};
use crate::format::limits::MAX_NESTING;
use crate::format::name::{letter, read_name};
use crate::format::source::{excerpt, quote};
use crate::format::write::write_ring;

pub(super) enum Factor {
    Number(RBig),
    Power(usize, u32),
    Polynomial(Polynomial),
}

impl Reader<'_> {
    pub(super) fn factor(&mut self, cursor: &mut Cursor<'_>, depth: usize, leads: bool) -> Result<Factor> {
        let (source, at) = (cursor.source, cursor.at);
        let base = match cursor.peek() {
            Some('0'..='9') => Factor::Number(self.number(cursor, leads)?),
            Some('(') => Factor::Polynomial(self.group(cursor, depth, ["(", ")"])?),
            Some('\\') if cursor.eat("\\frac") => {
                let numerator = self.group(cursor, depth, ["{", "}"])?;
                let denominator = Factor::Polynomial(self.group(cursor, depth, ["{", "}"])?);
                let scale = self.reciprocal(denominator).map_err(|error| source.locate(at, error))?;
                let scale = Polynomial { terms: vec![self.arithmetic.constant(scale)] };
                Factor::Polynomial(
                    self.arithmetic.multiply(&numerator, &scale).map_err(|error| source.locate(at, error))?,
                )
            }
            Some(c) if letter(c).is_some() => self.name(cursor)?,
            Some('{') => {
                return Err(
                    cursor.expected("a polynomial", "give one list of polynomials, not a list of lists")
                );
            }
            _ => return Err(cursor.expected("a number, a variable or `(`", "")),
        };
        let Some(exponent) = read_power(cursor)? else { return Ok(base) };
        let raised = match base {
            Factor::Power(variable, _) => Ok(Factor::Power(variable, exponent)),
            Factor::Number(number) => self.arithmetic.raise_number(&number, exponent).map(Factor::Number),
            Factor::Polynomial(base) => self.arithmetic.raise(&base, exponent).map(Factor::Polynomial),
        };
        raised.map_err(|error| source.locate(at, error))
    }

    fn group(
        &mut self,
        cursor: &mut Cursor<'_>,
        depth: usize,
        [open, close]: [&str; 2],
    ) -> Result<Polynomial> {
        if depth == MAX_NESTING {
            return Err(cursor.source.limit(cursor.at, "the nesting of parentheses", MAX_NESTING));
        }
        self.arithmetic
            .spend(1 + self.arithmetic.monomial_steps())
            .map_err(|error| cursor.source.locate(cursor.at, error))?;
        cursor.expect(open)?;
        let inside = self.sum(cursor, depth + 1)?;
        cursor.expect(close)?;
        Ok(inside)
    }

    /// An integer, or a whole fraction if it `leads` its term: writing out a coefficient costs no budget.
    fn number(&mut self, cursor: &mut Cursor<'_>, leads: bool) -> Result<RBig> {
        let (field, at) = (self.ring.field, cursor.at);
        let numerator = cursor.natural()?;
        if cursor.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            return Err(cursor.source.error(
                at,
                "a coefficient must be exact, not a decimal",
                "write a fraction, such as 3/2",
            ));
        }
        let (mut ahead, mut denominator) = (*cursor, UBig::ONE);
        if leads && ahead.eat("/") && ahead.peek().is_some_and(|c| c.is_ascii_digit()) {
            let (at, written) = (ahead.at, ahead.natural()?);
            if read_power(&mut ahead)?.is_none() {
                if field.reduce(written.clone().into()).is_zero() {
                    return Err(cursor.source.locate(at, self.zero_denominator()));
                }
                (*cursor, denominator) = (ahead, written);
            }
        }
        Ok(field.reduce(RBig::from_parts(numerator.into(), denominator)))
    }

    /// A variable, with the digits that gfan reads as its exponent, or a named polynomial.
    fn name(&mut self, cursor: &mut Cursor<'_>) -> Result<Factor> {
        let start = *cursor;
        let Some((number, length)) = self.names.longest(cursor.rest(), &mut self.spelled) else {
            return Err(self.unknown(start));
        };
        cursor.at += length;
        let (at, digits) = (cursor.at, cursor.take_while(|c| c.is_ascii_digit()));
        let named = number.checked_sub(self.ring.names.len());
        // Nobody means x^0 by `x0`, or a power of a power by `x2^3`: these are names.
        let stray = digits.starts_with('0')
            || named.is_some()
            || !digits.is_empty() && read_power(&mut { *cursor })?.is_some();
        if !digits.is_empty() && stray
            || cursor.rest().starts_with(|c| matches!(c, '_' | '[' | '\'' | '₀'..='₉'))
        {
            return Err(self.unknown(start));
        }
        if let Some(named) = named {
            let one = Polynomial { terms: vec![self.arithmetic.constant(RBig::ONE)] };
            let copy = self.arithmetic.multiply(&self.named[named], &one);
            return copy.map(Factor::Polynomial).map_err(|error| cursor.source.locate(start.at, error));
        }
        self.variables_met = self.variables_met.max(number + 1);
        if digits.is_empty() {
            return Ok(Factor::Power(number, 1));
        }
        if digits == "1" || self.ring.names[number].ends_with(|c: char| c.is_ascii_digit()) {
            self.doubt(start.at, "digits after a variable were read as its exponent; if they are part of a name, list it in the ring");
        }
        Ok(Factor::Power(number, exponent(digits).map_err(|error| cursor.source.locate(at, error))?))
    }

    pub(super) fn reciprocal(&self, divisor: Factor) -> Result<RBig> {
        let value = match divisor {
            Factor::Number(number) => number,
            Factor::Polynomial(Polynomial { terms })
                if terms.iter().all(|term| term.monomial.iter().all(|&e| e == 0)) =>
            {
                terms.into_iter().next().map_or(RBig::ZERO, |term| term.coefficient)
            }
            _ => return Err(Error::input("a polynomial can be divided only by a number")),
        };
        if value.is_zero() {
            Err(self.zero_denominator())
        } else {
            Ok(self.ring.field.reduce(RBig::ONE / value))
        }
    }

    fn zero_denominator(&self) -> Error {
        let ring = write_ring(&Ring { field: self.ring.field, names: Vec::new() });
        Error::input(format!("this denominator is zero in {}", ring.trim_end_matches("[]")))
    }

    fn unknown(&self, mut cursor: Cursor<'_>) -> Error {
        let at = cursor.at;
        let name = match read_name(&mut cursor) {
            Ok(name) => quote(&name),
            Err(error) => return error,
        };
        if self.assumed_ring {
            let cause = format_args!(
                "{name} is not a variable: with no ring given, the variables are single letters"
            );
            return cursor.source.error(at, cause, "name the variables first, as in Q[x1,x2]");
        }
        let cause = format_args!("{name} is not a variable of {}", excerpt(&write_ring(self.ring), 80));
        cursor.source.error(at, cause, "add it to the ring, or remove it here")
    }
}
