//! `ugb stand-in`, and what the programs that it writes do.
//!
//! Each stand-in is a shell script that runs `ugb --stand-in-for NAME ARGUMENTS…`. That call is either answered
//! (`gfan`, `four_ti_two`) or passed on (`real`). docs/from-gfan-and-4ti2.md has the rules.

mod call;
mod four_ti_two;
mod gfan;
mod install;
mod names;
mod project;
mod real;
mod script;

use std::ffi::OsString;

pub use install::{Args, run};
pub use script::CALL_FLAG;
use ugb::{Error, ErrorKind, Result};

use self::call::{Call, Outcome};
use self::names::Program;

/// Acts as the program that the first word names. If the call is passed on, this process ends as the real program does.
pub fn act(words: &[OsString]) -> Result<()> {
    let name = words.first().and_then(|name| name.to_str()).unwrap_or_default();
    let program = Program::named(name)
        .ok_or_else(|| Error::new(ErrorKind::Input, format!("there is no stand-in for `{name}`")))?;
    let mut call = Call::new(name, program, &words[1..])?;
    let outcome = match program {
        Program::Gfan(subcommand) => gfan::answer(&mut call, subcommand),
        Program::FourTiTwo(job) => four_ti_two::answer(&mut call, job),
    };
    match outcome {
        Ok(Outcome::Answered) => call.log("ugb", "answered"),
        Ok(Outcome::Declined(reason)) => real::pass_on(call, &reason),
        Err(error) => call.log("ugb", &format!("failed: {error}")).and(Err(error)),
    }
}
