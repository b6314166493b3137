//! `ugb audit`.

use std::io::Write;
use std::path::PathBuf;

use serde_json::{Value, json};
use ugb::{AtomicFile, Audit, AuditOptions, Error, ErrorKind, Inspected, Result, Sampler, Strength, Timing};

use crate::context::Context;
use crate::output::Output;
use crate::{input, key_files};

/// Measure a key's strength, from the public key alone if need be
///
/// It counts the keys that B can draw, estimates their entropy, and times both parties and the attack.
/// The stages share a minute, or most of --max-seconds. What does not finish in its share is reported as
/// a lower bound, and marked as one.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ugb audit alice.pub
  ugb audit alice.key --html alice.html")]
pub struct Args {
    /// A public or a private key; `-` is standard input
    #[arg(default_value = "-")]
    key: PathBuf,

    /// The sampler that the verdict and the times are for; both are measured
    #[arg(long, value_name = "weights|lex", default_value_t)]
    orders: Sampler,

    /// Also write the report, with plots, as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Draw at most N orders for each sampler and block [default: 4194304]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    samples: Option<u64>,

    /// Fix the orders that are drawn, for experiments
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let (name, control) = (input::name(&args.key), context.control());
    let page = args.html.as_deref().map(|path| Some(path).filter(|path| path.as_os_str() != "-"));
    let page_is_all = page == Some(args.output.path());
    if page_is_all && (context.json || args.output.path().is_some()) {
        return Err(Error::new(ErrorKind::Input, "the page and the report cannot go to the same place"));
    }
    // Opened now, so that a bad path does not cost a whole audit.
    let file = page.flatten().map(AtomicFile::create).transpose()?;

    let mut options = AuditOptions::default();
    (options.sampler, options.samples, options.seed) = (Some(args.orders), args.samples, args.seed);
    let audit = match key_files::inspect(&args.key, context)? {
        Inspected::PublicKey(key) => key.audit(&options, &control),
        Inspected::PrivateKey(key) => key.audit(&options, &control),
        Inspected::Agreement { step, .. } => Err(Error::new(
            ErrorKind::Input,
            format!("this is the {step} of an agreement, not a key; `ugb agree` takes it"),
        )),
        _ => Err(Error::new(
            ErrorKind::Input,
            "this is a message, not a key; `ugb decrypt -i NAME.key FILE` opens it",
        )),
    };
    let audit = audit.map_err(|error| input::in_file(&name, error))?;

    // A page is for passing on, so it leaves out the folders of whoever made it.
    let title =
        args.key.file_name().filter(|&file| file != "-").map_or(name.into(), |file| file.to_string_lossy());
    if let Some(mut file) = file {
        file.write_all(audit.to_html(&title).as_bytes())?;
        file.commit()?;
    }
    if page == Some(None) {
        Output::default().text(&audit.to_html(&title))?;
    }
    match (page_is_all, context.json) {
        (true, _) => Ok(()),
        (false, true) => args.output.json(&fields(&audit)),
        (false, false) => args.output.text(&audit.to_string()),
    }
}

/// What `--json` prints. The Python package gives the same.
pub fn fields(audit: &Audit) -> Value {
    let (strength, costs) = (audit.strength(), &audit.costs);
    let timing = |time: Timing| json!({ "seconds": time.seconds, "runs": time.runs });
    let bound =
        |bound: ugb::Bound| json!({ "formula": bound.formula, "value": bound.value, "log2": bound.log2 });
    json!({
        "mode": audit.mode().to_string(),
        "fingerprint": audit.public.fingerprint(),
        "keys": audit.keys,
        "exact": audit.exact,
        "shannon_bits": strength.shannon_bits,
        "min_entropy_bits": strength.min_entropy_bits,
        "median_guesses": strength.median_guesses,
        "attack_seconds": costs.attack.seconds,
        "samplers": audit.strengths.iter().map(sampler).collect::<Vec<_>>(),
        "times": {
            "threads": costs.threads,
            "setup": costs.setup.map(timing),
            "encrypt": timing(costs.encrypt),
            "decrypt": costs.decrypt.map(timing),
            "attack": timing(costs.attack),
            "guess_seconds": costs.guess_seconds,
            "trial_seconds": costs.trial_seconds,
            "cipher_seconds": costs.cipher_seconds,
        },
        "bounds": audit.bounds().into_iter().map(bound).collect::<Vec<_>>(),
        "verdict": audit.verdict(),
    })
}

fn sampler(strength: &Strength) -> Value {
    json!({
        "sampler": strength.sampler,
        "samples": strength.samples,
        "shannon_bits": strength.shannon_bits,
        "shannon_error": strength.shannon_error,
        "correction_bits": strength.correction_bits,
        "min_entropy_bits": strength.min_entropy_bits,
        "min_entropy_error": strength.min_entropy_error,
        "min_entropy_lower_bound": strength.min_entropy_is_lower_bound,
        "median_guesses": strength.median_guesses,
        "unseen": strength.unseen,
        "lower_bound": strength.is_lower_bound,
    })
}
