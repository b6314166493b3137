//! A script for Singular.

use std::io::Write;

use super::export::{Content, Export, System, check_small_prime};
use super::lists::{nested_sum, write_list};
use super::ordering::{RingOrder, Ties};
use crate::algebra::Ring;
use crate::base::{Error, Result};
use crate::format::write::ideal::{join, write_monomial};

/// Up to this degree, a ring holds a monomial without being told to.
const DEFAULT_DEGREE: u64 = 1 << 14;

/// `renamed` says which variables have new names.
pub(super) fn write(export: &Export<'_>, renamed: &str, out: &mut dyn Write) -> Result<()> {
    let Export { ring, order, polynomials, content } = *export;
    check_small_prime(ring, System::Singular)?;
    let RingOrder { rows, ties } = RingOrder::of(order, System::Singular)?;
    let mut parts = Vec::from_iter(rows.iter().map(|row| format!("a({})", join(row))));
    match ties {
        Ties::Lex => parts.push("lp".into()),
        Ties::Deglex => parts.push("Dp".into()),
        Ties::Degrevlex(sizes) => parts.extend(sizes.iter().map(|size| format!("dp({size})"))),
    }
    match polynomials.iter().map(|polynomial| polynomial.degree()).fold(0, u64::max) {
        ..=DEFAULT_DEGREE => {}
        degree if degree >> 30 == 0 => parts.push(format!("L({degree})")),
        _ => return Err(Error::limit("Singular takes only degrees below 2^30")),
    }
    if !renamed.is_empty() {
        writeln!(out, "// Here {renamed}.")?;
    }
    let (characteristic, variables) = (ring.field.characteristic(), ring.names.join(","));
    writeln!(out, "ring ugbRing = {characteristic}, ({variables}), ({});", parts.join(","))?;

    // A name could mean an `int` or a ring of the user's own, which Singular would prefer to the variable.
    let ring = &Ring {
        field: ring.field,
        names: (1..=ring.names.len()).map(|index| format!("var({index})")).collect(),
    };
    let texts = &mut polynomials.iter().map(|polynomial| nested_sum(ring, polynomial));
    let Content::Fan(count, basis) = content else {
        define_ideal(out, "ugbBasis", texts)?;
        if matches!(content, Content::GroebnerBasis) {
            writeln!(out, "attrib(ugbBasis, \"isSB\", 1);")?;
        }
        return Ok(());
    };
    // Each distinct polynomial is parsed once.
    define_ideal(out, "ugbPolynomials", texts)?;
    define_ideal(
        out,
        "ugbLeads",
        &mut polynomials.iter().map(|polynomial| write_monomial(ring, polynomial.lead())),
    )?;
    writeln!(out, "list ugbBases, ugbInitialIdeals;")?;
    // The last comes first, so that each list is allocated once.
    for cone in (0..count).rev() {
        // An ideal with no generators has a zero in its first place.
        let indices = Some(basis(cone)).filter(|indices| !indices.is_empty()).unwrap_or_else(|| vec![0]);
        let (place, indices) = (cone + 1, join(indices.iter().map(|index| index + 1)));
        writeln!(out, "ugbBases[{place}] = ideal(ugbPolynomials[intvec({indices})]);")?;
        writeln!(out, "ugbInitialIdeals[{place}] = ideal(ugbLeads[intvec({indices})]);")?;
    }
    Ok(writeln!(out, "kill ugbPolynomials, ugbLeads;")?)
}

fn define_ideal(
    out: &mut dyn Write,
    name: &str,
    generators: &mut dyn ExactSizeIterator<Item = String>,
) -> Result<()> {
    write!(out, "ideal {name} ={}", if generators.len() == 0 { " 0" } else { "\n" })?;
    write_list(out, generators, ",\n")?;
    Ok(out.write_all(b";\n")?)
}
