//! Every cone against plain methods: a linear program for each normal, and a basis from scratch.

use std::collections::BTreeSet;

use dashu_int::IBig;
use dashu_ratio::RBig;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::algebra::{Order, groebner_basis};
use crate::fan::walker::Walker;
use crate::ideal::Ideal;
use crate::polyhedra::{interior_point, primitive};

type Basis = BTreeSet<Polynomial>;

fn basis_of<W: Walker>(walker: &mut W, cone: &W::Cone) -> Basis {
    let mut ids = Vec::new();
    walker.basis(cone, &mut ids);
    ids.iter().map(|&id| walker.elements()[id as usize].clone()).collect()
}

/// A cone's basis, and whether each wall is downhill.
type Seen = (Basis, Vec<bool>);

/// The first cones of the reverse search.
fn search<W: Walker>(mut walker: W, most: usize) -> Vec<Seen> {
    let (mut stack, mut seen) = (vec![walker.root().unwrap()], Vec::new());
    while let Some(mut cone) = stack.pop().filter(|_| seen.len() < most) {
        let walls = 0..walker.walls(&mut cone).unwrap();
        let downhill: Vec<_> = walls.map(|wall| walker.is_downhill(&cone, wall)).collect();
        for wall in (0..downhill.len()).filter(|&wall| !downhill[wall]) {
            stack.extend(walker.child(&cone, wall).unwrap());
        }
        seen.push((basis_of(&mut walker, &cone), downhill));
    }
    seen
}

fn cones(ring: &Ring, generators: &[Polynomial], most: usize) -> Vec<Seen> {
    let control = Control::default();
    let root = groebner_basis(ring, generators, &Order::degrevlex(ring.names.len()), &control).unwrap();
    match ring.field {
        Field::Rationals => search(walkers(Integers, ring, &root, &control).unwrap()(), most),
        Field::Prime(p) => search(walkers(Residues(p), ring, &root, &control).unwrap()(), most),
    }
}

/// Checks each cone's basis and walls, and returns how many cones there were.
fn check(ring: &Ring, generators: &[Polynomial], most: usize) -> usize {
    let (n, control) = (ring.names.len(), Control::default());
    let seen = cones(ring, generators, most);
    assert_eq!(seen.iter().map(|(basis, _)| basis).collect::<BTreeSet<_>>().len(), seen.len());
    for (basis, downhill) in &seen {
        let normal = |lead: &[u32], tail: &[u32]| {
            primitive(lead.iter().zip(tail).map(|(&a, &b)| IBig::from(a) - b).collect())
        };
        let normals = basis.iter().flat_map(|f| f.terms[1..].iter().map(|t| normal(f.lead(), &t.monomial)));
        let normals: Vec<_> = normals.collect::<BTreeSet<_>>().into_iter().collect();
        let units = (0..n).map(|i| (0..n).map(|j| IBig::from(u8::from(i == j))).collect());
        let rows: Vec<Vec<IBig>> = normals.iter().cloned().chain(units).collect();

        let weight = interior_point(&rows, n, &control).unwrap().expect("the cone meets the orthant");
        let weight: Vec<i64> = weight.iter().map(|x| x.try_into().unwrap()).collect();
        let mut expected =
            groebner_basis(ring, generators, &Order::weight(&weight).unwrap(), &control).unwrap();
        let degrevlex = Order::degrevlex(n);
        for element in &mut expected {
            element.terms[1..].sort_by(|a, b| degrevlex.compare(&b.monomial, &a.monomial));
        }
        assert_eq!(*basis, expected.into_iter().collect(), "{generators:?}");

        let is_wall = |&place: &usize| {
            let mut rows = rows.clone();
            rows[place].iter_mut().for_each(|x| *x = -&*x);
            interior_point(&rows, n, &control).unwrap().is_some()
        };
        let is_downhill = |place: usize| {
            let last = normals[place].iter().rfind(|x| !x.is_zero()).unwrap();
            (normals[place].iter().sum::<IBig>(), -last) < (IBig::ZERO, IBig::ZERO)
        };
        let walls: Vec<_> = (0..normals.len()).filter(is_wall).map(is_downhill).collect();
        assert_eq!(*downhill, walls, "{generators:?}");
    }
    if seen.len() < most {
        let ends =
            |down: bool| seen.iter().flat_map(|(_, walls)| walls).filter(|&&wall| wall == down).count();
        assert_eq!(ends(true), ends(false), "a cone is missing: {generators:?}");
    }
    seen.len()
}

fn check_text(text: &str, most: usize) -> usize {
    let ideal: Ideal = text.parse().unwrap();
    check(&ideal.ring, &ideal.generators(&Control::default()).unwrap(), most)
}

