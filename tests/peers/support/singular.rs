//! Asking Singular for a reduced Gröbner basis.

use super::Ring;

/// The command that runs a script from standard input.
pub fn singular_command() -> &'static str {
    "Singular -q --no-rc --no-tty"
}

/// A script that prints the monic reduced basis of an ideal in gfan's text, as `f,g`. The ordering is
/// in Singular's words, on the variables as listed here, and `method` makes the basis of `I`.
pub fn singular_script(ideal: &str, variables: &[String], ordering: &str, method: &str) -> String {
    let (ring, rest) = Ring::split(ideal);
    let generators = rest.split(['{', '}']).nth(1).unwrap();
    let generators = if generators.trim().is_empty() { "0" } else { generators };
    format!(
        "ring R = {}, ({}), {ordering}; short = 0; option(redSB);\n\
         ideal I = {generators};\n\
         print(string(simplify({method}, 1))); quit;\n",
        ring.characteristic,
        variables.join(","),
    )
}
