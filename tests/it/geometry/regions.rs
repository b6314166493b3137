//! Each cone's weight, facets and neighbours.

use serde_json::json;
use ugb::{ConeGeometry, Control, FanOptions, Ideal, Order, Polynomial};

use super::load;
use crate::support::{json, refused};

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// Toric and general, graded and not, and products of each.
fn ideals() -> Vec<Ideal> {
    let texts = [
        "Q[a,b,c,d,e,f]{a*b-c^2, d^2-e+f^3}",
        "Z/7Z[a,b,c,d,e]{a^2-b, c*d-1, e^3}",
        "Q[a,b,c,d]{a^2-b^2, c^3-d^3}",
        "Q[x,y]{}",
        "Q[x,y]{1}",
    ];
    let files =
        ["graphs/k33.edges", "ideals/cyclic4.ideal", "ideals/inhomogeneous.ideal", "matrices/curve-247.mat"];
    texts.map(|text| text.parse().unwrap()).into_iter().chain(files.map(load)).collect()
}

#[test]
fn a_weight_gives_its_cone_and_neighbours_are_mutual() {
    let (options, control) = (FanOptions::default(), Control::default());
    for ideal in ideals() {
        let (regions, fan) =
            (ideal.regions(&options, &control).unwrap(), ideal.fan(&options, &control).unwrap());
        assert_eq!(regions.iter().len(), fan.cones().len());
        let mut wall_ends = 0;
        for (index, (region, cone)) in regions.iter().zip(fan.cones()).enumerate() {
            assert!(region.cone().basis().eq(cone.basis()) && region.orbit_size() == 1);
            let weight = region.weight();
            assert!(
                weight.iter().all(|&entry| entry > 0)
                    && region.facets().all(|normal| dot(normal, weight) > 0)
            );
            let basis = ideal.groebner_basis(&Order::weight(weight).unwrap(), &control).unwrap();
            assert!(basis.initial_ideal().eq(cone.initial_ideal()));

            let alone = cone.geometry(&control).unwrap();
            assert!(alone.weight == weight && region.facets().eq(&alone.facets));
            assert_eq!(ConeGeometry::of(weight.len(), basis.elements(), &control).unwrap(), alone);
            for (normal, other) in region.facets().zip(region.neighbours()) {
                let Some(other) = other.map(|other| regions.get(other).unwrap()) else { continue };
                let opposite = Vec::from_iter(normal.iter().map(|entry| -entry));
                assert!(other.facets().zip(other.neighbours()).any(|back| back == (&opposite, Some(index))));
                wall_ends += 1;
            }
        }
        assert_eq!(wall_ends, 2 * fan.counts().walls);
    }
}

/// Counting the walls between two orbits from either side gives one number.
#[test]
fn orbits_border_one_another_evenly() {
    let minors: Ideal = ugb::example("det:3,3,4").unwrap().parse().unwrap();
    let shift: Ideal = "Q[a,b,c]{a*a-b,b*b-c,c*c-a}{(1,2,0)}".parse().unwrap();
    for ideal in [load("graphs/k33.edges"), load("graphs/k5.edges"), minors, shift] {
        let regions = ideal.regions(&FanOptions::default().with_symmetry(true), &Control::default()).unwrap();
        let counts = regions.fan().counts();
        assert!(counts.orbits < counts.cones);
        assert_eq!(regions.iter().map(|region| region.orbit_size()).sum::<u128>(), counts.cones);
        let walls = |from: usize, to: usize| {
            let region = regions.get(from).unwrap();
            region.orbit_size() * region.neighbours().filter(|&other| other == Some(to)).count() as u128
        };
        let pairs = || (0..regions.iter().len()).flat_map(|a| (0..regions.iter().len()).map(move |b| (a, b)));
        assert!(pairs().all(|(a, b)| walls(a, b) == walls(b, a)));
        assert_eq!(pairs().map(|(a, b)| walls(a, b)).sum::<u128>(), 2 * counts.walls);
    }
}

/// The cones of a principal ideal are the normal cones of its Newton polytope, here a triangle. The edge from x^3 to y^3
/// is greatest only under (1, 1, t) with t < −1, so it is no wall.
#[test]
fn a_facet_with_no_positive_weight_has_no_neighbour() {
    let fan = json(&["fan", "--print", "regions"], "Q[x,y,z]{x^3+y^3+x^2*y^2*z}");
    assert_eq!(fan["walls"], 2);
    let first = &fan["regions"][0];
    assert_eq!(first["initial_ideal"], json!([[3, 0, 0]]));
    assert_eq!(
        (&first["facets"], &first["neighbours"]),
        (&json!([[1, -2, -1], [1, -1, 0]]), &json!([1, null]))
    );
    assert!(first.get("orbit_size").is_none());
}

#[test]
fn the_same_bytes_come_on_any_number_of_threads() {
    let graph = std::fs::read(crate::support::case("graphs/cube.edges")).unwrap();
    let [one, four] = ["1", "4"]
        .map(|threads| crate::support::ok(&["fan", "--print", "regions", "--threads", threads], &graph));
    assert!(one == four && one.contains("region 1001\n"));
}

#[test]
fn what_has_no_regions_is_refused() {
    let marked = [[[1, 0], [0, 1]], [[0, 2], [2, 0]]]
        .map(|terms| Polynomial::new(terms.map(|exponents| (exponents, 1))));
    assert!(ConeGeometry::of(2, &marked[..1], &Control::default()).is_ok());
    assert!(ConeGeometry::of(2, &marked, &Control::default()).is_err());
    assert!(ConeGeometry::of(3, &marked[..1], &Control::default()).is_err());

    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().join("state");
    let message =
        refused(&["fan", "--print", "regions", "--checkpoint", state.to_str().unwrap()], "Q[x,y]{x-y}");
    assert!(message.contains("keeps no neighbours") && !state.exists());
}
