//! The worked examples of the paper's section 5.

use super::{binomials, carried, edge_names};
use crate::support::{case, json, ok, refused};

const HEXAGON: &str = "1 2 a\n2 3 b\n3 4 c\n4 5 d\n5 6 e\n6 1 f\n";

#[test]
fn gluing_at_a_vertex_unites_the_bases_wherever_it_is_done() {
    let (g, h) = (case("graphs/paper-vertex-g.edges"), case("graphs/paper-vertex-h.edges"));
    let expected = binomials("ce-df, acf-bgh, acce-bdgh, adff-begh, im-no, jl-ok, ikm-jln");
    for at in ["1,12", "3,13", "6,16"] {
        let args = ["graph", "glue-bipartite", &g, &h, "--at", at];
        assert_eq!(edge_names(&json(&args, "")).concat(), "abcdefghijklmno");
        assert_eq!(carried(&args, "", "abcdefghijklmno"), expected);
    }
}

#[test]
fn gluing_a_square_to_a_hexagon_extends_its_walk() {
    // The paper calls the shared edge k, and prints the hexagon's walk ace - bdf with it.
    let args = ["graph", "glue-cycle", "--edge", "d", "--length", "4"];
    assert_eq!(carried(&args, HEXAGON, "abckefghi"), binomials("ace-bfk, hk-ig, aceh-bfgi"));
}

#[test]
fn a_doubled_edge_may_send_one_pass_round_the_cycle() {
    let args = ["graph", "glue-cycle", &case("graphs/dumbbell.edges"), "--edge", "e", "--length", "4"];
    let expected = binomials("aeeg-bcfh, eq-pr, agpprr-bcfhqq, aegpr-bcfhq");
    assert_eq!(carried(&args, "", "abcefghpqr"), expected);
}

#[test]
fn the_papers_contraction_is_refused_for_its_double_edge() {
    let domino = "1 2 a\n2 3 b\n3 6 c\n5 6 d\n4 5 e\n1 4 f\n2 5 g\n";
    let message = refused(&["graph", "contract", "--at", "4"], domino);
    assert!(message.contains("not simple: `a` and `g` would become a double edge"), "{message}");
}

#[test]
fn subdividing_is_psi_and_contracting_undoes_it() {
    let square = "u v x\nv w y\nw z a\nz u b\n";
    assert_eq!(carried(&["graph", "subdivide", "--at", "v"], square, "xyabYX"), binomials("xXa-yYb"));
    let longer = ok(&["graph", "subdivide", "--at", "v"], square);
    assert_eq!(ok(&["graph", "contract", "-", "--at", "v"], &longer), square);
    assert_eq!(carried(&["graph", "contract", "--at", "v"], &longer, "xyab"), binomials("xa-yb"));
}

#[test]
fn contraction_drops_an_image_that_is_not_primitive() {
    // Paths of length 6, 6 and 2 from s to t. The long cycle becomes two hexagons that share a vertex.
    let theta =
        "s 1 a\n1 2 b\n2 3 c\n3 4 d\n4 5 e\n5 t f\ns 6 g\n6 7 h\n7 8 i\n8 9 j\n9 0 k\n0 t l\ns v x\nv t y\n";
    assert_eq!(
        carried(&["graph", "contract", "--at", "v"], theta, "abcdefghijkl"),
        binomials("ace-bdf, gik-hjl")
    );
}
