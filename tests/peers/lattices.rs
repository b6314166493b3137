//! Graver bases, circuits, Markov bases and carried bases against 4ti2.

use std::collections::BTreeSet;

use crate::programs::{four_ti_two, our_fan, our_vectors, run, singular};
use crate::random::Random;
use crate::support::{Graph, Matrix, Polynomial, Ring, assert_same, binomial_ideal, up_to_sign};

/// Compares one job on our `input` and on 4ti2's `matrix`, and returns the number of vectors.
fn compare(job: &str, format: &str, input: &str, matrix: &Matrix) -> usize {
    let ours = our_vectors(job, format, input);
    let theirs = four_ti_two(job, if format == "lattice" { "lat" } else { "mat" }, matrix);
    let (subject, size) = (format!("{job} of the {format}\n{input}"), ours.rows.len());
    if job == "markov" {
        // Minimal generating sets differ, and without a positive grading so do their sizes.
        let [our_ideal, their_ideal] = [&ours, &theirs].map(|vectors| {
            let ideal = binomial_ideal(vectors);
            singular(&ideal, &Ring::split(&ideal).0.variables, "dp")
        });
        assert_same(&our_ideal, &their_ideal, &subject);
        let positive = |column: usize| matrix.rows.iter().map(|row| row[column]).sum::<i64>() > 0;
        if format != "lattice" && (0..matrix.columns).all(positive) {
            assert_eq!(size, theirs.rows.len(), "{subject}");
        }
    } else {
        assert_same(&up_to_sign(ours.rows), &up_to_sign(theirs.rows), &subject);
    }
    size
}

/// Every connected graph of two to six vertices.
fn connected_graphs() -> Vec<(String, Graph)> {
    let lines: String = (2..=6).map(|vertices| run(&format!("nauty-geng -cq {vertices}"), "")).collect();
    let graphs: Vec<_> = lines.lines().map(|line| (line.to_string(), Graph::from_graph6(line))).collect();
    assert_eq!(graphs.len(), 1 + 2 + 6 + 21 + 112);
    graphs
}

#[test]
fn small_graphs_have_4ti2s_bases() {
    for (graph6, graph) in connected_graphs() {
        for job in ["graver", "circuits", "markov"] {
            compare(job, "graph6", &graph6, &graph.incidence());
        }
    }
}

/// Walks that are no circuits need seven vertices or more.
#[test]
fn random_graphs_have_4ti2s_bases() {
    let mut random = Random::new(7);
    let mut no_circuits = 0;
    for _ in 0..40 {
        let vertices = random.size(7..=11);
        let edges = vertices + random.size(3..=8);
        let graph = random.graph(vertices, edges);
        let [graver, circuits, _] = ["graver", "circuits", "markov"]
            .map(|job| compare(job, "edges", &graph.to_string(), &graph.incidence()));
        no_circuits += graver - circuits;
    }
    assert!(no_circuits > 0);
}

#[test]
fn random_matrices_have_4ti2s_bases() {
    let mut random = Random::new(8);
    let mut vectors = 0;
    for round in 0..150 {
        let rows = random.size(1..=3);
        let columns = rows + random.size(1..=4);
        let entries = [1..=12 / rows as i64, 0..=3, -3..=3][round % 3].clone();
        let matrix = random.matrix(rows, columns, entries);
        for job in ["graver", "circuits", "markov"] {
            vectors += compare(job, "matrix", &matrix.to_string(), &matrix);
        }
    }
    assert!(vectors > 5000, "only {vectors} vectors were compared");
}

/// These need not be saturated. `4ti2-circuits` reads no lattice.
#[test]
fn random_lattices_have_4ti2s_bases() {
    let mut random = Random::new(9);
    for _ in 0..50 {
        let rows = random.size(1..=3);
        let columns = rows + random.size(1..=3);
        let lattice = random.matrix(rows, columns, -3..=3);
        for job in ["graver", "markov"] {
            compare(job, "lattice", &lattice.to_string(), &lattice);
        }
    }
}

#[test]
fn the_carried_basis_is_the_graver_basis() {
    let (mut compared, mut seed) = (0, 0);
    while compared < 200 {
        seed += 1;
        let line = format!("ugb graph grow --json --seed {seed} --steps {}", 6 + seed % 9);
        let grown: serde_json::Value = serde_json::from_str(&run(&line, "")).unwrap();
        let operations: BTreeSet<String> = serde_json::from_value(grown["steps"].clone()).unwrap();
        if operations.len() == 4 {
            let edges: Vec<[String; 3]> = serde_json::from_value(grown["edges"].clone()).unwrap();
            let graph = Graph(edges.into_iter().map(|[u, v, _]| (u, v)).collect());
            let carried: Vec<Vec<i64>> = serde_json::from_value(grown["universal"].clone()).unwrap();
            let graver = four_ti_two("graver", "mat", &graph.incidence());
            assert_same(&up_to_sign(carried), &up_to_sign(graver.rows), &line);
            compared += 1;
        }
        assert!(seed < 2000, "few constructions use all four operations");
    }
}

#[test]
fn a_graphs_universal_basis_is_the_union_over_its_fan() {
    // Three triangles hung on a fourth: its one primitive walk through all four is in no reduced basis.
    let triangles = [(0, 1, 2), (0, 3, 4), (1, 5, 6), (2, 7, 8)];
    let hung = Graph::numbered(triangles.into_iter().flat_map(|(a, b, c)| [(a, b), (b, c), (c, a)]));
    let universal = |graph: &Graph| {
        up_to_sign(Ring::read_basis(&run("ugb universal", &graph.to_string())).iter().map(Polynomial::vector))
    };
    assert_eq!(universal(&hung).len() + 1, four_ti_two("graver", "mat", &hung.incidence()).rows.len());

    let mut random = Random::new(10);
    let larger = (0..30).map(|_| random.graph(9, 14));
    for graph in connected_graphs().into_iter().map(|(_, graph)| graph).chain(larger).chain([hung]) {
        // Past twelve edges the bases run to many megabytes, so the fan's walk takes their union itself.
        let mut union = if graph.0.len() <= 12 {
            up_to_sign(our_fan(&graph.to_string()).iter().flatten().map(Polynomial::vector))
        } else {
            let basis = run("ugb universal --format matrix", &graph.incidence().to_string());
            up_to_sign(Ring::read_basis(&basis).iter().map(Polynomial::vector))
        };
        union.dedup();
        assert_same(&universal(&graph), &union, &graph.to_string());
    }
}
