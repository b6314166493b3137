//! Edge lists: `u v` or `u v name` on each line.

use std::collections::HashSet;

use super::builder::Builder;
use super::header::{self, Layout, is_number, label, same};
use super::table::{self, Cell, Row, Table};
use crate::base::Result;
use crate::format::name::is_variable;
use crate::format::source::{Source, quote};
use crate::graph::Graph;

const SHAPE: &str = "write `u v` or `u v name`";

pub(super) fn read(source: Source<'_>, warnings: &mut Vec<String>) -> Result<Graph> {
    let mut table = table::read(source)?;
    drop_empty_columns(&mut table);
    let layout = header::find(source, &table, warnings);
    let header = layout.has_header.then(|| &table.rows[layout.start - 1]);
    // Joining two files leaves the second one's header among the edges.
    let rows: Vec<_> = table.rows[layout.start..]
        .iter()
        .filter(|row| header.is_none_or(|header| !same(header, row)))
        .collect();
    let width = header.map_or(3, |header| header.len().max(3));
    for row in &rows {
        if let Some(extra) = row.get(width) {
            let way_out = format_args!("{SHAPE}, with quotes around a name that has a separator in it");
            return Err(source.error(extra.at, "this line has more fields than an edge has", way_out));
        }
        if row.len() <= layout.ends[0].max(layout.ends[1]) {
            return Err(source.error(row[0].at, "an edge needs two vertices, but this line has one", SHAPE));
        }
    }

    let names = layout.name.or_else(|| unlabelled_names(source, &layout, header, &rows, warnings));
    let (mut builder, mut respelled) = (Builder::new(source), None);
    for row in &rows {
        let [u, v] = layout.ends.map(|end| &row[end]);
        respelled = respelled.or([u, v].into_iter().find(|cell| whole_number(cell).is_some()));
        let mut vertex =
            |cell: &Cell<'_>| builder.vertex(cell.at, whole_number(cell).as_deref().unwrap_or(&cell.text));
        let ends = [vertex(u)?, vertex(v)?];
        builder.edge(
            row[0].at,
            ends,
            names.and_then(|column| row.get(column)).map_or("", |cell| &cell.text),
        )?;
    }
    let graph = builder.finish(warnings)?;
    if let Some(cell) = respelled {
        warnings.push(source.warning(
            cell.at,
            format_args!(
                "{} was read as a whole number; put quotes around it if it is a name",
                quote(&cell.text)
            ),
        ));
    }
    if let Some(cell) = lone_word(&rows, &layout) {
        warnings.push(source.warning(
            cell.at,
            format_args!("{} was read as a vertex, though all the others are numbers", quote(&cell.text)),
        ));
    }
    if header.is_none() {
        warnings.extend(other_reading(&rows, &graph).map(|reading| source.warning(rows[0][0].at, reading)));
    }
    Ok(graph)
}

/// A spreadsheet's table need not start in its first column, and typed lines may be indented with tabs.
fn drop_empty_columns(table: &mut Table<'_>) {
    let blank = |row: &Row<'_>| row.iter().take_while(|cell| cell.text.is_empty()).count();
    let columns = table.rows.iter().filter(|row| row.len() > 1).map(blank).min().unwrap_or(0);
    let labelled = table.rows.iter().take(table::TOP_ROWS).any(|row| header::labelled(row, 0).is_some());
    // A row as wide as the full ones has a cell missing, not a tab too many.
    let full =
        table.rows.iter().filter(|row| row.iter().all(|cell| !cell.text.is_empty())).map(Vec::len).max();
    for row in &mut table.rows {
        row.drain(..columns.min(blank(row)));
        if table.separator == Some('\t') && !labelled && Some(row.len()) != full {
            row.retain(|cell| !cell.text.is_empty());
        }
    }
}

