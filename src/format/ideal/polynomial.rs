//! Reading one polynomial.
//!
//! ```text
//! sum    = term { sign term }
//! term   = { sign } factor { [ "*" | "/" ] factor }
//! factor = ( number | name | "(" sum ")" ) [ power ]
//! ```

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::expand::{Arithmetic, Sum};
use super::power::{exponent, read_power};
use crate::algebra::{Polynomial, Ring, exponent_overflow};
use crate::base::{Control, Error, Result};
use crate::format::cursor::{Cursor, MINUS};
use crate::format::limits::MAX_NESTING;
use crate::format::name::{Names, letter, read_name};
use crate::format::source::{excerpt, quote};
use crate::format::write::write_ring;

const TIMES: &[&str] = &["*", "·", "⋅", "×", "∗", "∙", "•", "\\cdot", "\\times"];

enum Factor {
    Number(RBig),
    Power(usize, u32),
    Polynomial(Polynomial),
}

/// Reads the polynomials of one input, which share one budget.
pub(super) struct Reader<'a> {
    ring: &'a Ring,
    /// The variables, then the named polynomials.
    names: Names,
    pub named: Vec<Polynomial>,
    arithmetic: Arithmetic<'a>,
    spelled: String,
    /// Whether the ring is the alphabet, because the input gave none.
    pub assumed_ring: bool,
    /// One more than the last variable that was met.
    pub variables_met: usize,
    /// Whether a line end separates polynomials, outside parentheses.
    pub by_lines: bool,
    /// The first place of each kind that could be read in two ways, with what was made of it.
    pub doubts: Vec<(usize, &'static str)>,
}

impl<'a> Reader<'a> {
    pub fn new(ring: &'a Ring, control: &'a Control) -> Self {
        Self {
            ring,
            names: Names::new(&ring.names),
            named: Vec::new(),
            arithmetic: Arithmetic::new(ring.field, ring.names.len(), control),
            spelled: String::new(),
            assumed_ring: false,
            variables_met: 0,
            by_lines: false,
            doubts: Vec::new(),
        }
    }

    /// Leaves the cursor just after the polynomial's last character.
    pub fn polynomial(&mut self, cursor: &mut Cursor<'_>) -> Result<Polynomial> {
        self.sum(cursor, 0)
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.names.get(name).is_some_and(|number| number < self.ring.names.len())
    }

    /// Lets `name` stand for a polynomial from here on.
    pub fn define(&mut self, name: &str, polynomial: Polynomial) {
        self.names.insert(name, self.ring.names.len() + self.named.len());
        self.named.push(polynomial);
    }

    fn sum(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<Polynomial> {
        let mut sum = Sum::default();
        loop {
            self.term(cursor, depth, &mut sum)?;
            let mut ahead = *cursor;
            let new_line = ahead.skip();
            if !ahead.rest().starts_with(is_sign) {
                return Ok(sum.finish());
            }
            if new_line && self.by_lines && depth == 0 {
                self.doubt(ahead.at, "this line was read as continuing the one above; if it does not, put a comma between them");
            }
        }
    }

    fn term(&mut self, cursor: &mut Cursor<'_>, depth: usize, sum: &mut Sum) -> Result<()> {
        let (source, start, before) = (cursor.source, cursor.here(), self.arithmetic.bytes);
        let mut monomial = vec![0u32; self.ring.names.len()];
        let (mut coefficient, mut product) = (None::<RBig>, None::<Polynomial>);
        let (mut negative, mut divides) = (false, false);
        loop {
            self.arithmetic.tick()?;
            while let Some(sign) = cursor.peek().filter(|&c| is_sign(c)) {
                negative ^= sign != '+';
                cursor.at += sign.len_utf8();
            }
            let at = cursor.at;
            let located = |error| source.locate(at, error);
            let mut factor = self.factor(cursor, depth, !divides && coefficient.is_none())?;
            if divides {
                factor = Factor::Number(self.reciprocal(factor).map_err(located)?);
            }
            match factor {
                Factor::Power(variable, exponent) => {
                    self.arithmetic
                        .spend(u64::from(monomial[variable] > 0 || exponent == 0))
                        .map_err(located)?;
                    let total = monomial[variable].checked_add(exponent);
                    monomial[variable] = total.ok_or_else(|| located(exponent_overflow()))?;
                }
                Factor::Number(number) => {
                    coefficient = Some(match coefficient {
                        Some(earlier) => {
                            self.arithmetic.multiply_numbers(&earlier, &number).map_err(located)?
                        }
                        None => number,
                    });
                }
                Factor::Polynomial(polynomial) => {
                    let whole = match product {
                        Some(earlier) => self.arithmetic.multiply(&earlier, &polynomial).map_err(located)?,
                        None => polynomial,
                    };
                    self.arithmetic.keep_only(before, &whole);
                    product = Some(whole);
                }
            }
            let Some(next_divides) = self.operator(cursor, depth)? else { break };
            divides = next_divides;
        }
        let coefficient = coefficient.unwrap_or(RBig::ONE);
        let coefficient = if negative { self.ring.field.reduce(-coefficient) } else { coefficient };
        let term = crate::algebra::Term { monomial, coefficient };
        let added = match product {
            None => self.arithmetic.add(sum, term),
            Some(product) => {
                self.arithmetic.multiply(&product, &Polynomial { terms: vec![term] }).and_then(|whole| {
                    self.arithmetic.bytes = before;
                    whole.terms.into_iter().try_for_each(|term| self.arithmetic.add(sum, term))
                })
            }
        };
        added.map_err(|error| source.locate(start, error))
    }

    /// Takes what joins two factors, and says whether it divides. `None` at the end of the term.
    fn operator(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<Option<bool>> {
        let mut ahead = *cursor;
        let new_line = ahead.skip();
        let Some(next) = ahead.rest().chars().next() else { return Ok(None) };
        if next == '(' || next.is_ascii_digit() || letter(next).is_some() {
            if new_line && self.by_lines && depth == 0 {
                return Ok(None);
            }
            if next.is_ascii_digit() {
                let way_out =
                    if new_line { "is a comma missing above?" } else { "put `*`, `^` or a sign before it" };
                return Err(cursor.source.error(
                    ahead.at,
                    "a number cannot follow without an operator",
                    way_out,
                ));
            }
            if new_line {
                self.doubt(ahead.at, "this line was read as a factor of the term above; is a comma missing?");
            }
            return Ok(Some(false));
        }
        if matches!(next, '+' | '-' | ',') {
            return Ok(None);
        }
        Ok(if cursor.eat_any(TIMES) {
            Some(false)
        } else {
            cursor.eat_any(&["/", "⁄", "∕"]).then_some(true)
        })
    }

    fn factor(&mut self, cursor: &mut Cursor<'_>, depth: usize, leads: bool) -> Result<Factor> {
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

    fn reciprocal(&self, divisor: Factor) -> Result<RBig> {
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

    fn doubt(&mut self, at: usize, reading: &'static str) {
        if self.doubts.iter().all(|&(_, earlier)| earlier != reading) {
            self.doubts.push((at, reading));
        }
    }
}

pub(super) fn is_sign(c: char) -> bool {
    c == '+' || MINUS.contains(&c)
}
