//! Each limit on text: the largest input passes, and the next is refused by name.

use ugb::{Control, ErrorKind, Ideal};

use super::refusal;

#[track_caller]
fn past(name: &str, text: impl AsRef<[u8]>, words: &str) {
    assert_eq!(refusal(name, text, words).kind(), ErrorKind::Limit);
}

#[track_caller]
fn boundary(name: &str, limit: usize, make: impl Fn(usize) -> String) {
    Ideal::parse(make(limit).as_bytes(), name, None, &Control::default()).unwrap();
    past(name, make(limit + 1), &format!("limit of {limit}"));
}

#[test]
fn ideals() {
    boundary("-", 100_000, |n| format!("Q[x1..x{n}]{{x1}}"));
    boundary("-", 256, |n| format!("Q[{}]{{1}}", "x".repeat(n)));
    boundary("-", 100_000, |n| format!("Q[x]{{{}}}", "9".repeat(n)));
    boundary("-", 200, |n| format!("Q[x]{{{}x{}}}", "(".repeat(n), ")".repeat(n)));
    boundary("-", u32::MAX as usize, |n| format!("Q[x]{{x^{n}}}"));
    boundary("-", u32::MAX as usize, |n| format!("Q[x]{{x^{}*x}}", n - 1));
    boundary("-", u32::MAX as usize, |n| format!("Q[x]{{(x^{}+1)(x+1)}}", n - 1));
    boundary("-", 100_000, |n| format!("Q[x]{{x}}{{{}}}", "(0)".repeat(n)));
    past("-", "Q[x]{(x^65536)^65536}", "exponent");
    past("-", "Q[x]{3^4000000000}", "100000 digits");
    past("-", format!("Q[x]{{{}1}}", "7^100000*x,".repeat(400)), "5000000 steps");
    past("-", format!("Q[x1..x100000]{{{}}}", "x1,".repeat(700)), "256 MiB");
}

#[test]
fn graphs_and_matrices() {
    boundary("-", 100_000, |n| (0..n).map(|i| format!("{i} {}\n", i + 1)).collect());
    boundary("-", 256, |n| format!("1 2\n2 {}", "v".repeat(n)));
    boundary("-", 200, |n| format!("graph {{{}a--b{}}}", "{".repeat(n), "}".repeat(n)));
    boundary("a.mat", 100_000, |n| format!("0 {n}"));
    past("a.mat", "100000 101\n1", "10000000 entries");
    past("a.mat", "99999999999999999999999 1\n1", "10000000 entries");
    past("a.mat", "1000001 1\n1", "limit of 1000000");
    boundary("a.csv", 16_384, |n| format!("1,2{}\n", ",".repeat(n - 1)));
    past("a.g6", "~~~~~~~~", "limit of 200000");
}

#[test]
fn an_endless_input_is_refused() {
    let error = ugb::read_input(std::io::repeat(b' '), "spaces").unwrap_err();
    assert_eq!(error.to_string(), "spaces is larger than the limit of 64 MiB on a text input");
}
