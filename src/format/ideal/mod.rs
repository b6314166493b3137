//! Ideals as text: gfan's, and what people paste from Macaulay2, Singular and papers.

mod expand;
mod list;
mod polynomial;
mod power;
mod range;
mod ring;
mod script;

use self::list::{CLOSE, bare, enclosed, permutations, starts_list, stray};
use self::polynomial::{Reader, is_sign};
use self::script::{assignment, keyword, skip_noise};
pub(super) use self::{list::OPEN, power::has_power};
use super::cursor::{C_COMMENTS, Cursor};
use super::limits::{MAX_PERMUTATIONS, MAX_VARIABLES};
use super::source::{Source, quote};
use crate::algebra::{Field, Polynomial, Ring};
use crate::base::{Control, Result};
use crate::ideal::Ideal;

/// A polynomial and nothing else. Its terms stay in the order written.
pub(crate) fn parse_polynomial(ring: &Ring, text: &str, control: &Control) -> Result<Polynomial> {
    let mut cursor = Cursor::new(Source { text, name: "polynomial" });
    let polynomial = Reader::new(ring, control).polynomial(&mut cursor)?;
    if cursor.peek().is_some() { Err(stray(cursor, "the end of the polynomial")) } else { Ok(polynomial) }
}

/// Whether the text starts with a ring or with a statement of a script.
pub(super) fn announces_ideal(source: Source<'_>) -> bool {
    let mut cursor = Cursor { comments: script::comments(source.text), ..Cursor::new(source) };
    skip_noise(&mut cursor);
    if script::angled_variables(&mut { cursor }) {
        return true;
    }
    let declared = ["ring", "ideal"].iter().any(|word| keyword(&mut cursor, word));
    let assigned = assignment(&mut cursor).is_some();
    ring::starts_ring(cursor)
        || declared && (assigned || cursor.eat_any(OPEN))
        || assigned
            && (cursor.eat_any(OPEN)
                || keyword(&mut cursor, "ideal")
                || ring::field_named(ring::field_text(&mut cursor)).is_some())
}

pub(super) fn read(source: Source<'_>, warnings: &mut Vec<String>, control: &Control) -> Result<Ideal> {
    let mut cursor = Cursor { comments: script::comments(source.text), ..Cursor::new(source) };
    let given = script::ring(&mut cursor, warnings)?;
    let assumed_ring = given.is_none();
    let alphabet = || ('a'..='z').chain('A'..='Z').map(String::from).collect();
    let mut ring = given.unwrap_or_else(|| Ring { field: Field::Rationals, names: alphabet() });

    let mut reader = Reader::new(&ring, control);
    reader.assumed_ring = assumed_ring;
    reader.singular = cursor.comments == C_COMMENTS;
    let start = cursor.here();
    let mut polynomials = generators(&mut cursor, &mut reader)?;
    let mut next = cursor;
    skip_noise(&mut next);
    if keyword(&mut { next }, "qring") {
        return Err(script::quotient(next));
    }
    warnings.extend(reader.doubts.iter().map(|&(at, reading)| source.warning(at, reading)));
    if assumed_ring {
        let variables = reader.variables_met.max(1);
        ring.names.truncate(variables);
        let mut used = vec![false; variables];
        for term in polynomials.iter_mut().flat_map(|polynomial| &mut polynomial.terms) {
            term.monomial.truncate(variables);
            used.iter_mut().zip(&term.monomial).for_each(|(used, &exponent)| *used |= exponent > 0);
        }
        if used.contains(&false) {
            let last = &ring.names[variables - 1];
            let reading = format_args!(
                "with no ring given, the variables are all the letters from a to {last}; put a ring such as Q[x,y] first"
            );
            warnings.push(source.warning(start, reading));
        }
    }

    let symmetries = tail(cursor, ring.names.len(), warnings);
    if symmetries.len() > MAX_PERMUTATIONS {
        return Err(source.limit(cursor.here(), "the number of permutations", MAX_PERMUTATIONS));
    }
    let mut ideal = Ideal::from_polynomials(ring, polynomials);
    ideal.symmetries = symmetries;
    Ok(ideal)
}

