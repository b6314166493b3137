//! Groups of permutations that fix an ideal, and the orbits of its cones.

mod canon;
mod group;
mod images;

pub(super) use canon::{Canon, Key};
pub(super) use group::Group;
pub(super) use images::Images;