/// The third column, unless it holds weights or other data.
fn unlabelled_names(
    source: Source<'_>,
    layout: &Layout,
    header: Option<&Row<'_>>,
    rows: &[&Row<'_>],
    warnings: &mut Vec<String>,
) -> Option<usize> {
    let cells = rows.iter().filter_map(|row| row.get(2)).filter(|cell| !cell.text.is_empty());
    let first = cells.clone().next().filter(|_| !layout.ends.contains(&2))?;
    if header.and_then(|header| header.get(2)).is_some_and(|cell| matches!(&*label(cell), "weight" | "type"))
    {
        return None;
    }
    let mut seen = HashSet::new();
    let reading = if cells.clone().all(is_number) {
        "the numbers in the third column were read as weights, and skipped; a name starts with a letter, \
         and a matrix with its size"
    } else if header.is_some()
        && !cells.clone().all(|cell| is_variable(&cell.text) && seen.insert(&cell.text))
    {
        "the third column was skipped; if it names the edges, head it `name`"
    } else {
        return Some(2);
    };
    warnings.push(source.warning(first.at, reading));
    None
}

/// The plain digits of `4.0` or `4E+00`. A program that sees one gap in a column writes all of it so.
fn whole_number(cell: &Cell<'_>) -> Option<String> {
    let floating = cell.text.contains('+')
        || cell.text.split_once('.').is_some_and(|(_, zeros)| zeros.bytes().all(|byte| byte == b'0'));
    let value = cell.text.parse::<f64>().ok().filter(|_| floating && !cell.quoted)?;
    // Below 10^15, every whole number is exact.
    (value.fract() == 0.0 && value.abs() < 1e15).then(|| format!("{value}"))
}

/// The only end that is no number, such as `NaN` or `n/a`.
fn lone_word<'r, 'a>(rows: &[&'r Row<'a>], layout: &Layout) -> Option<&'r Cell<'a>> {
    let mut words =
        rows.iter().flat_map(|row| layout.ends.map(|end| &row[end])).filter(|cell| !is_number(cell));
    words.next().filter(|cell| rows.len() > 2 && !cell.quoted && words.next().is_none())
}

/// What else a list with no header may have meant.
fn other_reading(rows: &[&Row<'_>], graph: &Graph) -> Option<&'static str> {
    let spaced = |end: usize| {
        rows.iter()
            .all(|row| !row[end].quoted && !row[end].text.starts_with('(') && row[end].text.contains(' '))
    };
    let number = |column: usize| rows[0][column].text.parse::<usize>().ok();
    // Read as an edge, a line of counts adds up to two vertices.
    let counts = rows[0].len() == 2
        && rows.len() > 3
        && number(1) == Some(rows.len() - 1)
        && number(0).is_some_and(|count| (graph.vertices.len() - 2..=graph.vertices.len()).contains(&count));
    if spaced(0) || spaced(1) {
        Some(
            "spaces were read as part of the vertices' names; if they separate fields, use one separator throughout",
        )
    } else if counts {
        Some("the first line was read as an edge; if it counts the vertices and the edges, put `#` before it")
    } else {
        None
    }
}

/// One `u v name` a line, which [`read`] takes back unchanged but for vertices that no edge meets.
pub(crate) fn write_edges(graph: &Graph) -> String {
    let field = |name: &str| match name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_') {
        true => name.to_string(),
        false => format!("\"{}\"", name.replace('"', "\"\"")),
    };
    let mut text = String::new();
    for edge in &graph.edges {
        let [u, v] = edge.ends.map(|end| field(&graph.vertices[end]));
        text.extend([&u, " ", &v, " ", &field(&edge.name), "\n"]);
    }
    // A first edge that looks like a title or a header needs a true header above it.
    let (source, mut doubts) = (Source { text: &text, name: "" }, Vec::new());
    let plain =
        table::read(source).is_ok_and(|table| header::find(source, &table, &mut doubts) == Layout::PLAIN);
    if plain && doubts.is_empty() { text } else { format!("source target name\n{text}") }
}
