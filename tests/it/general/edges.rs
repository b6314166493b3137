//! Degenerate ideals, and numbers that outgrow a word.

use std::time::Duration;

use serde_json::{Value, json};
use ugb::{Control, ErrorKind, FanOptions, Ideal};

use crate::support::{json, refused};

fn bases(text: &str) -> Value {
    json(&["fan", "--print", "bases", "-"], text)["bases"].take()
}

#[test]
fn small_inputs_that_trouble_other_tools() {
    assert_eq!(bases("Z/2Z[x,y,z]{x^2+1,x*y,y*z+1}"), json!([["1"]]));
    assert_eq!(bases("Q[x,y]{}"), json!([[]]));
    assert_eq!(bases("Q[x,y]{x^2*y,y^3}"), json!([["x^2*y", "y^3"]]));
    assert_eq!(bases("Q[x,y]{x^2-y^2}"), json!([["x^2-y^2"], ["y^2-x^2"]]));
    assert_eq!(bases("Q[x,y]{x*y-1}"), json!([["x*y-1"]]));
    assert_eq!(bases("Q[x,y,z]{0,x*y,x^2-z}"), json!([["x^2-z", "x*y", "y*z"], ["x*y", "z-x^2"]]));
    assert_eq!(json(&["fan", "-"], "Q[a,b,c,d]{a*c-b^2,b*d-c^2}")["cones"], 8);
    assert_eq!(json(&["fan", "--format", "matrix", "-"], "1 2\n1 -1\n")["cones"], 1);
}

#[test]
fn only_cones_that_meet_the_positive_orthant_count() {
    // The Newton polygon has four vertices, but neither 1 nor x·y ever leads.
    assert_eq!(bases("Q[x,y]{x^3+x*y+y^3+1}"), json!([["x^3+y^3+x*y+1"], ["y^3+x^3+x*y+1"]]));
    assert_eq!(bases("Q[x,y]{x^2*y-x+2}").as_array().unwrap().len(), 1);
}

#[test]
fn coefficients_outgrow_two_words() {
    let big = format!("1{}", "0".repeat(30));
    let square = format!("1{}", "0".repeat(60));
    let expected =
        json!([[format!("x^2-{square}"), format!("y-1/{big}*x")], [format!("x-{big}*y"), "y^2-1"],]);
    assert_eq!(bases(&format!("Q[x,y]{{x-{big}*y, y^2-1}}")), expected);
}

#[test]
fn the_largest_prime_is_a_field() {
    // Modulo p = 2^63 − 25, the inverse of 2 is (p + 1) / 2.
    let expected = json!([["x+2*y"], ["y+4611686018427387892*x"]]);
    assert_eq!(bases("Z/9223372036854775783Z[x,y]{x+2*y}"), expected);
}

#[test]
fn a_linear_form_in_many_variables_has_a_simplex() {
    let names: Vec<_> = (0..70).map(|i| format!("x{i:02}")).collect();
    let counts = json(&["fan", "-"], format!("Q[{}]{{{}}}", names.join(","), names.join("+")));
    assert_eq!((&counts["cones"], &counts["walls"]), (&70.into(), &(70 * 69 / 2).into()));
}

#[test]
fn exponents_widen_up_to_their_limit() {
    let expected = json!([["x^40000", "y^40000-x"], ["x-y^40000", "y^1600000000"]]);
    assert_eq!(bases("Q[x,y]{x-y^40000, x^40000}"), expected);
    assert!(refused(&["fan", "-"], "Q[x,y]{x-y^70000, x^70000}").contains("exponent exceeds the limit"));
}

#[test]
fn a_time_limit_ends_a_long_flip() {
    // The one flip turns x into y a step at a time.
    let ideal: Ideal = "Q[x,y]{x+y, y^4000000000}".parse().unwrap();
    let control = Control::default().with_time_limit(Duration::from_millis(50));
    assert_eq!(ideal.count_fan(&FanOptions::default(), &control).unwrap_err().kind(), ErrorKind::TimedOut);
}
