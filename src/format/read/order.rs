//! ORDER, such as `lex:c,b,a`, `weight:3,1/2,4`, `block:t/x,y` or `matrix:1,1/0,-1`, and the lists that it is made of.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::ideal::{Arithmetic, decimal};
use super::{Context, Cursor, MINUS, Names, Source, excerpt, read_name};
use crate::algebra::{Field, Order, Rational, Ring, without_denominators};
use crate::base::{Control, Error, Result};
use crate::format::write::ideal::write_ring;

const ORDERS: &str = "the orders are lex, deglex, degrevlex, weight:…, block:… and matrix:…";

pub(crate) fn parse_order(ring: &Ring, text: &str) -> Result<Order> {
    whole("ORDER", "the end of the order", text, |cursor| {
        let start = *cursor;
        Ok(match cursor.word().to_ascii_lowercase().as_str() {
            "lex" => Order::lex(&sequence(cursor, ring)?),
            "deglex" | "grlex" => Order::graded(&sequence(cursor, ring)?, false),
            "degrevlex" | "grevlex" => Order::graded(&sequence(cursor, ring)?, true),
            "weight" | "weights" => {
                cursor.expect(":")?;
                weight_order(&weights(cursor, ring)?)
            }
            "block" | "blocks" => {
                cursor.expect(":")?;
                Order::block(&all_variables(cursor, ring, &["/", ";"])?)
            }
            "matrix" => {
                cursor.expect(":")?;
                let mut rows = vec![row(cursor, ring, matrix_entry)?];
                while cursor.eat_any(&["/", ";"]) {
                    rows.push(row(cursor, ring, matrix_entry)?);
                }
                Order::matrix(&rows)
            }
            _ => return Err(start.expected("a monomial order", ORDERS)),
        })
    })?
}

/// An integer, a fraction or a decimal for each variable.
pub(crate) fn parse_weight(ring: &Ring, text: &str) -> Result<Vec<Rational>> {
    whole("WEIGHT", "`,` or the end of the weights", text, |cursor| weights(cursor, ring))
}

/// The indices of some variables, each listed once.
pub(crate) fn parse_variables(ring: &Ring, text: &str) -> Result<Vec<usize>> {
    whole("VARIABLES", "`,` or the end of the list", text, |cursor| {
        Ok(variables(cursor, ring, &[], "this")?.concat())
    })
}

