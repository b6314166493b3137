//! Reading one polynomial.
//!
//! ```text
//! sum    = term { sign term }
//! term   = { sign } factor { [ "*" | "/" ] factor }
//! factor = ( number | name | "(" sum ")" ) [ power ]
//! ```

mod factor;

use dashu_ratio::RBig;

use self::factor::Factor;
use super::expand::{Arithmetic, Sum};
use crate::algebra::{Polynomial, Ring, Term, exponent_overflow};
use crate::base::{Control, Result};
use crate::format::cursor::{Cursor, MINUS};
use crate::format::name::{Names, letter};

const TIMES: &[&str] = &["*", "·", "⋅", "×", "∗", "∙", "•", "\\cdot", "\\times"];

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
    /// Whether the text is a script for Singular, to which `2xy` is one indivisible monomial.
    pub singular: bool,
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
            singular: false,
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

    pub fn is_known(&self, name: &str) -> bool {
        self.names.get(name).is_some()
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
        let (mut negative, mut divides, mut divided) = (false, false, false);
        loop {
            self.arithmetic.tick()?;
            while let Some(sign) = cursor.peek().filter(|&c| is_sign(c)) {
                negative ^= sign != '+';
                cursor.at += sign.len_utf8();
            }
            let at = cursor.at;
            let located = |error| source.locate(at, error);
            let mut factor = self.factor(cursor, depth, !divides && coefficient.is_none())?;
            let adjoins = at > start
                && source.text[..at].ends_with(char::is_alphanumeric)
                && !source.text[at..].starts_with('(');
            if self.singular && adjoins && (divided || source.text[at..cursor.at].contains(['^', '*'])) {
                let cause = "this is ambiguous: Singular reads `xy^2` as `(x*y)^2`, `2x^2` as `(2*x)^2` and `x/2y` as `x/(2*y)`";
                return Err(source.error(at, cause, "put `*` before this, or add parentheses"));
            }
            divided = divides;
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
        let term = Term { monomial, coefficient };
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

    fn doubt(&mut self, at: usize, reading: &'static str) {
        if self.doubts.iter().all(|&(_, earlier)| earlier != reading) {
            self.doubts.push((at, reading));
        }
    }
}

pub(super) fn is_sign(c: char) -> bool {
    c == '+' || MINUS.contains(&c)
}
