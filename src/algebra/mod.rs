//! Fields, monomials, orders, polynomials, and one Gröbner basis.

mod order;
mod polynomial;
mod ring;

pub use order::Order;
pub(crate) use polynomial::{Monomial, Polynomial, Term};
pub(crate) use ring::{Field, Ring};
