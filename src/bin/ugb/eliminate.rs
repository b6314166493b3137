//! `ugb eliminate`.

use ugb::Result;

use crate::basis::BasisOutput;
use crate::context::Context;
use crate::input::Input;

/// Print the members of an ideal that lack some variables
///
/// This is the elimination ideal. It is printed as its reduced degrevlex basis, in the ring of the other variables.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'Q[t,x,y]{x-t^2, y-t^3}' | ugb eliminate --variables t")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The variables to eliminate, with commas between them
    #[arg(long, value_name = "x,y")]
    variables: String,

    #[command(flatten)]
    output: BasisOutput,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let ideal = args.input.ideal(context)?;
    let basis = ideal.eliminate(&ideal.parse_variables(&args.variables)?, &context.control())?;
    args.output.print(&basis, context)
}
