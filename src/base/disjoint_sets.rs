//! Union-find.

/// A partition of the numbers below some bound. Each set goes by its least member.
pub(crate) struct DisjointSets(Vec<usize>);

impl DisjointSets {
    pub fn singletons(points: usize) -> Self {
        Self((0..points).collect())
    }

    pub fn find(&mut self, mut point: usize) -> usize {
        while self.0[point] != point {
            self.0[point] = self.0[self.0[point]];
            point = self.0[point];
        }
        point
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }
}
