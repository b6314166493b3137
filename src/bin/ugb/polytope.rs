//! `ugb polytope`.

use ugb::{Control, Ideal, Result};

use crate::context::Context;
use crate::input::Input;
use crate::output::Output;

/// Print the state polytope of an ideal that has a positive grading
///
/// Vertex i, counted from 0, belongs to line i of `ugb fan --print ideals`, and that cone's weights are
/// greatest there. The edges are the fan's walls.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ugb example paper | ugb polytope
  echo 'Q[x,y]{x^2-y, x*y-1}' | ugb polytope --homogenize --json")]
pub struct Args {
    #[command(flatten)]
    source: Graded,

    #[command(flatten)]
    output: Output,
}

// An input that must have a positive grading.
#[derive(clap::Args)]
pub struct Graded {
    #[command(flatten)]
    input: Input,

    /// Use the ideal's homogenisation, which has one more variable, h
    #[arg(long)]
    homogenize: bool,
}

impl Graded {
    pub fn ideal(&self, context: &Context, control: &Control) -> Result<Ideal> {
        let ideal = self.input.ideal(context)?;
        if self.homogenize { ideal.homogenized(control) } else { Ok(ideal) }
    }
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let control = context.control();
    let polytope = args.source.ideal(context, &control)?.state_polytope(&control)?;
    args.output.write(|out| if context.json { polytope.write_json(out) } else { polytope.write_text(out) })
}
