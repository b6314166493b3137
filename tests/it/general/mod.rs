//! Fans of ideals that are not toric. Counts and bases come from gfan 0.6.2, or by hand.

mod cases;
mod edges;
