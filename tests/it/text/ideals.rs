//! gfan's text.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use ugb::{Control, Ideal};

use super::{clean, refusal, warned};

#[test]
fn reads_gfans_short_forms() {
    for (text, expected) in [
        ("Q[a,b,c]{a^2*b-c, 2/3b2-ac}", "Q[a,b,c]{a^2*b-c,2/3*b^2-a*c}"),
        ("{aab-c,a2b}", "Q[a,b,c]{a^2*b-c,a^2*b}"),
        ("(aa-b,bb-c,cc-a}\n((1,2,0))", "Q[a,b,c]{a^2-b,b^2-c,c^2-a}{(1,2,0)}"),
        ("(x0,x1)\n{-x1^3+2*x0}", "Q[x0,x1]{-x1^3+2*x0}"),
        ("(a,b)\n{(1,0)}", "Q[a,b]{a,b}{(1,0)}"),
        ("(a*b - b)\n{(1,0)}", "Q[a,b]{a*b-b}{(1,0)}"),
        ("Q[x_1,x_2]{x_1x_2 - x_2 x_2}", "Q[x_1,x_2]{x_1*x_2-x_2^2}"),
        ("Q[x,y]{x+-y, x--y, x*-2,}", "Q[x,y]{x-y,x+y,-2*x}"),
        ("Q[x,y]{x*\ny-\n1\n+x}", "Q[x,y]{x*y-1+x}"),
        ("# a cusp\nQ[x,y] # its ring\n{x^2-y^3 # its equation\n}", "Q[x,y]{x^2-y^3}"),
        ("Q[x,y]{}", "Q[x,y]{}"),
        ("Q[x,y]{0, x-x, 1}", "Q[x,y]{1}"),
    ] {
        assert_eq!(clean("-", text), expected);
    }
}

#[test]
fn takes_the_longest_name() {
    assert_eq!(clean("-", "Q[x1,x10]{x10-x1x10}"), "Q[x1,x10]{x10-x1*x10}");
    assert_eq!(clean("-", "Q[a,b,ab]{aab-ba}"), "Q[a,b,ab]{a*ab-a*b}");
    refusal("-", "Q[x1,x2]{x10-x2}", "`x10` is not a variable");
    refusal("-", "Q[x,y]{x2^3}", "`x2` is not a variable");
    refusal("-", "Q[x,y]{x_1}", "`x_1` is not a variable");
    assert_eq!(warned("-", "Q[x1,x2]{x12-x2}", "read as its exponent"), "Q[x1,x2]{x1^2-x2}");
    warned("-", "{a1*a2-a3}", "read as its exponent");
}

#[test]
fn without_a_ring_the_variables_run_from_a() {
    assert_eq!(warned("-", "{d^2-b}", "letters from a to d"), "Q[a,b,c,d]{d^2-b}");
}

#[test]
fn multiplies_out() {
    for (text, expected) in [
        ("Q[x,y]{(x+y)^3}", "Q[x,y]{x^3+3*x^2*y+3*x*y^2+y^3}"),
        ("Q[x,y]{-2(x-y)(x+y)/4}", "Q[x,y]{-1/2*x^2+1/2*y^2}"),
        ("Q[x,y]{x/2/3, 2/3^2*x, (2/3)^2*y, x^2/3, -2^2}", "Q[x,y]{1/6*x,2/9*x,4/9*y,1/3*x^2,-4}"),
        ("Q[x,y]{(x+y)^0, (x-x)^4000000000, (-x)^4000000001}", "Q[x,y]{1,-x^4000000001}"),
        ("Q[x]{2^70*x}", "Q[x]{1180591620717411303424*x}"),
        ("Z/3Z[x,y]{(x+y)^3}", "Z/3Z[x,y]{x^3+y^3}"),
        ("Z/7Z[x,y]{x/2+10*y-1, 7*x-y, 3^4000000002}", "Z/7Z[x,y]{4*x+3*y+6,-y,1}"),
        ("Z/9223372036854775783Z[x]{x-2}", "Z/9223372036854775783Z[x]{x+9223372036854775781}"),
    ] {
        assert_eq!(clean("-", text), expected);
    }
}

#[test]
fn skips_other_data_with_a_warning() {
    for tail in ["(1,1)", "{(1,1),(2,3)}", "{(1,0,2)}", "{a,b}", "Just comments:"] {
        assert_eq!(warned("-", format!("{{a-b}}\n{tail}"), "-:2: skipped"), "Q[a,b]{a-b}");
    }
    assert_eq!(warned("-", "{a-b}{(1,0)}\na b", "skipped"), "Q[a,b]{a-b}{(1,0)}");
}

