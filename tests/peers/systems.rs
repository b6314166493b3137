//! The files of `--to`, loaded by each system and compared with its own result.

use crate::programs::{gfan, has_at_most, run};
use crate::random::{FIELDS, Random};
use crate::support::{Polynomial, Ring, Scratch, assert_same, binomial_ideal, case, join, singular_command};

/// Random ideals, each with an order of every kind in turn, and then the extremes.
fn jobs() -> Vec<(String, String)> {
    let mut random = Random::new(900);
    let mut jobs = Vec::new();
    for (round, characteristic) in FIELDS.into_iter().cycle().take(36).enumerate() {
        let ideal = std::iter::repeat_with(|| random.ideal(characteristic))
            .find(|ideal| has_at_most(30, ideal))
            .unwrap();
        let names = Ring::split(&ideal).0.variables;
        let (shuffled, weights) =
            (random.shuffled(names.clone()), join(random.vector(names.len(), 0..=5), ","));
        let block = |names: &[String]| format!("block:{}/{}", names[0], names[1..].join(","));
        let listed = |kind: &str| format!("{kind}:{}", shuffled.join(","));
        let plain =
            ["lex".into(), "deglex".into(), "degrevlex".into(), format!("weight:{weights}"), block(&names)];
        let orders =
            plain.into_iter().chain([listed("lex"), listed("deglex"), listed("degrevlex"), block(&shuffled)]);
        jobs.push((ideal, orders.cycle().nth(round).unwrap()));
    }
    let extremes =
        ["Q[a,b]{}", "Q[a,b]{a,a+1}", "Q[a,b,c,d,e,f,g,h]{a^99999-b}", "Q[a,b,c,d]{(a+b+c+d/3+1)^17}"];
    jobs.extend(extremes.map(|ideal| (ideal.into(), "degrevlex".into())));
    jobs
}

/// The generators as they were given, with commas between them.
fn generators(ideal: &str) -> &str {
    Some(ideal.split(['{', '}']).nth(1).unwrap()).filter(|list| !list.is_empty()).unwrap_or("0")
}

/// The leads are compared too, which shows that the ring has the order.
#[test]
fn singular_loads_its_own_basis() {
    let scratch = Scratch::default();
    for (ideal, order) in jobs() {
        let ours = Ring::read_basis(&scratch.run(&format!("ugb gb --order {order}"), &ideal));
        scratch.run(&format!("ugb gb --order {order} --to singular -o basis.sing"), &ideal);
        let script = format!(
            "int a = 5; < \"basis.sing\"; kill a; short = 0; option(redSB); print(string(ugbBasis));\n\
             print(string(simplify(std(ideal({})), 1))); quit;\n",
            generators(&ideal).replace("d/3", "1/3*d")
        );
        let (printed, ring) = (scratch.run(singular_command(), &script), Ring::split(&ideal).0);
        assert_eq!(printed.lines().count(), 2, "{printed}");
        printed
            .lines()
            .for_each(|list| assert_same(&ours, &ring.basis(list), &format!("{ideal}under {order}")));
    }
}

#[test]
fn macaulay2_loads_its_own_basis() {
    let (scratch, mut script, jobs) = (Scratch::default(), String::new(), jobs());
    for (index, (ideal, order)) in jobs.iter().enumerate() {
        let basis: serde_json::Value =
            serde_json::from_str(&run(&format!("ugb gb --order {order} --json"), ideal)).unwrap();
        scratch.run(&format!("ugb gb --order {order} --to macaulay2 -o {index}.m2"), ideal);
        script += &format!(
            "load \"{index}.m2\"\n\
             own = flatten entries gens gb ideal apply({{{}}}, f -> f * 1_ugbRing)\n\
             print({index}, set ugbBasis === set apply(own, f -> 1 / leadCoefficient f * f), \
             apply(ugbBasis, f -> first exponents leadTerm f) == {})\n",
            generators(ideal),
            basis["initial_ideal"].to_string().replace('[', "{").replace(']', "}"),
        );
    }
    scratch.write("all.m2", script);
    let expected = Vec::from_iter((0..jobs.len()).map(|index| format!("({index}, true, true)")));
    assert_eq!(Vec::from_iter(scratch.run("M2 --script all.m2", "").lines()), expected);
}

