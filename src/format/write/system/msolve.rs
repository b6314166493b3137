//! An input of msolve: the variables, the characteristic, then the polynomials.

use std::io::Write;

use super::export::{Content, Export, System, check_small_prime};
use super::lists::write_list;
use crate::base::{Error, Result};
use crate::format::write::ideal::write_polynomial;

/// The format has no comments, so it cannot say which variables have new names.
pub(super) fn write(export: &Export<'_>, _renamed: &str, out: &mut dyn Write) -> Result<()> {
    let Export { ring, polynomials, content, .. } = *export;
    if matches!(content, Content::Fan(..)) {
        return Err(Error::input("msolve's format holds one basis, and not a fan"));
    }
    if polynomials.is_empty() {
        return Err(Error::input("this is the zero ideal, and msolve takes no input without a polynomial"));
    }
    check_small_prime(ring, System::Msolve)?;
    // It would wrap a larger one in silence.
    if polynomials.iter().any(|polynomial| polynomial.degree() >> 16 != 0) {
        return Err(Error::limit("msolve takes only degrees below 2^16"));
    }
    writeln!(out, "{}\n{}", ring.names.join(","), ring.field.characteristic())?;
    // msolve misreads `x*x` and repeated monomials. Our terms are collected, and have powers.
    write_list(out, polynomials.iter().map(|polynomial| write_polynomial(ring, polynomial)), ",\n")?;
    Ok(writeln!(out)?)
}
