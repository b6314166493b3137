//! Fresh names for new edges and vertices.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Graph;

/// The letters that may begin a new series of edge names, in order of preference.
const LETTERS: &str = "efghijklmnopqrstuvwxyzabcdEFGHIJKLMNOPQRSTUVWXYZABCD";

/// Names edges so that no new name begins, or begins with, another. Beside `e1`, gfan reads `e10` as `e1^0`.
pub(super) struct EdgeNames {
    taken: BTreeSet<String>,
    /// The name to count on from.
    last: String,
    /// The digits in a new series.
    width: usize,
}

impl EdgeNames {
    /// For about `new` more edges.
    pub fn new(graph: &Graph, new: usize) -> Self {
        Self {
            taken: graph.edges.iter().map(|edge| edge.name.clone()).collect(),
            last: graph.edges.last().map(|edge| edge.name.clone()).unwrap_or_default(),
            width: (graph.edges.len() + new).to_string().len().max(3),
        }
    }

    fn is_clear(&self, name: &str) -> bool {
        !name.char_indices().any(|(end, _)| self.taken.contains(&name[..end]))
            && !self.taken.range(name.to_owned()..).next().is_some_and(|longer| longer.starts_with(name))
    }

    /// Takes `name` if it cannot be confused with a taken one.
    pub fn keep(&mut self, name: &str) -> bool {
        self.is_clear(name) && self.taken.insert(name.to_owned())
    }

    pub fn fresh(&mut self) -> String {
        let first_of = |letter: char| format!("{letter}{:01$}", 1, self.width);
        let name = series(&self.last)
            .find(|name| self.is_clear(name))
            .or_else(|| LETTERS.chars().find(|letter| self.is_clear(&letter.to_string())).map(first_of))
            .or_else(|| {
                let free = LETTERS.chars().filter(|letter| !self.taken.contains(&letter.to_string()));
                free.flat_map(|letter| series(&first_of(letter))).find(|name| self.is_clear(name))
            })
            // When every letter is a name, every new name begins with an old one, and can only be distinct.
            .unwrap_or_else(|| {
                let mut number = self.taken.len();
                while self.taken.contains(&format!("e{number:06}")) {
                    number += 1;
                }
                format!("e{number:06}")
            });
        self.taken.insert(name.clone());
        self.last.clone_from(&name);
        name
    }
}

/// The names after `name` with its stem and its number of digits: `e08`, …, `e99` after `e07`.
fn series(name: &str) -> impl Iterator<Item = String> + use<> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let width = name.len() - stem.len();
    let numbers = match name[stem.len()..].parse::<u32>() {
        Ok(number) if width <= 6 => number + 1..10u32.pow(width as u32),
        _ => 0..0,
    };
    numbers.map(move |number| format!("{stem}{number:0width$}"))
}

/// Names vertices by the unused numbers above their count.
pub(super) struct VertexNames {
    taken: FxHashSet<String>,
    last: usize,
}

impl VertexNames {
    pub fn new(graph: &Graph) -> Self {
        Self { taken: graph.vertices.iter().cloned().collect(), last: graph.vertices.len() }
    }

    /// Takes `name` if it is unused.
    pub fn keep(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    pub fn fresh(&mut self) -> String {
        loop {
            self.last += 1;
            let name = self.last.to_string();
            if self.keep(&name) {
                return name;
            }
        }
    }
}
