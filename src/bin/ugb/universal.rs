//! `ugb universal`.

use serde_json::json;
use ugb::Result;

use crate::context::Context;
use crate::input::Input;
use crate::output::Output;
use crate::system::{self, To};
use crate::walk::Walk;

/// Print the universal Gröbner basis: the union of all reduced bases
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ugb example complete:6 | ugb universal
  ugb example det:3,3,4 | ugb universal --symmetry --json")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    walk: Walk,

    #[command(flatten)]
    to: To,

    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    args.walk.run(&args.input, &args.output, context, |ideal, options, control| {
        let basis = ideal.universal_basis(options, control)?;
        if let Some(to) = args.to.system() {
            return system::print(&args.output, context, |out| basis.write_for(to, out));
        }
        if !context.json {
            return args.output.text(&basis.to_string());
        }
        let polynomials: Vec<String> = basis.polynomials().collect();
        args.output.json(&json!({
            "variables": ideal.variables(),
            "characteristic": ideal.characteristic(),
            "size": polynomials.len(),
            "basis": polynomials,
        }))
    })
}
