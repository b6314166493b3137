//! Every method against the textbook one, on seeded random ideals.

mod arithmetic;
mod plain;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::f4::Strategy;
use super::*;

/// Both sides of each change of lane width are here.
const PRIMES: [u64; 8] = [2, 7, 32003, 46337, 46349, 3_037_000_493, 3_037_000_507, (1 << 63) - 25];

fn random_field(rng: &mut ChaCha8Rng) -> Field {
    PRIMES.get(rng.random_range(0..12)).map_or(Field::Rationals, |&p| Field::prime(p).unwrap())
}

fn random_order(rng: &mut ChaCha8Rng, n: usize) -> Order {
    let mut variables: Vec<usize> = (0..n).collect();
    variables.shuffle(rng);
    let kind = rng.random_range(0..7);
    let mut row =
        |range: std::ops::Range<i64>| (0..n).map(|_| rng.random_range(range.clone())).collect::<Vec<_>>();
    match kind {
        0 | 1 => Order::lex(&variables),
        2 => Order::graded(&variables, variables[0].is_multiple_of(2)),
        3 => Order::weight(&row(0..4)),
        4 => Order::weight(&row(1..1000)),
        5 => Order::weight(&row(0..i64::MAX)),
        _ => loop {
            let rows: Vec<_> =
                (0..n).map(|i| row(if i == 0 { i64::from(n > 5)..3 } else { -2..3 })).collect();
            if let Ok(order) = Order::matrix(&rows) {
                break Ok(order);
            }
        },
    }
    .unwrap()
}

/// Each term has the given degree if `homogeneous`, and otherwise at most that.
fn random_polynomial(
    rng: &mut ChaCha8Rng,
    ring: &Ring,
    terms: usize,
    degree: u32,
    homogeneous: bool,
) -> Polynomial {
    let term = |_| {
        let mut monomial = vec![0; ring.names.len()];
        for _ in 0..if homogeneous { degree } else { rng.random_range(0..=degree) } {
            monomial[rng.random_range(0..ring.names.len())] += 1;
        }
        let value = RBig::from(rng.random_range(-9..10)) / RBig::from([1, 1, 3, 5][rng.random_range(0..4)]);
        Term { monomial, coefficient: ring.field.element(&value).unwrap() }
    };
    Polynomial::from_terms(ring.field, (0..terms).map(term).collect())
}

fn random_ideal(rng: &mut ChaCha8Rng) -> (Ring, Vec<Polynomial>) {
    let ring = Ring::numbered(random_field(rng), "x", rng.random_range(2..5));
    let homogeneous = rng.random_ratio(1, 4);
    let count = ring.names.len() + usize::from(rng.random_ratio(1, 8)) - rng.random_range(0..2);
    let polynomial = |_| {
        let (terms, degree) = (rng.random_range(2..5), rng.random_range(2..4));
        random_polynomial(rng, &ring, terms, degree, homogeneous)
    };
    let generators = (0..count).map(polynomial).collect();
    (ring, generators)
}

/// The answers of F4 under both strategies, of the conversion that is chosen, and of the walk.
fn by_every_method<D: Domain>(domain: D, generators: &[Polynomial], order: &Order) -> [Vec<Polynomial>; 4] {
    let control = Control::default();
    let meter = &mut Meter::new(&control);
    let start = Order::graded(&order.variables, true).unwrap();
    let walked = widening(order, generators, |packing| {
        let space = Space { domain, packing };
        let basis =
            f4::reduced_basis(space, space.import(generators, meter)?, &start, Strategy::Normal, meter)?;
        space.export(&walk::walk(space, basis, &start, order, meter)?, meter)
    });
    let normal = route::direct(domain, generators, order, Strategy::Normal, meter);
    let sugar = route::direct(domain, generators, order, Strategy::Sugar, meter);
    [normal, sugar, route::converted(domain, generators, order, meter), walked]
        .map(|basis| plain::sorted(basis.unwrap()))
}

#[test]
fn every_method_agrees_with_buchberger() {
    let mut compared = 0;
    for seed in 0..500 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let (ring, generators) = random_ideal(rng);
        let order = random_order(rng, ring.names.len());
        let Some(expected) = plain::basis(ring.field, &generators, &order, 14) else { continue };
        let answers = match ring.field {
            Field::Rationals => by_every_method(Integers, &generators, &order),
            Field::Prime(p) => by_every_method(Prime(p), &generators, &order),
        };
        for (method, answer) in answers.iter().enumerate() {
            assert_eq!(*answer, expected, "seed {seed}, method {method}");
        }
        let control = &Control::default();
        assert_eq!(groebner_basis(&ring, &generators, &order, control).unwrap(), expected, "seed {seed}");
        let f = random_polynomial(rng, &ring, 4, 3, false);
        let remainder = plain::remainder(ring.field, f.terms.clone(), &expected, &order);
        assert_eq!(normal_form(&ring, &f, &expected, &order, control).unwrap(), remainder, "seed {seed}");
        compared += 1;
    }
    assert!(compared > 300, "only {compared} ideals were small enough");
}

