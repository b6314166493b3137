//! The `ugb` command: arguments, files and printing.

mod agree;
mod attack;
mod audit;
mod circuits;
mod completions;
mod context;
mod decrypt;
mod demo;
mod draw;
mod encrypt;
mod example;
mod fan;
mod gb;
mod graph;
mod graver;
mod input;
mod inspect;
mod keygen;
mod keys;
mod man;
mod markov;
mod output;
mod polytope;
mod terminal;
mod universal;
mod walk;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};
use ugb::ErrorKind;

const EXAMPLES: &str = "\
Examples:
  ugb demo
  ugb example petersen | ugb fan

`ugb help COMMAND` describes a command. Exit status: 0 done, 1 failed, 2 wrong usage.";

#[derive(Parser)]
#[command(name = "ugb", version, about, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: context::Context,
}

#[derive(clap::Subcommand)]
enum Command {
    Demo(demo::Args),
    Keygen(keygen::Args),
    Encrypt(encrypt::Args),
    Decrypt(decrypt::Args),
    Inspect(inspect::Args),
    Keys(keys::Args),
    Audit(audit::Args),
    Attack(attack::Args),
    Agree(agree::Args),
    Gb(gb::Args),
    Fan(fan::Args),
    Universal(universal::Args),
    Polytope(polytope::Args),
    Graver(graver::Args),
    Circuits(circuits::Args),
    Markov(markov::Args),
    Graph(graph::Args),
    Draw(draw::Args),
    Example(example::Args),
    Completions(completions::Args),
    Man(man::Args),
}

fn main() -> ExitCode {
    let outcome = run();
    terminal::clear_progress(true);
    match outcome {
        Err(error) if error.kind() != ErrorKind::ClosedPipe => {
            terminal::say(&format!("error: {error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run() -> ugb::Result<()> {
    let matches = Cli::command().get_matches();
    let Cli { context, command } = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    context.start();
    output::check_early(&matches)?;
    match command {
        Command::Demo(args) => demo::run(args, &context),
        Command::Keygen(args) => keygen::run(args, &context),
        Command::Encrypt(args) => encrypt::run(args, &context),
        Command::Decrypt(args) => decrypt::run(args, &context),
        Command::Inspect(args) => inspect::run(args, &context),
        Command::Keys(args) => keys::run(args, &context),
        Command::Audit(args) => audit::run(args, &context),
        Command::Attack(args) => attack::run(args, &context),
        Command::Agree(args) => agree::run(args, &context),
        Command::Gb(args) => gb::run(args, &context),
        Command::Fan(args) => fan::run(args, &context),
        Command::Universal(args) => universal::run(args, &context),
        Command::Polytope(args) => polytope::run(args, &context),
        Command::Graver(args) => graver::run(args, &context),
        Command::Circuits(args) => circuits::run(args, &context),
        Command::Markov(args) => markov::run(args, &context),
        Command::Graph(args) => graph::run(args, &context),
        Command::Draw(args) => draw::run(args, &context),
        Command::Example(args) => example::run(args, &context),
        Command::Completions(args) => completions::run(args, &context),
        Command::Man(args) => man::run(args, &context),
    }
}
