//! Each cone's weight, facets and neighbours, against gfan.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::programs::{has_at_most, run};
use crate::random::{FIELDS, Random};
use crate::support::{Ring, Scratch, assert_same, join, permutations};

struct Region {
    initial_ideal: Vec<Vec<u32>>,
    weight: Vec<i64>,
    facets: Vec<Vec<i64>>,
    neighbours: Vec<Option<usize>>,
    orbit_size: Option<u64>,
}

fn regions(flags: &str, ideal: &str) -> Vec<Region> {
    let fan: Value =
        serde_json::from_str(&run(&format!("ugb fan --print regions --json {flags}"), ideal)).unwrap();
    let region = |region: &Value| Region {
        initial_ideal: serde_json::from_value(region["initial_ideal"].clone()).unwrap(),
        weight: serde_json::from_value(region["weight"].clone()).unwrap(),
        facets: serde_json::from_value(region["facets"].clone()).unwrap(),
        neighbours: serde_json::from_value(region["neighbours"].clone()).unwrap(),
        orbit_size: region["orbit_size"].as_u64(),
    };
    fan["regions"].as_array().unwrap().iter().map(region).collect()
}

/// The sorted rows under `FACETS` in the text of `gfan _groebnercone`.
fn facets(cone: &str) -> Vec<Vec<i64>> {
    let lines = cone.split_once("FACETS\n").unwrap().1.lines().take_while(|line| !line.is_empty());
    let rows = lines.map(|line| line.split_whitespace().map(|entry| entry.parse().unwrap()).collect());
    rows.collect::<BTreeSet<_>>().into_iter().collect()
}

#[test]
fn weights_facets_and_neighbours_are_gfans() {
    let (scratch, mut cones, mut boundaries) = (Scratch::default(), 0, 0);
    for characteristic in FIELDS {
        let mut random = Random::new(200 + characteristic);
        let ideals = std::iter::repeat_with(|| random.ideal(characteristic));
        for ideal in ideals.filter(|ideal| has_at_most(25, ideal)).take(55) {
            let (regions, listed) = (regions("", &ideal), run("ugb fan --print bases", &ideal));
            let (ring, bases) = Ring::split(&listed);
            let bases = bases.split('{').skip(2).map(|list| ring.basis(list.split_once('}').unwrap().0));
            for (index, (region, basis)) in regions.iter().zip(bases).enumerate() {
                let (weight, subject) = (join(&region.weight, ","), format!("region {index} of {ideal}"));
                let theirs = scratch.run("gfan _buchberger -w", &format!("{ideal}({weight})"));
                assert_same(&basis, &Ring::read_basis(&theirs), &subject);
                let ours = scratch.run(&format!("ugb gb --order weight:{weight}"), &ideal);
                assert_same(&basis, &Ring::read_basis(&ours), &subject);
                assert!(basis.iter().rev().map(|f| f.lead()).eq(&region.initial_ideal), "{subject}");

                assert_same(&region.facets, &facets(&scratch.run("gfan _groebnercone", &theirs)), &subject);
                let value =
                    |normal: &Vec<i64>| normal.iter().zip(&region.weight).map(|(a, w)| a * w).sum::<i64>();
                assert!(
                    region.facets.iter().map(value).chain(region.weight.clone()).all(|x| x > 0),
                    "{subject}"
                );
                // A facet is a wall if it is one of the clipped cone too, and not one of the orthant's.
                let clipped = facets(&scratch.run("gfan _groebnercone --restrict", &theirs));
                for (normal, across) in region.facets.iter().zip(&region.neighbours) {
                    let is_wall = clipped.contains(normal) && normal.iter().any(|&entry| entry < 0);
                    assert_eq!(across.is_some(), is_wall, "{subject}");
                    let Some(other) = across.map(|other| &regions[other]) else {
                        boundaries += 1;
                        continue;
                    };
                    let opposite = Vec::from_iter(normal.iter().map(|entry| -entry));
                    let back = other.facets.iter().position(|normal| *normal == opposite);
                    assert_eq!(back.and_then(|back| other.neighbours[back]), Some(index), "{subject}");
                }
                cones += 1;
            }
        }
    }
    assert!(
        cones > 800 && boundaries > 100,
        "only {cones} cones and {boundaries} boundary facets were compared"
    );
}

/// The orbits are found here from the whole fan, by applying the generators.
#[test]
fn a_symmetry_gives_the_quotient_of_the_whole_fan() {
    let shift = "Q[a,b,c]{a*a-b,b*b-c,c*c-a}{(1,2,0)}".to_string();
    let minors = ["det:2,3,3", "det:2,2,5", "det:3,3,4"].map(|name| run(&format!("ugb example {name}"), ""));
    for ideal in minors.iter().chain([&shift]) {
        let (whole, orbits, generators) =
            (regions("", ideal), regions("--symmetry", ideal), permutations(ideal));
        let key = |region: &Region| BTreeSet::from_iter(region.initial_ideal.clone());
        let members = |region: &Region| {
            let (mut orbit, mut fresh) = (BTreeSet::new(), vec![key(region)]);
            while let Some(leads) = fresh.pop() {
                if orbit.insert(leads.clone()) {
                    let image =
                        |by: &Vec<usize>| leads.iter().map(|m| by.iter().map(|&i| m[i]).collect()).collect();
                    fresh.extend(generators.iter().map(image));
                }
            }
            orbit
        };
        let members = Vec::from_iter(orbits.iter().map(members));
        for (region, own) in orbits.iter().zip(&members) {
            let same = whole.iter().find(|other| other.initial_ideal == region.initial_ideal).unwrap();
            let orbit =
                |cone: usize| members.iter().position(|orbit| orbit.contains(&key(&whole[cone]))).unwrap();
            assert_eq!((&region.weight, &region.facets), (&same.weight, &same.facets));
            assert_eq!(region.neighbours, Vec::from_iter(same.neighbours.iter().map(|cone| cone.map(orbit))));
            assert_eq!(region.orbit_size, Some(own.len() as u64));
        }
    }
}
