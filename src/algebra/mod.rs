//! Fields, monomials, orders, polynomials, and one Gröbner basis.

mod coefficients;
mod groebner;
mod limits;
pub(crate) mod modular;
mod order;
mod packed_order;
mod packing;
mod polynomial;
mod rational;
mod ring;
#[cfg(test)]
pub(crate) mod test_inputs;

pub(crate) use coefficients::{Coefficients, Integers, PrimeField};
pub(crate) use groebner::{groebner_basis, initial_ideal, minimal_generators, normal_form};
pub use order::Order;
pub(crate) use packed_order::sort_by_first;
pub(crate) use packing::{Packing, packed_product};
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Monomial, Term, degree, divides, exponent_overflow};
pub use rational::Rational;
pub(crate) use rational::without_denominators;
pub(crate) use ring::{Field, Ring};
