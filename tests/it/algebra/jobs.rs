//! `initial`, `reduce` and `eliminate`, on cases that can be worked out on paper.

use serde_json::json;
use ugb::{Control, Ideal};

use crate::support::{json, ok};

const CUBIC: &str = "Q[a,b,c,d]{a*c-b^2, a*d-b*c, b*d-c^2}";

#[test]
fn an_initial_ideal_keeps_the_terms_of_greatest_weight() {
    let initial = |weight: &str, ideal: &str| json(&["initial", "--weight", weight], ideal)["basis"].clone();
    assert_eq!(initial("1/2,1", "Q[x,y]{x^2-y+1}"), json!(["x^2-y"]));
    assert_eq!(initial("0,0", "Q[x,y]{x^2-y+1}"), json!(["x^2-y+1"]));
    // The generators' own initial forms are x and x, but their difference gives y too.
    assert_eq!(initial("2,1", "Q[x,y]{x+y, x+1}"), json!(["x", "y"]));
    // Adding a grading changes nothing.
    assert_eq!(initial("-1,0,0,0", CUBIC), json!(["b^2", "b*c", "c^2-b*d"]));
    assert_eq!(initial("0,1,1,1", CUBIC), initial("-1,0,0,0", CUBIC));
    // This one is homogeneous only if y has degree 2, and its generators hide even that.
    assert_eq!(initial("-1,-1,0", "Q[x,y,z]{x^2-y+z, z}"), json!(["y", "z"]));
}

#[test]
fn a_remainder_is_exact_and_not_scaled() {
    let ideal = "Q[x,y]{2*x^2-y, x*y-3}";
    // x^3 = xy/2 = 3/2, and under lex x = y^2/6.
    assert_eq!(ok(&["reduce", "-", "x^3", "-4*x^2+1", "0", "2*x^2-y"], ideal), "3/2\n-2*y+1\n0\n0\n");
    assert_eq!(
        json(&["reduce", "-", "x", "--order", "lex"], ideal),
        json!({"variables": ["x", "y"], "characteristic": 0, "order": "lex", "remainders": ["1/6*y^2"]})
    );
    assert_eq!(ok(&["reduce", "-", "x^3/2"], "Z/7Z[x]{x^2-3}"), "5*x\n");
    assert_eq!(ok(&["--threads", "1", "reduce", "-", "-omega+1", "-o", "-"], "Q[omega]{omega-3}"), "-2\n");
    assert_eq!(ok(&["reduce", "-", "1+x"], "Q[x]{}"), "x+1\n");
    assert_eq!(ok(&["reduce", "-", "1+x"], "Q[x]{3}"), "0\n");
}

#[test]
fn elimination_gives_a_curves_equations() {
    let curve =
        json(&["eliminate", "--variables", "t,s"], "Z/7Z[s,a,b,t,c,d]{a-s^3, b-s^2*t, c-s*t^2, d-t^3}");
    assert_eq!(curve, json(&["gb"], CUBIC.replace('Q', "Z/7Z")));
    assert_eq!((&curve["characteristic"], &curve["order"]), (&json!(7), &json!("degrevlex")));
    assert_eq!(ok(&["eliminate", "--variables", "x"], "Q[x,y]{x*y-1}"), "Q[y]\n{}\n");
    assert_eq!(
        ok(&["eliminate", "--variables", "x1", "--format", "matrix"], "1 3\n1 2 3\n"),
        "Q[x2,x3]\n{\nx2^3-x3^2}\n"
    );
}

#[test]
fn every_object_with_polynomials_names_its_field() {
    let jobs: [&[&str]; 8] = [
        &["gb"],
        &["initial", "--weight", "1,1"],
        &["reduce", "-", "x"],
        &["universal"],
        &["fan", "--print", "bases"],
        &["fan", "--print", "ideals"],
        &["fan", "--print", "regions"],
        &["keys", "--concat"],
    ];
    for job in jobs {
        assert_eq!(json(job, "Z/5Z[x,y]{x^2-y}")["characteristic"], 5, "{job:?}");
    }
}

/// The exchanges that lead to the fewest pennies, nickels, dimes and quarters.
#[test]
fn a_cost_gives_the_moves_of_an_integer_program() {
    let (coins, control) = (Ideal::toric(&[[1, 5, 10, 25]]).unwrap(), Control::default());
    let moves = coins.groebner_basis_for_costs(&[vec![1, 1, 1, 1]], &control).unwrap();
    assert_eq!(moves.to_vectors().unwrap(), [[5, -1, 0, 0], [0, 2, -1, 0], [0, 1, 2, -1], [0, -1, 3, -1]]);

    // The vector (1, 1) lowers the cost for ever.
    let unbounded = Ideal::toric(&[[1, -1]]).unwrap();
    assert!(
        unbounded
            .groebner_basis_for_costs(&[vec![1, -2]], &control)
            .unwrap_err()
            .to_string()
            .contains("no minimum")
    );
    assert_eq!(
        unbounded.groebner_basis_for_costs(&[vec![2, -1]], &control).unwrap().to_vectors().unwrap(),
        [[1, 1]]
    );
    assert!(unbounded.groebner_basis_for_costs(&[vec![1]], &control).is_err());
}
