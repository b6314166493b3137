//! Reading a field and a list of variables.

use rustc_hash::FxHashSet;

use super::range::read_names;
use crate::algebra::{Field, Ring};
use crate::base::{Error, Result};
use crate::format::cursor::Cursor;
use crate::format::limits::MAX_VARIABLES;
use crate::format::source::quote;

const FIELDS: &str = "the fields are Q and Z/pZ, with p prime";

/// Whether something like `Q[`, `Z/7Z[` or `GF(7)[` comes next.
pub(in crate::format) fn starts_ring(mut cursor: Cursor<'_>) -> bool {
    let field = field_text(&mut cursor);
    // `x[1]` is a variable.
    field.starts_with(|c: char| c.is_alphabetic() || c == '\\')
        && cursor.eat("[")
        && !cursor.peek().is_some_and(|c| c.is_ascii_digit() && field.starts_with(char::is_lowercase))
}

/// Takes what may name a field.
pub(super) fn field_text<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.skip();
    let rest = cursor.rest();
    let rest = &rest[..rest.floor_char_boundary(200)];
    let text = rest.split(|c: char| !c.is_alphanumeric() && !"/_(){}\\ \t".contains(c)).next().unwrap_or("");
    cursor.at += text.len();
    text.trim_end()
}

/// The field with this name, or `None` if the name is no field's.
pub(super) fn field_named(text: &str) -> Option<Result<Field>> {
    let plain = |c| match c {
        'ℚ' => Some('Q'),
        'ℤ' => Some('Z'),
        '𝔽' => Some('F'),
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        c => (!"_(){} \t".contains(c)).then_some(c),
    };
    let text: String = text.replace("\\mathbb", "").chars().filter_map(plain).collect();
    if matches!(text.as_str(), "Q" | "QQ") {
        return Some(Ok(Field::Rationals));
    }
    let modulus = ["ZZ/", "Z/", "GF", "FF", "F", "Z"].iter().find_map(|prefix| text.strip_prefix(prefix))?;
    let modulus = modulus.trim_end_matches('Z');
    (!modulus.is_empty() && modulus.bytes().all(|byte| byte.is_ascii_digit())).then(|| prime_field(modulus))
}

pub(super) fn prime_field(digits: &str) -> Result<Field> {
    let too_large = |_| {
        Error::limit(format!("the modulus {} is too large: it must be a prime below 2^63", quote(digits)))
    };
    Field::prime(digits.parse().map_err(too_large)?)
}

/// `FIELD[variables]`. `alias` is a field that a script has named.
pub(super) fn read_ring(
    cursor: &mut Cursor<'_>,
    alias: Option<&(String, Field)>,
    warnings: &mut Vec<String>,
) -> Result<Ring> {
    let (source, at, text) = (cursor.source, cursor.here(), field_text(cursor));
    let alias = alias.filter(|(name, _)| name == text).map(|&(_, field)| Ok(field));
    let field = match alias.or_else(|| field_named(text)) {
        Some(field) => field.map_err(|error| source.locate(at, error))?,
        // Generators with rational coefficients have the same bases over every field that holds Q.
        None if ["k", "K", "𝑘", "𝐾", "𝕜", "𝕂", "R", "RR", "ℝ", "C", "CC", "ℂ"].contains(&text) =>
        {
            warnings.push(source.warning(at, format_args!("the field `{text}` was read as Q")));
            Field::Rationals
        }
        None => {
            return Err(source.error(
                at,
                format_args!("{} is not a field that ugb has", quote(text)),
                FIELDS,
            ));
        }
    };
    cursor.expect("[")?;
    let names = read_variables(cursor, "]", warnings)?;
    Ok(Ring { field, names })
}

/// Names and ranges with commas between them, then `close`.
pub(super) fn read_variables(
    cursor: &mut Cursor<'_>,
    close: &str,
    warnings: &mut Vec<String>,
) -> Result<Vec<String>> {
    let source = cursor.source;
    let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
    while !cursor.eat(close) {
        let at = cursor.here();
        let mut ahead = *cursor;
        if !ahead.word().is_empty() && ahead.eat("=>") {
            skip_options(cursor, close)?;
            warnings.push(
                source.warning(at, "the ring's options were skipped; `--order` sets the monomial order"),
            );
            break;
        }
        for name in read_names(cursor)? {
            if !seen.insert(name.clone()) {
                let cause = format_args!("the variable `{name}` is listed twice");
                return Err(source.error(at, cause, "remove it, or give it another name"));
            }
            if names.len() == MAX_VARIABLES {
                return Err(source.limit(at, "the number of variables", MAX_VARIABLES));
            }
            names.push(name);
        }
        if !cursor.eat(",") && !{ *cursor }.eat(close) {
            return Err(cursor.expected(format_args!("`,` or `{close}`"), ""));
        }
    }
    if names.is_empty() {
        return Err(source.error(cursor.at - close.len(), "the ring has no variables", "list them here"));
    }
    Ok(names)
}

/// Macaulay2's `MonomialOrder => Lex` and its kin. The ones that change the ring are refused.
fn skip_options(cursor: &mut Cursor<'_>, close: &str) -> Result<()> {
    let at = cursor.at;
    let options = cursor.take_while(|c| !close.starts_with(c));
    if let Some(option) =
        ["SkewCommutative", "WeylAlgebra", "Inverses", "Local"].iter().find(|name| options.contains(**name))
    {
        let cause = format_args!("`{option}` makes this something other than a polynomial ring");
        return Err(cursor.source.error(at, cause, "ugb works in commutative polynomial rings"));
    }
    cursor.expect(close)
}
