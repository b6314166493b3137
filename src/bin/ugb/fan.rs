//! `ugb fan`.

use serde_json::{Map, Value, json};
use ugb::{Control, Counts, Error, ErrorKind, FanOptions, Ideal, Regions, Result, System};

use crate::cones::ConeWriter;
use crate::context::Context;
use crate::input::Input;
use crate::output::Output;
use crate::regions;
use crate::system::{self, To};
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
    #[arg(long, conflicts_with_all = ["checkpoint", system::ID])]
    stream: bool,

    #[command(flatten)]
    walk: Walk,

    #[command(flatten)]
    to: To,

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
    // The walk may be long, so this is not left to the writer.
    if args.to.system() == Some(System::Msolve) {
        let message =
            "msolve's format holds one basis, and not a fan; `ugb gb` and `ugb universal` write one";
        return Err(Error::new(ErrorKind::Input, message));
    }
    args.walk.run(&args.input, &args.output, context, |ideal, options, control| {
        if let Some(to) = args.to.system() {
            let fan = ideal.fan(options, control)?;
            return system::print(&args.output, context, |out| fan.write_for(to, out));
        }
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
        Print::Polyhedral | Print::Regions if args.to.system().is_some() => {
            "'--to' writes a fan's bases and initial ideals, and not its geometry"
        }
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
        let mut writer = match (context.json, bases) {
            (true, _) => ConeWriter::json(&json_opening(ideal, list), bases),
            (false, true) => ConeWriter::bases(ideal),
            (false, false) => ConeWriter::ideals(),
        };
        let counts = match &fan {
            Some(fan) => fan.cones().try_for_each(|cone| writer.cone(cone, out)).map(|()| fan.counts())?,
            None => ideal.stream_fan(options, control, |cone| writer.cone(cone, out))?,
        };
        writer.finish(out)?;
        Ok(if context.json { out.write_all(json_closing(args, counts).as_bytes()) } else { Ok(()) }?)
    })
}
