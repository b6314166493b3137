//! Ideals in mathematical notation: gfan's text, and formulas from papers. `*` and `^` are optional here.
//!
//! ```text
//! text = [ [ name "=" ] ring ] { name "=" polynomial } [ name "=" ] list [ "⊂" ring ] [ permutations ]
//! ```

pub(super) mod decimal;
mod expand;
mod inference;
mod latex;
mod list;
mod outline;
mod polynomial;
mod power;
mod product;
mod prose;
mod range;
mod ring;
mod statement;
mod tail;

use std::collections::BTreeSet;

pub(super) use self::expand::{Arithmetic, Sum};
pub(super) use self::inference::{Words, assumed};
use self::list::{CLOSE, enclosed, starts_named_list, stray};
pub(super) use self::list::{OPEN, bare, unclosed_list};
pub(super) use self::polynomial::{CONTINUED, Reader};
pub(super) use self::power::{RAISED_DIGITS, has_power, read_power};
pub(super) use self::product::{Factor, Product};
pub(super) use self::prose::Formulas;
pub(super) use self::range::{names_between, too_many_variables};
pub(super) use self::ring::{
    coefficient_field, field_named, finite_field, listed_twice, not_a_field, quotient_ring, read_ring,
    read_variables, residues, second_ring, starts_ring, tower_of_rings,
};
use self::statement::skip_lead_in;
pub(super) use self::statement::{LEAD_IN, assignment};
pub(super) use self::tail::{arithmetic_on_ideals, changed_later, outside_list, skipped_after_ideal};
use super::{Context, Cursor, Source};
use crate::algebra::{Field, Polynomial, Ring};
use crate::base::{Control, ErrorKind, Result, Warning};
use crate::format::limits::MAX_VARIABLES;
use crate::ideal::Ideal;

/// A polynomial and nothing else. Its terms stay in the order written.
pub(crate) fn parse_polynomial(
    ring: &Ring,
    text: &str,
    warnings: &mut Vec<Warning>,
    control: &Control,
) -> Result<Polynomial> {
    let context = Context::new("polynomial", control);
    let source = Source { text, context: &context };
    let (mut cursor, mut reader) = (Cursor::new(source), Reader::new(ring, control));
    reader.python = text.contains("**");
    let polynomial = reader.polynomial(&mut cursor)?;
    if cursor.peek().is_some() {
        return Err(stray(cursor, "the end of the polynomial"));
    }
    warnings.extend(reader.assumptions.iter().map(|&(at, reading)| source.warning(at, reading)));
    Ok(polynomial)
}

/// Whether the text starts with a ring, with a named list, or with LaTeX.
pub(super) fn looks_like(source: Source<'_>) -> bool {
    let mut cursor = Cursor::new(source);
    if cursor.eat_any(&["\\[", "\\(", "\\begin", "\\left", "$$"]) {
        return true;
    }
    let text = latex::without_layout(cursor.rest());
    let mut cursor = Cursor::new(Source { text: &text, ..source });
    if prose::starts_sentence(cursor) && text.contains(['^', '=', '[', '²', '³']) {
        return true;
    }
    skip_lead_in(&mut cursor);
    let named = assignment(&mut cursor).is_some();
    starts_ring(cursor) || named && cursor.eat_any(OPEN)
}

/// Reads a whole text. `ring` is the ring, if the caller has found it elsewhere.
pub(super) fn read(source: Source<'_>, ring: Option<Ring>) -> Result<Ideal> {
    let source = Source { text: &latex::without_layout(source.text), ..source };
    if ring.is_some() {
        return read_formulas(source, ring);
    }
    let without_prose = || {
        let Formulas { ring, list } = prose::formulas(source)?;
        Some(read_formulas(Source { text: &list, ..source }, ring))
    };
    if prose::starts_sentence(Cursor::new(source))
        && let (Some(ideal), noted) = source.trial(without_prose)
    {
        return ideal.inspect(|_| source.report_all(noted));
    }
    let (mut ideal, mut noted) = source.trial(|| read_formulas(source, None));
    if ideal.as_ref().is_err_and(|error| error.kind() == ErrorKind::Input)
        && let (Some(second @ Ok(_)), warnings) = source.trial(without_prose)
    {
        (ideal, noted) = (second, warnings);
    }
    ideal.inspect(|_| source.report_all(noted))
}

