//! Ideals, polynomials, monomial orders, and one Gröbner basis.
//!
//! Every job in algebra is a method of [`Ideal`], which is read from text, or made from terms, a graph or a matrix.
//!
//! ```
//! use ugb::ideals::Ideal;
//! use ugb::jobs::Control;
//!
//! let ideal: Ideal = "Q[x,y]{x^2-y, x*y-1}".parse()?;
//! let basis = ideal.groebner_basis(&ideal.order("lex")?, &Control::default())?;
//! assert_eq!(basis.polynomials().collect::<Vec<_>>(), ["x-y^2", "y^3-1"]);
//! # Ok::<(), ugb::Error>(())
//! ```

pub use crate::algebra::{Order, Polynomial, Rational};
pub use crate::api::basis::GroebnerBasis;
pub use crate::format::{EXAMPLES, Format, System, example, read_input};
pub use crate::ideal::Ideal;
