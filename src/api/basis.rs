//! One Gröbner basis, and the jobs that need only one: normal forms, elimination and initial ideals.

use std::fmt;

use dashu_int::IBig;

use crate::algebra::{Order, Polynomial, Rational, Ring, normal_form, without_denominators};
use crate::base::{Control, Error, Result};
use crate::ideal::Ideal;
use crate::linalg::primitive;
use crate::{format, geometry};

impl Ideal {
    /// The reduced Gröbner basis under `order`.
    ///
    /// ```
    /// let ideal: ugb::Ideal = "Q[x,y]{x^2-y, x*y-1}".parse()?;
    /// let basis = ideal.groebner_basis(&ideal.order("lex")?, &ugb::Control::default())?;
    /// assert_eq!(basis.polynomials().collect::<Vec<_>>(), ["x-y^2", "y^3-1"]);
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the order is on another number of variables, or the job is stopped or passes a limit.
    pub fn groebner_basis(&self, order: &Order, control: &Control) -> Result<GroebnerBasis> {
        let (ours, theirs) = (self.ring.names.len(), order.variables.len());
        if ours != theirs {
            return Err(Error::input(format!("the order is on {theirs} variables, but the ring has {ours}")));
        }
        let elements = self.reduced_basis(order, control)?;
        Ok(GroebnerBasis { ring: self.ring.clone(), order: order.clone(), elements })
    }

    /// The reduced degrevlex basis of the initial ideal in_w(I): that of the terms of greatest weight in each of this
    /// ideal's members. It need not be monomial.
    ///
    /// ```
    /// let ideal: ugb::Ideal = "Q[x,y]{x^2-y+1}".parse()?;
    /// let initial = ideal.initial(&[1.into(), 2.into()], &ugb::Control::default())?;
    /// assert_eq!(initial.polynomials().collect::<Vec<_>>(), ["x^2-y"]);
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is a weight for each variable; if one is negative and the ideal has no positive grading; or if
    /// the job is stopped or passes a limit.
    pub fn initial(&self, weight: &[Rational], control: &Control) -> Result<GroebnerBasis> {
        let (variables, given) = (self.ring.names.len(), weight.len());
        if variables != given {
            return Err(Error::input(format!(
                "the ring has {variables} variables, but there are {given} weights"
            )));
        }
        let mut row = primitive(without_denominators(weight));
        if let Some(index) = row.iter().position(|entry| *entry < IBig::ZERO) {
            let grading = geometry::positive_grading_of(self, control)?.ok_or_else(|| {
                let (place, entry) = (index + 1, &weight[index]);
                Error::input(format!("weight {place} is {entry}, but this ideal has no positive grading"))
                    .with_advice("use weights of 0 or more, or make the ideal homogeneous")
            })?;
            geometry::raise_by_grading(&mut row, &grading, &IBig::ZERO);
        }
        // The initial forms of the reduced basis under the weight, with ties by degrevlex, are the reduced degrevlex
        // basis of in_w(I) (Sturmfels, "Gröbner Bases and Convex Polytopes", corollary 1.9).
        let order = Order::big_weight(row)?;
        let mut elements = self.reduced_basis(&order, control)?;
        // Each product is below 2^95, so a sum over fewer than 2^31 variables fits.
        let weigh = |monomial: &[u32]| -> i128 {
            order.weights[0].iter().zip(monomial).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum()
        };
        for element in &mut elements {
            let greatest = weigh(element.lead());
            element.terms.truncate(element.terms.partition_point(|term| weigh(&term.monomial) == greatest));
        }
        Ok(GroebnerBasis { ring: self.ring.clone(), order: Order::degrevlex(variables), elements })
    }

