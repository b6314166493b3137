//! The names of variables.
//!
//! Every way of writing an index has one spelling inside: `x_{1,2}`, `x_(1,2)`, `x[1,2]` and `x(1)(2)`
//! are all `x_1_2`, and `x₁` is `x_1`. That spelling is the one that gfan can read.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;

use super::{Cursor, WordList};
use crate::algebra::{Field, Ring};
use crate::base::{Error, Result};
use crate::format::limits::{MAX_NAME_BYTES, MAX_VARIABLES};

/// The longest index that is looked for, in bytes.
const INDEX_BYTES: usize = 40;

/// Names, each with its number.
pub struct Names(BTreeMap<String, usize>);

impl Names {
    pub fn new(names: &[String]) -> Self {
        Self(names.iter().cloned().zip(0..).collect())
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        self.0.get(name).copied()
    }

    pub fn has_prefix(&self, prefix: &str) -> bool {
        let mut later = self.0.range::<str, _>((Bound::Included(prefix), Bound::Unbounded));
        later.next().is_some_and(|(name, _)| name.starts_with(prefix))
    }

    pub fn insert(&mut self, name: &str, number: usize) {
        self.0.insert(name.into(), number);
    }

    /// The number of the longest name that starts `text`, and its length there. `spelled` is scratch.
    pub fn longest(&self, text: &str, spelled: &mut String) -> Option<(usize, usize)> {
        spelled.clear();
        let (mut length, mut best) = (0, None);
        while let Some(step) = piece(&text[length..], spelled) {
            length += step;
            match self.0.range::<str, _>((Bound::Included(spelled.as_str()), Bound::Unbounded)).next() {
                Some((name, &number)) if name == spelled => best = Some((number, length)),
                Some((name, _)) if name.starts_with(spelled.as_str()) => {}
                _ => break,
            }
        }
        best
    }
}

/// Takes a whole name.
pub fn read_name(cursor: &mut Cursor<'_>) -> Result<String> {
    let (start, mut name) = (cursor.here(), String::new());
    while let Some(step) = piece(cursor.rest(), &mut name) {
        cursor.at += step;
        if name.len() > MAX_NAME_BYTES {
            return Err(cursor.source.name_too_long(start));
        }
    }
    if name.is_empty() {
        return Err(cursor.expected("a variable's name", "a name starts with a letter"));
    }
    Ok(name)
}

/// Functions that turn up in pasted formulas, and whose letters must not be taken for variables.
static FUNCTIONS: WordList = WordList::new(
    "sqrt cbrt root sin cos tan sinh cosh tanh exp log ln abs pow det diff sum prod gcd lcm mod binomial \
     factorial frac",
);

/// The name of the function, if `text` starts with a call to a well-known one.
pub fn function_at(text: &str) -> Option<&str> {
    let length = text.bytes().take(10).take_while(u8::is_ascii_alphabetic).count();
    let (word, rest) = text.split_at(length);
    let called = length > 1 && rest.trim_start_matches(' ').starts_with(['(', '[', '{']);
    (called && FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(word))).then_some(word)
}

/// Whether a variable may have this name, spelled just so.
pub(crate) fn is_variable(name: &str) -> bool {
    let plain = |c| letter(c) == Some(c);
    name.starts_with(plain) && name.chars().all(|c| plain(c) || c.is_ascii_digit() || matches!(c, '_' | '\''))
}

/// The ring with these variables, if its text would read back.
pub(crate) fn named_ring(field: Field, names: Vec<String>) -> Result<Ring> {
    if names.is_empty() {
        return Err(Error::input("a ring needs at least one variable"));
    }
    if names.len() > MAX_VARIABLES {
        return Err(Error::limit(format!("the number of variables exceeds the limit of {MAX_VARIABLES}")));
    }
    let mut seen = BTreeSet::new();
    for name in &names {
        if name.len() > MAX_NAME_BYTES {
            return Err(Error::limit(format!("a name exceeds the limit of {MAX_NAME_BYTES} bytes")));
        }
        if !is_variable(name) {
            return Err(Error::input(format!("`{}` cannot name a variable", name.escape_debug()))
                .with_advice("start with a letter, and go on with letters, digits or `_`"));
        }
        if !seen.insert(name) {
            return Err(Error::input(format!("the ring lists `{name}` twice")));
        }
    }
    Ok(Ring { field, names })
}

/// The letter that `c` stands for. Text copied from a PDF has mathematical italics.
pub fn letter(c: char) -> Option<char> {
    match c {
        '𝐴'..='𝑍' => char::from_u32(c as u32 - '𝐴' as u32 + 'A' as u32),
        '𝑎'..='𝑧' => char::from_u32(c as u32 - '𝑎' as u32 + 'a' as u32),
        'ℎ' => Some('h'),
        // Raised letters and the circumflex accent count as alphabetic, but mean a power.
        'ª' | 'º' | 'ⁿ' | 'ⁱ' | 'ˆ' => None,
        _ => c.is_alphabetic().then_some(c),
    }
}

/// Spells the next character or index of a name, and gives its length in `text`.
fn piece(text: &str, spelled: &mut String) -> Option<usize> {
    let c = text.chars().next()?;
    if let Some(letter) = letter(c) {
        spelled.push(letter);
        return Some(c.len_utf8());
    }
    if spelled.is_empty() {
        return None;
    }
    if let Some(length) = index(text, spelled) {
        return Some(length);
    }
    (c.is_ascii_digit() || matches!(c, '_' | '\'')).then(|| spelled.push(c)).map(|()| 1)
}

fn index(text: &str, spelled: &mut String) -> Option<usize> {
    let (open, close) = match text.as_bytes() {
        [b'_', b'{', ..] => (2, '}'),
        [b'_', b'(', ..] => (2, ')'),
        [b'(', ..] => (1, ')'),
        [b'[', ..] => (1, ']'),
        [first, ..] if first.is_ascii() => return None,
        _ => return subscript(text, spelled),
    };
    let (inside, _) = text[open..text.floor_char_boundary(INDEX_BYTES)].split_once(close)?;
    let allowed = |c: char| c.is_ascii_digit() || open == 2 && c.is_ascii_alphabetic();
    let parts = inside.split(',').map(str::trim);
    if !parts.clone().all(|part| !part.is_empty() && part.chars().all(allowed)) {
        return None;
    }
    parts.for_each(|part| spelled.extend(["_", part]));
    Some(open + inside.len() + 1)
}

fn subscript(text: &str, spelled: &mut String) -> Option<usize> {
    let digit = |c: char| char::from_digit((c as u32).checked_sub('₀' as u32)?, 10);
    let digits: String = text.chars().take(INDEX_BYTES).map_while(digit).collect();
    (!digits.is_empty()).then(|| spelled.extend(["_", &digits])).map(|()| digits.len() * '₀'.len_utf8())
}