fn random_polynomial(rng: &mut ChaCha8Rng, ring: &Ring, homogeneous: bool) -> Polynomial {
    let (degree, terms) = (rng.random_range(2..=3), rng.random_range(2..=4));
    let mut term = |_| {
        let mut monomial = vec![0; ring.names.len()];
        for _ in 0..if homogeneous { degree } else { rng.random_range(0..=degree) } {
            monomial[rng.random_range(0..ring.names.len())] += 1;
        }
        let value = RBig::from([1, -1, 1, 3, -5][rng.random_range(0..5)]);
        Term { monomial, coefficient: ring.field.reduce(value) }
    };
    Polynomial::from_terms(ring.field, (0..terms).map(&mut term).collect())
}

#[test]
fn random_ideals_have_the_plain_bases_and_walls() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let primes = [2, 7, 32003, (1 << 63) - 25].map(Field::Prime);
    let mut total = 0;
    for (round, &field) in [Field::Rationals].iter().chain(&primes).cycle().take(90).enumerate() {
        let homogeneous = round % 2 == 0;
        let ring = Ring::numbered(field, "x", 2 + round % 3 + usize::from(homogeneous));
        let generators: Vec<_> =
            (0..rng.random_range(2..=3)).map(|_| random_polynomial(&mut rng, &ring, homogeneous)).collect();
        total += check(&ring, &generators, 20);
    }
    assert!(total > 500, "only {total} cones were checked");
}

#[test]
fn minors_have_the_plain_bases_and_walls() {
    check_text(include_str!("../../../tests/cases/ideals/det344.ideal"), 25);
    assert_eq!(check_text(include_str!("../../../tests/cases/ideals/grassmann25.ideal"), 200), 132);
}

/// The monomial generator only takes up lanes, so that exponents overflow at each width in turn.
#[test]
fn exponents_outgrow_every_layout() {
    for padding in [0, 13, 18, 29, 61, 125] {
        let names: Vec<_> = (0..padding).map(|i| format!("p{i:03}")).collect();
        let ring = names.iter().map(|name| format!(",{name}")).collect::<String>();
        let product = names.iter().map(|name| format!("*{name}")).collect::<String>();
        let spare = if padding == 0 { String::new() } else { format!(",1{product}") };
        let text = format!("Q[x,y,z{ring}]{{x^3-2*y, y^3-z-1, z^3-x{spare}}}");
        let ideal: Ideal = text.parse().unwrap();
        let seen = cones(&ideal.ring, &ideal.generators(&Control::default()).unwrap(), usize::MAX);
        let trimmed = |(basis, downhill): Seen| {
            let mut elements: Vec<_> = basis.into_iter().filter(|f| f.terms.len() > 1).collect();
            elements.iter_mut().flat_map(|f| &mut f.terms).for_each(|term| term.monomial.truncate(3));
            (elements.into_iter().collect(), downhill)
        };
        let plain: Ideal = "Q[x,y,z]{x^3-2*y, y^3-z-1, z^3-x}".parse().unwrap();
        let expected = cones(&plain.ring, &plain.generators(&Control::default()).unwrap(), usize::MAX);
        assert_eq!(seen.into_iter().map(trimmed).collect::<Vec<Seen>>(), expected, "{padding}");
    }
    assert!(check_text("Q[x,y,z]{x^3-2*y, y^3-z-1, z^3-x}", usize::MAX) > 1);
    assert!(check_text("Q[x,y,z,w]{x^200-y^199*w, y^150-2*z^149*w}", 12) > 1);
}

#[test]
fn toric_ideals_have_the_toric_engines_cones() {
    let (mut rng, control) = (ChaCha8Rng::seed_from_u64(2), Control::default());
    for round in 0..24 {
        let (height, columns) = (1 + round % 3, 4 + round % 3);
        let mut entry = |row: usize| IBig::from(rng.random_range(u8::from(row == 0)..=[9, 3, 2][round % 3]));
        let rows = (0..height).map(|row| (0..columns).map(|_| entry(row)).collect()).collect();
        let ideal = Ideal::from_matrix(rows, columns);
        assert!(ideal.toric_basis(&control).unwrap().is_some());
        let listing = crate::fan::list(&ideal, false, &control).unwrap();
        let basis =
            |cone| listing.cone(cone).iter().map(|&id| listing.elements[id as usize].clone()).collect();
        let mut toric: Vec<Basis> = (0..listing.len()).map(basis).collect();
        let seen = cones(&ideal.ring, &ideal.generators(&control).unwrap(), usize::MAX);
        let ends: usize = seen.iter().map(|(_, walls)| walls.len()).sum();
        let mut general: Vec<Basis> = seen.into_iter().map(|(basis, _)| basis).collect();
        toric.sort();
        general.sort();
        assert_eq!(general, toric);
        assert_eq!(ends as u128, 2 * listing.counts.walls);
    }
}
