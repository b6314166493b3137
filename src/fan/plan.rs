//! How an ideal's fan will be walked: in which parts, by which kind of cone, under which group.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::search::{Crew, Job, Sink};
use super::symmetry::Group;
use super::{general, toric};
use crate::algebra::{Order, Polynomial, Ring, groebner_basis};
use crate::base::{Control, DisjointSets, Result};
use crate::ideal::Ideal;

/// An ideal whose fan is a factor of the whole. Each form is the same however the ideal was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Part {
    /// A Graver basis in ascending lex, each vector with its first non-zero entry positive.
    Toric(Vec<Vec<i64>>),
    /// The reduced degrevlex basis.
    General(Vec<Polynomial>),
}

pub(super) struct Plan {
    pub ring: Ring,
    /// At least one, on disjoint variables. The last is likely to have the most cones.
    pub parts: Vec<Part>,
    /// With a group there is one part.
    pub group: Option<Arc<Group>>,
}

impl Plan {
    pub fn new(ideal: &Ideal, symmetry: bool, control: &Control) -> Result<Self> {
        let generators = if symmetry { ideal.symmetry_generators(control)? } else { Vec::new() };
        Self::under(ideal, Self::whole(ideal, control)?, generators, control)
    }

    /// The quickest plan that meets every cone, or every orbit if that saves work. Crossing a toric
    /// wall costs less than permuting a cone, so there a symmetry saves none.
    pub fn quickest(ideal: &Ideal, symmetry: bool, control: &Control) -> Result<Self> {
        let whole = Self::whole(ideal, control)?;
        let listed = symmetry && !ideal.symmetries.is_empty();
        let useful = symmetry && matches!(whole, Part::General(_));
        // A false permutation is refused even where it would not be used.
        let generators = if useful || listed { ideal.symmetry_generators(control)? } else { Vec::new() };
        Self::under(ideal, whole, if useful { generators } else { Vec::new() }, control)
    }

    fn whole(ideal: &Ideal, control: &Control) -> Result<Part> {
        if let Some(part) = Part::toric(ideal, control)? {
            return Ok(part);
        }
        let order = Order::degrevlex(ideal.ring.names.len());
        Ok(Part::General(groebner_basis(&ideal.ring, &ideal.generators(control)?, &order, control)?))
    }

    fn under(ideal: &Ideal, whole: Part, mut generators: Vec<Vec<usize>>, control: &Control) -> Result<Self> {
        // Moving a variable that the ideal never uses moves no cone, and would only swell the group.
        if !generators.is_empty() {
            let used: FxHashSet<usize> = whole.supports().into_iter().flatten().collect();
            for variable in (0..ideal.ring.names.len()).filter(|variable| !used.contains(variable)) {
                generators.iter_mut().for_each(|image| image[variable] = variable);
            }
        }
        let group = Group::generate(generators, control)?.map(Arc::new);
        let mut parts = if group.is_some() { vec![whole] } else { whole.split(&ideal.ring, control)? };
        parts.sort_by_cached_key(|part| {
            (matches!(part, Part::General(_)), part.size(), part.supports().into_iter().flatten().min())
        });
        Ok(Self { ring: ideal.ring.clone(), parts, group })
    }

    pub fn crew<S: Sink>(&self, part: usize, jobs: Vec<Job>, control: &Control) -> Result<Crew<S>> {
        let engine = match &self.parts[part] {
            Part::Toric(graver) => toric::engine(&self.ring, graver, control)?,
            Part::General(basis) => general::engine(&self.ring, basis, control)?,
        };
        Ok(Crew::new(engine, self.group.clone(), jobs))
    }
}

impl Part {
    fn toric(ideal: &Ideal, control: &Control) -> Result<Option<Self>> {
        let Some(mut graver) = ideal.toric_basis(control)?.filter(|graver| toric::fits(graver)) else {
            return Ok(None);
        };
        for vector in
            graver.iter_mut().filter(|vector| vector.iter().find(|&&x| x != 0).is_some_and(|&x| x < 0))
        {
            vector.iter_mut().for_each(|x| *x = -*x);
        }
        graver.sort_unstable();
        Ok(Some(Self::Toric(graver)))
    }

    fn size(&self) -> usize {
        match self {
            Self::Toric(graver) => graver.len(),
            Self::General(basis) => basis.len(),
        }
    }

    /// The variables of each element.
    fn supports(&self) -> Vec<Vec<usize>> {
        let uses = |f: &Polynomial, i: usize| f.terms.iter().any(|term| term.monomial[i] != 0);
        match self {
            Self::Toric(graver) => {
                graver.iter().map(|vector| (0..vector.len()).filter(|&i| vector[i] != 0).collect()).collect()
            }
            Self::General(basis) => {
                basis.iter().map(|f| (0..f.lead().len()).filter(|&i| uses(f, i)).collect()).collect()
            }
        }
    }

    /// The blocks on disjoint variables. Some blocks of a general ideal may be toric.
    fn split(self, ring: &Ring, control: &Control) -> Result<Vec<Self>> {
        let labels = components(&self.supports(), ring.names.len());
        if labels.iter().all(|&label| label == labels[0]) {
            return Ok(vec![self]);
        }
        let mut parts = Vec::new();
        match self {
            Self::Toric(graver) => parts.extend(by_label(graver, &labels).map(Self::Toric)),
            Self::General(basis) => {
                for block in by_label(basis, &labels) {
                    let toric = Self::toric(&Ideal::from_polynomials(ring.clone(), block.clone()), control)?;
                    parts.push(toric.unwrap_or(Self::General(block)));
                }
            }
        }
        Ok(parts)
    }
}

/// A label for each set. Two have the same if a chain of overlapping sets joins them.
fn components(sets: &[Vec<usize>], points: usize) -> Vec<usize> {
    let mut joined = DisjointSets::singletons(points);
    sets.iter().flat_map(|set| set.windows(2)).for_each(|pair| joined.join(pair[0], pair[1]));
    sets.iter().map(|set| set.first().map_or(0, |&point| joined.find(point))).collect()
}

fn by_label<T>(items: Vec<T>, labels: &[usize]) -> impl Iterator<Item = Vec<T>> + use<T> {
    let mut groups: BTreeMap<usize, Vec<T>> = BTreeMap::new();
    labels.iter().zip(items).for_each(|(&label, item)| groups.entry(label).or_default().push(item));
    groups.into_values()
}
