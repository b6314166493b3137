//! A script for Macaulay2.

use std::io::Write;

use super::export::{Content, Export, System};
use super::lists::{nested_sum, write_list};
use super::ordering::{RingOrder, Ties};
use crate::algebra::{Field, Polynomial, degree};
use crate::base::{Error, Result};
use crate::format::write::ideal::{join, write_monomial};

/// The most items in one list as written. The interpreter recurses once for each.
const ITEMS_IN_A_LIST: usize = 256;

/// `renamed` says which variables have new names.
pub(super) fn write(export: &Export<'_>, renamed: &str, out: &mut dyn Write) -> Result<()> {
    let Export { ring, order, polynomials, content } = *export;
    let RingOrder { rows, ties } = RingOrder::of(order, System::Macaulay2)?;
    check_degrees(polynomials, &rows)?;
    let field = match ring.field {
        Field::Rationals => "QQ".into(),
        Field::Prime(p) => format!("ZZ/{p}"),
    };
    // `symbol` makes the ring even if the name has a value already.
    let symbol = |name: &String| match name.split_once('_') {
        Some((base, index)) => format!("(symbol {base})_{index}"),
        None => format!("symbol {name}"),
    };
    let mut parts = Vec::from_iter(rows.iter().map(|row| format!("Weights => {{{}}}", join(row))));
    match ties {
        Ties::Lex => parts.push("Lex".into()),
        Ties::Deglex => parts.push("GLex".into()),
        Ties::Degrevlex(sizes) => parts.extend(sizes.iter().map(|size| format!("GRevLex => {size}"))),
    }
    if !renamed.is_empty() {
        writeln!(out, "-- Here {renamed}.")?;
    }
    let variables = Vec::from_iter(ring.names.iter().map(symbol)).join(", ");
    writeln!(out, "ugbRing = {field}[{variables}, MonomialOrder => {{{}}}];", parts.join(", "))?;

    // A bare 1 would be an integer.
    let in_ring = |text: String| if text == "1" { "1_ugbRing".into() } else { text };
    let texts = polynomials.iter().map(|polynomial| in_ring(nested_sum(ring, polynomial)));
    let Content::Fan(count, basis) = content else { return assign(out, "ugbBasis =", texts) };
    // Each distinct polynomial is parsed once. The names that `:=` defines are local to the file.
    assign(out, "ugbPolynomials :=", texts)?;
    assign(
        out,
        "ugbLeads :=",
        polynomials.iter().map(|polynomial| in_ring(write_monomial(ring, polynomial.lead()))),
    )?;
    assign(out, "ugbIndices :=", (0..count).map(|cone| format!("{{{}}}", join(basis(cone)))))?;
    writeln!(out, "ugbBases = apply(ugbIndices, cone -> ugbPolynomials_cone);")?;
    Ok(writeln!(out, "ugbInitialIdeals = apply(ugbIndices, cone -> ugbLeads_cone);")?)
}

/// Writes a statement that ends in a list. A long list is a nest of shorter ones, which is then flattened.
fn assign(out: &mut dyn Write, target: &str, mut items: impl ExactSizeIterator<Item = String>) -> Result<()> {
    fn list(out: &mut dyn Write, items: &mut dyn ExactSizeIterator<Item = String>, depth: u32) -> Result<()> {
        out.write_all(b"{\n")?;
        if depth == 0 {
            write_list(out, items.take(ITEMS_IN_A_LIST), ",\n")?;
        } else {
            let parts = items.len().div_ceil(ITEMS_IN_A_LIST.pow(depth)).min(ITEMS_IN_A_LIST);
            for index in 0..parts {
                out.write_all(if index == 0 { b"" } else { b",\n" })?;
                list(out, items, depth - 1)?;
            }
        }
        Ok(out.write_all(b"}")?)
    }
    let depth = items.len().saturating_sub(1).checked_ilog(ITEMS_IN_A_LIST).unwrap_or(0);
    write!(out, "{target} {}", "flatten ".repeat(depth as usize))?;
    list(out, &mut items, depth)?;
    Ok(out.write_all(b";\n")?)
}

/// Macaulay2 keeps a monomial's degree and each of its weights in 32 bits.
fn check_degrees(polynomials: &[Polynomial], rows: &[Vec<i64>]) -> Result<()> {
    let fits = |monomial: &[u32]| {
        // Each product is below 2^63, so a sum over fewer than 2^64 variables fits.
        let weigh = |row: &Vec<i64>| {
            row.iter().zip(monomial).map(|(&w, &e)| i128::from(w.abs() * i64::from(e))).sum()
        };
        rows.iter().map(weigh).chain([degree(monomial).into()]).all(|size: i128| size >> 31 == 0)
    };
    match polynomials.iter().flat_map(|polynomial| &polynomial.terms).all(|term| fits(&term.monomial)) {
        true => Ok(()),
        false => Err(Error::limit("Macaulay2 takes only monomials whose degrees and weights are below 2^31")),
    }
}
