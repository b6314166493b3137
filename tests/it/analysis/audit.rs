//! What the audit reports.

use std::sync::Arc;
use std::time::Duration;

use ugb::{Control, Hashes, Method, Order, Sampler};

use super::{Victim, audit_of, effort, ideal_of, key_on, message_under, open, order, pure_key};
use crate::support::{case, json, ok};

#[test]
fn the_command_reports_the_same_key_from_either_file() {
    let victim = Victim::new(&[&case("ideals/cyclic4.ideal"), "--pure"]);
    let [public, private] = [victim.public.clone(), victim.path("a.key")]
        .map(|key| json(&["audit", &key, "--samples", "4000", "--seed", "1", "--orders", "lex"], ""));
    assert_eq!(
        (&public["mode"], &public["keys"], &public["exact"]),
        (&"pure".into(), &40.into(), &true.into())
    );
    for field in ["keys", "exact", "shannon_bits", "min_entropy_bits", "median_guesses", "samplers"] {
        assert!(!public[field].is_null() && public[field] == private[field], "{field}");
    }
    assert!(public["attack_seconds"].as_f64().unwrap() > 0.0);
    assert_eq!(public["samplers"][0]["sampler"], "lex");
    assert_eq!(public["samplers"][0]["shannon_bits"], public["shannon_bits"]);
    assert_eq!(public["samplers"][1]["samples"][0], 4000);
    for time in ["setup", "encrypt", "decrypt", "attack"] {
        assert!(public["times"][time]["runs"].as_u64().unwrap() > 0, "{time}");
    }
    // gfan's universal basis has 67 elements.
    assert!(private["bounds"][0]["value"].as_str().unwrap().ends_with("^67"));
    assert_eq!(public["bounds"][0], private["bounds"][0]);
}

#[test]
fn the_verdict_depends_on_the_mode() {
    let report = |flags: &[&str]| {
        let text = ok(&["audit", &Victim::new(flags).public, "--samples", "1000"], "");
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let (pure, hybrid) = (report(&["--keys", "20", "--pure"]), report(&["--keys", "20"]));
    assert!(pure.contains("This key is breakable") && !pure.contains("X-Wing"));
    assert!(hybrid.contains("The security of this key is X-Wing's") && hybrid.contains("adds little"));
}

#[test]
fn the_bounds_of_the_papers_example() {
    let bounds = audit_of(key_on(ideal_of("graphs/paper.edges")).public(), 1000).bounds();
    // Three square-free binomials of degree at most 3 in 7 variables, two of them public: C(9, 3) = 84.
    let expected = [3.0, 128.0, 5040f64.log2(), (2.0 * 3.0 * 84f64.powf(2.81)).log2()];
    for (bound, log2) in bounds.iter().zip(expected) {
        assert!((bound.log2 - log2).abs() < 1e-9, "{bound:?}");
    }
    assert_eq!((&*bounds[0].value, &*bounds[1].value, bounds[4].formula), ("2^3", "2^(2^7)", "N·C(E)"));
}

#[test]
fn what_does_not_finish_is_marked_as_a_lower_bound() {
    let (key, mut options) = (pure_key(1000, |_| {}), effort(1000));
    options.time = Some(Duration::ZERO);
    let audit = key.public().audit(&options, &Control::default()).unwrap();
    assert!(!audit.exact && audit.keys < key.keys().into() && audit.strength().is_lower_bound);
    assert!(audit.costs.setup.is_none() && audit.costs.attack.runs == 0);
    let report = audit.to_string();
    assert!(report.contains("a lower bound") && report.contains("at least 0.0 bits"), "{report}");
    assert!(audit.verdict().starts_with("Do not rely") && !audit.to_html("key").contains("NaN"));

    let audit = key.audit(&options, &Control::default()).unwrap();
    assert_eq!((audit.keys, audit.exact), (key.keys().into(), true));
}

#[test]
fn a_sampler_that_ties_blocks_together_is_measured_whole() {
    let key = key_on("Q[a,b,c,d]{a-b,c-d}".parse().unwrap());
    // Reversing the variables changes both leads, so there are two keys of the four.
    let both = Sampler::custom("both", |_, random| {
        Order::lex(if random.between(0, 1) == 0 { &[0, 1, 2, 3] } else { &[3, 2, 1, 0] })
    });
    let audit = audit_of(&key.public().clone().with_sampler(both), 10_000);
    assert_eq!((audit.keys, audit.strengths.len()), (4, 3));
    for (strength, (bits, blocks)) in audit.strengths.iter().zip([(1.0, 1), (2.0, 2), (2.0, 2)]) {
        assert!((strength.shannon_bits - bits).abs() < 0.01 && strength.samples.len() == blocks);
    }
}

/// An η that sees only the number of generators, and a τ that sees nothing.
pub struct Coarse;

impl Hashes for Coarse {
    fn name(&self) -> &str {
        "<i id=injected>\"&amp;'</i>"
    }

    fn eta(&self, _: &[u8; 32], generators: &[&[u32]]) -> [u8; 32] {
        [generators.len() as u8; 32]
    }

    fn tau(&self, _: &[u8; 32]) -> [u8; 32] {
        [7; 32]
    }
}

#[test]
fn custom_hashes_are_what_is_measured() {
    // The paper's five initial ideals have two generators or three.
    let paper = Some(ideal_of("graphs/paper.edges"));
    let key = pure_key(5, |options| (options.ideal, options.hashes) = (paper, Some(Arc::new(Coarse) as _)));
    let audit = audit_of(key.public(), 10_000);
    assert_eq!((key.keys(), audit.keys, audit.exact, audit.tags), (5, 2, true, Some(1)));
    assert!(audit.strength().shannon_bits < 1.0);
    let message = message_under(key.public(), order("lex", 7, 1));
    open(key.public(), Method::Enumerate, 1, &message, &Control::default());
}