#[test]
fn warns_of_a_comma_that_may_be_missing() {
    assert_eq!(warned("-", "Q[x,y]{x-y\nx-1}", "is a comma missing"), "Q[x,y]{x-x*y-1}");
}

#[test]
fn an_error_points_at_its_place() {
    let error = refusal("twisted.ideal", "Q[x,y]\n{x^2-y*z, x*y-1}\n", "");
    let expected = "\
`z` is not a variable of Q[x,y]
  ┌ twisted.ideal:2:8
2 │ {x^2-y*z, x*y-1}
  │        ^ add it to the ring, or remove it here";
    assert_eq!(error.to_string(), expected);
    let long = refusal("-", format!("Q[é]{{{}?{}}}", "é+".repeat(5000), "é+".repeat(5000)), "-:1:10006");
    assert!(long.to_string().len() < 500);
}

#[test]
fn each_fault_has_its_own_message() {
    for (text, words) in [
        ("Q[x,y,x]{x}", "`x` is listed twice"),
        ("Z/6Z[x]{x}", "6 is not prime"),
        ("Z/9223372036854775837Z[x]{x}", "below 2^63"),
        ("Z/99999999999999999999999Z[x]{x}", "below 2^63"),
        ("Z/7Z[x]{14/7*x}", "denominator is zero in Z/7Z"),
        ("Z/7Z[x]{x/(3+4)}", "denominator is zero in Z/7Z"),
        ("Q[x]{1/0}", "denominator is zero in Q"),
        ("ZZ[x]{x}", "not a field"),
        ("Q[]{1}", "no variables"),
        ("Q[x,y]{x/y}", "divided only by a number"),
        ("Q[x,y]{x^-1}", "cannot be negative"),
        ("Q[x,y]{x^y}", "expected an exponent"),
        ("Q[x,y]{x^2^3}", "parentheses around"),
        ("Q[x,y]{1.5*x}", "not a decimal"),
        ("Q[x,y]{x 2}", "without an operator"),
        ("Q[x,y]{x=y}", "drop the `=`"),
        ("Q[x,y]{x+,y}", "found `,`"),
        ("Q[x,y]{x,\ny", "starts on line 1 is not closed"),
        ("Q[x,y]{{x},{y}}", "list of lists"),
        ("Q[x,y]", "expected a list of polynomials"),
        (" \n# nothing\n", "is empty"),
    ] {
        refusal("-", text, words);
    }
}

/// A random expression, and its value at x = 3, y = 5 modulo the prime 1009.
fn expression(rng: &mut ChaCha8Rng, depth: u32) -> (String, u64) {
    if depth == 0 {
        let number = rng.random_range(0..2000);
        return [("x".into(), 3), ("y".into(), 5), (number.to_string(), number % 1009)]
            [rng.random_range(0..3)]
        .clone();
    }
    let ((a, u), (b, v)) = (expression(rng, depth - 1), expression(rng, depth - 1));
    match rng.random_range(0..5) {
        0 => (format!("{a}+{b}"), (u + v) % 1009),
        1 => (format!("{a}-({b})"), (u + 1009 - v) % 1009),
        2 => (format!("({a})({b})"), u * v % 1009),
        3 => (format!("-({a})*({b})/2"), (1009 - u) * v * 505 % 1009),
        _ => (format!("({a})^2"), u * u % 1009),
    }
}

#[test]
fn random_expressions_keep_their_value_and_read_back() {
    let (mut rng, control) = (ChaCha8Rng::seed_from_u64(1), Control::default());
    for _ in 0..200 {
        let (text, value) = expression(&mut rng, 4);
        // The difference lies in the point's ideal exactly if the value is right.
        let ideal: Ideal = format!("Z/1009Z[x,y]{{x-3, y-5, {text}-{value}}}").parse().unwrap();
        let basis = ideal.groebner_basis(&ideal.order("lex").unwrap(), &control).unwrap();
        assert_eq!(basis.polynomials().collect::<Vec<_>>(), ["x+1006", "y+1004"], "{text}");
        let written = clean("-", format!("Q[x,y]{{{text}}}"));
        assert_eq!(clean("-", &written), written);
    }
}