/// msolve's own basis of the file must be the basis that was written.
#[test]
fn msolve_loads_its_own_basis() {
    let scratch = Scratch::default();
    let mut random = Random::new(901);
    for characteristic in [0, 65521].into_iter().cycle().take(40) {
        let ideal = random.ideal(characteristic);
        let (ring, ours) = (Ring::split(&ideal).0, Ring::read_basis(&run("ugb gb", &ideal)));
        scratch.run("ugb gb --to msolve -o basis.ms", &ideal);
        scratch.run("msolve -g 2 -f basis.ms -o loaded", "");
        let printed = scratch.read("loaded");
        let list = printed.rsplit_once('[').unwrap().1.split_once(']').unwrap().0;
        let mut loaded = Vec::from_iter(ring.basis(list).iter().map(Polynomial::monic));
        loaded.sort();
        assert_same(&ours, &loaded, &ideal);
    }
}

/// Each system prints every basis with its marked terms, which must be gfan's.
#[test]
fn a_loaded_fan_is_gfans() {
    let scratch = Scratch::default();
    let cube = crate::support::Graph::read(&case("graphs/cube.edges")).incidence();
    let toric = binomial_ideal(&crate::programs::four_ti_two("markov", "mat", &cube));
    let small = ["Z/7Z[a,b,c]{a^2-3*b,a*c-1}", "Q[a,b]{}", "Q[a,b]{1}"].map(String::from);
    for ideal in small.into_iter().chain([case("ideals/cyclic4.ideal"), toric]) {
        let ideal = run("ugb gb", &ideal);
        let (ring, fan) = (Ring::split(&ideal).0, gfan(&ideal));
        scratch.run("ugb fan --to macaulay2 -o fan.m2", &ideal);
        scratch.run("ugb fan --to singular -o fan.sing", &ideal);
        scratch.write(
            "print.m2",
            "load \"fan.m2\"\n\
             scan(ugbBases, ugbInitialIdeals, (B, M) -> print demark(\",\", apply(B, M, (f, m) -> \
             toString m | if f == m then \"\" else \"+\" | toString(f - m))))\n",
        );
        let singular = "< \"fan.sing\"; short = 0; int i; int j; string s; poly m; poly t;\n\
             for (i = 1; i <= size(ugbBases); i++) { s = \"0\"; for (j = 1; j <= size(ugbBases[i]); j++) {\n\
             m = ugbInitialIdeals[i][j]; t = ugbBases[i][j] - m; s = s + \",\" + string(m);\n\
             if (t != 0) { s = s + \"+\" + string(t); } } print(s); } quit;\n";
        for printed in [scratch.run("M2 --script print.m2", ""), scratch.run(singular_command(), singular)] {
            let mut loaded =
                Vec::from_iter(printed.replace(['(', ')'], "").lines().map(|list| ring.basis(list)));
            loaded.sort();
            assert_same(&loaded, &fan, &ideal);
        }
    }
}

/// Every word that a system has for itself, and names that it has no letters for.
#[test]
fn any_name_of_a_variable_is_made_valid() {
    let scratch = Scratch::default();
    scratch.write("words.m2", "print demark(\",\", select(flatten apply(dictionaryPath, keys), s -> not mutable getGlobalSymbol s))");
    let words = scratch.run("M2 --script words.m2", "")
        + &scratch.run(singular_command(), "string(reservedNameList()); string(names(Top)); quit;");
    let is_name = |word: &&str| {
        word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let odd = "x,x_1,y_1,y_1_2,z_01,z_a,α,v7,dim',ugbRing,ugbBasis,ugbIndices,cone,o1,oo,basering";
    let names =
        std::collections::BTreeSet::from_iter(words.split([',', '\n']).filter(is_name).chain(odd.split(',')));
    let names = Vec::from_iter(
        odd.split(',').chain(names.into_iter().filter(|name| !odd.split(',').any(|own| own == *name))),
    );
    assert!(names.len() > 1000);
    let mut script = String::new();
    for (index, chunk) in names.chunks(200).enumerate() {
        let ideal = format!(
            "Q[{}]{{{}}}",
            chunk.join(","),
            join(chunk.iter().map(|name| format!("{name}^2-1")), ",")
        );
        scratch.run(&format!("ugb fan --to macaulay2 -o {index}.m2"), &ideal);
        script += &format!("load \"{index}.m2\"\nassert(ugbBases == {{apply(gens ugbRing, v -> v^2-1)}})\n");
        scratch.run("ugb gb --to singular -o names.sing", &ideal);
        let check = "< \"names.sing\"; size(ugbBasis), size(variables(ugbBasis)), nvars(ugbRing); quit;";
        assert_eq!(scratch.run(singular_command(), check), format!("{0} {0} {0}\n", chunk.len()));
    }
    scratch.write("names.m2", script);
    scratch.run("M2 --script names.m2", "");
}
