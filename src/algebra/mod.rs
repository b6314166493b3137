//! Fields, monomials, orders, polynomials, and one Gröbner basis.

pub(crate) mod modular;
mod order;
mod polynomial;
mod rank;
mod ring;

pub use order::Order;
pub(crate) use polynomial::{Monomial, Polynomial, Term, exponent_overflow};
pub(crate) use ring::{Field, Ring};
