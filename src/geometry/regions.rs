//! Each listed cone's facets, the cones across them, and a weight inside it.

use std::ops::Range;
use std::sync::Arc;

use super::chunks::in_chunks;
use super::cone::{facets_of, interior_weight};
use super::space::Subspace;
use crate::base::{Control, Result, WorkCounter};
use crate::fan::Listing;
use crate::linalg::make_primitive;

/// A primitive inner normal, and the listed cone across it if it is a wall.
type Facet = (Arc<[i64]>, Option<u32>);

pub(crate) struct RegionData {
    pub weight: Box<[i64]>,
    /// In ascending lex.
    pub facets: Box<[Facet]>,
    pub orbit_size: u128,
}

/// `listing` must have its neighbours.
pub(crate) fn regions(listing: &Listing, variables: usize, control: &Control) -> Result<Vec<RegionData>> {
    let walls = listing.walls.as_ref().expect("the listing has its neighbours");
    let primitive = |normal: &Vec<i64>| {
        let mut normal = normal.clone();
        make_primitive(&mut normal);
        Arc::<[i64]>::from(normal)
    };
    let normals = Vec::from_iter(walls.normals.iter().map(primitive));
    // Under a positive grading the fan is complete, so every facet is a wall.
    let is_complete = Subspace::of_fan(listing, variables, control)?.positive_grading(control)?.is_some();
    let job = |cones: Range<usize>| {
        let mut counter = WorkCounter::new(control);
        let region = |cone: usize| {
            let mut facets =
                Vec::from_iter(walls.of(cone).map(|(id, across)| (Arc::clone(&normals[id]), across)));
            if !is_complete {
                let all = facets_of(&mut listing.view(cone).basis(), variables, &mut counter)?;
                let is_wall = |normal: &Vec<i64>| facets.iter().any(|(wall, _)| wall[..] == normal[..]);
                let boundary = Vec::from_iter(all.into_iter().filter(|normal| !is_wall(normal)));
                facets.extend(boundary.into_iter().map(|normal| (normal.into(), None)));
            }
            facets.sort_unstable();
            let weight =
                interior_weight(&Vec::from_iter(facets.iter().map(|facet| &*facet.0)), variables, control)?;
            Ok(RegionData {
                weight: weight.into(),
                facets: facets.into(),
                orbit_size: walls.orbit_size(cone),
            })
        };
        cones.map(region).collect()
    };
    in_chunks("cones' weights", listing.len(), control, &job)
}