/// Runs a reader that must take all of a short text. `end` is what could follow its result.
fn whole<T>(name: &str, end: &str, text: &str, read: impl FnOnce(&mut Cursor<'_>) -> Result<T>) -> Result<T> {
    let control = Control::default();
    let context = Context::new(name, &control);
    let mut cursor = Cursor::new(Source { text, context: &context });
    let value = read(&mut cursor)?;
    if cursor.peek().is_some() { Err(cursor.expected(end, "")) } else { Ok(value) }
}

fn weight_order(weights: &[Rational]) -> Result<Order> {
    match weights.iter().position(|weight| weight.0 < RBig::ZERO) {
        Some(index) => Err(Order::negative_weight(index, &weights[index])),
        None => Order::big_weight(without_denominators(weights)),
    }
}

/// The list after a colon, or the ring's own sequence.
fn sequence(cursor: &mut Cursor<'_>, ring: &Ring) -> Result<Vec<usize>> {
    Ok(if cursor.eat(":") {
        all_variables(cursor, ring, &[])?.concat()
    } else {
        (0..ring.names.len()).collect()
    })
}

/// As [`variables`], with none left out.
fn all_variables(cursor: &mut Cursor<'_>, ring: &Ring, between_blocks: &[&str]) -> Result<Vec<Vec<usize>>> {
    let blocks = variables(cursor, ring, between_blocks, "the order")?;
    let mut seen = vec![false; ring.names.len()];
    blocks.iter().flatten().for_each(|&variable| seen[variable] = true);
    match seen.iter().position(|&seen| !seen) {
        Some(_) if cursor.peek().is_some() => Err(cursor.expected("`,`", "")),
        Some(i) => {
            let cause = format_args!("the order leaves out `{}`", ring.names[i]);
            Err(cursor.source.error(cursor.at, cause, "list every variable, greatest first"))
        }
        None => Ok(blocks),
    }
}

/// Blocks of distinct variables. `subject` is what a message calls the list.
fn variables(
    cursor: &mut Cursor<'_>,
    ring: &Ring,
    between_blocks: &[&str],
    subject: &str,
) -> Result<Vec<Vec<usize>>> {
    let (source, names) = (cursor.source, Names::new(&ring.names));
    let (mut blocks, mut seen) = (Vec::new(), vec![false; ring.names.len()]);
    while blocks.is_empty() || cursor.eat_any(between_blocks) {
        let mut block = Vec::new();
        while block.is_empty() || cursor.eat_any(&[",", ">"]) {
            let (at, name) = (cursor.here(), read_name(cursor)?);
            let Some(variable) = names.get(&name) else {
                let cause = format_args!("`{name}` is not a variable of {}", excerpt(&write_ring(ring), 80));
                return Err(source.error(at, cause, ""));
            };
            if std::mem::replace(&mut seen[variable], true) {
                let cause = format_args!("{subject} lists `{name}` twice");
                return Err(source.error(at, cause, "list each variable once"));
            }
            block.push(variable);
        }
        blocks.push(block);
    }
    Ok(blocks)
}

/// One row of fractions, perhaps in brackets.
fn weights(cursor: &mut Cursor<'_>, ring: &Ring) -> Result<Vec<Rational>> {
    let brackets = [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|(open, _)| cursor.eat(open));
    let weights = row(cursor, ring, fraction)?;
    brackets.map_or(Ok(()), |(_, close)| cursor.expect(close))?;
    Ok(weights)
}

/// An entry for each variable, with commas between them.
fn row<T>(cursor: &mut Cursor<'_>, ring: &Ring, entry: fn(&mut Cursor<'_>) -> Result<T>) -> Result<Vec<T>> {
    let start = cursor.here();
    let mut row = vec![entry(cursor)?];
    while cursor.eat(",") {
        row.push(entry(cursor)?);
    }
    if row.len() < ring.names.len() && cursor.peek().is_some_and(|c| c.is_alphanumeric()) {
        return Err(cursor.expected("`,`", ""));
    }
    if row.len() != ring.names.len() {
        let weights = if row.len() == 1 { "1 weight".into() } else { format!("{} weights", row.len()) };
        let cause = format_args!("the ring has {} variables, but this lists {weights}", ring.names.len());
        let advice = match row.len() < ring.names.len() && cursor.peek() == Some('/') {
            true => "give one integer for each variable; in a matrix, `/` ends a row",
            false => "give one weight for each variable",
        };
        return Err(cursor.source.error(start, cause, advice));
    }
    Ok(row)
}

/// Takes any minus sign, and says whether there was one.
fn minus(cursor: &mut Cursor<'_>) -> bool {
    cursor.skip();
    !cursor.take_while(|c| MINUS.contains(&c)).is_empty()
}

/// Such as `-3`, `2/3` or `0.25`. A decimal is exact.
fn fraction(cursor: &mut Cursor<'_>) -> Result<Rational> {
    let (source, is_negative) = (cursor.source, minus(cursor));
    let (at, rest) = (cursor.here(), cursor.rest());
    if !decimal::starts_number(rest) {
        return Err(cursor.expected("a number", ""));
    }
    let mantissa = decimal::mantissa_length(rest, true);
    let text = &rest[..mantissa + decimal::exponent_length(&rest[mantissa..])];
    let arithmetic = &mut Arithmetic::new(Field::Rationals, 0, source.context.control);
    let mut size = decimal::value(text, arithmetic).map_err(|error| source.locate(at, error))?;
    cursor.at += text.len();
    if cursor.eat("/") {
        let (at, denominator) = (cursor.here(), cursor.natural()?);
        if denominator == UBig::ZERO {
            return Err(source.error(at, "this denominator is zero", ""));
        }
        size /= RBig::from(denominator);
    }
    Ok(Rational(if is_negative { -size } else { size }))
}

/// A matrix has `/` between its rows, so its entries are integers.
fn matrix_entry(cursor: &mut Cursor<'_>) -> Result<i64> {
    let (source, at, is_negative) = (cursor.source, cursor.here(), minus(cursor));
    let size = dashu_int::IBig::from(cursor.natural()?);
    if cursor.rest().starts_with('.') {
        return Err(source.error(cursor.at, "a matrix's entry must be a whole number", "scale its row up"));
    }
    let too_large = |_| source.locate(at, Error::limit("this weight exceeds the limit of 64 bits"));
    i64::try_from(if is_negative { -size } else { size }).map_err(too_large)
}
