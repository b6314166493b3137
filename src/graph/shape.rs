//! Telling a primitive walk by its shape alone, in time linear in its length.

use super::{Graph, packed};

#[derive(Clone, Copy, Default)]
struct Vertex {
    /// The unused passes of negative and of positive edges here. A primitive walk has at most two of each.
    passes: [[usize; 2]; 2],
    count: [usize; 2],
    /// Whether the walk was here after an even and after an odd number of steps.
    visited: [bool; 2],
    /// Whether the walk has since closed a loop round this vertex.
    enclosed: bool,
}

pub(super) struct ShapeTest<'a> {
    graph: &'a Graph,
    vertices: Vec<Vertex>,
    touched: Vec<usize>,
    open: Vec<usize>,
}

impl<'a> ShapeTest<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let vertices = vec![Vertex::default(); graph.vertices.len()];
        Self { graph, vertices, touched: Vec::new(), open: Vec::new() }
    }

    /// Whether a vector of the graph's lattice is primitive.
    ///
    /// Follow its edges with alternating signs. A return to a vertex after an even number of steps splits
    /// off a smaller walk, and so do two returns that interleave. If neither happens, the returns nest like
    /// brackets, and the walk is a tree of cycles as Reyes, Tatakis and Thoma require.
    pub fn is_primitive(&mut self, row: &[u64]) -> bool {
        for vertex in self.touched.drain(..) {
            self.vertices[vertex] = Vertex::default();
        }
        let (mut length, mut crowded) = (0, false);
        packed::for_each_entry(row, |edge, value| {
            let [u, v] = self.graph.edges[edge].ends;
            self.touched.extend([u, v]);
            for _ in 0..value.abs() {
                length += 1;
                for (from, to) in [(u, v), (v, u)] {
                    let (vertex, side) = (&mut self.vertices[from], usize::from(value > 0));
                    if vertex.count[side] == 2 {
                        crowded = true;
                    } else {
                        vertex.passes[side][vertex.count[side]] = to;
                        vertex.count[side] += 1;
                    }
                }
            }
        });
        !crowded && length > 0 && self.returns_nest(self.touched[0], length)
    }

    fn returns_nest(&mut self, mut at: usize, length: usize) -> bool {
        self.open.clear();
        for step in 0..length {
            let side = step % 2;
            let here = self.vertices[at];
            if here.visited[side] || here.enclosed {
                return false;
            }
            if here.visited[1 - side] {
                while let Some(inner) = self.open.pop_if(|inner| *inner != at) {
                    self.vertices[inner].enclosed = true;
                }
            } else {
                self.open.push(at);
            }
            // The signs balance at every vertex, so one that was entered can be left.
            let next = here.passes[side][here.count[side] - 1];
            self.vertices[at].visited[side] = true;
            self.vertices[at].count[side] -= 1;
            let there = &mut self.vertices[next];
            if there.passes[side][0] == at {
                there.passes[side].swap(0, 1);
            }
            there.count[side] -= 1;
            at = next;
        }
        true
    }
}
