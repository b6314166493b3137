//! Whole fans against gfan, and our engines against each other.

use std::collections::BTreeSet;
use std::fs;

use crate::programs::{four_ti_two, gfan, has_at_most, our_fan, run};
use crate::random::{FIELDS, Random};
use crate::support::{
    Fan, Matrix, Polynomial, Ring, Scratch, assert_same, binomial_ideal, case, orbit_representatives,
    permutations,
};

/// Where Debian's package puts them.
const GFAN_EXAMPLES: &str = "/usr/share/doc/gfan/examples";

/// The toric ideal of a matrix, by 4ti2.
fn toric_ideal(matrix: &Matrix) -> String {
    binomial_ideal(&four_ti_two("markov", "mat", matrix))
}

#[test]
fn graphs_have_gfans_marked_bases() {
    let mut random = Random::new(1);
    let graphs = std::iter::repeat_with(|| {
        let vertices = random.size(5..=9);
        let edges = vertices + random.size(2..=4);
        random.graph(vertices, edges)
    });
    let mut cones = 0;
    for graph in graphs.filter(|graph| has_at_most(300, &graph.to_string())).take(40) {
        let ideal = toric_ideal(&graph.incidence());
        let fan = gfan(&ideal);
        assert_same(&our_fan(&graph.to_string()), &fan, &graph.to_string());
        assert_same(&our_fan(&ideal), &fan, &ideal);
        cones += fan.len();
    }
    assert!(cones > 1000, "only {cones} cones were compared");
}

#[test]
fn matrices_of_any_sign_have_gfans_marked_bases() {
    let mut random = Random::new(2);
    for round in 0..40 {
        let rows = random.size(1..=2);
        let matrix = random.matrix(rows, rows + 3, [1..=6, -3..=4][round % 2].clone());
        let ours = Ring::read_fan(&run("ugb fan --format matrix --print bases", &matrix.to_string()));
        assert_same(&ours, &gfan(&toric_ideal(&matrix)), &matrix.to_string());
    }
}

#[test]
fn ideals_have_gfans_marked_bases_over_each_field() {
    for characteristic in FIELDS {
        let mut random = Random::new(characteristic);
        let ideals = std::iter::repeat_with(|| random.ideal(characteristic));
        let mut cones = 0;
        for ideal in ideals.filter(|ideal| has_at_most(100, ideal)).take(50) {
            let fan = gfan(&ideal);
            assert_same(&our_fan(&ideal), &fan, &ideal);
            cones += fan.len();
        }
        assert!(cones > 200, "only {cones} cones were compared in characteristic {characteristic}");
    }
}

/// Doubling the first variable keeps the fan, but leaves binomials that only the general engine takes.
#[test]
fn the_general_and_the_toric_engine_agree() {
    let mut random = Random::new(3);
    let matrices = (0..).map(|round| match round % 2 {
        0 => random.graph(6, 11).incidence(),
        _ => random.matrix(2, 6, 1..=5),
    });
    for ideal in matrices.map(|matrix| toric_ideal(&matrix)).filter(|ideal| has_at_most(2000, ideal)).take(40)
    {
        let (ring, generators) = ideal.split_once('\n').unwrap();
        let name = generators.split(['{', '^']).nth(1).unwrap();
        let scaled = format!("{ring}{}", generators.replace(name, &format!("(2*{name})")));
        let refusal = Scratch::default().attempt("ugb graver", &scaled);
        assert_eq!(refusal.status.code(), Some(1), "{scaled} is taken for a lattice ideal");

        let monomials = |fan: Fan| -> Vec<Vec<Vec<_>>> {
            let support = |f: Polynomial| f.0.into_iter().map(|term| term.0).collect();
            let mut fan: Vec<Vec<_>> =
                fan.into_iter().map(|basis| basis.into_iter().map(support).collect()).collect();
            fan.sort();
            fan
        };
        assert_same(&monomials(our_fan(&scaled)), &monomials(our_fan(&ideal)), &ideal);
        assert_eq!(run("ugb fan --json", &scaled), run("ugb fan --json", &ideal), "{ideal}");
    }
}

#[test]
fn orbits_are_gfans() {
    let shift = "Q[a,b,c]{a*a-b,b*b-c,c*c-a}{(1,2,0)}".to_string();
    let minors = ["det:2,3,3", "det:2,2,5", "det:3,3,4"].map(|name| run(&format!("ugb example {name}"), ""));
    for ideal in minors.iter().chain([&shift]) {
        let [ours, theirs] = ["ugb fan --symmetry --print bases", "gfan _bases --symmetry"]
            .map(|line| orbit_representatives(&Ring::read_fan(&run(line, ideal)), &permutations(ideal)));
        assert_same(&ours, &theirs, ideal);
    }
}

#[test]
fn rays_faces_and_f_vectors_are_gfans() {
    let mut random = Random::new(4);
    let drawn = FIELDS.into_iter().cycle().map(|characteristic| random.ideal(characteristic));
    let cases = ["paper", "twisted-cubic", "cyclic4", "inhomogeneous"];
    let cases = cases.map(|name| case(&format!("ideals/{name}.ideal")));
    for ideal in drawn.filter(|ideal| has_at_most(40, ideal)).take(30).chain(cases) {
        let bases = run("gfan _bases", &ideal);
        for flag in ["", "--restrict"] {
            let ours = run(&format!("ugb fan --print polyhedral {flag}"), &ideal);
            let theirs = run(&format!("gfan _topolyhedralfan {flag}"), &bases);
            assert!(theirs.contains("F_VECTOR"));
            let [ours, theirs] = [&ours, &theirs].map(|text| text.trim().lines().collect::<Vec<_>>());
            assert_same(&ours, &theirs, &format!("{ideal} {flag}"));
        }
    }
}

#[test]
fn the_universal_basis_is_the_union_of_gfans_bases() {
    let mut random = Random::new(5);
    // Over F_2 a polynomial is its set of monomials, whichever is marked.
    let unmarked = |f: &Polynomial| f.0.iter().map(|term| term.0.clone()).collect::<BTreeSet<_>>();
    for ideal in std::iter::repeat_with(|| random.ideal(2)).filter(|ideal| has_at_most(60, ideal)).take(30) {
        let mut ours: Vec<_> = Ring::read_basis(&run("ugb universal", &ideal)).iter().map(unmarked).collect();
        ours.sort();
        let union: BTreeSet<_> = gfan(&ideal).iter().flatten().map(unmarked).collect();
        assert_same(&ours, &Vec::from_iter(union), &ideal);
    }
}

#[test]
fn gfans_examples_load_as_gfan_reads_them() {
    let files: Vec<_> =
        fs::read_dir(GFAN_EXAMPLES).expect(GFAN_EXAMPLES).map(|f| f.unwrap().path()).collect();
    assert!(files.len() >= 30);
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        let ours = run("ugb gb --order lex", &text);
        // Two files list their variables in an older form, which gfan now takes for the ideal.
        let text =
            if text.starts_with("(x0,") { format!("Q[{}", text[1..].replacen(')', "]", 1)) } else { text };
        // gfan needs its walk for this one lex basis, and its walk aborts on some of the others.
        let walk = if file.ends_with("sturmfels3.9") { "-W" } else { "" };
        let theirs = run(&format!("gfan _buchberger {walk}"), &text);
        assert_eq!(Ring::split(&ours).0, Ring::split(&theirs).0, "{}", file.display());
        assert_same(&Ring::read_basis(&ours), &Ring::read_basis(&theirs), &file.to_string_lossy());
    }
}