#[test]
fn binomial_ideals_agree_with_buchberger_in_every_packing() {
    let mut compared = 0;
    for seed in 0..400 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let ring = Ring::numbered(random_field(rng), "x", [3, 5, 9, 20, 70][seed as usize % 5]);
        let n = ring.names.len();
        // Raising every variable to one power preserves a basis, and moves it through the packings.
        let power = [1, 1, 30, 9_000, 30_000_000][rng.random_range(0..5)];
        let binomial = |_| {
            let terms = [RBig::ONE, ring.field.minus_one()].map(|coefficient| {
                let mut monomial = vec![0; n];
                (0..rng.random_range(1..4)).for_each(|_| monomial[rng.random_range(0..n)] += power);
                Term { monomial, coefficient }
            });
            Polynomial::from_terms(ring.field, terms[usize::from(rng.random_ratio(1, 10))..].to_vec())
        };
        let generators: Vec<Polynomial> = (0..3 + n / 8).map(binomial).collect();
        let order = if n > 20 && seed % 2 == 0 { Order::degrevlex(n) } else { random_order(rng, n) };
        let Some(expected) = plain::basis(ring.field, &generators, &order, 25) else { continue };
        let control = &Control::default();
        assert!(binomial::applies(ring.field, &generators));
        assert_eq!(groebner_basis(&ring, &generators, &order, control).unwrap(), expected, "seed {seed}");
        let leads: Vec<Monomial> = expected.iter().map(|element| element.lead().clone()).collect();
        assert_eq!(initial_ideal(&ring, &generators, &order, control).unwrap(), leads, "seed {seed}");
        if let Field::Prime(p) = ring.field {
            let general = route::basis(Prime(p), &generators, &order, control).unwrap();
            assert_eq!(plain::sorted(general), expected, "seed {seed}");
        }
        compared += 1;
    }
    assert!(compared > 300, "only {compared} ideals were small enough");
}

#[test]
fn minimal_generators_generate_and_none_can_go() {
    let control = &Control::default();
    for seed in 0..100 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let (ring, mut generators) = random_ideal(rng);
        let order = Order::degrevlex(ring.names.len());
        let basis = groebner_basis(&ring, &generators, &order, control).unwrap();
        generators.extend(basis.iter().take(4).cloned());
        generators.shuffle(rng);
        let kept = minimal_generators(&ring, &generators, control).unwrap();
        assert!(kept.iter().all(|generator| generators.contains(generator)));
        assert_eq!(groebner_basis(&ring, &kept, &order, control).unwrap(), basis, "seed {seed}");
        for dropped in 0..kept.len() {
            let others = [&kept[..dropped], &kept[dropped + 1..]].concat();
            assert_ne!(groebner_basis(&ring, &others, &order, control).unwrap(), basis, "seed {seed}");
        }
    }
}

#[test]
fn an_unlucky_prime_does_not_change_a_converted_basis() {
    // Modulo the first guide, x2² = p·x1 vanishes and x2² passes for a lead in lex.
    let p = RBig::from(Integers.guides().next().unwrap());
    let term = |monomial: [u32; 2], coefficient: RBig| Term { monomial: monomial.to_vec(), coefficient };
    let generators =
        [[term([0, 2], RBig::ONE), term([1, 0], -p)], [term([2, 0], RBig::ONE), term([0, 1], 3.into())]]
            .map(|terms| Polynomial { terms: terms.to_vec() });
    let order = Order::lex(&[0, 1]).unwrap();
    let converted = route::converted(Integers, &generators, &order, &mut Meter::new(&Control::default()));
    assert_eq!(
        Some(plain::sorted(converted.unwrap())),
        plain::basis(Field::Rationals, &generators, &order, 9)
    );
}

#[test]
fn a_row_skipped_by_mistake_is_recovered() {
    let control = &Control::default();
    let ring = Ring::numbered(Field::Rationals, "x", 3);
    let order = Order::degrevlex(3);
    for seed in 0..20 {
        // The last two generators agree modulo 2^31 − 1, the prime that chooses the rows to skip.
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let [line, cubic, other] =
            [1, 3, 3].map(|degree| random_polynomial(rng, &ring, 8, degree, seed % 2 == 0));
        let hidden = other
            .terms
            .into_iter()
            .map(|term| Term { coefficient: term.coefficient * RBig::from(i32::MAX), ..term });
        let twin = Polynomial::from_terms(ring.field, hidden.chain(cubic.terms.clone()).collect());
        let generators = [line, cubic, twin];
        let expected = plain::basis(ring.field, &generators, &order, 99);
        assert_eq!(groebner_basis(&ring, &generators, &order, control).ok(), expected, "seed {seed}");
    }
}
