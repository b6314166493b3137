//! What each operation does to the Graver basis. Each rule passes over the old walks once or twice.

use super::Graph;
use super::packed::{self, Packed};
use super::search::Family;
use super::shape::ShapeTest;
use crate::base::{Control, Result};

pub(super) enum Rule<'a> {
    /// This bipartite graph's edges follow the old ones.
    Join(&'a Graph),
    /// The new edges are a path of odd length between the ends of this edge.
    Detour(usize),
    /// The two new edges take the coefficients of these two.
    Repeat([usize; 2]),
    /// The edges of `star`, in ascending order, are gone, and their ends are now the vertex `centre`.
    Erase { star: Vec<usize>, centre: usize },
}

impl Rule<'_> {
    /// The primitive walks of the new graph `graph`, from those of the old one.
    pub fn carry(&self, old: &Packed, graph: &Graph, control: &Control) -> Result<Packed> {
        let edges = graph.edges.len();
        match self {
            Self::Join(other) => join(old, &other.find_walks(Family::Primitive, &control.silent())?, control),
            Self::Detour(edge) => detour(old, *edge, edges, control),
            Self::Repeat(copied) => repeat(old, *copied, control),
            Self::Erase { star, centre } => erase(old, star, *centre, graph, control),
        }
    }
}

/// No primitive walk crosses into a bipartite graph through a cut vertex, so the bases are simply united.
fn join(old: &Packed, other: &Packed, control: &Control) -> Result<Packed> {
    let edges = old.edges() + other.edges();
    let mut new = Packed::with_capacity(edges, old.len() + other.len())?;
    let mut row = packed::zero_row(edges);
    old.for_each(control, |walk| {
        packed::widen(walk, &mut row);
        new.push(&row);
    })?;
    other.for_each(control, |walk| {
        packed::widen(&[], &mut row);
        packed::for_each_entry(walk, |edge, value| packed::set(&mut row, old.edges() + edge, value));
        new.push(&row);
    })?;
    Ok(new)
}

/// Each pass of a walk along the glued edge may stay there or go round the new cycle.
///
/// The paper sends both passes of a doubled edge the same way. That misses the walk in which one stays and
/// one goes round, which is primitive too, and can lie in reduced Gröbner bases.
fn detour(old: &Packed, glued: usize, edges: usize, control: &Control) -> Result<Packed> {
    let mut count = old.len() + 1;
    old.for_each(control, |walk| count += usize::from(packed::get(walk, glued).unsigned_abs()))?;
    let mut new = Packed::with_capacity(edges, count)?;
    let mut row = packed::zero_row(edges);
    let send_round = |row: &mut [u64], staying: i8, mut going: i8| {
        packed::set(row, glued, staying);
        for edge in old.edges()..edges {
            packed::set(row, edge, going);
            going = -going;
        }
    };
    send_round(&mut row, 1, -1);
    new.push(&row);
    old.for_each(control, |walk| {
        packed::widen(walk, &mut row);
        new.push(&row);
        let passes = packed::get(walk, glued);
        for going in (1..=passes.abs()).map(|count| count * passes.signum()) {
            send_round(&mut row, passes - going, going);
            new.push(&row);
        }
    })?;
    Ok(new)
}

/// The paper's ψ: x ↦ xx', y ↦ yy'.
fn repeat(old: &Packed, copied: [usize; 2], control: &Control) -> Result<Packed> {
    let edges = old.edges() + 2;
    let mut new = Packed::with_capacity(edges, old.len())?;
    let mut row = packed::zero_row(edges);
    old.for_each(control, |walk| {
        packed::widen(walk, &mut row);
        for (edge, source) in (old.edges()..).zip(copied) {
            packed::set(&mut row, edge, packed::get(walk, source));
        }
        new.push(&row);
    })?;
    Ok(new)
}

/// The paper's π, which sets the star's edges to 1, less the images that are not primitive.
///
/// π is an isomorphism of the lattices, so no two images agree. If an image splits, a part that avoids the
/// centre would split the old walk too: so only an image that passes the centre twice or more needs a test.
fn erase(old: &Packed, star: &[usize], centre: usize, graph: &Graph, control: &Control) -> Result<Packed> {
    let mut new = Packed::with_capacity(graph.edges.len(), old.len())?;
    let mut row = packed::zero_row(old.edges());
    let at_centre = graph.star(centre);
    let mut shape = ShapeTest::new(graph);
    old.for_each(control, |walk| {
        row.copy_from_slice(walk);
        for &edge in star.iter().rev() {
            packed::remove(&mut row, edge);
        }
        let ends: usize =
            at_centre.iter().map(|&edge| usize::from(packed::get(&row, edge).unsigned_abs())).sum();
        if ends <= 2 || shape.is_primitive(&row) {
            new.push(&row);
        }
    })?;
    Ok(new)
}
