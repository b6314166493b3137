//! What `--to` refuses. The comparisons with peers load what it writes.

use crate::support::{ok, refused, run};

#[test]
fn what_a_system_cannot_hold_is_refused() {
    for (system, order, ideal, words) in [
        ("singular", "lex", "Z/2147483659Z[x]{x}", "primes below 2^31"),
        ("msolve", "lex", "Z/2147483659Z[x]{x}", "primes below 2^31"),
        ("singular", "weight:2147483648", "Q[x]{x}", "weights below 2^31"),
        ("macaulay2", "weight:2147483648", "Q[x]{x}", "weights below 2^31"),
        ("macaulay2", "weight:2000000000", "Q[x]{x^2}", "degrees and weights"),
        ("singular", "lex", "Q[x]{x^2000000000}", "degrees below"),
        ("msolve", "lex", "Q[x]{x^65536}", "degrees below"),
        ("msolve", "lex", "Q[x]{}", "the zero ideal"),
    ] {
        let args = ["gb", "--to", system, "--order", order];
        assert!(refused(&args, ideal).contains(words), "{system} {ideal}");
        assert!(run(&args, ideal).stdout.is_empty());
    }
    assert!(refused(&["fan", "--to", "msolve"], "Q[x]{x}").contains("one basis"));
    for flags in [&["--json"][..], &["--stream"], &["--print", "regions"], &["--print", "polyhedral"]] {
        assert_eq!(run(&[&["fan", "--to", "singular"], flags].concat(), "Q[x]{x}").status.code(), Some(2));
    }
    assert_eq!(run(&["--json", "gb", "--to", "singular"], "Q[x]{x}").status.code(), Some(2));
}

#[test]
fn a_script_never_replaces_its_input() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.ideal").display().to_string();
    std::fs::write(&file, "Q[x]{x}").unwrap();
    assert!(refused(&["gb", &file, "--to", "singular", "-o", &file], "").contains("would overwrite"));
    assert_eq!(ok(&["gb", &file, "--to", "msolve"], ""), "x\n0\nx\n");
}
