//! Random growth, and the names that new edges get.

use std::collections::BTreeSet;

use super::{edge_names, vectors};
use crate::support::{case, json, ok, run};

#[track_caller]
fn assert_no_name_begins_another(mut names: Vec<String>) {
    names.sort();
    assert!(names.windows(2).all(|pair| !pair[1].starts_with(&pair[0])), "{names:?}");
}

#[test]
fn growth_mixes_the_operations_and_stops_at_the_goal() {
    let grown = json(&["graph", "grow", "--walks", "2000", "--seed", "1"], "");
    let steps = grown["steps"].as_array().unwrap();
    assert_eq!(steps.iter().map(|step| step.as_str()).collect::<BTreeSet<_>>().len(), 4);
    assert!(vectors(&grown["universal"]).len() >= 2000);
    let before = json(&["graph", "grow", "--steps", &(steps.len() - 1).to_string(), "--seed", "1"], "");
    assert!(vectors(&before["universal"]).len() < 2000);
}

#[test]
fn the_carried_basis_is_that_of_the_printed_graph() {
    for seed in ["1", "2", "3"] {
        let args = ["graph", "grow", &case("graphs/dumbbell.edges"), "--steps", "16", "--seed", seed];
        let searched = json(&["graph", "grow", "-", "--steps", "0", "--seed", "0"], ok(&args, ""));
        let carried = json(&args, "");
        assert_eq!(carried["edges"], searched["edges"]);
        assert_eq!(carried["universal"], searched["universal"]);
    }
}

#[test]
fn a_run_without_a_seed_can_be_repeated() {
    let first = run(&["graph", "grow", "--steps", "12"], "");
    let note = String::from_utf8(first.stderr).unwrap();
    let seed = note.split_whitespace().last().unwrap();
    assert_eq!(ok(&["graph", "grow", "--steps", "12", "--seed", seed], "").as_bytes(), first.stdout);
}

#[test]
fn gfan_cannot_misread_a_fresh_name() {
    for start in ["1 2\n2 3\n3 1\n", "1 2 e\n2 3 f1\n3 1 g_7\n", "1 2 x98\n2 3 x97\n"] {
        let args = ["graph", "glue-cycle", "--format", "edges", "--length", "1200", "--edge"];
        let old = edge_names(&json(&["graph", "grow", "-", "--format", "edges", "--steps", "0"], start));
        let new = edge_names(&json(&[&args[..], &[&old[0]]].concat(), start));
        assert_eq!(new[..old.len()], old);
        assert_no_name_begins_another(new);
    }
}

#[test]
fn a_graph_glued_to_itself_is_renamed() {
    let k33 = case("graphs/k33.edges");
    let glued = json(&["graph", "glue-bipartite", &k33, &k33, "--at", "1,1"], "");
    assert_no_name_begins_another(edge_names(&glued));
    assert_eq!(glued["size"], 2 * 15);
    let ends =
        glued["edges"].as_array().unwrap().iter().flat_map(|edge| [edge[0].as_str(), edge[1].as_str()]);
    assert_eq!(ends.collect::<BTreeSet<_>>().len(), 11);
}
