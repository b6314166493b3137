//! Ideals from terms, and results as terms.

use proptest::prelude::*;
use ugb::{Control, FanOptions, Ideal, Order, Polynomial, Rational};

use crate::support::for_all;

#[test]
fn terms_give_the_ideal_that_their_text_gives() {
    let term = (prop::array::uniform3(0..4u32), -9..10i64, 1..5i64);
    let generators = prop::collection::vec(prop::collection::vec(term, 1..5), 1..3);
    for_all(100, (prop::sample::select(&[0u64, 5, 32003][..]), generators), |(p, generators)| {
        let written = |terms: &Vec<([u32; 3], i64, i64)>| {
            Vec::from_iter(terms.iter().map(|([x, y, z], a, b)| format!("({a}/{b})*x^{x}*y^{y}*z^{z}")))
                .join("+")
        };
        let field = if p == 0 { "Q".into() } else { format!("Z/{p}Z") };
        let text = format!("{field}[x,y,z]{{{}}}", Vec::from_iter(generators.iter().map(written)).join(","));
        let made = |terms: &Vec<([u32; 3], i64, i64)>| {
            Polynomial::new(terms.iter().map(|&(exponents, a, b)| (exponents, Rational::new(a, b).unwrap())))
        };
        let from_terms = Ideal::from_generators(p, ["x", "y", "z"], generators.iter().map(made)).unwrap();
        let [ours, read] = [from_terms, text.parse().unwrap()].map(|ideal| {
            let sorted = |f: &Polynomial| {
                let mut terms = Vec::from_iter(f.terms().map(|(exponents, c)| (exponents.to_vec(), c)));
                terms.sort();
                terms
            };
            Vec::from_iter(ideal.generators(&Control::default()).unwrap().iter().map(sorted))
        });
        assert_eq!(ours, read, "{text}");
    });
}

#[test]
fn a_number_of_any_size_passes_through_its_bytes() {
    for text in ["0", "-1", "128", "-128", "255/256", "-9223372036854775809", "1/18446744073709551616"] {
        let number: Rational = text.parse().unwrap();
        let (numerator, denominator) = number.to_le_bytes();
        assert_eq!(Rational::from_le_bytes(&numerator, &denominator).unwrap().to_string(), text);
        assert_eq!(number.to_fraction().is_some(), text.len() < 10);
    }
    assert_eq!(Rational::from_le_bytes(&[0x00, 0xff], &[0x80, 0x00]).unwrap(), Rational::from(-2));
    assert!(
        Rational::new(1, 0).is_err()
            && "1/0".parse::<Rational>().is_err()
            && "0.5".parse::<Rational>().is_err()
    );
}

#[test]
fn terms_that_are_in_no_such_ring_are_refused() {
    let refusal = |p: u64, names: &[&str], polynomial: Polynomial| {
        Ideal::from_generators(p, names.iter().copied(), [polynomial]).unwrap_err().to_string()
    };
    let x = || Polynomial::new([([1], 1)]);
    let seventh = Polynomial::new([([1], Rational::new(1, 7).unwrap())]);
    assert_eq!(refusal(7, &["x"], seventh), "generator 1: the denominator of 1/7 is zero modulo 7");
    assert_eq!(
        refusal(0, &["x", "y"], x()),
        "generator 1: a term has 1 exponents, but the ring has 2 variables"
    );
    assert_eq!(refusal(6, &["x"], x()), "the modulus 6 is not prime");
    assert_eq!(refusal(0, &["x", "x"], x()), "the ring lists `x` twice");
    assert!(refusal(0, &["x y"], x()).starts_with("`x y` cannot name a variable"));
    assert_eq!(refusal(0, &[], x()), "a ring needs at least one variable");

    let (ideal, control) = (Ideal::from_generators(0, ["x", "y"], []).unwrap(), Control::default());
    assert!(ideal.groebner_basis(&Order::degrevlex(2), &control).unwrap().reduce(&x(), &control).is_err());
    assert!(ideal.polynomial_text(&x()).is_err());
    assert!(ideal.eliminate(&[2], &control).is_err() && ideal.initial(&[1.into()], &control).is_err());
    for permutation in [vec![0], vec![1, 1], vec![0, 2]] {
        assert!(ideal.clone().with_permutations(vec![permutation]).is_err());
    }
}

#[test]
fn listed_permutations_give_orbits() {
    let line = Polynomial::new([([1, 0, 0], 1), ([0, 1, 0], 1), ([0, 0, 1], 1)]);
    let ideal = Ideal::from_generators(0, ["x", "y", "z"], [line])
        .unwrap()
        .with_permutations(vec![vec![1, 0, 2]])
        .unwrap();
    let counts = ideal.count_fan(&FanOptions::default().with_symmetry(true), &Control::default()).unwrap();
    assert_eq!((counts.cones, counts.orbits), (3, 2));
}

#[test]
fn a_cones_terms_ids_and_text_agree() {
    let ideal: Ideal = "Q[x,y,z]{x^2-2/3*y, x*y-z+1}".parse().unwrap();
    let fan = ideal.fan(&FanOptions::default(), &Control::default()).unwrap();
    for (index, cone) in fan.cones().enumerate() {
        assert!(cone.elements().map(|f| ideal.polynomial_text(f).unwrap()).eq(cone.basis()));
        assert!(cone.element_ids().map(|id| &fan.elements()[id]).eq(fan.cone(index).unwrap().elements()));
    }
    assert!(fan.cone(fan.cones().len()).is_none());
}

/// Two orders that give one basis give equal values, as they did before a basis knew its order.
#[test]
fn bases_are_equal_whatever_their_orders() {
    let ideal: Ideal = "Q[x,y]{x^2-y}".parse().unwrap();
    let basis =
        |order: &str| ideal.groebner_basis(&ideal.order(order).unwrap(), &Control::default()).unwrap();
    assert_eq!(basis("lex"), basis("degrevlex"));
    assert_ne!(basis("lex"), basis("lex:y,x"));
}
