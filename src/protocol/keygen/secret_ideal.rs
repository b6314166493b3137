//! The first half of the paper's step I: the ideal I, its universal basis U_I, and the public R_I.

use rand::seq::SliceRandom;

use super::fan_bound::provably_exceeds;
use super::grow::{GrownGraph, grow_graph, toric_ideal};
use super::non_toric::{add_non_toric, grow_non_toric};
use crate::algebra::{Field, Order, Polynomial, Ring, Term, divides, minimal_generators};
use crate::base::{ColdSort, Control, Error, Result};
use crate::fan;
use crate::graph::Graph;
use crate::ideal::{Ideal, Source};
use crate::protocol::encoding::{FileKind, check_terms, key_ring};
use crate::protocol::keys::{Trapdoor, too_many_keys};
use crate::protocol::limits::{MAX_KEY_VARIABLES, MAX_KEYS};
use crate::protocol::scheme::{KeyOptions, Publish, Randomness};

/// A's ideal, in the key's own variables.
pub(super) struct SecretIdeal {
    pub ring: Ring,
    /// The public generators, R_I in the paper.
    pub generators: Vec<Polynomial>,
    pub trapdoor: Trapdoor,
    /// The number of initial ideals, if growing the ideal has shown it.
    pub cones: Option<u64>,
}

/// The given ideal or a grown one, in its own variables.
struct ChosenIdeal {
    ideal: Ideal,
    graph: Option<Graph>,
    cones: Option<u64>,
}

impl SecretIdeal {
    pub fn choose(options: &KeyOptions, control: &Control) -> Result<Self> {
        let mut random =
            options.seed.map_or_else(Randomness::system, |seed| Ok(Randomness::seeded(seed, 0)))?;
        let ChosenIdeal { ideal, graph, cones } = choose_ideal(options, &mut random, control)?;
        let (field, n) = (ideal.ring.field, ideal.ring.names.len());
        if options.ideal.is_some() && provably_exceeds(&ideal, options.max_keys(), control)? {
            return Err(too_many_keys(options.max_keys()));
        }

        // Shuffling, and then sorting every list, leaves no trace of the order in which things were built.
        let image = if options.keep_order { (0..n).collect() } else { random.permutation(n) };
        let shuffled =
            |polynomials: Vec<Polynomial>| canonical(polynomials.iter().map(|f| f.permuted(&image)), field);
        let symmetries =
            if ideal.symmetries.is_empty() { Vec::new() } else { ideal.symmetry_generators(control)? };
        let graver = ideal.toric_basis(control)?;
        // Finding U_I walks the whole fan, so a user's own bound must be met first.
        let bounded = options.ideal.is_some() && options.keys.is_some() && graver.is_none();
        if bounded && fan::count(&ideal, Some(options.max_keys().into()), control)?.is_none() {
            return Err(too_many_keys(options.max_keys()));
        }
        // The limit on terms also keeps the steps below short, which copy and sort U_I.
        let universal: Vec<Polynomial> = match &graver {
            Some(vectors) => {
                check_terms(FileKind::PrivateKey, 2 * vectors.len(), n)?;
                vectors.iter().map(|vector| Polynomial::binomial(field, vector)).collect::<Result<_>>()?
            }
            None => fan::universal(&ideal, !symmetries.is_empty(), control)?,
        };
        check_terms(FileKind::PrivateKey, universal.iter().map(|element| element.terms.len()).sum(), n)?;
        control.check()?;
        let trapdoor = Trapdoor {
            universal: shuffled(universal),
            toric: graver.is_some(),
            edges: graph
                .map_or_else(Vec::new, |graph| permuted(&edge_ends(&graph, options, &mut random), &image)),
            symmetries: (symmetries.iter())
                .map(|symmetry| permuted(&symmetry.iter().map(|&i| image[i]).collect::<Vec<_>>(), &image))
                .collect(),
        };

        control.check()?;
        let ring = key_ring(field, n);
        let generators = match options.publish {
            Publish::Minimal if trapdoor.toric => trapdoor.ideal(&ring, &[])?.generators(control)?,
            Publish::Minimal => minimal_generators(&ring, &shuffled(ideal.generators(control)?), control)?,
            Publish::Groebner => trim_to_basis(&trapdoor.universal, control)?,
            Publish::Universal => trapdoor.universal.clone(),
        };
        Ok(Self { ring, generators: canonical(generators, field), trapdoor, cones })
    }
}

