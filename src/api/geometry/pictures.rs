//! Pictures, each a whole SVG document.

use crate::algebra::Order;
use crate::base::{Control, Error, Result};
use crate::draw;
use crate::format::parse_polynomial;
use crate::graph::Graph;
use crate::ideal::Ideal;

/// A closed even walk to mark in a picture of a graph.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum MarkedWalk<'a> {
    /// The primitive walk at this place in [`Ideal::graver_basis`], counted from 1.
    Numbered(usize),
    /// The walk with this binomial in the names of the edges, such as `a*c-b*d`.
    Binomial(&'a str),
}

impl Graph {
    /// An SVG picture of the graph with its names, and perhaps one walk marked.
    ///
    /// ```
    /// use ugb::{Control, Graph, MarkedWalk};
    ///
    /// let square = Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// let svg = square.draw(Some(MarkedWalk::Binomial("e1*e3-e2*e4")), &Control::default())?;
    /// assert!(svg.contains(">e1·e3</text>"));
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the graph has no such walk, or is too large to draw.
    pub fn draw(&self, walk: Option<MarkedWalk<'_>>, control: &Control) -> Result<String> {
        let vector = |walk| match walk {
            MarkedWalk::Numbered(number) => self.numbered_walk(number, control),
            MarkedWalk::Binomial(text) => self.written_walk(text, control),
        };
        draw::graph(self, || walk.map(vector).transpose(), control)
    }

    fn numbered_walk(&self, number: usize, control: &Control) -> Result<Vec<i64>> {
        let walks = self.primitive_walks(control)?;
        let walk = number.checked_sub(1).and_then(|place| walks.iter().nth(place)).ok_or_else(|| {
            Error::input(match walks.len() {
                0 => format!("there is no walk {number}: this graph has no primitive walk"),
                count => format!(
                    "there is no walk {number}: this graph's primitive walks are numbered from 1 to {count}"
                ),
            })
        })?;
        Ok(walk.iter().map(|&passes| passes.into()).collect())
    }

    fn written_walk(&self, text: &str, control: &Control) -> Result<Vec<i64>> {
        let ring = Ideal::from_graph(self.clone()).ring;
        let walk = parse_polynomial(&ring, text, &mut Vec::new(), control)?
            .as_binomial(ring.field)
            .ok_or_else(|| {
                Error::input("a walk is a number, or one product of edges minus another, such as `a*c-b*d`")
            })?;
        // Fewer than 2^31 edges, each passed fewer than 2^32 times, cannot overflow this.
        let mut excess = vec![0; self.vertices.len()];
        for (edge, passes) in self.edges.iter().zip(&walk) {
            edge.ends.iter().for_each(|&end| excess[end] += passes);
        }
        match excess.iter().position(|&excess| excess != 0) {
            None => Ok(walk),
            Some(vertex) => Err(Error::input(format!(
                "this binomial is no closed even walk: one term has more edges at the vertex `{}` than the other",
                self.vertices[vertex]
            ))),
        }
    }
}

impl Ideal {
    /// An SVG picture of the Gröbner fan: a triangle for three variables, else a disc or a sphere.
    ///
    /// # Errors
    /// If the fan has more than three dimensions modulo its lineality space, or too many cones to draw.
    pub fn draw_fan(&self, control: &Control) -> Result<String> {
        draw::fan(self, control)
    }

    /// An SVG picture of the monomials outside the initial ideal under `order`.
    ///
    /// # Errors
    /// Unless the ring and the order have two variables, or three; or if there is too much to draw.
    pub fn draw_staircase(&self, order: &Order, control: &Control) -> Result<String> {
        let corners =
            || Ok(self.groebner_basis(order, control)?.initial_ideal().map(<[u32]>::to_vec).collect());
        draw::staircase(&self.ring, corners, control)
    }

    /// An SVG picture of the state polytope or, past three dimensions, of its edge graph.
    ///
    /// # Errors
    /// As [`state_polytope`](Self::state_polytope), or if there are too many vertices to draw.
    pub fn draw_polytope(&self, control: &Control) -> Result<String> {
        draw::polytope(self, control)
    }
}
