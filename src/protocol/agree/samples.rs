//! What both parties do: draw initial ideals, combine each with the common ideal, and hash it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use crate::algebra::{self, Monomial, Polynomial, Ring, initial_ideal};
use crate::base::{Control, Error, Result, on_threads};
use crate::protocol::sampler::{Randomness, Sampler};
use crate::protocol::wire::Put;

/// The salted hash of a combined ideal.
pub(super) type Puzzle = [u8; 16];

/// A combined ideal's minimal generators, as bytes.
pub(super) type Solution = Zeroizing<Vec<u8>>;

/// How many orders are drawn at a time. It is fixed, so that the thread count does not change the draws.
pub(super) const BATCH: usize = 32;

/// The initial ideals of a batch of random weight orders.
pub(super) fn draw(
    ring: &Ring,
    generators: &[Polynomial],
    random: &mut Randomness,
    control: &Control,
) -> Result<Vec<Vec<Monomial>>> {
    let orders =
        (0..BATCH).map(|_| Sampler::weights().draw(ring.names.len(), random)).collect::<Result<Vec<_>>>()?;
    let alone = control.silent().with_threads(1);
    let (next, ideals) = (AtomicUsize::new(0), [const { OnceLock::new() }; BATCH]);
    on_threads(control.threads().min(BATCH), || {
        while let Some((order, ideal)) = orders.iter().zip(&ideals).nth(next.fetch_add(1, Relaxed)) {
            ideal.get_or_init(|| alone.check().and_then(|()| initial_ideal(ring, generators, order, &alone)));
        }
    });
    ideals.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// A few random monomials, of greater degree than any generator of the samples.
///
/// A sum with them then keeps each sample's generators, so distinct samples stay distinct.
pub(super) fn common_ideal<'a>(
    samples: impl Iterator<Item = &'a Vec<Monomial>>,
    variables: usize,
    random: &mut Randomness,
) -> Result<Vec<Monomial>> {
    let greatest = samples.flatten().map(|monomial| algebra::degree(monomial)).max().unwrap_or(0);
    let degree = u32::try_from(greatest + 1)
        .map_err(|_| Error::limit("an offer's initial ideals must have degrees below 2^32 − 1"))?;
    let shuffled = random.permutation(variables);
    let monomial = |pair: &[usize]| {
        let (mut monomial, share) = (vec![0; variables], random.between(0, degree.into()) as u32);
        monomial[pair[0]] += share;
        monomial[pair[pair.len() - 1]] += degree - share;
        monomial
    };
    Ok(shuffled.chunks(2).take(4).map(monomial).collect())
}

/// The sum of the two ideals.
pub(super) fn combine(initial: &[Monomial], common: &[Monomial]) -> Solution {
    let divides = |a: &Monomial, b: &Monomial| a.iter().zip(b).all(|(x, y)| x <= y);
    let outside = |monomial: &&Monomial| !initial.iter().any(|generator| divides(generator, monomial));
    let mut sum: Vec<&Monomial> = common.iter().filter(outside).chain(initial).collect();
    sum.retain(|&monomial| !common.iter().any(|other| other != monomial && divides(other, monomial)));
    sum.sort_unstable_by(|a, b| b.cmp(a));
    sum.dedup();
    let mut bytes = Solution::default();
    bytes.put_count(sum.len());
    sum.iter().for_each(|monomial| bytes.put_monomial(monomial));
    bytes
}

pub(super) fn puzzle(salt: &[u8; 16], solution: &[u8]) -> Puzzle {
    let digest = Sha256::new()
        .chain_update("ugb/v1/agree-sample")
        .chain_update(salt)
        .chain_update(solution)
        .finalize();
    std::array::from_fn(|i| digest[i])
}