    /// The reduced degrevlex basis of the ideal's members that lack the variables with these indices. Its ring has the
    /// other variables alone.
    ///
    /// ```
    /// let ideal: ugb::Ideal = "Q[t,x,y]{x-t^2, y-t^3}".parse()?;
    /// let cusp = ideal.eliminate(&[0], &ugb::Control::default())?;
    /// assert_eq!(cusp.to_string(), "Q[x,y]\n{\nx^3-y^2}\n");
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an index is out of range, no variable would be left, or the job is stopped or passes a limit.
    pub fn eliminate(&self, variables: &[usize], control: &Control) -> Result<GroebnerBasis> {
        let count = self.ring.names.len();
        let mut weights = vec![0; count];
        for &variable in variables {
            *weights.get_mut(variable).ok_or_else(|| {
                Error::input(format!("index {variable} is out of range for a ring of {count} variables"))
            })? = 1;
        }
        let kept = Vec::from_iter((0..count).filter(|&variable| weights[variable] == 0));
        if kept.is_empty() {
            return Err(
                Error::input("eliminating every variable leaves no ring").with_advice("keep at least one")
            );
        }
        // On monomials of weight 0 this order is degrevlex, and a lead of weight 0 has only such terms after it.
        let order = if variables.is_empty() { Order::degrevlex(count) } else { Order::weight(&weights)? };
        let mut elements = self.reduced_basis(&order, control)?;
        elements.retain(|element| variables.iter().all(|&variable| element.lead()[variable] == 0));
        for term in elements.iter_mut().flat_map(|element| &mut element.terms) {
            term.monomial = kept.iter().map(|&variable| term.monomial[variable]).collect();
        }
        let names = kept.iter().map(|&variable| self.ring.names[variable].clone()).collect();
        let ring = Ring { field: self.ring.field, names };
        Ok(GroebnerBasis { ring, order: Order::degrevlex(kept.len()), elements })
    }
}

/// A reduced Gröbner basis, sorted by leading monomial in descending lex.
///
/// It displays as gfan's text: the ring, then the polynomials, leading terms first.
#[derive(Clone, Debug, Eq)]
pub struct GroebnerBasis {
    pub(super) ring: Ring,
    pub(super) order: Order,
    elements: Vec<Polynomial>,
}

impl GroebnerBasis {
    /// The names of the ring's variables.
    pub fn variables(&self) -> &[String] {
        &self.ring.names
    }

    /// 0 for the rationals, or the prime.
    pub fn characteristic(&self) -> u64 {
        self.ring.field.characteristic()
    }

    /// The order, in the words that [`Ideal::order`] reads.
    pub fn order_text(&self) -> String {
        format::write_order(&self.ring, &self.order)
    }

    /// The elements, each monic and with its terms descending.
    pub fn elements(&self) -> &[Polynomial] {
        &self.elements
    }

    /// Each element as text, with its terms descending.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = String> {
        self.elements.iter().map(|element| format::write_polynomial(&self.ring, element))
    }

    /// The exponents of each element's leading monomial. These generate the initial ideal minimally.
    pub fn initial_ideal(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.elements.iter().map(|element| &element.lead()[..])
    }

    /// The normal form: the remainder on division by this basis, with its terms descending. It is zero exactly for
    /// the ideal's members.
    ///
    /// ```
    /// use ugb::{Control, Ideal, Order, Polynomial};
    ///
    /// let (ideal, control): (Ideal, _) = ("Q[x,y]{x^2-y}".parse()?, Control::default());
    /// let basis = ideal.groebner_basis(&Order::degrevlex(2), &control)?;
    /// assert_eq!(basis.reduce(&Polynomial::new([([3, 0], 5)]), &control)?, Polynomial::new([([1, 1], 5)]));
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the polynomial is not in the ring, or the job is stopped or passes a limit.
    pub fn reduce(&self, polynomial: &Polynomial, control: &Control) -> Result<Polynomial> {
        let polynomial = polynomial.in_ring(&self.ring)?.sorted(&self.order);
        normal_form(&self.ring, &polynomial, &self.elements, &self.order, control)
    }
}

/// Two orders may give one basis, so the order does not count.
impl PartialEq for GroebnerBasis {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, &self.elements) == (&other.ring, &other.elements)
    }
}

impl fmt::Display for GroebnerBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format::write_ideal(&self.ring, &self.elements))
    }
}
