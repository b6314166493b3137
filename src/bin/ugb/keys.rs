//! `ugb keys`.

use serde_json::json;
use ugb::{Error, ErrorKind, Ideal, KeyForm, PublicKey, Result};

use crate::context::Context;
use crate::input::{self, Input};
use crate::output::Output;

/// List each initial ideal with its key
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ugb example paper | ugb keys --concat
  ugb keys alice.pub --order lex")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Print the line for this order alone
    #[arg(long)]
    order: Option<String>,

    /// Use the paper's η, which joins the exponents and works on any INPUT
    #[arg(long)]
    concat: bool,

    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let control = context.control();
    let (ideal, key) = input::parse(args.input.path(), context, |bytes, name, warnings| {
        let ideal = Ideal::parse_detailed(bytes, name, args.input.format, warnings, &control)?;
        Ok((ideal, PublicKey::parse(bytes).ok()))
    })?;
    let form = match &key {
        _ if args.concat => KeyForm::Concatenated,
        Some(key) => KeyForm::Hashed(key),
        None => {
            let name = input::name(args.input.path());
            let message =
                format!("{name} is no key, and η needs a key's fingerprint; give --concat for the paper's η");
            return Err(Error::new(ErrorKind::Input, message));
        }
    };
    let order = args.order.map(|order| ideal.order(&order)).transpose()?;

    args.output.write(|out| {
        // Every ideal has an initial ideal, so this opening is always written.
        let opening = format!("{{\"characteristic\":{},\"keys\":[", ideal.characteristic());
        let mut before = &opening[..];
        ugb::initial_ideal_keys(&ideal, order.as_ref(), form, &control, |initial, key| {
            if context.json {
                let separator = std::mem::replace(&mut before, ",");
                write!(out, "{separator}{}", json!({ "ideal": initial, "key": key }))?;
            } else {
                writeln!(out, "{initial} {key}")?;
            }
            Ok(())
        })?;
        Ok(if context.json { writeln!(out, "]}}") } else { Ok(()) }?)
    })
}
