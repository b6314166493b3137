//! The universal basis read from a graph's shape, against the union over its fan.

use std::collections::BTreeSet;

use crate::support::{json, ok};

/// The binomials of a listing in gfan's text, each as its two monomials.
fn binomials(listing: &str) -> BTreeSet<BTreeSet<&str>> {
    let items = listing.split([',', '{', '}']).filter(|item| item.contains('-'));
    items.map(|item| item.split('-').map(str::trim).collect()).collect()
}

#[test]
fn the_walks_with_a_pure_cycle_are_those_that_the_fan_never_uses() {
    // A cycle with a triangle at each vertex, the first few on stalks, and perhaps a chord.
    for (length, stalks, chord) in [(3, 0, ""), (3, 2, ""), (4, 0, ""), (4, 1, "c0 c2\n"), (3, 0, "a0 a1\n")]
    {
        let mut edges = String::from(chord);
        for v in 0..length {
            edges += &format!("c{v} c{}\n", (v + 1) % length);
            let foot = if v < stalks { format!("s{v}") } else { format!("c{v}") };
            if v < stalks {
                edges += &format!("c{v} {foot}\n");
            }
            edges += &format!("{foot} a{v}\n{foot} b{v}\na{v} b{v}\n");
        }
        let universal = ok(&["universal", "--format", "edges"], &edges);
        let bases = ok(&["fan", "--print", "bases", "--format", "edges"], &edges);
        assert_eq!(binomials(&universal), binomials(&bases), "{edges}");
        let graver = json(&["graver", "--format", "edges"], &edges)["size"].as_u64().unwrap();
        assert!((1..graver).contains(&(binomials(&universal).len() as u64)), "{edges}");
    }
}
