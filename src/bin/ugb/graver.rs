//! `ugb graver`, and what it shares with `circuits` and `markov`.

use ugb::{Control, ErrorKind, Ideal, LatticeVectors, Result};

use crate::context::Context;
use crate::input::{self, Input};
use crate::output::Output;
use crate::system::{self, To};

/// Print the Graver basis of a graph, a matrix, a lattice or a lattice ideal
///
/// These are the lattice vectors that are not the sum of two others in their orthant, one of each ± pair.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ugb example petersen | ugb graver\n  ugb graver tables.mat -o tables.gra"
)]
pub struct Args {
    #[command(flatten)]
    vectors: VectorArgs,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    args.vectors.run(context, Ideal::graver_basis)
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Print {
    /// 4ti2's matrix text
    Matrix,
    /// gfan's text
    Binomials,
}

impl Print {
    /// The form that was asked for, or else the one that suits the input.
    pub fn chosen(asked: Option<Self>, ideal: &Ideal) -> Self {
        asked.unwrap_or(if ideal.is_from_matrix() { Self::Matrix } else { Self::Binomials })
    }
}

// The arguments of a command that prints lattice vectors.
#[derive(clap::Args)]
pub struct VectorArgs {
    #[command(flatten)]
    input: Input,

    /// How to print the vectors [default: matrix for a matrix or a lattice, else binomials]
    #[arg(long, value_name = "FORM", conflicts_with = system::ID)]
    print: Option<Print>,

    #[command(flatten)]
    to: To,

    #[command(flatten)]
    output: Output,
}

impl VectorArgs {
    pub fn run(
        self,
        context: &Context,
        compute: fn(&Ideal, &Control) -> Result<LatticeVectors>,
    ) -> Result<()> {
        let ideal = self.input.ideal(context)?;
        let vectors = compute(&ideal, &context.control()).map_err(|error| match error.kind() {
            ErrorKind::Input | ErrorKind::Limit => error.context(input::name(self.input.path())),
            _ => error,
        })?;
        if let Some(to) = self.to.system() {
            return system::print(&self.output, context, |out| vectors.write_for(to, out));
        }
        self.output.write(|out| {
            if context.json {
                let variables = serde_json::Value::from(vectors.variables());
                write!(out, r#"{{"size":{},"variables":{variables},"vectors":"#, vectors.len())?;
                vectors.write_json(out)?;
                return Ok(writeln!(out, "}}")?);
            }
            match Print::chosen(self.print, &ideal) {
                Print::Matrix => vectors.write_matrix(out),
                Print::Binomials => vectors.write_binomials(out),
            }
        })
    }
}
