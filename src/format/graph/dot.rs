//! Graphviz's DOT language, by the grammar in its manual. Attributes and ports are read and dropped.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use super::builder::Builder;
use crate::base::{Control, Result};
use crate::format::cursor::{C_COMMENTS, Cursor};
use crate::format::limits::{MAX_MEMBERSHIPS, MAX_NESTING};
use crate::format::source::Source;
use crate::graph::Graph;

/// Vertices in the order of their first mention, which is how Graphviz joins subgraphs.
type Vertices = BTreeSet<usize>;

pub(in crate::format) fn looks_like(source: Source<'_>) -> bool {
    opening(&mut Cursor { comments: C_COMMENTS, ..Cursor::new(source) }).is_ok()
}

pub(super) fn read(source: Source<'_>, warnings: &mut Vec<String>, control: &Control) -> Result<Graph> {
    let mut cursor = Cursor { comments: C_COMMENTS, ..Cursor::new(source) };
    let start = cursor.here();
    let (strict, directed) = opening(&mut cursor)?;
    if directed {
        warnings.push(source.warning(start, super::DIRECTED));
    }
    let builder = Builder::new(source);
    let mut parser = Parser { cursor, builder, strict, subgraphs: HashMap::new(), memberships: 0, control };
    parser.statements(0)?;
    parser.cursor.eat(";");
    if parser.cursor.peek().is_some() {
        return Err(parser.cursor.expected("the end of the file", "give one graph at a time"));
    }
    parser.builder.finish(warnings)
}

/// `[strict] (graph | digraph) [ID] {`. Says whether the graph is strict, and whether it is directed.
fn opening(cursor: &mut Cursor<'_>) -> Result<(bool, bool)> {
    let strict = keyword(cursor, "strict");
    let directed = keyword(cursor, "digraph");
    if !directed && !keyword(cursor, "graph") {
        return Err(cursor.expected("`graph` or `digraph`", "`--format` names another format"));
    }
    if !cursor.eat("{") {
        id(cursor)?;
        cursor.expect("{")?;
    }
    Ok((strict, directed))
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    builder: Builder<'a>,
    /// Whether a repeated edge is the same edge.
    strict: bool,
    /// A subgraph that is opened again keeps its vertices.
    subgraphs: HashMap<Cow<'a, str>, Vertices>,
    memberships: usize,
    control: &'a Control,
}

