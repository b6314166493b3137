//! What anyone can work out from R_I: its independent blocks, and U_I for each toric one.

use std::time::Duration;

use crate::algebra::{Order, Polynomial, groebner_basis};
use crate::base::{Control, ErrorKind, Result};
use crate::ideal::{Ideal, Source};
use crate::protocol::PublicKey;

/// A summand of the ideal that shares no variable with the rest. The fan is the product of the blocks' fans.
pub(super) struct Block {
    /// The reduced degrevlex basis.
    pub generators: Vec<Polynomial>,
    /// The same ideal, in the form whose fan is quickest to walk.
    pub ideal: Ideal,
    /// A universal Gröbner basis, once one is known.
    pub universal: Option<Vec<Polynomial>>,
}

impl Block {
    /// At least one block, the smallest first. The Graver bases get `patience` between them.
    pub fn all_of(public: &PublicKey, patience: Duration, control: &Control) -> Result<Vec<Self>> {
        let (ring, control) = (&public.ring, &control.silent());
        let basis = groebner_basis(ring, &public.generators, &Order::degrevlex(public.variables()), control)?;
        let patient = control.clone().with_time_limit(patience);
        let block = |members: Vec<usize>| {
            let generators: Vec<_> = members.iter().map(|&i| basis[i].clone()).collect();
            let mut ideal = Ideal::from_polynomials(ring.clone(), generators.clone());
            let mut universal = None;
            if let Some(graver) = in_time(ideal.toric_basis(&patient), control)?.flatten() {
                let binomials = graver.iter().map(|vector| Polynomial::binomial(ring.field, vector));
                universal = Some(binomials.collect::<Result<_>>()?);
                ideal.source = Source::Graver(graver);
            }
            Ok(Self { generators, ideal, universal })
        };
        independent_sets(&basis, public.variables()).into_iter().map(block).collect()
    }

    /// The universal basis if it is known, and else the one basis that is.
    pub fn best_basis(&self) -> &[Polynomial] {
        self.universal.as_ref().unwrap_or(&self.generators)
    }
}

/// `None` for a step that ran out of its own time or room, while the whole job may go on.
pub(super) fn in_time<T>(outcome: Result<T>, whole: &Control) -> Result<Option<T>> {
    match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Limit) => {
            whole.check().map(|()| None)
        }
        outcome => outcome.map(Some),
    }
}

pub(super) fn variables_of(polynomial: &Polynomial) -> impl Iterator<Item = usize> + Clone {
    (0..polynomial.lead().len()).filter(|&i| polynomial.terms.iter().any(|term| term.monomial[i] != 0))
}

/// The places of the polynomials, in groups that share no variable: at least one, the smallest first.
pub(super) fn independent_sets(polynomials: &[Polynomial], variables: usize) -> Vec<Vec<usize>> {
    // Variables have the same label if a chain of polynomials joins them.
    let mut labels: Vec<usize> = (0..variables).collect();
    let first = |polynomial| variables_of(polynomial).next().unwrap_or(0);
    for polynomial in polynomials {
        let kept = labels[first(polynomial)];
        for variable in variables_of(polynomial) {
            let dropped = labels[variable];
            if dropped != kept {
                labels.iter_mut().filter(|label| **label == dropped).for_each(|label| *label = kept);
            }
        }
    }
    let mut sets = vec![Vec::new(); variables];
    polynomials
        .iter()
        .enumerate()
        .for_each(|(place, polynomial)| sets[labels[first(polynomial)]].push(place));
    sets.sort_by_key(Vec::len);
    sets.split_off(sets.iter().position(|set| !set.is_empty()).unwrap_or(variables - 1))
}
