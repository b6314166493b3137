//! `ugb initial`.

use ugb::Result;

use crate::basis::BasisOutput;
use crate::context::Context;
use crate::input::Input;

/// Print the initial ideal under a weight, which need not be monomial
///
/// This is the ideal of the terms of greatest weight in each member. It is printed as its reduced degrevlex basis.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'Q[x,y]{x^2-y+1}' | ugb initial --weight 1,2
  ugb example cyclic:3 | ugb initial --weight 1/2,0,0")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// An integer or a fraction for each variable; negative ones need a positive grading
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    weight: String,

    #[command(flatten)]
    output: BasisOutput,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let ideal = args.input.ideal(context)?;
    let basis = ideal.initial(&ideal.parse_weight(&args.weight)?, &context.control())?;
    args.output.print(&basis, context)
}
