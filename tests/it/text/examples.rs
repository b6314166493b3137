//! `ugb example`.

use std::fs;

use super::clean;
use crate::support::{case, json, ok, refused};

#[test]
fn examples_are_the_reference_cases() {
    for (name, file) in [
        ("paper", "graphs/paper.edges"),
        ("complete:5", "graphs/k5.edges"),
        ("bipartite:3,4", "graphs/k34.edges"),
        ("cyclic:4", "ideals/cyclic4.ideal"),
        ("det:3,4,4", "ideals/det344.ideal"),
    ] {
        assert_eq!(clean("-", ok(&["example", name], "")), clean(file, fs::read(case(file)).unwrap()));
    }
    assert_eq!(json(&["fan"], ok(&["example", "petersen"], ""))["cones"], 5040);
}

#[test]
fn small_and_wide_examples_are_well_formed() {
    assert_eq!(clean("-", ok(&["example", "det:1,1,2"], "")), "Q[x11,x12]{x11,x12}{(1,0)}");
    assert_eq!(clean("-", ok(&["example", "cyclic:1"], "")), "Q[x1]{x1-1}");
    assert!(clean("-", ok(&["example", "det:2,2,10"], "")).contains("{x101*x202-x102*x201,"));
}

#[test]
fn a_bad_name_lists_the_good_ones() {
    assert_eq!(ok(&["example"], "").lines().count(), 6);
    for (name, words) in [
        ("complete", "complete:N"),
        ("det:3,4", "det:T,M,N"),
        ("det:4,3,4", "T from 1"),
        ("bipartite:0,3", "each side"),
        ("complete:4000000000", "limit of 100000"),
        ("det:30,30,30", "limit of 20000000"),
        ("cyclic:4000000000", "limit of 20000000"),
    ] {
        assert!(refused(&["example", name], "").contains(words), "{name}");
    }
}
