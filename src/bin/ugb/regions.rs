//! Printing a cone as data, for `fan --print regions`.

use std::fmt::Display;
use std::io::{self, Write};

use ugb::Region;

/// A few lines, and a blank one before all but the first region.
pub fn write_text(text: &mut Vec<u8>, index: usize, region: Region<'_>, symmetry: bool) -> io::Result<()> {
    writeln!(text, "{}region {index}", if index == 0 { "" } else { "\n" })?;
    if symmetry {
        writeln!(text, "  orbit size: {}", region.orbit_size())?;
    }
    text.extend(b"  initial ideal: {");
    list(text, region.cone().leading_monomials(), |text, monomial| text.write_all(monomial.as_bytes()))?;
    text.extend(b"}\n  weight: ");
    list(text, region.weight(), number)?;
    for (normal, across) in region.facets().zip(region.neighbours()) {
        text.extend(b"\n  facet ");
        list(text, normal, number)?;
        match across {
            Some(other) => write!(text, ": region {other}")?,
            None => text.extend(b": no neighbour"),
        }
    }
    writeln!(text)
}

/// An object, and a comma before all but the first.
pub fn write_json(text: &mut Vec<u8>, index: usize, region: Region<'_>, symmetry: bool) -> io::Result<()> {
    write!(text, "{}{{\"initial_ideal\":[", if index == 0 { "" } else { "," })?;
    list(text, region.cone().initial_ideal(), array)?;
    text.extend(b"],\"weight\":");
    array(text, region.weight())?;
    text.extend(b",\"facets\":[");
    list(text, region.facets(), array)?;
    text.extend(b"],\"neighbours\":[");
    list(text, region.neighbours(), |text, across| match across {
        Some(other) => write!(text, "{other}"),
        None => text.write_all(b"null"),
    })?;
    text.push(b']');
    if symmetry {
        write!(text, ",\"orbit_size\":{}", region.orbit_size())?;
    }
    text.write_all(b"}")
}

/// The items with commas between them.
fn list<T>(
    text: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Vec<u8>, T) -> io::Result<()>,
) -> io::Result<()> {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        text.extend((index > 0).then_some(b','));
        write(text, item)
    })
}

fn array<T: Copy + Display + Into<i64>>(text: &mut Vec<u8>, entries: &[T]) -> io::Result<()> {
    text.push(b'[');
    list(text, entries, number)?;
    text.write_all(b"]")
}

/// Most entries are one digit, for which the formatting machinery is slow.
fn number<T: Copy + Display + Into<i64>>(text: &mut Vec<u8>, &entry: &T) -> io::Result<()> {
    match entry.into() {
        digit @ 0..=9 => text.write_all(&[b'0' + digit as u8]),
        _ => write!(text, "{entry}"),
    }
}
