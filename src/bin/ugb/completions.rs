//! `ugb completions`.

use clap_complete::Shell;
use ugb::Result;

use crate::context::Context;
use crate::output::Output;

const HELP: &str = "\
Examples:
  ugb completions bash -o ~/.local/share/bash-completion/completions/ugb
  ugb completions fish -o ~/.config/fish/completions/ugb.fish
  source <(ugb completions zsh)";

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Args {
    /// The shell
    shell: Shell,

    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    // The generator panics when its writer fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::command_line(None), "ugb", &mut script);
    args.output.document(context, "script", &String::from_utf8_lossy(&script))
}
