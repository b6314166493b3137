//! A piece as sets of neighbours, and the tests that keep the search out of dead ends.

use super::set::Set;
use crate::graph::pieces::Piece;

pub(super) struct Board<const W: usize> {
    pub neighbours: Vec<Set<W>>,
    /// The edge between `u` and `v`, at `u * vertices + v`.
    edge_between: Vec<u32>,
}

/// A connected set of vertices, coloured by the parity of the distance from one of them.
pub(super) struct Part<const W: usize> {
    sides: [Set<W>; 2],
    /// The vertices, inside the part or not, next to each side.
    near: [Set<W>; 2],
}

impl<const W: usize> Part<W> {
    #[inline]
    pub fn vertices(&self) -> Set<W> {
        self.sides[0] | self.sides[1]
    }

    /// Whether an odd cycle lies in the part, or in the part and one of `hooks`.
    #[inline]
    pub fn has_odd_cycle(&self, hooks: Set<W>) -> bool {
        self.near[0].meets(&self.sides[0])
            || self.near[1].meets(&self.sides[1])
            || (self.near[0] & self.near[1]).meets(&hooks)
    }
}

impl<const W: usize> Board<W> {
    pub fn new(piece: &Piece) -> Self {
        let count = piece.vertices;
        let mut board = Self { neighbours: vec![Set::EMPTY; count], edge_between: vec![0; count * count] };
        for (edge, &[u, v]) in piece.ends.iter().enumerate() {
            for (from, to) in [(u, v), (v, u)] {
                board.neighbours[from] = board.neighbours[from].with(to);
                // A simple graph on at most 2^12 vertices has fewer than 2^23 edges.
                board.edge_between[from * count + to] = edge as u32;
            }
        }
        board
    }

    #[inline]
    pub fn edge(&self, u: usize, v: usize) -> usize {
        self.edge_between[u * self.neighbours.len() + v] as usize
    }

    /// The connected components of the subgraph on `within` that meet `seeds`.
    #[inline]
    pub fn parts(&self, mut seeds: Set<W>, within: Set<W>) -> impl Iterator<Item = Part<W>> {
        std::iter::from_fn(move || {
            let mut layer = Set::EMPTY.with(seeds.next()?);
            let mut rest = within;
            let mut part = Part { sides: [Set::EMPTY; 2], near: [Set::EMPTY; 2] };
            while !layer.is_empty() {
                rest = rest - layer;
                let near = layer.fold(part.near[0], |near, vertex| near | self.neighbours[vertex]);
                // The sides trade places at each layer, so the next layer always joins the first.
                part = Part { sides: [part.sides[1], part.sides[0] | layer], near: [part.near[1], near] };
                layer = near & rest;
            }
            seeds = seeds & rest;
            Some(part)
        })
    }

    /// Whether an odd cycle lies in `within`, or in `within` and one of `hooks`.
    #[inline]
    pub fn has_odd_cycle(&self, within: Set<W>, hooks: Set<W>) -> bool {
        self.parts(within, within).any(|part| part.has_odd_cycle(hooks))
    }

    /// The vertices of `within` from which a path through `within` may reach `ends`: first by a path of any
    /// length, then by one whose length is odd or even as asked. The second is exact in bipartite parts.
    #[inline]
    pub fn reaching(&self, ends: Set<W>, within: Set<W>, odd: bool) -> (Set<W>, Set<W>) {
        let (mut any, mut fitting) = (Set::EMPTY, Set::EMPTY);
        for part in self.parts(ends, within) {
            any = any | part.vertices();
            let both = part.has_odd_cycle(Set::EMPTY);
            for side in 0..2 {
                if both || part.sides[side ^ usize::from(odd)].meets(&ends) {
                    fitting = fitting | part.sides[side];
                }
            }
        }
        (any, fitting)
    }
}
