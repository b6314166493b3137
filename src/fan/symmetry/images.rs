//! The action of a group's generators on marked polynomials.

use rustc_hash::FxHashSet;

use super::Group;
use crate::algebra::Order;
use crate::base::{Control, Result};
use crate::fan::harvest::Catalog;

/// The images worked out so far, for one catalog and one group.
#[derive(Default)]
pub(in crate::fan) struct Images(Vec<Option<u32>>);

impl Images {
    /// All the images of a set of elements, each as ascending numbers.
    pub fn orbit(
        &mut self,
        mut ids: Vec<u32>,
        group: &Group,
        catalog: &mut Catalog,
        control: &Control,
    ) -> Result<FxHashSet<Vec<u32>>> {
        ids.sort_unstable();
        let (mut seen, mut unmoved) = (FxHashSet::from_iter([ids.clone()]), vec![ids]);
        while let Some(ids) = unmoved.pop() {
            control.check()?;
            for letter in 0..group.generators.len() {
                let mut moved: Vec<u32> = ids.iter().map(|&id| self.of(id, letter, group, catalog)).collect();
                moved.sort_unstable();
                if !seen.contains(&moved) {
                    seen.insert(moved.clone());
                    unmoved.push(moved);
                }
            }
        }
        Ok(seen)
    }

    /// The number of an element's image under a generator. A new image joins the catalog.
    pub fn of(&mut self, id: u32, letter: usize, group: &Group, catalog: &mut Catalog) -> u32 {
        let letters = group.generators.len();
        self.0.resize(catalog.elements.len() * letters, None);
        *self.0[id as usize * letters + letter].get_or_insert_with(|| {
            let generator = &group.generators[letter];
            let mut image = catalog.elements[id as usize].permuted(generator);
            let order = Order::degrevlex(generator.len());
            image.terms[1..].sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
            catalog.number(image)
        })
    }
}
