//! `initial`, `reduce`, `eliminate`, block orders and fractional weights, against Singular.

use crate::programs::{run, singular};
use crate::random::{FIELDS, Random};
use crate::support::{Polynomial, Ring, assert_same, join, singular_command, singular_script};

/// Calls `compare` on 240 random ideals. It gives the number of polynomials that it compared.
fn on_random_ideals(seed: u64, mut compare: impl FnMut(&mut Random, &str, &Ring) -> usize) {
    let mut compared = 0;
    for characteristic in FIELDS {
        let mut random = Random::new(seed + characteristic);
        for _ in 0..60 {
            let ideal = random.ideal(characteristic);
            compared += compare(&mut random, &ideal, &Ring::split(&ideal).0);
        }
    }
    assert!(compared > 150, "only {compared} polynomials were compared");
}

/// Weights in sixths, as fractions and as Singular's integers.
fn sixths(weights: &[i64]) -> (String, String) {
    (join(weights.iter().map(|weight| format!("{weight}/6")), ","), join(weights, ","))
}

#[test]
fn block_orders_and_fractional_weights_are_singulars() {
    on_random_ideals(300, |random, ideal, ring| {
        let (listed, mut blocks) = (random.shuffled(ring.variables.clone()), Vec::new());
        let mut rest = &listed[..];
        while !rest.is_empty() {
            blocks.extend(rest.split_off(..random.size(1..=rest.len().min(listed.len() - 1))));
        }
        let order = format!("block:{}", join(blocks.iter().map(|block| block.join(",")), "/"));
        let ordering = format!("({})", join(blocks.iter().map(|block| format!("dp({})", block.len())), ","));
        let ours = Ring::read_basis(&run(&format!("ugb gb --order {order}"), ideal));
        // With one variable in each block this is lex, for which there is a quicker route.
        let ordering = if blocks.len() == listed.len() { "lp" } else { &ordering };
        assert_same(&ours, &singular(ideal, &listed, ordering), &format!("{ideal}under {order}"));

        let (fractions, integers) = sixths(&random.vector(listed.len(), 1..=12));
        let weighted = Ring::read_basis(&run(&format!("ugb gb --order weight:{fractions}"), ideal));
        assert_same(&weighted, &singular(ideal, &ring.variables, &format!("(a({integers}),dp)")), ideal);
        ours.len()
    });
}

/// Singular takes the initial forms of its own basis, and then the reduced basis of those in another ring.
#[test]
fn initial_ideals_are_singulars() {
    let (mut negative, mut not_monomial) = (0, 0);
    on_random_ideals(400, |random, ideal, ring| {
        let degrees = |f: &Polynomial| Vec::from_iter(f.0.iter().map(|term| term.0.iter().sum::<u32>()));
        let is_homogeneous = Ring::read_basis(&run("ugb gb", ideal))
            .iter()
            .all(|f| degrees(f).windows(2).all(|pair| pair[0] == pair[1]));
        let weights = random.vector(ring.variables.len(), if is_homogeneous { -2..=1 } else { 0..=2 });
        let (fractions, integers) = sixths(&weights);
        let degree = if is_homogeneous {
            format!("a({}),", join(weights.iter().map(|_| 1), ","))
        } else {
            String::new()
        };
        let script = singular_script(
            ideal,
            &ring.variables,
            &format!("({degree}a({integers}),dp)"),
            "std(fetch(R, J))",
        );
        let forms = format!(
            "ideal G = std(I); ideal J; intvec w = {integers}; int i; int j; poly f;\n\
             for (i = 1; i <= size(G); i++) {{ f = 0; for (j = 1; j <= size(G[i]); j++) {{\n\
             if (intmat(leadexp(G[i][j]) - leadexp(G[i]), 1, nvars(R)) * w == 0) {{ f = f + G[i][j]; }} }} J[i] = f; }}\n\
             ring S = {}, ({}), dp; short = 0;\nprint(",
            ring.characteristic,
            ring.variables.join(",")
        );
        let theirs = ring.basis(&run(singular_command(), &script.replacen("print(", &forms, 1)));
        let ours = Ring::read_basis(&run(&format!("ugb initial --weight {fractions}"), ideal));
        assert_same(&ours, &theirs, &format!("{ideal}under {fractions}"));
        negative += usize::from(weights.iter().any(|&weight| weight < 0));
        not_monomial += usize::from(ours.iter().any(|f| f.0.len() > 1));
        ours.len()
    });
    assert!(negative > 50 && not_monomial > 50, "{negative} {not_monomial}");
}

#[test]
fn remainders_are_singulars() {
    on_random_ideals(500, |random, ideal, ring| {
        let term = |random: &mut Random| {
            let powers =
                join(ring.variables.iter().map(|name| format!("*{name}^{}", random.size(0..=3))), "");
            format!("{}{}{powers}", ["+", "-"][random.size(0..=1)], random.size(1..=40))
        };
        let dividend = format!("-1{}", join((0..4).map(|_| term(random)), ""));
        let weights = join(random.vector(ring.variables.len(), 1..=5), ",");
        let orders = [("degrevlex".into(), "dp".into()), ("deglex".into(), "Dp".into())];
        let weighted = (format!("weight:{weights}"), format!("(a({weights}),dp)"));
        let (order, ordering) = orders.into_iter().chain([weighted]).nth(random.size(0..=2)).unwrap();
        // A remainder must not be made monic.
        let script = singular_script(ideal, &ring.variables, &ordering, "METHOD")
            .replace("simplify(METHOD, 1)", &format!("reduce(poly({dividend}), std(I))"));
        let ours = ring.basis(&run(&format!("ugb reduce - {dividend} --order {order}"), ideal));
        assert_same(
            &ours,
            &ring.basis(&run(singular_command(), &script)),
            &format!("{dividend} by {ideal}under {order}"),
        );
        ours.len()
    });
}

#[test]
fn elimination_ideals_are_singulars() {
    on_random_ideals(600, |random, ideal, ring| {
        let mut dropped = random.shuffled(ring.variables.clone());
        dropped.truncate(random.size(1..=ring.variables.len().div_ceil(3)));
        let printed = run(&format!("ugb eliminate --variables {}", dropped.join(",")), ideal);
        let smaller = Ring::split(&printed).0;
        assert!(smaller.variables.iter().eq(ring.variables.iter().filter(|name| !dropped.contains(name))));
        let script = singular_script(
            ideal,
            &ring.variables,
            "dp",
            &format!("std(eliminate(I, {}))", dropped.join("*")),
        );
        let ours = Ring::read_basis(&printed);
        assert_same(
            &ours,
            &smaller.basis(&run(singular_command(), &script)),
            &format!("{ideal}without {dropped:?}"),
        );
        ours.len()
    });
}
