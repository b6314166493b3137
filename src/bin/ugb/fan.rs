//! `ugb fan`.

use std::io::Write;

use serde_json::{Map, Value, json};
use ugb::{Cone, Control, Counts, FanOptions, Ideal, Regions, Result};

use crate::context::Context;
use crate::input::Input;
use crate::output::Output;
use crate::regions;
use crate::walk::Walk;

/// Walk the Gröbner fan: count or list every initial ideal
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ugb example petersen | ugb fan
  ugb example paper | ugb fan --print ideals
  ugb example paper | ugb fan --print regions --json
  ugb example det:3,3,4 | ugb fan --symmetry --print bases
  ugb example cyclic:4 | ugb fan --print polyhedral --restrict")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Print this, and not a summary
    #[arg(long, value_enum, value_name = "WHAT")]
    print: Option<Print>,

    /// Clip the cones to the non-negative orthant. That changes rays and faces, but no basis or count
    #[arg(long, conflicts_with = "stream")]
    restrict: bool,

    /// Print cones as they are found, in any order, in memory that does not grow [default: --print ideals]
    #[arg(long, conflicts_with = "checkpoint")]
    stream: bool,

    #[command(flatten)]
    walk: Walk,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Print {
    /// One initial ideal a line
    Ideals,
    /// Every marked reduced Gröbner basis, in gfan's text
    Bases,
    /// Each cone's initial ideal, a weight inside it, its facets and its neighbours
    Regions,
    /// Rays, faces and the f-vector, in gfan's text
    Polyhedral,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    if let Some(message) = conflict(&args) {
        clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, format!("{message}\n")).exit();
    }
    args.walk.run(&args.input, &args.output, context, |ideal, options, control| {
        match args.print.or(args.stream.then_some(Print::Ideals)) {
            None => summary(&args, context, ideal.count_fan(options, control)?),
            Some(Print::Polyhedral) => {
                let compute = if args.restrict { Ideal::restricted_fan } else { Ideal::polyhedral_fan };
                let fan = compute(ideal, options, control)?;
                args.output.write(|out| if context.json { fan.write_json(out) } else { fan.write_text(out) })
            }
            Some(Print::Regions) => list_regions(&args, context, ideal, &ideal.regions(options, control)?),
            Some(print) => cones(&args, context, ideal, print == Print::Bases, options, control),
        }
    })
}

/// Why a flag does not go with what is to be printed, if one does not.
fn conflict(args: &Args) -> Option<&'static str> {
    Some(match args.print? {
        Print::Polyhedral if args.stream => {
            "'--stream' cannot be used with '--print polyhedral', which needs every cone at once"
        }
        Print::Regions if args.stream => {
            "'--stream' cannot be used with '--print regions', which needs every cone at once"
        }
        Print::Regions if args.restrict => {
            "'--restrict' cannot be used with '--print regions', whose cones are not clipped"
        }
        _ => return None,
    })
}

fn fields(args: &Args, counts: Counts) -> Map<String, Value> {
    let orbits = args.walk.symmetry.then_some(("orbits", counts.orbits));
    let fields = [("cones", counts.cones), ("walls", counts.walls)].into_iter().chain(orbits);
    fields.map(|(name, count)| (name.to_owned(), json!(count))).collect()
}

fn summary(args: &Args, context: &Context, counts: Counts) -> Result<()> {
    let fields = fields(args, counts);
    if context.json {
        return args.output.json(&fields.into());
    }
    args.output.text(&fields.iter().map(|(name, count)| format!("{name}: {count}\n")).collect::<String>())
}

/// The start of an object, up to the first item of its list of cones.
fn json_opening(ideal: &Ideal, list: &str) -> String {
    let (variables, characteristic) = (json!(ideal.variables()), ideal.characteristic());
    format!("{{\"variables\":{variables},\"characteristic\":{characteristic},\"{list}\":[")
}

/// All that follows the last item of that list.
fn json_closing(args: &Args, counts: Counts) -> String {
    let fields =
        Vec::from_iter(fields(args, counts).iter().map(|(name, count)| format!("\"{name}\":{count}")));
    format!("],{}}}\n", fields.join(","))
}

fn list_regions(args: &Args, context: &Context, ideal: &Ideal, list: &Regions) -> Result<()> {
    let write = if context.json { regions::write_json } else { regions::write_text };
    args.output.write(|out| {
        let mut text = if context.json { json_opening(ideal, "regions").into_bytes() } else { Vec::new() };
        for (index, region) in list.iter().enumerate() {
            write(&mut text, index, region, args.walk.symmetry)?;
            out.write_all(&text)?;
            text.clear();
        }
        if context.json {
            out.write_all(json_closing(args, list.fan().counts()).as_bytes())?;
        }
        Ok(())
    })
}

fn cones(
    args: &Args,
    context: &Context,
    ideal: &Ideal,
    bases: bool,
    options: &FanOptions,
    control: &Control,
) -> Result<()> {
    let fan = (!args.stream).then(|| ideal.fan(options, control)).transpose()?;
    let list = if bases { "bases" } else { "ideals" };
    args.output.write(|out| {
        let mut writer = ConeWriter { text: Vec::new(), bases, json: context.json, is_first: true };
        if context.json {
            writer.text.extend(json_opening(ideal, list).bytes());
        } else if bases {
            write!(writer.text, "{}\n{{", ideal.ring_text())?;
        }
        let counts = match &fan {
            Some(fan) => fan.cones().try_for_each(|cone| writer.cone(cone, out)).map(|()| fan.counts())?,
            None => ideal.stream_fan(options, control, |cone| writer.cone(cone, out))?,
        };
        if context.json {
            writer.text.extend(json_closing(args, counts).bytes());
        } else if bases {
            writer.text.extend(b"}\n");
        }
        Ok(out.write_all(&writer.text)?)
    })
}

/// Writes cones one by one, through a buffer.
struct ConeWriter {
    text: Vec<u8>,
    /// Whether a cone is shown as its basis, and not as its initial ideal.
    bases: bool,
    json: bool,
    is_first: bool,
}

impl ConeWriter {
    fn cone(&mut self, cone: Cone<'_>, out: &mut dyn Write) -> Result<()> {
        if !std::mem::take(&mut self.is_first) {
            self.text.extend(match (self.json, self.bases) {
                (true, _) => &b","[..],
                (false, true) => b",\n",
                (false, false) => b"",
            });
        }
        match (self.json, self.bases) {
            (true, false) => write!(self.text, "{}", json!(cone.leading_monomials().collect::<Vec<_>>()))?,
            (true, true) => write!(self.text, "{}", json!(cone.basis().collect::<Vec<_>>()))?,
            (false, false) => self.braces(b"{", cone.leading_monomials(), b","),
            (false, true) => self.braces(b"{\n", cone.basis(), b",\n"),
        }
        if self.text.len() >= 1 << 16 {
            out.write_all(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }

    fn braces<'a, const N: usize>(
        &mut self,
        open: &[u8; N],
        items: impl ExactSizeIterator<Item = &'a str>,
        comma: &[u8; N],
    ) {
        let last_comma = if items.len() == 0 { 0 } else { N };
        self.text.extend_from_slice(open);
        for item in items {
            self.text.extend_from_slice(item.as_bytes());
            self.text.extend_from_slice(comma);
        }
        self.text.truncate(self.text.len() - last_comma);
        self.text.extend_from_slice(b"}\n");
    }
}
