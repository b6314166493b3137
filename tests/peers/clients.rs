//! Macaulay2 and Singular, with the stand-ins and without. Sage's turn is in python/tests.

use crate::programs::{StandIns, run};
use crate::random::Random;
use crate::support::{Ring, Scratch, assert_same, join, singular_command, up_to_sign};

#[test]
fn macaulay2s_own_checks_pass_through_the_stand_ins() {
    let stand_ins = StandIns::default();
    for package in ["FourTiTwo", "gfanInterface", "Tropical"] {
        let script = format!("check \"{package}\"\n");
        let real = Scratch::default();
        real.write("check.m2", &script);
        real.run("M2 --script check.m2", "");

        stand_ins.0.write("check.m2", &script);
        let (output, answered) = stand_ins.attempt("M2 --script check.m2", "");
        assert!(output.status.success(), "{package}: {}", String::from_utf8_lossy(&output.stderr));
        let log = stand_ins.0.read("log");
        let is_ours = |line: &&str| {
            let mut words = line.split(['\t', ' ']).skip(1).map(|word| word.trim_start_matches("4ti2-"));
            words.any(|word| {
                ["_bases", "_buchberger", "graver", "circuits", "markov", "groebner"].contains(&word)
            })
        };
        let calls = log.lines().filter_map(|line| Some(line.rsplit_once('\t')?.0)).filter(is_ours);
        let passed_on = calls.filter(|call| !call.starts_with("ugb\t") && !call.ends_with("--help")).count();
        assert!(answered > 0 && passed_on == 0, "{package}:\n{log}");
    }
}

#[test]
fn macaulay2_gets_equal_fans() {
    let script = "needsPackage \"gfanInterface\"\n\
        for I in {ideal apply(gens(QQ[x,y,z]), v -> v^2 - x*y + 1/2*z), ideal gens minors(2, genericMatrix(ZZ/7[a..f], 2, 3))} do (\n\
        print sort apply(gfan I, B -> toString sort apply(B#0, B#1, (m, f) -> toString(m, f)));\n\
        print toString (gfanBuchberger I)#1)\n";
    let stand_ins = StandIns::default();
    stand_ins.0.write("fans.m2", script);
    let (ours, answered) = stand_ins.attempt("M2 --script fans.m2", "");
    assert_eq!(answered, 4);
    assert_eq!(String::from_utf8(ours.stdout).unwrap(), stand_ins.0.run("M2 --script fans.m2", ""));
}

#[test]
fn singulars_library_gets_equal_bases() {
    let (stand_ins, mut random) = (StandIns::default(), Random::new(704));
    let ring = Ring::split("Q[a,b,c,d,e]").0;
    for round in 0..12 {
        let is_lattice = round % 2;
        let matrix = random.matrix(2, 5, if is_lattice == 1 { -2..=2 } else { 1..=4 });
        let script = format!(
            "LIB \"sing4ti2.lib\"; ring R = 0, (a,b,c,d,e), dp; short = 0; option(redSB); intmat M[2][5] = {};\n\
             print(string(simplify(std(markov4ti2(M, {is_lattice})), 1)));\n\
             print(string(simplify(graver4ti2(M, {is_lattice}), 1))); quit;\n",
            join(matrix.rows.concat(), ",")
        );
        let (ours, answered) = stand_ins.attempt(singular_command(), &script);
        assert_eq!(answered, 2);
        let [ours, theirs] =
            [String::from_utf8(ours.stdout).unwrap(), run(singular_command(), &script)].map(|text| {
                Vec::from_iter(
                    text.lines().map(|list| up_to_sign(ring.basis(list).iter().map(|f| f.vector()))),
                )
            });
        assert!(ours.len() == 2 && !ours[1].is_empty());
        assert_same(&ours, &theirs, &script);
    }
}
