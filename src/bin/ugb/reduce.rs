//! `ugb reduce`.

use std::ffi::OsString;

use serde_json::json;
use ugb::Result;

use crate::advice;
use crate::context::Context;
use crate::input::Input;
use crate::output::Output;

/// Print the normal form of each polynomial modulo an ideal
///
/// This is the remainder on division by the reduced Gröbner basis. It is 0 exactly for the ideal's members. INPUT must be
/// given, so write `-` for standard input.
#[derive(clap::Args)]
#[command(mut_arg("input", |input| input.required(true).index(1)), after_help = "Examples:
  echo 'Q[x,y]{x^2-y, x*y-1}' | ugb reduce - 'x^3' 'y^3-1'
  ugb example cyclic:3 | ugb reduce - --order lex '-x1^2'")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// A polynomial of the ideal's ring
    #[arg(value_name = "POLYNOMIAL", required = true, index = 2)]
    polynomials: Vec<String>,

    /// The monomial order, as for `gb`
    #[arg(long, default_value = "degrevlex")]
    order: String,

    #[command(flatten)]
    output: Output,
}

/// Puts a space before each word such as `-x+1` or `-omega`, which clap would take for short flags. Only `-o` and `-h`
/// themselves are left.
pub fn protect_minus_signs(words: &mut [OsString]) {
    for index in 1..words.len() {
        let is_file = ["-o", "--output", "--passphrase-file"].iter().any(|flag| words[index - 1] == *flag);
        if let Some(rest) = words[index].to_str().and_then(|word| word.strip_prefix('-'))
            && !(is_file || ["", "h", "o"].contains(&rest) || rest.starts_with('-'))
        {
            words[index] = format!(" -{rest}").into();
        }
    }
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let (ideal, control) = (args.input.ideal(context)?, context.control());
    let (order, mut warnings) = (ideal.order(&args.order)?, Vec::new());
    let read = |text: &String| ideal.parse_polynomial(text.trim_start(), &mut warnings, &control);
    let polynomials = args.polynomials.iter().map(read).collect::<Result<Vec<_>>>()?;
    warnings.iter().for_each(|warning| context.warn(advice::for_warning(warning)));

    let basis = ideal.groebner_basis(&order, &control)?;
    let remainder = |polynomial| ideal.polynomial_text(&basis.reduce(polynomial, &control)?);
    let remainders = polynomials.iter().map(remainder).collect::<Result<Vec<_>>>()?;
    if !context.json {
        return args.output.text(&(remainders.join("\n") + "\n"));
    }
    args.output.json(&json!({
        "variables": ideal.variables(),
        "characteristic": ideal.characteristic(),
        "order": basis.order_text(),
        "remainders": remainders,
    }))
}
