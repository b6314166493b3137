//! The two ways in which work on a flip can be cut short.

use crate::base::{Control, Error};

pub(super) enum Stop {
    /// An exponent outgrew its lane. The flip starts again in a wider layout.
    Overflow,
    Failed(Box<Error>),
}

pub(super) type Step<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(Box::new(error))
    }
}

/// The clock is read once in this many operations on terms.
const PATIENCE: usize = 2048;

/// Checks the control now and then.
pub(super) struct Effort {
    control: Control,
    spent: usize,
}

impl Effort {
    pub fn new(control: Control) -> Self {
        Self { control, spent: 0 }
    }

    #[inline]
    pub fn spend(&mut self, terms: usize) -> Step<()> {
        self.spent += terms;
        if self.spent >= PATIENCE {
            self.spent = 0;
            self.control.check()?;
        }
        Ok(())
    }
}