fn choose_ideal(options: &KeyOptions, random: &mut Randomness, control: &Control) -> Result<ChosenIdeal> {
    let field = options.characteristic.map(Field::of_characteristic);
    let (field, rng) = (field.transpose()?, &mut random.0);
    let min = options.keys.unwrap_or(KeyOptions::DEFAULT_KEYS);
    if min == 0 {
        return Err(Error::input("the number of keys must be at least 1"));
    }
    let Some(given) = &options.ideal else {
        if min > MAX_KEYS / 2 {
            return Err(Error::limit(format!("{min} keys are past the limit of {}", MAX_KEYS / 2)));
        }
        let field = field.unwrap_or(Field::Rationals);
        if options.non_toric {
            let (graph, ideal, cones) = grow_non_toric(min, field, rng, control)?;
            return Ok(ChosenIdeal { ideal, graph: Some(graph), cones: Some(cones) });
        }
        let GrownGraph { construction, cones, .. } = grow_graph(min, rng, control)?;
        let ideal = toric_ideal(&construction, field, control)?;
        return Ok(ChosenIdeal { ideal, graph: Some(construction.graph().clone()), cones: Some(cones) });
    };

    let n = given.ring.names.len();
    if n > MAX_KEY_VARIABLES {
        return Err(Error::limit(format!("{n} variables are past a key's limit of {MAX_KEY_VARIABLES}")));
    }
    if n == 0 {
        return Err(single_initial_ideal());
    }
    let ideal = over_field(given, field.unwrap_or(given.ring.field))?;
    let graph = if let Source::Graph(graph) = &ideal.source { Some(graph.clone()) } else { None };
    let ideal =
        if options.non_toric { add_non_toric(&ideal, options.max_keys(), rng, control)? } else { ideal };
    Ok(ChosenIdeal { ideal, graph, cones: None })
}

pub(super) fn single_initial_ideal() -> Error {
    Error::input("this ideal has a single initial ideal, so every message would have the same key")
}

/// The same generators, read in another field.
fn over_field(ideal: &Ideal, field: Field) -> Result<Ideal> {
    let mut source = ideal.source.clone();
    if let Source::Polynomials(generators) = &mut source
        && ideal.ring.field != field
    {
        if let Field::Prime(p) = ideal.ring.field {
            return Err(Error::input(format!(
                "the ideal's coefficients are modulo {p}, so its field cannot change"
            )));
        }
        for generator in generators.iter_mut() {
            let reduce = |Term { monomial, coefficient }| match field.element(&coefficient) {
                Some(coefficient) => Ok(Term { monomial, coefficient }),
                None => {
                    Err(Error::input(format!("the denominator of {coefficient} is zero in the key's field")))
                }
            };
            *generator =
                Polynomial::from_terms(field, generator.terms.drain(..).map(reduce).collect::<Result<_>>()?);
        }
        generators.retain(|generator| !generator.terms.is_empty());
    }
    Ok(Ideal::new(Ring { field, ..ideal.ring.clone() }, source).with_symmetries(ideal.symmetries.clone()))
}

/// The polynomials made monic under degrevlex, and sorted by their leading monomials.
fn canonical(polynomials: impl IntoIterator<Item = Polynomial>, field: Field) -> Vec<Polynomial> {
    let mut polynomials = polynomials.into_iter().peekable();
    let order = Order::degrevlex(polynomials.peek().map_or(0, |first| first.lead().len()));
    let mut marked: Vec<_> = polynomials.map(|f| f.marked(field, &order)).collect();
    marked.cold_sort_by(|f, g| order.compare(f.lead(), g.lead()).then_with(|| f.cmp(g)));
    marked
}

/// The paper's Gröbner basis from U_I in one pass: an element stays if no earlier lead divides its own.
/// `universal` must be [`canonical`], so a divisor always comes first.
fn trim_to_basis(universal: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
    let mut basis: Vec<Polynomial> = Vec::new();
    for element in universal {
        control.check()?;
        if !basis.iter().any(|kept| divides(kept.lead(), element.lead())) {
            basis.push(element.clone());
        }
    }
    Ok(basis)
}

/// Puts item `i` at index `image[i]`.
fn permuted<T: Copy>(items: &[T], image: &[usize]) -> Vec<T> {
    let mut result = items.to_vec();
    items.iter().zip(image).for_each(|(&item, &index)| result[index] = item);
    result
}

/// Each edge's ends, with the vertices that have an edge numbered afresh.
fn edge_ends(graph: &Graph, options: &KeyOptions, random: &mut Randomness) -> Vec<[usize; 2]> {
    let mut used: Vec<usize> = graph.edges.iter().flat_map(|edge| edge.ends).collect();
    used.sort_unstable();
    used.dedup();
    if options.keep_order {
        // Shorter names come first, so that vertices named 1, 2, …, 10 keep their numbers.
        used.cold_sort_by_key(|&vertex| (graph.vertices[vertex].len(), &graph.vertices[vertex]));
    } else {
        used.shuffle(&mut random.0);
    }
    let mut number = vec![0; graph.vertices.len()];
    used.iter().enumerate().for_each(|(new, &old)| number[old] = new);
    graph.edges.iter().map(|edge| edge.ends.map(|end| number[end])).collect()
}
