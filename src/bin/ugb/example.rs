//! `ugb example`.

use serde_json::json;
use ugb::{EXAMPLES, Result};

use crate::context::Context;
use crate::output::Output;

/// Print a ready input, or list them
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ugb example\n  ugb example det:3,3,4 | ugb fan --symmetry")]
pub struct Args {
    /// Such as paper, petersen, complete:6, bipartite:3,4, det:3,4,4 or cyclic:5
    name: Option<String>,

    #[command(flatten)]
    output: Output,
}

pub fn run(Args { name, output }: Args, context: &Context) -> Result<()> {
    match name {
        Some(name) if context.json => output.json(&json!({ "name": name, "text": ugb::example(&name)? })),
        Some(name) => output.text(&ugb::example(&name)?),
        None if context.json => {
            let list: Vec<_> =
                EXAMPLES.iter().map(|(name, about)| json!({ "name": name, "about": about })).collect();
            output.json(&json!({ "examples": list }))
        }
        None => output.write(|out| {
            Ok(EXAMPLES.iter().try_for_each(|(name, about)| writeln!(out, "{name:15}{about}"))?)
        }),
    }
}
