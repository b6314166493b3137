//! Initial ideals beside their keys, as text.

use super::hashes::hex;
use super::public_key::PublicKey;
use crate::algebra::{Monomial, Order, initial_ideal};
use crate::base::{Control, Error, Result};
use crate::fan;
use crate::format::write_monomial;
use crate::ideal::Ideal;

/// Which η [`initial_ideal_keys`] applies.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum KeyForm<'a> {
    /// The paper's example: the generators' exponents, written one after another.
    Concatenated,
    /// This key's η, in hexadecimal.
    Hashed(&'a PublicKey),
}

/// Calls `each` with the text of an initial ideal, such as `{a*g,c*e}`, and the text of its key: for
/// `order` alone, or else for every initial ideal.
pub fn initial_ideal_keys(
    ideal: &Ideal,
    order: Option<&Order>,
    form: KeyForm<'_>,
    control: &Control,
    mut each: impl FnMut(&str, &str) -> Result<()>,
) -> Result<()> {
    let mut eta = match form {
        KeyForm::Concatenated => None,
        KeyForm::Hashed(key) if key.ring == ideal.ring => Some(key.eta()?),
        KeyForm::Hashed(_) => return Err(Error::input("the ideal is not in the key's ring")),
    };
    let mut emit = |leads: &[Lead], ids: &[u32]| {
        let chosen = ids.iter().map(|&id| &leads[id as usize]);
        let names: Vec<&str> = chosen.clone().map(|lead| lead.name.as_str()).collect();
        let key = match &mut eta {
            Some(eta) => hex(&eta.of_ids(ids, |id| &leads[id as usize].exponents)),
            None => chosen.map(|lead| lead.digits.as_str()).collect(),
        };
        each(&format!("{{{}}}", names.join(",")), &key)
    };
    let lead = |exponents: &Monomial| Lead {
        name: write_monomial(&ideal.ring, exponents),
        digits: exponents.iter().map(u32::to_string).collect(),
        exponents: exponents.clone(),
    };

    if let Some(order) = order {
        if order.variables.len() != ideal.ring.names.len() {
            return Err(Error::input("the order and the ideal have different numbers of variables"));
        }
        let initial = initial_ideal(&ideal.ring, &ideal.generators(control)?, order, control)?;
        return emit(
            &initial.iter().map(lead).collect::<Vec<_>>(),
            &(0..).take(initial.len()).collect::<Vec<_>>(),
        );
    }
    let listing = fan::list(ideal, false, control)?;
    let leads: Vec<Lead> = listing.elements.iter().map(|element| lead(element.lead())).collect();
    (0..listing.len()).try_for_each(|i| control.check().and_then(|()| emit(&leads, listing.cone(i))))
}

/// A monomial, written out once for all the ideals that it generates.
struct Lead {
    exponents: Monomial,
    name: String,
    digits: String,
}