impl Parser<'_> {
    /// The statements up to a closing brace, and the vertices that they mention.
    fn statements(&mut self, depth: usize) -> Result<Vertices> {
        let mut members = Vertices::new();
        while !self.cursor.eat("}") {
            self.control.check()?;
            let mut ahead = self.cursor;
            if ahead.peek().is_none() {
                return Err(ahead.expected("`}`", "is the file cut short?"));
            }
            if self.cursor.eat(";") {
                continue;
            }
            if !matches!(ahead.peek(), Some('{')) && id(&mut ahead).is_ok() && ahead.eat("=") {
                self.cursor = ahead;
                id(&mut self.cursor)?;
            } else if !["graph", "node", "edge"].iter().any(|word| keyword(&mut self.cursor, word)) {
                self.chain(depth, &mut members)?;
            }
            self.attributes()?;
        }
        Ok(members)
    }

    /// `a -- b -- {c d}`, or a lone vertex or subgraph.
    fn chain(&mut self, depth: usize, members: &mut Vertices) -> Result<()> {
        let mut from = Vec::new();
        loop {
            let (at, to) = (self.cursor.here(), self.operand(depth)?);
            self.count(
                at,
                (if depth > 0 { to.len() } else { 0 }) + if self.strict { from.len() * to.len() } else { 0 },
            )?;
            for ends in from.iter().flat_map(|&u| to.iter().map(move |&v| [u, v])) {
                if !(self.strict && self.builder.has_edge(ends)) {
                    self.builder.edge(at, ends, "")?;
                }
            }
            if depth > 0 {
                members.extend(&to);
            }
            if !self.cursor.eat_any(&["--", "->"]) {
                return Ok(());
            }
            from = to;
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Vec<usize>> {
        let (at, named) = (self.cursor.here(), keyword(&mut self.cursor, "subgraph"));
        if named || self.cursor.peek() == Some('{') {
            if depth == MAX_NESTING {
                return Err(self.cursor.source.limit(at, "the nesting of subgraphs", MAX_NESTING));
            }
            let name = if self.cursor.peek() == Some('{') { None } else { Some(id(&mut self.cursor)?) };
            self.cursor.expect("{")?;
            let members = self.statements(depth + 1)?;
            let Some(name) = name else { return Ok(members.into_iter().collect()) };
            let all = self.subgraphs.entry(name).or_default();
            all.extend(members);
            let all: Vec<_> = all.iter().copied().collect();
            self.count(at, 10 + all.len())?;
            return Ok(all);
        }
        let mut vertices = Vec::new();
        while vertices.is_empty() || self.cursor.eat(",") {
            let (at, name) = (self.cursor.here(), id(&mut self.cursor)?);
            self.count(at, vertices.len().min(1))?;
            vertices.push(self.builder.vertex(at, name.trim())?);
            while self.cursor.eat(":") {
                id(&mut self.cursor)?;
            }
        }
        Ok(vertices)
    }

    fn attributes(&mut self) -> Result<()> {
        while self.cursor.eat("[") {
            while !self.cursor.eat("]") {
                id(&mut self.cursor)?;
                if self.cursor.eat("=") {
                    id(&mut self.cursor)?;
                }
                self.cursor.eat_any(&[",", ";"]);
            }
        }
        Ok(())
    }

    fn count(&mut self, at: usize, memberships: usize) -> Result<()> {
        self.memberships += memberships;
        if self.memberships > MAX_MEMBERSHIPS {
            return Err(self.cursor.source.limit(
                at,
                "the size of the subgraphs",
                format_args!("{MAX_MEMBERSHIPS} members"),
            ));
        }
        Ok(())
    }
}

fn keyword(cursor: &mut Cursor<'_>, word: &str) -> bool {
    let mut ahead = *cursor;
    ahead.word().eq_ignore_ascii_case(word).then(|| *cursor = ahead).is_some()
}

/// A word, a numeral, quoted strings joined by `+`, or HTML in angle brackets.
fn id<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>> {
    let (source, start) = (cursor.source, cursor.here());
    match cursor.peek() {
        Some('"') => {
            let mut text = String::new();
            while cursor.at == start || cursor.eat("+") {
                string(cursor, &mut text)?;
            }
            Ok(text.into())
        }
        Some('<') => {
            let mut depth = 0;
            let closes = |byte| {
                depth += i32::from(byte == b'<') - i32::from(byte == b'>');
                depth == 0
            };
            let length = cursor
                .rest()
                .bytes()
                .position(closes)
                .ok_or_else(|| source.error(start, "this `<` is never closed", ""))?;
            cursor.at += length + 1;
            Ok(source.text[start + 1..start + length].into())
        }
        _ => {
            cursor.at += usize::from(cursor.rest().starts_with('-'));
            if cursor
                .take_while(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii())
                .is_empty()
            {
                cursor.at = start;
                return Err(cursor.expected("a name", ""));
            }
            let word = &source.text[start..cursor.at];
            // A word processor's dash would otherwise pass for a vertex, and its edge would be lost.
            match word.find(['–', '—', '−', '“', '”']) {
                Some(offset) => Err(source.error(
                    start + offset,
                    "this is a typeset dash or quote",
                    "DOT takes `--` and `\"`",
                )),
                None => Ok(word.into()),
            }
        }
    }
}

fn string(cursor: &mut Cursor<'_>, text: &mut String) -> Result<()> {
    let start = cursor.here();
    cursor.expect("\"")?;
    loop {
        text.push_str(cursor.take_while(|c| c != '"' && c != '\\'));
        let (meaning, length) = match cursor.rest().as_bytes() {
            [] => return Err(cursor.source.error(start, "this quote is never closed", "")),
            [b'"', ..] => break,
            [_, b'"', ..] => ("\"", 2),
            [_, b'\n', ..] => ("", 2),
            [_, b'\\', ..] => ("\\\\", 2),
            _ => ("\\", 1),
        };
        text.push_str(meaning);
        cursor.at += length;
    }
    cursor.at += 1;
    Ok(())
}
