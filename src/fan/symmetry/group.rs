//! A permutation group, listed whole.

use rustc_hash::FxHashSet;

use crate::base::{Control, Error, Result};

/// The most elements that a symmetry group may have.
const MAX_ORDER: usize = 1 << 22;
/// The most that its order times the number of variables may be.
const MAX_ENTRIES: usize = 1 << 26;

/// Permutations that send variable `i` to `image[i]`. Element 0 is the identity.
pub(in crate::fan) struct Group {
    pub generators: Vec<Vec<usize>>,
    variables: usize,
    /// Each later element, as an earlier one and the generator that follows it.
    words: Vec<(u32, u32)>,
}

impl Group {
    /// The group that `generators` generate, or `None` if that is trivial.
    pub fn generate(mut generators: Vec<Vec<usize>>, control: &Control) -> Result<Option<Self>> {
        generators.retain(|image| image.iter().enumerate().any(|(i, &j)| i != j));
        generators.sort();
        generators.dedup();
        let Some(variables) = generators.first().map(Vec::len) else { return Ok(None) };
        let most = MAX_ORDER.min(MAX_ENTRIES / variables);
        let identity: Box<[u32]> = (0..variables as u32).collect();
        let mut seen = FxHashSet::from_iter([identity.clone()]);
        let mut frontier = std::collections::VecDeque::from([(0, identity)]);
        let mut words = vec![(0, 0)];
        while let Some((number, element)) = frontier.pop_front() {
            control.check()?;
            for (letter, generator) in (0..).zip(&generators) {
                let product: Box<[u32]> = element.iter().map(|&i| generator[i as usize] as u32).collect();
                if !seen.contains(&product) {
                    seen.insert(product.clone());
                    frontier.push_back((words.len() as u32, product));
                    words.push((number, letter));
                }
            }
            if words.len() > most {
                return Err(Error::limit(format!(
                    "the symmetry group has more than {most} elements, the limit for {variables} variables; \
                     list fewer permutations, or leave out --symmetry"
                )));
            }
        }
        Ok(Some(Self { generators, variables, words }))
    }

    pub fn order(&self) -> usize {
        self.words.len()
    }

    pub fn element(&self, mut number: usize) -> Vec<usize> {
        let mut image: Vec<usize> = (0..self.variables).collect();
        while number != 0 {
            let (earlier, letter) = self.words[number];
            image = self.generators[letter as usize].iter().map(|&i| image[i]).collect();
            number = earlier as usize;
        }
        image
    }

    /// Where each element sends `point`, given where each generator sends any point.
    pub fn images(&self, point: u32, step: impl Fn(u32, usize) -> u32, images: &mut Vec<u32>) {
        images.clear();
        images.reserve(self.order());
        images.push(point);
        for &(earlier, letter) in &self.words[1..] {
            images.push(step(images[earlier as usize], letter as usize));
        }
    }
}