fn read_formulas(source: Source<'_>, ring: Option<Ring>) -> Result<Ideal> {
    let mut cursor = Cursor::new(source);
    let ring = if ring.is_some() { ring } else { leading_ring(&mut cursor)? };
    let (ring, defined) = match ring {
        Some(ring) => (ring, BTreeSet::new()),
        None => outline::find_ring(cursor)?,
    };
    let mut reader = Reader::new(&ring, source.context.control);
    reader.python =
        cursor.rest().lines().any(|line| line.split('#').next().is_some_and(|code| code.contains("**")));
    let (name, polynomials) = generators(&mut cursor, &mut reader, &defined)?;
    source.report_all(reader.assumptions.iter().map(|&(at, reading)| source.warning(at, reading)));
    let symmetries = tail::read(cursor, name.as_deref(), &mut reader)?;
    let mut ideal = Ideal::from_polynomials(ring, polynomials);
    ideal.symmetries = symmetries;
    Ok(ideal)
}

/// Takes a ring, or a list of variables with no field as in old gfan files, if one comes first.
fn leading_ring(cursor: &mut Cursor<'_>) -> Result<Option<Ring>> {
    skip_lead_in(cursor);
    let mut ahead = *cursor;
    assignment(&mut ahead);
    if starts_ring(ahead) {
        *cursor = ahead;
        return read_ring(cursor).map(Some);
    }
    let mut ahead = *cursor;
    if ahead.eat_any(&["(", "["])
        && let Ok(names) = read_variables(&mut ahead)
        && ahead.eat_any(&[")", "]"])
    {
        // Without polynomials after it, the list is itself the ideal, and `(x)(y)` is a product.
        let mut list = ahead;
        let apart = names.len() > 1 || list.peek() == Some('{');
        if apart
            && list.eat_any(OPEN)
            && list
                .take_while(|c| !CLOSE.iter().any(|close| close.starts_with(c)))
                .contains(char::is_alphabetic)
        {
            *cursor = ahead;
            return Ok(Some(Ring { field: Field::Rationals, names }));
        }
    }
    Ok(None)
}

/// Takes any named polynomials, then the list of generators. Gives that list and its name.
///
/// A name in `defined` stands for a polynomial even if an inferred ring has a variable of that name.
fn generators(
    cursor: &mut Cursor<'_>,
    reader: &mut Reader<'_>,
    defined: &BTreeSet<String>,
) -> Result<(Option<String>, Vec<Polynomial>)> {
    let source = cursor.source;
    // Each named polynomial's name and place.
    let mut definitions: Vec<(String, usize)> = Vec::new();
    loop {
        skip_lead_in(cursor);
        let at = cursor.here();
        if cursor.peek().is_none() || cursor.rest().trim_end() == "." {
            if definitions.is_empty() {
                return Err(cursor.expected("a list of polynomials", "such as {x^2-y, x*y-1}"));
            }
            // A paper may list f1, f2 and f3, and leave their ideal unsaid.
            if let Some(used) = reader.used.iter().position(|&used| used) {
                let (name, at) = &definitions[used];
                let reading =
                    format_args!("no list is given, so every named polynomial is a generator, `{name}` too");
                source.warn(*at, reading);
            }
            return Ok((None, std::mem::take(&mut reader.named)));
        }
        let mut value = *cursor;
        let name = assignment(&mut value);
        if name.is_some() && starts_ring(value) {
            return Err(second_ring(source, at));
        }
        let listed = starts_named_list(name.as_deref(), value);
        // After a variable, `=` makes an equation.
        let name = name.filter(|name| listed || defined.contains(name) || reader.variable(name).is_none());
        if name.is_some() {
            *cursor = value;
        }
        let Some(name) = name.clone().filter(|_| !listed) else {
            let list = if listed { enclosed(cursor, reader)? } else { bare(cursor, reader)? };
            if let Some(unused) = reader.used.iter().position(|&used| !used) {
                let (name, at) = &definitions[unused];
                let cause = format_args!("the polynomial named `{name}` is not among the generators");
                if !listed {
                    return Err(source.error(*at, cause, "name every generator, or none"));
                }
                source.warn_skipped(*at, cause);
            }
            return Ok((name, list));
        };
        reader.by_lines = true;
        let polynomial = reader.polynomial(cursor)?;
        if !cursor.eat_any(&[";", ",", "."]) && !cursor.skip() && cursor.peek().is_some() {
            return Err(stray(*cursor, "the end of the statement"));
        }
        source.check_limit(at, "the number of named polynomials", reader.named.len() + 1, MAX_VARIABLES)?;
        reader.define(&name, polynomial);
        definitions.push((name, at));
    }
}
