//! The statements before the generators, as gfan, Macaulay2, Singular, Sage and papers write them.

use super::list::{CLOSE, OPEN};
use super::polynomial::Reader;
use super::ring::{field_named, field_text, prime_field, read_ring, read_variables, starts_ring};
use crate::algebra::{Field, Ring};
use crate::base::{Error, Result};
use crate::format::cursor::{C_COMMENTS, Comments, Cursor, HASH_COMMENTS};
use crate::format::name::{letter, read_name};

const MACAULAY2_COMMENTS: Comments = &[("#", "\n"), ("--", "\n"), ("-*", "*-")];

/// What joins an ideal to the ring that follows it.
pub(super) const INSIDE: &[&str] = &["⊂", "⊆", "\\subseteq", "\\subset"];

/// Statements that say nothing about the ring or the ideal.
const SETTINGS: [&str; 9] =
    ["LIB", "option", "short", "setring", "restart", "use", "needsPackage", "loadPackage", "echo"];

/// The comments of the system that the text is for. To gfan, `x--y` is a sum.
pub(in crate::format) fn comments(text: &str) -> Comments {
    let starts = |prefixes: &[&str]| {
        text.lines().any(|line| {
            prefixes.iter().any(|prefix| line.trim_start_matches([' ', '\t', '>']).starts_with(prefix))
        })
    };
    let code = |words: &[&str]| {
        words.iter().any(|word| {
            text.contains(word)
                && text.lines().any(|line| line.split('#').next().is_some_and(|code| code.contains(word)))
        })
    };
    if starts(&["ring ", "//", "/*"]) {
        C_COMMENTS
    } else if starts(&["-- "]) || code(&["QQ", "ZZ", "ideal"]) {
        MACAULAY2_COMMENTS
    } else {
        HASH_COMMENTS
    }
}

/// Skips separators, prompts, Macaulay2's answers and settings.
pub(in crate::format) fn skip_noise(cursor: &mut Cursor<'_>) {
    loop {
        cursor.skip();
        if cursor.eat_any(&[";", ">", "$", "sage:"]) {
            continue;
        }
        let mut ahead = *cursor;
        let word = ahead.word();
        let numbered =
            |prefix| word.strip_prefix(prefix).is_some_and(|number: &str| number.parse::<u32>().is_ok());
        if numbered('i') && !{ ahead }.eat(":=") && ahead.eat(":") {
            *cursor = ahead;
        } else if numbered('o') && ahead.eat_any(&["=", ":"]) {
            cursor.skip();
            cursor.skip_line();
        } else if SETTINGS.contains(&word) && ahead.rest().starts_with([' ', '(', '"', '=', ';', '\n']) {
            ahead.take_while(|c| c != ';' && c != '\n');
            *cursor = ahead;
        } else {
            return;
        }
    }
}

/// Takes `NAME =` or `NAME :=`, if that comes next.
pub(in crate::format) fn assignment(cursor: &mut Cursor<'_>) -> Option<String> {
    let mut ahead = *cursor;
    ahead.peek().and_then(letter)?;
    let name = read_name(&mut ahead).ok()?;
    ahead.eat_any(&["=", ":="]).then(|| *cursor = ahead).map(|()| name)
}

/// Takes `word`, if it comes next as a whole word.
pub(in crate::format) fn keyword(cursor: &mut Cursor<'_>, word: &str) -> bool {
    let mut ahead = *cursor;
    (ahead.word() == word).then(|| *cursor = ahead).is_some()
}

/// Takes `ideal`, or Sage's `Ideal` or `R.ideal`, if that comes next.
pub(super) fn ideal_call(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    let mut word = ahead.word();
    if ahead.eat(".") {
        word = ahead.word();
    }
    matches!(word, "ideal" | "Ideal").then(|| *cursor = ahead).is_some()
}

/// Refuses, by its name, a statement between the ring and the ideal that ugb cannot follow.
pub(super) fn check_statement(start: Cursor<'_>, reader: &Reader<'_>) -> Result<()> {
    let refuse = |cause: &str, way_out: &str| Err(start.source.error(start.at, cause, way_out));
    let (mut first, mut value) = (start, start);
    let (word, assigned) = (first.word(), assignment(&mut value).is_some());
    let mut after = value;
    let divided = !reader.is_known(after.word())
        && value.peek().is_some_and(char::is_uppercase)
        && after.eat("/")
        && after.peek().is_some_and(|c| !c.is_ascii_digit());
    match word {
        "qring" => Err(quotient(start)),
        "ring" => refuse("this is a second ring", "keep only the ring of the ideal"),
        "minpoly" => refuse(
            "ugb has no extension fields",
            "make the root a variable, and add its polynomial to the ideal",
        ),
        "ideal" if !first.word().is_empty() && first.eat(";") => {
            refuse("ugb cannot fill an ideal entry by entry", "list the generators here: `ideal i = f, g;`")
        }
        _ if assigned && starts_ring(value) && !ideal_call(&mut { value }) => {
            refuse("this is a second ring", "keep only the ring of the ideal")
        }
        _ if assigned && divided => Err(quotient(start)),
        _ => Ok(()),
    }
}

pub(super) fn quotient(mut cursor: Cursor<'_>) -> Error {
    let at = cursor.here();
    cursor.source.error(at, "this is a quotient ring", "add its relations to the ideal instead")
}

