//! The fan's faces, the state polytope, and pictures.

mod pictures;
mod polyhedral;
mod polytope;
mod regions;

use ugb::{Control, Ideal};

use crate::support::case;

fn load(name: &str) -> Ideal {
    Ideal::parse(&std::fs::read(case(name)).unwrap(), name, None, &Control::default()).unwrap()
}
