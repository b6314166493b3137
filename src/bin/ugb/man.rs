//! `ugb man`: one page for the command and all of its subcommands.

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use ugb::Result;

use crate::context::Context;
use crate::output::Output;

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ugb man | man -l -\n  ugb man -o ~/.local/share/man/man1/ugb.1")]
pub struct Args {
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let command = crate::command_line(None).disable_help_subcommand(true);
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut roff = Roff::new();
    roff.control("SH", ["USAGE"]);
    verbatim(&mut roff, &command.get_after_help().map(ToString::to_string).unwrap_or_default());
    roff.control("SH", ["COMMANDS"]);
    command.get_subcommands().for_each(|inner| describe(&mut roff, inner, "ugb"));
    roff.to_writer(&mut page)?;
    args.output.document(context, "page", &String::from_utf8_lossy(&page))
}

/// The command's own help, without the options that every command has.
fn describe(roff: &mut Roff, command: &Command, parent: &str) {
    let name = format!("{parent} {}", command.get_name());
    let mut alone =
        command.clone().bin_name(&name).disable_help_flag(true).disable_help_subcommand(true).term_width(72);
    roff.control("SS", [name.as_str()]);
    verbatim(roff, &alone.render_long_help().to_string());
    command.get_subcommands().for_each(|inner| describe(roff, inner, &name));
}

fn verbatim(roff: &mut Roff, text: &str) {
    roff.control("nf", []);
    for line in text.lines() {
        roff.text([roman(line.trim_end())]);
    }
    roff.control("fi", []);
}
