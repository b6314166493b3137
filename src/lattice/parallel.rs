//! Sharing numbered tasks among threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::integer::Attempt;
use crate::base::Control;

/// About how many nanoseconds of work repay the start of one thread.
const WORK_PER_THREAD: usize = 300_000;

/// Does tasks `0..tasks`, each thread on a state of its own, and returns the states in no fixed order.
///
/// `work` is a rough guess at the nanoseconds that all the tasks take.
pub(super) fn spread<S: Send>(
    tasks: usize,
    work: usize,
    control: &Control,
    start: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize) -> Attempt<()> + Sync,
) -> Attempt<Vec<S>> {
    let worthwhile = tasks.min(work / WORK_PER_THREAD);
    let threads = if worthwhile > 1 { worthwhile.min(control.threads()) } else { 1 };
    let chunk = (tasks / (threads * 16)).clamp(1, 16);
    let next = AtomicUsize::new(0);
    let run = || {
        let mut state = start();
        loop {
            let first = next.fetch_add(chunk, Ordering::Relaxed);
            if first >= tasks {
                return Ok(state);
            }
            let checked = control.check().map_err(Into::into);
            checked
                .and_then(|()| (first..tasks.min(first + chunk)).try_for_each(|i| task(&mut state, i)))
                .inspect_err(|_| next.store(tasks, Ordering::Relaxed))?;
        }
    };
    if threads == 1 {
        return Ok(vec![run()?]);
    }
    thread::scope(|scope| {
        // If a thread cannot start, the others take its share.
        let others: Vec<_> =
            (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, run).ok()).collect();
        let own = run();
        let joined =
            others.into_iter().map(|other| other.join().unwrap_or_else(|e| std::panic::resume_unwind(e)));
        joined.chain([own]).collect()
    })
}
