//! Runs `ugb` beside its peers, checks that the outputs agree, and prints whole-process times as Markdown.
//!
//! ```text
//! cargo bench --bench peers                       # everything
//! cargo bench --bench peers -- toric gb/katsura7  # some sections, or single cases
//! cargo bench --bench peers -- wide --seed=7       # the wide benchmark, on new inputs
//! cargo bench --bench peers -- --reuse            # take the peers' runs from the last benchmark
//! cargo bench --bench peers -- --quick            # small cases, to try the harness
//! ```
//!
//! A disagreement ends the run with a failure.

mod fans;
mod groebner;
mod inside;
mod lattices;
mod measure;
mod protocol;
#[path = "../../tests/peers/random.rs"]
pub mod random;
mod scale;
#[path = "../../tests/peers/support/mod.rs"]
pub mod support;
mod table;
mod wide;

use std::process::ExitCode;
use std::time::Instant;

use support::Scratch;

type Section = (&'static str, fn(&Bench));

const SECTIONS: [Section; 16] = [
    ("growth", lattices::growth),
    ("files", protocol::files),
    ("keys", protocol::keys),
    ("large-key", protocol::large_key),
    ("threads", scale::threads),
    ("scale", scale::cost_of_a_cone),
    ("gb", groebner::bases),
    ("markov", lattices::markov),
    ("circuits", lattices::circuits),
    ("graver", lattices::graver),
    ("toric", fans::toric),
    ("general", fans::general),
    ("python", inside::python),
    ("clients", inside::clients),
    ("classics", wide::classics),
    ("wide", wide::inputs),
];

/// One section's run.
struct Bench {
    quick: bool,
    reuse: bool,
    /// For the inputs of the wide benchmark.
    seed: u64,
    /// The cases asked for. Empty means all.
    cases: Vec<String>,
    scratch: Scratch,
}

impl Bench {
    fn sized<T>(&self, full: T, quick: T) -> T {
        if self.quick { quick } else { full }
    }

    fn wants(&self, case: &str) -> bool {
        self.cases.is_empty() || self.cases.iter().any(|wanted| wanted == case)
    }

    /// The wanted ones among the full or the quick cases.
    fn choose<'a>(&self, full: &[&'a str], quick: &[&'a str]) -> Vec<&'a str> {
        self.sized(full, quick).iter().copied().filter(|case| self.wants(case)).collect()
    }
}

fn main() -> ExitCode {
    let (flags, filters): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    let filters: Vec<(&str, Option<&str>)> =
        filters.iter().map(|f| f.split_once('/').map_or((&f[..], None), |(s, c)| (s, Some(c)))).collect();
    let names = SECTIONS.map(|(name, _)| name);
    let seed_in = |flag: &String| flag.strip_prefix("--seed=")?.parse::<u64>().ok();
    let seed = flags.iter().find_map(seed_in).unwrap_or(1);
    if flags
        .iter()
        .any(|flag| !["--bench", "--quick", "--reuse"].contains(&&flag[..]) && seed_in(flag).is_none())
        || filters.iter().any(|(section, _)| !names.contains(section))
    {
        eprintln!("usage: cargo bench --bench peers -- [--quick] [--reuse] [--seed=N] [SECTION[/CASE]]...");
        eprintln!("sections: {}", names.join(" "));
        return ExitCode::from(2);
    }
    let given = |flag: &str| flags.iter().any(|f| f == flag);
    // `cargo test --benches` runs this without `--bench`.
    let quick = given("--quick") || !given("--bench");

    println!("{}", measure::method());
    for (name, section) in SECTIONS {
        let asked: Vec<Option<&str>> = filters.iter().filter(|f| f.0 == name).map(|f| f.1).collect();
        if filters.is_empty() || !asked.is_empty() {
            let cases = asked.iter().map(|case| case.map(String::from)).collect::<Option<_>>();
            let (cases, scratch) = (cases.unwrap_or_default(), Scratch::default());
            let start = Instant::now();
            section(&Bench { quick, reuse: given("--reuse"), seed, cases, scratch });
            eprintln!("({name} took {:.0} s)", start.elapsed().as_secs_f64());
        }
    }
    ExitCode::SUCCESS
}
