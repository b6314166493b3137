//! Numbered jobs, shared out among threads.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;

use crate::base::{Control, Result};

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
    thread::scope(|scope| {
        // If the system refuses a thread, the others take its tickets.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, run).ok();
        let others: Vec<_> = (1..control.threads()).map_while(spawn).collect();
        let own = run();
        let joined =
            others.into_iter().map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        [own].into_iter().chain(joined).collect()
    })
}
