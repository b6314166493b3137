//! Numbered jobs, shared out among threads.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::base::{Control, Result, on_threads};

/// Hands out the numbers from 0, each once, until it is closed.
#[derive(Default)]
pub(super) struct Tickets {
    next: AtomicU64,
    closed: AtomicBool,
}

impl Tickets {
    pub fn take(&self) -> Option<u64> {
        (!self.is_closed()).then(|| self.next.fetch_add(1, Relaxed))
    }

    pub fn close(&self) {
        self.closed.store(true, Relaxed);
    }

    pub fn is_closed(&self) -> bool {
        self.closed.load(Relaxed)
    }
}

/// Runs `work` once on each thread. A failure closes the tickets, so that the other threads stop too.
pub(super) fn on_all_threads<T: Send>(
    control: &Control,
    work: impl Fn(&Tickets) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let tickets = Tickets::default();
    let run = || work(&tickets).inspect_err(|_| tickets.close());
    on_threads(control.threads(), run).into_iter().collect()
}
