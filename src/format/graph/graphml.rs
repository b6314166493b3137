//! GraphML: the `node` and `edge` elements of one graph. Data and ports are dropped.

use std::collections::HashSet;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::builder::Builder;
use crate::base::{Control, Result};
use crate::format::limits::MAX_NESTING;
use crate::format::source::{Source, excerpt, quote};
use crate::graph::Graph;

pub(in crate::format) fn looks_like(source: Source<'_>) -> bool {
    ["<?xml", "<graphml", "<!"].iter().any(|start| source.text.trim_start().starts_with(start))
}

pub(super) fn read(source: Source<'_>, warnings: &mut Vec<String>, control: &Control) -> Result<Graph> {
    let mut reader = Reader::from_str(source.text);
    let mut builder = Builder::new(source);
    let (mut graphs, mut directed) = (0, None);
    // The vertices that have a `node`, and each edge's place and ends.
    let (mut declared, mut ends_met) = (HashSet::new(), Vec::new());
    // For each open element, whether it holds the graph's structure rather than data.
    let mut open: Vec<bool> = Vec::new();
    loop {
        control.check()?;
        let at = reader.buffer_position() as usize;
        let event = reader
            .read_event()
            .map_err(|error| malformed(source, reader.error_position() as usize, error))?;
        let element = match &event {
            Event::Start(element) | Event::Empty(element) => element,
            Event::End(_) => {
                open.pop();
                continue;
            }
            Event::Eof if open.is_empty() => break,
            Event::Eof => {
                return Err(source.error(at, "the XML ends inside an element", "is the file cut short?"));
            }
            _ => continue,
        };
        let (name, get) = (element.local_name(), |key| attribute(source, at, element, key));
        let required =
            |key| get(key)?.ok_or_else(|| source.error(at, format_args!("this element has no `{key}`"), ""));
        let name = if open.last() == Some(&false) { "" } else { name.as_ref() };
        match name {
            _ if open.is_empty() && name != "graphml" => {
                return Err(source.error(
                    at,
                    "this XML is not GraphML",
                    "its outer element must be `graphml`",
                ));
            }
            "graph" => {
                graphs += usize::from(open.len() == 1);
                if graphs > 1 {
                    return Err(source.error(
                        at,
                        "the input holds more than one graph",
                        "give one at a time",
                    ));
                }
                directed = directed.or(get("edgedefault")?.filter(|kind| kind == "directed").map(|_| at));
            }
            "node" => drop(declared.insert(builder.vertex(at, &required("id")?)?)),
            "edge" => {
                let names = [required("source")?, required("target")?];
                let ends = [builder.vertex(at, &names[0])?, builder.vertex(at, &names[1])?];
                builder.edge(at, ends, "")?;
                directed = directed.or(get("directed")?.filter(|value| value == "true").map(|_| at));
                ends_met.extend(
                    ends.into_iter()
                        .zip(names)
                        .filter(|(end, _)| !declared.contains(end))
                        .map(|end| (at, end)),
                );
            }
            "hyperedge" => return Err(source.error(at, "this is a hyperedge", "an edge must have two ends")),
            _ => {}
        }
        if matches!(event, Event::Start(_)) {
            if open.len() == MAX_NESTING {
                return Err(source.limit(at, "the nesting of elements", MAX_NESTING));
            }
            open.push(matches!(name, "graphml" | "graph" | "node" | "edge"));
        }
    }
    warnings.extend(directed.map(|at| source.warning(at, super::DIRECTED)));
    if let Some((at, (_, name))) = ends_met.iter().find(|(_, (end, _))| !declared.contains(end)) {
        warnings.push(
            source.warning(
                *at,
                format_args!("{} has no `node` element, and was taken as a vertex", quote(name)),
            ),
        );
    }
    builder.finish(warnings)
}

fn attribute(source: Source<'_>, at: usize, element: &BytesStart<'_>, key: &str) -> Result<Option<String>> {
    let Some(found) = element.try_get_attribute(key).map_err(|error| malformed(source, at, error))? else {
        return Ok(None);
    };
    let value =
        found.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(source, at, error))?;
    Ok(Some(value.trim().into()))
}

fn malformed(source: Source<'_>, at: usize, error: impl ToString) -> crate::base::Error {
    source.error(at, format_args!("this is not well-formed XML: {}", excerpt(&error.to_string(), 120)), "")
}
