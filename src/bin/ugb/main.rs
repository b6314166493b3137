// The `ugb` command: arguments, files and printing. python/command includes this file, so it takes no `//!` comment.

mod advice;
mod age;
mod agree;
mod attack;
mod audit;
mod basis;
mod circuits;
mod completions;
mod cones;
mod context;
mod decrypt;
mod demo;
mod draw;
mod eliminate;
mod encrypt;
mod example;
mod explain;
mod fan;
mod file_id;
mod gb;
mod graph;
mod graver;
mod initial;
mod input;
mod inspect;
mod key_files;
mod keygen;
mod keys;
mod man;
mod markov;
mod memory;
mod output;
mod passphrase;
mod polytope;
mod prompt;
mod reduce;
mod regions;
#[cfg(unix)]
mod stand_in;
mod system;
mod targets;
mod terminal;
mod universal;
mod walk;
mod watchdog;

use std::ffi::{OsStr, OsString};
use std::process::ExitCode;

use clap::{ArgMatches, Args, Command, FromArgMatches};
use ugb::{ErrorKind, Result};

pub use crate::audit::fields as audit_fields;
use crate::context::Context;

/// Not taken from the manifest, since the Python package builds this file under another one.
const ABOUT: &str =
    "Exact, fast Gröbner fans and toric bases, and key establishment by universal Gröbner bases";

const EXAMPLES: &str = "\
Examples:
  ugb demo
  ugb example petersen | ugb fan

`ugb help COMMAND` describes a command. Exit status: 0 done, 1 failed, 2 wrong usage.";

struct Subcommand {
    name: &'static str,
    describe: fn(Command) -> Command,
    run: fn(&ArgMatches, &Context) -> Result<()>,
}

/// Each command is a module with an `Args` and a `run`.
macro_rules! subcommands {
    ($($(#[$condition:meta])? $name:ident $(= $spelled:literal)?)*) => {
        &[$($(#[$condition])? Subcommand {
            name: [$($spelled,)? stringify!($name)][0],
            describe: $name::Args::augment_args,
            run: |matches, context| $name::run(arguments(matches), context),
        }),*]
    };
}

const SUBCOMMANDS: &[Subcommand] = subcommands![
    demo keygen encrypt decrypt inspect passphrase age keys audit attack agree
    gb reduce eliminate initial fan universal polytope graver circuits markov graph draw
    #[cfg(unix)] stand_in = "stand-in" example completions man
];

/// The command line. Describing every command takes as long as a small job, so the one that is named
/// `first` is described alone.
fn command_line(first: Option<&OsStr>) -> Command {
    let named = SUBCOMMANDS.iter().find(|command| first.is_some_and(|first| first == command.name));
    let described = named.map_or(SUBCOMMANDS, std::slice::from_ref);
    Context::augment_args(Command::new("ugb"))
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .after_help(EXAMPLES)
        .max_term_width(110)
        .subcommands(described.iter().map(|command| (command.describe)(Command::new(command.name))))
        .subcommand_required(true)
        .arg_required_else_help(true)
}

fn arguments<T: FromArgMatches>(matches: &ArgMatches) -> T {
    T::from_arg_matches(matches).unwrap_or_else(|error| error.exit())
}

fn main() -> ExitCode {
    start(std::env::args_os().collect(), None).into()
}

/// Runs a command line, and gives its exit status. The Python package starts here too, with a `launcher`: the words
/// that start it again.
pub fn start(words: Vec<OsString>, launcher: Option<Vec<OsString>>) -> u8 {
    memory::report_exhaustion();
    let outcome = run(words, launcher);
    terminal::clear_progress(true);
    match outcome {
        Err(error) if error.kind() != ErrorKind::ClosedPipe => {
            terminal::say(&format!("error: {}", advice::for_error(error)));
            1
        }
        _ => 0,
    }
}

fn run(mut words: Vec<OsString>, launcher: Option<Vec<OsString>>) -> Result<()> {
    let first = words.get(1).cloned();
    #[cfg(unix)]
    if first.as_ref().is_some_and(|first| first == stand_in::CALL_FLAG) {
        return stand_in::act(&words[2..]);
    }
    let is_command = |word: &OsString| SUBCOMMANDS.iter().any(|command| word == command.name);
    if let Some(index) = words.iter().position(is_command).filter(|&index| words[index] == "reduce") {
        reduce::protect_minus_signs(&mut words[index..]);
    }
    let matches = command_line(first.as_deref()).get_matches_from(words);
    let mut context: Context = arguments(&matches);
    context.launcher = launcher;
    context.start();
    let whole = matches.clone();
    let check = move || targets::check(&whole);
    if matches!(matches.subcommand_name(), Some("fan" | "universal")) && walk::launched_ranks() > 1 {
        context.defer_check(check);
    } else {
        check()?;
    }
    let (name, matches) = matches.subcommand().expect("a command is required");
    let command = SUBCOMMANDS.iter().find(|command| command.name == name).expect("every command is listed");
    system::refuse_json(matches, &context);
    (command.run)(matches, &context)
}
