//! Sharing numbered tasks among threads.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::integer::Attempt;
use crate::base::{Control, on_threads};

/// About how many nanoseconds of work repay the start of one thread.
const WORK_PER_THREAD: usize = 300_000;

/// The most tasks between two looks at the deadline.
const CHUNK: usize = 16;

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
    let states = Mutex::new(Vec::new());
    share(tasks, work, control, &|next| {
        let mut state = start();
        while let Some(chunk) = next()? {
            for i in chunk {
                task(&mut state, i)?;
            }
        }
        states.lock().unwrap_or_else(PoisonError::into_inner).push(state);
        Ok(())
    })?;
    Ok(states.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Hands out the next few tasks, until there are none.
type Source<'a> = dyn Fn() -> Attempt<Option<Range<usize>>> + 'a;

fn share(
    tasks: usize,
    work: usize,
    control: &Control,
    worker: &(dyn Fn(&Source<'_>) -> Attempt<()> + Sync),
) -> Attempt<()> {
    let worthwhile = tasks.min(work / WORK_PER_THREAD);
    let threads = if worthwhile > 1 { worthwhile.min(control.threads()) } else { 1 };
    let chunk = if threads == 1 { CHUNK } else { (tasks / threads / 16).clamp(1, CHUNK) };
    let taken = AtomicUsize::new(0);
    let next = || {
        let first = taken.fetch_add(chunk, Ordering::Relaxed);
        if first >= tasks {
            return Ok(None);
        }
        control.check()?;
        Ok(Some(first..tasks.min(first + chunk)))
    };
    let run = || worker(&next).inspect_err(|_| taken.store(tasks, Ordering::Relaxed));
    if threads == 1 {
        return run();
    }
    on_threads(threads, run).into_iter().collect()
}
