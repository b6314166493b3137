//! Graphs, to give to `ugb` as edge lists and to the peers as incidence matrices.

use std::collections::BTreeSet;
use std::fmt;

use super::Matrix;

/// The edges, in the order of their variables.
#[derive(Clone, Debug)]
pub struct Graph(pub Vec<(String, String)>);

impl Graph {
    pub fn numbered(edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self(edges.into_iter().map(|(u, v)| (u.to_string(), v.to_string())).collect())
    }

    /// Reads `u v` or `u v name` on each line.
    pub fn read(text: &str) -> Self {
        let edge = |line: &str| {
            let mut words = line.split('#').next()?.split_whitespace();
            Some((words.next()?.into(), words.next()?.into()))
        };
        Self(text.lines().filter_map(edge).collect())
    }

    /// Reads graph6 of up to 62 vertices: the upper triangle by columns, six bits a character.
    pub fn from_graph6(text: &str) -> Self {
        let sextets: Vec<u8> = text.bytes().map(|byte| byte - 63).collect();
        let pairs = (0..usize::from(sextets[0])).flat_map(|v| (0..v).map(move |u| (u, v)));
        let present = pairs.enumerate().filter(|(bit, _)| sextets[1 + bit / 6] >> (5 - bit % 6) & 1 == 1);
        Self::numbered(present.map(|(_, pair)| pair))
    }

    pub fn incidence(&self) -> Matrix {
        let vertices: BTreeSet<&String> = self.0.iter().flat_map(|(u, v)| [u, v]).collect();
        let row = |w: &String| self.0.iter().map(|(u, v)| i64::from(u == w || v == w)).collect();
        Matrix { columns: self.0.len(), rows: vertices.into_iter().map(row).collect() }
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // With numbers alone, a short list could also be read as a matrix.
        self.0.iter().try_for_each(|(u, v)| writeln!(f, "v{u} v{v}"))
    }
}
