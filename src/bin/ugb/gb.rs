//! `ugb gb`.

use ugb::Result;

use crate::basis::BasisOutput;
use crate::context::Context;
use crate::input::Input;

const HELP: &str = "\
ORDER is one of:
  lex, deglex, degrevlex       the ring's first variable is the greatest
  lex:z,y,x                    any of those three, with every variable listed, greatest first
  weight:3,1/2,4               the greater weight leads, and degrevlex breaks ties
  block:t/x,y                  degrevlex within each block, and an earlier block is greater
  matrix:1,1,1/0,0,-1/0,-1,0   each row breaks the ties of the rows above it

Examples:
  echo 'Q[x,y]{x^2-y, x*y-1}' | ugb gb --order lex
  ugb example paper | ugb gb --order lex:c,d,e,f,g,b,a";

/// Print the reduced Gröbner basis under one monomial order
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The monomial order
    #[arg(long, default_value = "degrevlex")]
    order: String,

    #[command(flatten)]
    output: BasisOutput,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let ideal = args.input.ideal(context)?;
    let basis = ideal.groebner_basis(&ideal.order(&args.order)?, &context.control())?;
    args.output.print(&basis, context)
}
