//! The attacks on a pure key, and the audit that measures any key.
//!
//! Both rest on one observation: a guess at B's key needs an order and a few microseconds, and no fan.

mod attack;
mod audit;
mod blocks;
mod guesser;
mod terms;
mod workers;

pub use attack::{AttackOptions, Broken, Method, attack};
pub(crate) use audit::Shape;
pub use audit::{Audit, AuditOptions, Costs, Strength, Timing};
