use std::collections::BTreeSet;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::generators::least_generators;
use super::polytope::into_corner;
use super::{fibers, optima};
use crate::base::Control;
use crate::fan;
use crate::ideal::Ideal;

#[test]
fn normal_forms_give_the_same_vertices_as_whole_fibers() {
    let (mut rng, control) = (rand_chacha::ChaCha8Rng::seed_from_u64(5), Control::default());
    for round in 0..30 {
        // Rows that sum to zero span a graded lattice, which is seldom saturated.
        let row = |_| {
            let free: Vec<i64> = (0..3).map(|_| rng.random_range(-3..=3)).collect();
            [&free[..], &[-free.iter().sum::<i64>()]].concat()
        };
        let rows: Vec<Vec<i64>> = (0..1 + round % 3).map(row).collect();
        let listing = fan::list_whole(&Ideal::of_lattice(&rows).unwrap(), &control).unwrap();
        assert!(optima::applies(&listing), "{rows:?}");
        let [quick, plain] = [optima::vertices, fibers::vertices]
            .map(|vertices| into_corner(vertices(&listing, 4, &control).unwrap(), 4));
        assert_eq!(quick, plain, "{rows:?}");
    }
}

#[test]
fn least_generators_are_those_of_a_pass_through_the_whole_group() {
    let group = |generators: &[Vec<usize>], points: usize| {
        let (mut all, mut fresh) = (BTreeSet::new(), vec![Vec::from_iter(0..points)]);
        while let Some(element) = fresh.pop() {
            if all.insert(element.clone()) {
                fresh.extend(generators.iter().map(|next| element.iter().map(|&i| next[i]).collect()));
            }
        }
        all
    };
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(6);
    for round in 0..60 {
        let points = 2 + round % 5;
        let shuffled = |_| {
            let mut image = Vec::from_iter(0..points);
            image.shuffle(&mut rng);
            image
        };
        let generators: Vec<_> = (0..round % 3).map(shuffled).collect();
        let (mut expected, mut reached) = (Vec::new(), group(&[], points));
        for element in group(&generators, points) {
            if !reached.contains(&element) {
                expected.push(element);
                reached = group(&expected, points);
            }
        }
        assert_eq!(least_generators(&generators, &Control::default()).unwrap(), expected);
    }
}
