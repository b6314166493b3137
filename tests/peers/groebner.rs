//! Single Gröbner bases against Singular, gfan and 4ti2.

use crate::programs::{four_ti_two, run, singular};
use crate::random::{FIELDS, Random};
use crate::support::{Matrix, Polynomial, Ring, Scratch, assert_same, binomial_ideal, join};

/// One order of each kind: our name for it, and Singular's with its list of variables.
fn orders(random: &mut Random, variables: &[String]) -> Vec<(String, String, Vec<String>)> {
    let n = variables.len();
    let mut orders = Vec::new();
    for (ours, theirs) in [("lex", "lp"), ("deglex", "Dp"), ("degrevlex", "dp")] {
        let listed = random.shuffled(variables.to_vec());
        orders.push((ours.into(), theirs.into(), variables.to_vec()));
        orders.push((format!("{ours}:{}", listed.join(",")), theirs.into(), listed));
    }
    // Small weights tie often, and large ones seldom.
    for most in [3, 1000] {
        let weights = join(random.vector(n, 0..=most), ",");
        orders.push((format!("weight:{weights}"), format!("(a({weights}),dp)"), variables.to_vec()));
    }
    // A positive row, then a triangle with ±1 on its diagonal and a zero first column: the rank is full.
    let mut rows = vec![random.vector(n, 1..=4)];
    for i in 1..n {
        let sign = [1, -1][random.size(0..=1)];
        rows.push([vec![0; i], vec![sign], random.vector(n - i - 1, -3..=3)].concat());
    }
    let rows: Vec<String> = rows.iter().map(|row| join(row, ",")).collect();
    orders.push((format!("matrix:{}", rows.join("/")), format!("M({})", rows.join(",")), variables.to_vec()));
    orders
}

#[test]
fn bases_are_singulars_under_each_kind_of_order() {
    for characteristic in FIELDS {
        let mut random = Random::new(100 + characteristic);
        let mut elements = 0;
        for _ in 0..20 {
            let ideal = random.ideal(characteristic);
            for (order, ordering, listed) in orders(&mut random, &Ring::split(&ideal).0.variables) {
                let ours = Ring::read_basis(&run(&format!("ugb gb --order {order}"), &ideal));
                assert_same(&ours, &singular(&ideal, &listed, &ordering), &format!("{ideal}under {order}"));
                elements += ours.len();
            }
        }
        assert!(elements > 400, "only {elements} polynomials were compared");
    }
}

/// B's work, which takes the path for binomials.
#[test]
fn bases_of_public_keys_are_singulars() {
    let mut random = Random::new(6);
    let scratch = Scratch::default();
    for seed in 0..5 {
        scratch.run(&format!("ugb keygen --force -o key --keys 2000 --seed {seed}"), "");
        let ideal = scratch.run("ugb gb key.pub", "");
        for (order, ordering, listed) in orders(&mut random, &Ring::split(&ideal).0.variables) {
            let ours = Ring::read_basis(&scratch.run(&format!("ugb gb key.pub --order {order}"), ""));
            assert_same(&ours, &singular(&ideal, &listed, &ordering), &format!("{ideal}under {order}"));
        }
    }
}

/// The correspondences of docs/from-gfan-and-4ti2.md.
#[test]
fn the_orders_of_gfan_and_4ti2_have_the_names_that_the_manual_gives() {
    let mut random = Random::new(11);
    for _ in 0..20 {
        let mut matrix = random.matrix(2, 6, 0..=6);
        matrix.rows[0].fill(1);
        let ideal = binomial_ideal(&four_ti_two("markov", "mat", &matrix));
        let ours = |order: &str| Ring::read_basis(&run(&format!("ugb gb --order {order}"), &ideal));
        let weights = Matrix { columns: 6, rows: vec![random.vector(6, 0..=3)] };
        let weight = join(&weights.rows[0], ",");

        assert_same(&ours("lex"), &Ring::read_basis(&run("gfan _buchberger", &ideal)), &ideal);
        let lex = join((0..6).map(|i| join((0..6).map(|j| u8::from(i == j)), ",")), "/");
        let weighted = run("gfan _buchberger -w", &format!("{ideal}({weight})"));
        assert_same(&ours(&format!("matrix:{weight}/{lex}")), &Ring::read_basis(&weighted), &ideal);

        let scratch = Scratch::default();
        scratch.write("in.mat", matrix.to_string());
        let groebner = |order: &str| {
            scratch.run("4ti2-groebner -q -p64 in", "");
            let mut ours: Vec<_> = ours(order).iter().map(Polynomial::vector).collect();
            let mut theirs = Matrix::read(&scratch.read("in.gro")).rows;
            ours.sort();
            theirs.sort();
            assert_same(&ours, &theirs, &format!("{matrix}under {order}"));
        };
        let backwards = join(Ring::split(&ideal).0.variables.iter().rev(), ",");
        groebner(&format!("degrevlex:{backwards}"));
        scratch.write("in.cost", weights.to_string());
        let ties = lex.replace('1', "-1");
        groebner(&format!("matrix:{weight}/1,1,1,1,1,1/{ties}"));
    }
}
