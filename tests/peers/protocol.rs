//! Keys against gfan, and ciphertexts against age.

use crate::programs::gfan;
use crate::support::{Basis, Monomial, Ring, Scratch, assert_same, case, field};

#[test]
fn the_private_list_is_what_gfan_finds_from_the_public_key() {
    let scratch = Scratch::default();
    for path in ["graphs/k33.edges", "matrices/pentagon.mat", "ideals/inhomogeneous.ideal"] {
        scratch.write(path.split_once('/').unwrap().1, case(path));
    }
    scratch.write("symmetric.ideal", scratch.run("ugb example det:3,3,4", ""));
    let grown = [
        "",
        "--pure",
        "--field 2",
        "--field 32003 --tag none",
        "--publish groebner",
        "--publish universal --tag 4",
        "--cipher rsa",
        "--non-toric",
        "--non-toric --field 7 --pure",
        "--non-toric --publish groebner --field 2",
        "--non-toric --publish universal",
    ];
    let grown = grown.iter().enumerate().map(|(seed, flags)| format!("--keys 20 --seed {seed} {flags}"));
    let given = [
        "k33.edges",
        "pentagon.mat --field 3 --publish groebner",
        "inhomogeneous.ideal",
        "inhomogeneous.ideal --field 32003 --publish universal",
        "symmetric.ideal --pure",
    ];
    for flags in grown.chain(given.map(String::from)) {
        let keys = field(&scratch.run(&format!("ugb keygen --json --force -o key {flags}"), ""), "keys");
        let public = scratch.run("ugb gb key.pub", "");
        let ring = Ring::split(&public).0;
        let leads = |basis: &Basis| -> Vec<Monomial> { basis.iter().map(|f| f.lead().clone()).collect() };
        let ideal = |line: &str| leads(&ring.basis(line.split(['{', '}']).nth(1).unwrap()));
        let mut ours: Vec<_> = scratch.run("ugb keys key.key", "").lines().map(ideal).collect();
        let mut theirs: Vec<_> = gfan(&public).iter().map(leads).collect();
        ours.sort();
        theirs.sort();
        assert_same(&ours, &theirs, &flags);
        assert_eq!(keys, theirs.len() as u64, "{flags}");
    }
}

#[test]
fn age_parses_our_header_and_finds_no_identity() {
    let scratch = Scratch::default();
    scratch.run("age-keygen -o identity", "");
    for (name, flags) in [("hybrid", ""), ("pure", "--pure --tag none"), ("rsa", "--cipher rsa --tag 4")] {
        scratch.run(&format!("ugb keygen --keys 20 --seed 1 -o {name} {flags}"), "");
    }
    for recipients in ["-r hybrid.pub", "-r pure.pub", "-r rsa.pub", "-r hybrid.pub -r rsa.pub"] {
        for armor in ["", "-a"] {
            scratch.run(&format!("ugb encrypt {recipients} {armor} -o message.age"), "A message.");
            let age = scratch.attempt("age -d -i identity message.age", "");
            let complaint = String::from_utf8_lossy(&age.stderr);
            assert!(!age.status.success() && age.stdout.is_empty());
            let first = complaint.lines().next();
            assert_eq!(first, Some("age: error: no identity matched any of the recipients"), "{recipients}");
        }
    }
}
