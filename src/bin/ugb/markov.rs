//! `ugb markov`.

use ugb::{Error, ErrorKind, Result};

use crate::context::Context;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _context: &Context) -> Result<()> {
    Err(Error::new(ErrorKind::Input, "`markov` is not implemented"))
}
