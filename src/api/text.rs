//! Ideals, orders and polynomials, from text and as text.

use std::str::FromStr;

use crate::algebra::{Order, Polynomial, Rational};
use crate::base::{Control, Error, Result, Warning};
use crate::format::{self, Format};
use crate::ideal::Ideal;
use crate::protocol;

impl Ideal {
    /// Reads an ideal, a graph, a matrix, a lattice or a key.
    ///
    /// `name` is what messages call the input. Without a `format`, the extension of `name` decides,
    /// then the content. To learn what was skipped or assumed, use
    /// [`parse_with_warnings`](Self::parse_with_warnings).
    ///
    /// # Errors
    /// If the input is malformed, ambiguous or past a limit. The message points at the place.
    pub fn parse(bytes: &[u8], name: &str, format: Option<Format>, control: &Control) -> Result<Self> {
        Self::parse_with_warnings(bytes, name, format, &mut Vec::new(), control)
    }

    /// As [`parse`](Self::parse), and adds to `warnings` whatever was skipped or assumed.
    pub fn parse_with_warnings(
        bytes: &[u8],
        name: &str,
        format: Option<Format>,
        warnings: &mut Vec<String>,
        control: &Control,
    ) -> Result<Self> {
        as_text(warnings, |warnings| Self::parse_detailed(bytes, name, format, warnings, control))
    }

    /// As [`parse_with_warnings`](Self::parse_with_warnings), with each warning as data.
    pub fn parse_detailed(
        bytes: &[u8],
        name: &str,
        format: Option<Format>,
        warnings: &mut Vec<Warning>,
        control: &Control,
    ) -> Result<Self> {
        // A given format overrides a key's extension, as it does any other.
        protocol::ideal_of_key(bytes, name)
            .filter(|key| format.is_none() || key.is_ok())
            .unwrap_or_else(|| format::read_ideal(bytes, name, format, warnings, control))
    }

    /// The names of the ring's variables.
    pub fn variables(&self) -> &[String] {
        &self.ring.names
    }

    /// The ring, generators and any listed permutations, in gfan's text.
    ///
    /// # Errors
    /// If finding generators for a graph, a matrix or a lattice is stopped or passes a limit.
    pub fn to_text(&self, control: &Control) -> Result<String> {
        let mut text = format::write_ideal(&self.ring, &self.generators(control)?);
        if !self.symmetries.is_empty() {
            text += &format::write_permutations(&self.symmetries);
        }
        Ok(text)
    }

    /// Reads a monomial order on this ideal's ring.
    ///
    /// It is `lex`, `deglex` or `degrevlex`, each with an optional list of all the variables, greatest
    /// first (`lex:z,y,x`); or `weight:3,1/2,4`; or `block:t/x,y`; or `matrix:1,1,1/0,0,-1/0,-1,0`.
    ///
    /// # Errors
    /// If the text is malformed, does not fit the ring, or gives no monomial order.
    pub fn order(&self, text: &str) -> Result<Order> {
        format::parse_order(&self.ring, text)
    }

    /// Reads a weight for each variable, such as `3,-1,1/2` or `(0.5,1,2)`. A decimal is exact.
    ///
    /// # Errors
    /// If the text is malformed, or does not fit the ring.
    pub fn parse_weight(&self, text: &str) -> Result<Vec<Rational>> {
        format::parse_weight(&self.ring, text)
    }

    /// Reads some of the variables, such as `t,x`, and gives their indices.
    ///
    /// # Errors
    /// If a name is no variable, or comes twice.
    pub fn parse_variables(&self, text: &str) -> Result<Vec<usize>> {
        format::parse_variables(&self.ring, text)
    }

    /// Reads a polynomial of this ideal's ring, and adds to `warnings` whatever was assumed.
    ///
    /// # Errors
    /// If the text is malformed or past a limit. The message points at the place.
    pub fn parse_polynomial(
        &self,
        text: &str,
        warnings: &mut Vec<Warning>,
        control: &Control,
    ) -> Result<Polynomial> {
        format::parse_polynomial(&self.ring, text, warnings, control)
    }

    /// A polynomial of this ideal's ring in gfan's text, with its terms in their own sequence.
    ///
    /// # Errors
    /// If it is not in the ring.
    pub fn polynomial_text(&self, polynomial: &Polynomial) -> Result<String> {
        Ok(format::write_polynomial(&self.ring, &polynomial.in_ring(&self.ring)?))
    }
}

/// Runs a reader, and adds the text of its warnings to `texts` even if it fails.
pub(super) fn as_text<T>(texts: &mut Vec<String>, read: impl FnOnce(&mut Vec<Warning>) -> T) -> T {
    let mut warnings = Vec::new();
    let outcome = read(&mut warnings);
    texts.extend(warnings.iter().map(Warning::to_string));
    outcome
}

/// Reads any input whose format shows in its content.
impl FromStr for Ideal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text.as_bytes(), "<text>", None, &Control::default())
    }
}
