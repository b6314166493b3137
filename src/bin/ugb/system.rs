//! `--to`, which writes a result for another algebra system.

use std::io::Write;

use clap::ArgMatches;
use ugb::{Result, System, Warning};

use crate::context::Context;
use crate::output::Output;

/// The name under which clap holds `--to`.
pub const ID: &str = "to";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Name {
    #[value(alias = "m2")]
    Macaulay2,
    Singular,
    Msolve,
}

#[derive(clap::Args)]
pub struct To {
    /// Write a file that this system loads as it is
    #[arg(id = ID, long = "to", value_name = "SYSTEM", ignore_case = true)]
    name: Option<Name>,
}

impl To {
    pub fn system(&self) -> Option<System> {
        self.name.map(|name| match name {
            Name::Macaulay2 => System::Macaulay2,
            Name::Singular => System::Singular,
            Name::Msolve => System::Msolve,
        })
    }
}

/// Ends with a usage error if `--to` comes with `--json`. clap would miss a `--json` before the command's name.
pub fn refuse_json(matches: &ArgMatches, context: &Context) {
    if context.json && matches.ids().any(|id| id == ID) {
        clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, "'--to' cannot be used with '--json'\n")
            .exit();
    }
}

/// Runs a result's `write_for` on the output, and shows its warnings.
pub fn print(
    output: &Output,
    context: &Context,
    write: impl FnOnce(&mut dyn Write) -> Result<Vec<Warning>>,
) -> Result<()> {
    output.write(write)?.iter().for_each(|warning| context.warn(warning));
    Ok(())
}
