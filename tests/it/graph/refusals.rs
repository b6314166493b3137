//! Each failed condition is named.

use crate::support::{case, refused, run};

#[track_caller]
fn assert_refused(args: &[&str], input: &str, cause: &str) {
    let message = refused(&[&["graph"], args].concat(), input);
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_graph_that_is_not_bipartite_shows_an_odd_cycle() {
    let pentagon_on_a_stalk = "r s\ns t\nt u\nu v\nv w\nw s\n";
    let args = ["glue-bipartite", &case("graphs/k4.edges"), "-", "--at", "1,r"];
    assert_refused(&args, pentagon_on_a_stalk, "not bipartite: it has the odd cycle s - t - u - v - w - s");
}

#[test]
fn a_cycle_must_be_even_and_of_a_possible_length() {
    for (length, cause) in
        [("5", "is odd"), ("2", "at least 4"), ("0", "at least 4"), ("4000000000", "the limit is")]
    {
        assert_refused(&["glue-cycle", "--edge", "a", "--length", length], "1 2 a\n", cause);
    }
}

#[test]
fn a_subdivision_needs_degree_two() {
    assert_refused(&["subdivide", &case("graphs/paper.edges"), "--at", "2"], "", "`2` has degree 3");
}

#[test]
fn a_contraction_on_a_triangle_names_the_loop() {
    assert_refused(
        &["contract", "--at", "1"],
        "1 2 a\n2 3 b\n1 3 c\n",
        "not simple: `b` would become a loop",
    );
}

#[test]
fn a_contraction_must_leave_an_edge() {
    assert_refused(&["contract", "--at", "2"], "1 2 a\n2 3 b\n", "no edge");
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    let path = "1 2 a\n2 3 b\n";
    assert_refused(&["contract", "--at", "9"], path, "no vertex `9`; it has 1, 2, 3");
    assert_refused(&["glue-cycle", "--edge", "z", "--length", "4"], path, "no edge `z`; it has a, b");
    let args = ["glue-bipartite", &case("graphs/k33.edges"), "--at", "1,nine"];
    assert_refused(&args, path, "the graph to glue on has no vertex `nine`");
}

#[test]
fn standard_input_serves_one_graph() {
    assert_refused(&["glue-bipartite", "-", "-", "--at", "1,1"], "1 2 a\n", "both");
}

#[test]
fn growth_needs_one_goal_within_the_limits() {
    assert_refused(&["grow", "--walks", "1000000000000"], "", "the limit is");
    assert_refused(&["grow", "--steps", "1000000000000"], "", "the limit is");
    for args in [&["graph", "grow"][..], &["graph", "grow", "--steps", "1", "--walks", "1"]] {
        assert_eq!(run(args, "").status.code(), Some(2));
    }
}