/// Takes the statements that give the ring. `None` if there are none.
pub(super) fn ring(cursor: &mut Cursor<'_>, warnings: &mut Vec<String>) -> Result<Option<Ring>> {
    let mut alias = None;
    loop {
        skip_noise(cursor);
        let mut ahead = *cursor;
        if angled_variables(&mut ahead) {
            *cursor = ahead;
            return sage_ring(cursor, warnings).map(Some);
        }
        let singular = keyword(&mut ahead, "ring");
        let name = assignment(&mut ahead);
        if starts_ring(ahead) && !keyword(&mut { ahead }, "ideal") {
            let ring = read_ring(&mut ahead, alias.as_ref(), warnings)?;
            *cursor = ahead;
            if singular {
                ordering(cursor, warnings);
            }
            if name.is_some() && cursor.rest().starts_with('[') {
                return Err(cursor.source.error(
                    cursor.at,
                    "this is a tower of rings",
                    "list all of the variables in one pair of brackets",
                ));
            }
            if cursor.peek() == Some('/') {
                return Err(quotient(*cursor));
            }
            return Ok(Some(ring));
        }
        if singular {
            *cursor = ahead;
            return singular_ring(cursor, warnings).map(Some);
        }
        let at = ahead.here();
        match name.zip(field_named(field_text(&mut ahead))) {
            Some((name, field)) => {
                alias = Some((name, field.map_err(|error| cursor.source.locate(at, error))?))
            }
            None => return unannounced_ring(cursor, warnings),
        }
        *cursor = ahead;
    }
}

/// Takes Sage's `R.<`, if that comes next.
pub(super) fn angled_variables(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    (!ahead.word().is_empty() && ahead.eat(".<")).then(|| *cursor = ahead).is_some()
}

/// What follows `R.<`: `x,y> = QQ[]` or `x,y> = PolynomialRing(QQ)`.
fn sage_ring(cursor: &mut Cursor<'_>, warnings: &mut Vec<String>) -> Result<Ring> {
    let (source, names) = (cursor.source, read_variables(cursor, ">", warnings)?);
    cursor.expect("=")?;
    cursor.eat("PolynomialRing(");
    let at = cursor.here();
    let field = field_named(field_text(cursor)).ok_or_else(|| {
        source.error(at, "this is not a field that ugb has", "give QQ, or GF(p) with p prime")
    })?;
    let field = field.map_err(|error| source.locate(at, error))?;
    let (at, rest) = (cursor.at, cursor.take_while(|c| !matches!(c, ';' | '#' | '\n')).trim_end());
    if rest.contains('.') {
        return Err(source.error(
            at,
            "this is more than a polynomial ring",
            "add any relations to the ideal instead",
        ));
    }
    if rest.contains("order") {
        warnings.push(source.warning(at, "the ring's order was skipped; `--order` sets the monomial order"));
    }
    Ok(Ring { field, names })
}

/// What follows `ring r =`: `0, (x,y), dp;`.
fn singular_ring(cursor: &mut Cursor<'_>, warnings: &mut Vec<String>) -> Result<Ring> {
    let (source, enclosed) = (cursor.source, cursor.eat("("));
    let at = cursor.here();
    let field = match cursor.word() {
        "0" => Some(Ok(Field::Rationals)),
        digits if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(prime_field(digits))
        }
        name => field_named(name),
    };
    let Some(field) = field.filter(|_| !enclosed || cursor.eat(")")) else {
        return Err(source.error(
            at,
            "this is not a field that ugb has",
            "give 0 or a prime, with no parameters",
        ));
    };
    let field = field.map_err(|error| source.locate(at, error))?;
    cursor.expect(",")?;
    let names = if cursor.eat("(") {
        read_variables(cursor, ")", warnings)?
    } else {
        super::range::read_names(cursor)?
    };
    ordering(cursor, warnings);
    Ok(Ring { field, names })
}

fn ordering(cursor: &mut Cursor<'_>, warnings: &mut Vec<String>) {
    if !cursor.eat(",") {
        return;
    }
    let (at, ordering) = (cursor.here(), cursor.take_while(|c| c != ';' && c != '\n').trim());
    let way_out = match ordering {
        "dp" | "(dp,C)" | "(c,dp)" | "(dp)" => return,
        "lp" => "`--order lex` is the same",
        "Dp" => "`--order deglex` is the same",
        _ => "`--order` sets the monomial order",
    };
    warnings.push(cursor.source.warning(at, format_args!("the ring's ordering was skipped; {way_out}")));
}

/// A list of variables with no field, as in old gfan files, or a ring after the ideal, as in papers.
fn unannounced_ring(cursor: &mut Cursor<'_>, warnings: &mut Vec<String>) -> Result<Option<Ring>> {
    let mut ahead = *cursor;
    let close = if ahead.eat("(") {
        ")"
    } else if ahead.eat("[") {
        "]"
    } else {
        ""
    };
    if !close.is_empty()
        && let Ok(names) = read_variables(&mut ahead, close, &mut Vec::new())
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
    let mut ahead = *cursor;
    while let Some(c) = ahead.peek() {
        if matches!(c, '⊂' | '⊆' | '\\') && ahead.eat_any(INSIDE) {
            return read_ring(&mut ahead, None, warnings).map(Some);
        }
        ahead.at += c.len_utf8();
    }
    Ok(None)
}
