//! Each call that a stand-in answers, against the real program.

use std::collections::BTreeSet;
use std::fs;

use crate::programs::{StandIns, has_at_most, run, singular};
use crate::random::{FIELDS, Random};
use crate::support::{
    Matrix, Polynomial, Ring, assert_same, binomial_ideal, join, orbit_representatives, permutations,
    up_to_sign,
};

#[test]
fn bases_are_gfans() {
    let stand_ins = StandIns::default();
    for characteristic in FIELDS {
        let mut random = Random::new(700 + characteristic);
        let ideals = std::iter::repeat_with(|| random.ideal(characteristic));
        for ideal in ideals.filter(|ideal| has_at_most(30, ideal)).take(50) {
            let basis = run("gfan _buchberger", &ideal);
            for (line, input) in [("gfan _bases", &ideal), ("gfan _bases -g", &basis)] {
                let (ours, theirs) = (stand_ins.run(line, input), run(line, input));
                assert_eq!(Ring::split(&ours).0, Ring::split(&theirs).0);
                assert_same(&Ring::read_fan(&ours), &Ring::read_fan(&theirs), input);
            }
        }
    }
}

#[test]
fn orbits_are_gfans() {
    let (stand_ins, mut random) = (StandIns::default(), Random::new(701));
    // A polynomial and its images under a shift of the variables.
    let ideals = (0..).map(|round| {
        let names = &["a", "b", "c"][..2 + round % 2];
        let terms =
            Vec::from_iter((0..3).map(|_| random.vector(names.len(), 0..=2)).collect::<BTreeSet<_>>());
        let image = |shift: usize| {
            let monomial = |term: &Vec<i64>| {
                join(
                    term.iter().enumerate().map(|(i, e)| format!("{}^{e}", names[(i + shift) % names.len()])),
                    "*",
                )
            };
            join(
                terms.iter().enumerate().map(|(place, term)| format!("{}*{}", place + 1, monomial(term))),
                "+",
            )
        };
        let shift = join((1..=names.len()).map(|i| i % names.len()), ",");
        let field = ["Q", "Z/32003Z"][round / 2 % 2];
        format!("{field}[{}]{{{}}}\n{{({shift})}}\n", names.join(","), join((0..names.len()).map(image), ","))
    });
    for ideal in ideals.filter(|ideal| has_at_most(30, ideal)).take(200) {
        let line = "gfan _bases --symmetry";
        let [ours, theirs] = [stand_ins.run(line, &ideal), run(line, &ideal)]
            .map(|text| orbit_representatives(&Ring::read_fan(&text), &permutations(&ideal)));
        assert_same(&ours, &theirs, &ideal);
    }
}

/// Sage and Macaulay2 keep the order of the polynomials, so that is compared too.
#[test]
fn one_basis_is_gfans() {
    let stand_ins = StandIns::default();
    let in_order = |text: String| {
        let (ring, list) = Ring::split(&text);
        Vec::from_iter(list.trim().trim_matches(['{', '}']).split(',').flat_map(|f| ring.basis(f)))
    };
    for characteristic in FIELDS {
        let mut random = Random::new(800 + characteristic);
        for _ in 0..50 {
            let ideal = std::iter::repeat_with(|| random.ideal(characteristic))
                .find(|ideal| has_at_most(30, ideal))
                .unwrap();
            let degrees =
                |f: &Polynomial| BTreeSet::from_iter(f.0.iter().map(|term| term.0.iter().sum::<u32>()));
            let (ring, given) = Ring::split(&ideal);
            let is_homogeneous =
                ring.basis(given.trim().trim_matches(['{', '}'])).iter().all(|f| degrees(f).len() == 1);
            let weight =
                join(random.vector(ring.variables.len(), if is_homogeneous { -3..=3 } else { 0..=4 }), ", ");
            for (line, input) in
                [("gfan _buchberger", &ideal), ("gfan _buchberger -w", &format!("{ideal}{{{weight}}}"))]
            {
                assert_same(&in_order(stand_ins.run(line, input)), &in_order(run(line, input)), input);
            }
        }
    }
}

/// Writes a new project, and gives what the stand-in and then the real program leave in its result file.
/// `None` if the real one fails, or takes over two seconds.
fn both(stand_ins: &StandIns, job: &str, files: &[(&str, &Matrix)]) -> Option<[Matrix; 2]> {
    let scratch = &stand_ins.0;
    for extension in ["mat", "lat", "cost", "mar"] {
        let _ = fs::remove_file(scratch.path(&format!("in.{extension}")));
    }
    files
        .iter()
        .for_each(|(extension, matrix)| scratch.write(&format!("in.{extension}"), matrix.to_string()));
    let result = || Matrix::read(&scratch.read(&format!("in.{}", &job[..3])));
    let theirs =
        scratch.attempt(&format!("timeout 2 4ti2-{job} -q -p64 in"), "").status.success().then(result)?;
    stand_ins.run(&format!("4ti2-{job} -q -p64 in"), "");
    Some([result(), theirs])
}

/// Matrices and lattices, with a positive grading and without.
fn project(random: &mut Random, round: usize) -> (&'static str, Matrix) {
    let rows = random.size(1..=3);
    let (columns, entries) = (rows + random.size(1..=3), [1..=6, 0..=3, -3..=3, -2..=3][round % 4].clone());
    (if round % 4 == 3 { "lat" } else { "mat" }, random.matrix(rows, columns, entries))
}

#[test]
fn graver_circuits_and_markov_are_4ti2s() {
    let (stand_ins, mut random) = (StandIns::default(), Random::new(702));
    for round in 0..280 {
        let (extension, matrix) = project(&mut random, round);
        let (answers, subject) =
            (|job| both(&stand_ins, job, &[(extension, &matrix)]).unwrap(), matrix.to_string());
        let [ours, theirs] = answers("graver").map(|graver| graver.rows);
        assert_same(&up_to_sign(ours.clone()), &up_to_sign(theirs), &subject);
        assert!(ours.iter().all(|row| row.iter().find(|&&entry| entry != 0).is_some_and(|&entry| entry > 0)));
        if extension == "mat" {
            let [ours, theirs] = answers("circuits");
            assert_same(&ours.rows, &theirs.rows, &subject);
        }
        // A Markov basis is not unique.
        let markov = answers("markov");
        assert!(round % 4 != 0 || markov[0].rows.len() == markov[1].rows.len(), "{subject}");
        let [ours, theirs] = markov.map(|vectors| {
            let ideal = binomial_ideal(&vectors);
            singular(&ideal, &Ring::split(&ideal).0.variables, "dp")
        });
        assert_same(&ours, &theirs, &subject);
    }
}

/// The rows, their signs and their order are all 4ti2's. It refuses a cost that has no minimum, and crashes or never
/// ends on some others.
#[test]
fn groebner_is_4ti2s_with_and_without_a_cost() {
    let (stand_ins, mut random, mut compared) = (StandIns::default(), Random::new(703), [0, 0]);
    for round in 0..260 {
        let (extension, matrix) = project(&mut random, round);
        let cost =
            random.matrix(1 + round / 4 % 2, matrix.columns, [0..=9, -1..=3, 1..=2][round % 3].clone());
        let files = [(extension, &matrix), ("cost", &cost)];
        for (count, files) in compared.iter_mut().zip([&files[..1], &files]) {
            if let Some([ours, theirs]) = both(&stand_ins, "groebner", files) {
                assert_same(&ours.rows, &theirs.rows, &format!("{files:?}"));
                *count += 1;
            }
        }
    }
    assert!(compared.iter().all(|&count| count >= 200), "{compared:?}");
}