/// Takes any named polynomials, then the first ideal.
fn generators(cursor: &mut Cursor<'_>, reader: &mut Reader<'_>) -> Result<Vec<Polynomial>> {
    loop {
        skip_noise(cursor);
        cursor.skip();
        let start = *cursor;
        if cursor.peek().is_none() {
            // A paper may list f1, f2 and f3, and leave their ideal unsaid.
            return if reader.named.is_empty() {
                Err(cursor.expected("a list of polynomials", "such as {x^2-y, x*y-1}"))
            } else {
                Ok(std::mem::take(&mut reader.named))
            };
        }
        script::check_statement(start, reader)?;
        let typed = ["ideal", "poly"].into_iter().find(|word| keyword(cursor, word));
        let name = assignment(cursor);
        let called = typed == Some("ideal") && name.is_none() || script::ideal_call(cursor);
        if called && cursor.peek() == Some('"') {
            return enclosed(cursor, reader, &["\""], &["\""]).and_then(|list| whole(*cursor, list));
        }
        let bracketed = starts_list(*cursor);
        if typed == Some("ideal") && !called && !bracketed {
            return bare(cursor, reader, false);
        }
        if called && !{ *cursor }.eat_any(OPEN) {
            reader.by_lines = true;
            return reader.polynomial(cursor).and_then(|polynomial| whole(*cursor, vec![polynomial]));
        }
        let inner = called && { *cursor }.eat_any(&["({", "(["]);
        if inner {
            cursor.expect("(")?;
        }
        if typed != Some("poly") && (called || bracketed) {
            let list = enclosed(cursor, reader, OPEN, CLOSE)?;
            if inner {
                cursor.expect(")")?;
            }
            return whole(*cursor, list);
        }
        let Some(name) = name else { return bare(cursor, reader, true) };
        if reader.is_variable(&name) {
            let way_out = if reader.assumed_ring {
                "give the ring first, or drop the name"
            } else {
                "move every term to one side, and drop the `=`"
            };
            return Err(start.source.error(
                start.at,
                format_args!("`{name}` is a variable, so it cannot name a polynomial"),
                way_out,
            ));
        }
        reader.by_lines = typed.is_none();
        let polynomial = reader.polynomial(cursor)?;
        if !cursor.eat_any(&[";", ",", "."]) && !cursor.skip() && cursor.peek().is_some() {
            return Err(stray(*cursor, "the end of the statement"));
        }
        if reader.named.len() == MAX_VARIABLES {
            return Err(start.source.limit(start.at, "the number of named polynomials", MAX_VARIABLES));
        }
        reader.define(&name, polynomial);
    }
}

/// Refuses a list that is only a part of the ideal, as in `ideal(x,y)^2`.
fn whole(mut cursor: Cursor<'_>, list: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    if !cursor.skip() && cursor.rest().starts_with(|c| is_sign(c) || "*^:²³∩·".contains(c)) {
        return Err(cursor.source.error(
            cursor.at,
            "ugb does no arithmetic on ideals",
            "list the generators of the result",
        ));
    }
    Ok(list)
}

/// The permutations after the ideal. Whatever else follows is skipped with a warning.
fn tail(mut cursor: Cursor<'_>, variables: usize, warnings: &mut Vec<String>) -> Vec<Vec<usize>> {
    let source = cursor.source;
    let mut ahead = cursor;
    if ahead.eat_any(script::INSIDE) && ring::read_ring(&mut ahead, None, &mut Vec::new()).is_ok() {
        cursor = ahead;
    }
    let symmetries = match permutations(&mut cursor, variables) {
        Ok(symmetries) => symmetries,
        Err(at) => {
            let (row, last) = (quote(&source.text[at..]), variables - 1);
            warnings.push(source.warning(
                at,
                format_args!(
                    "skipped the list after the ideal, because {row} is not a permutation of 0 to {last}"
                ),
            ));
            return Vec::new();
        }
    };
    while cursor.eat_any(&[";", ".", "$"]) {}
    if cursor.peek().is_some() {
        warnings.push(source.warning(
            cursor.at,
            format_args!("skipped what follows the ideal, from {}", quote(cursor.rest())),
        ));
    }
    symmetries
}
