//! Monomials filed by their supports.

#[derive(Default)]
struct Node {
    /// A variable, and the node for the supports that go on with it.
    children: Vec<(usize, usize)>,
    /// The monomials whose support ends here.
    members: Vec<usize>,
}

pub(super) struct Trie {
    nodes: Vec<Node>,
}

impl Trie {
    pub fn new() -> Self {
        Self { nodes: vec![Node::default()] }
    }

    /// The list of the monomials with this ascending support.
    pub fn members(&mut self, support: &[usize]) -> &mut Vec<usize> {
        let mut node = 0;
        for &variable in support {
            let fresh = self.nodes.len();
            let children = &mut self.nodes[node].children;
            node = children.iter().find(|child| child.0 == variable).map_or(fresh, |child| child.1);
            if node == fresh {
                children.push((variable, fresh));
                self.nodes.push(Node::default());
            }
        }
        &mut self.nodes[node].members
    }

    /// A `wanted` monomial whose variables are all `present`.
    pub fn find(&self, present: &impl Fn(usize) -> bool, wanted: &impl Fn(usize) -> bool) -> Option<usize> {
        self.find_below(0, present, wanted)
    }

    fn find_below(
        &self,
        node: usize,
        present: &impl Fn(usize) -> bool,
        wanted: &impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let Node { children, members } = &self.nodes[node];
        members.iter().copied().find(|&member| wanted(member)).or_else(|| {
            children
                .iter()
                .filter(|child| present(child.0))
                .find_map(|child| self.find_below(child.1, present, wanted))
        })
    }
}
