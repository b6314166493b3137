//! A fan's cones as they are found. The walk runs ahead of its reader by at most one batch, and then waits.

use std::sync::{Arc, Condvar, Mutex, PoisonError};

use pyo3::prelude::*;
use ugb::{Cone, Error, ErrorKind, FanOptions};

use crate::fan::packed_ids;
use crate::ideal::Ideal;
use crate::job::{Job, Limits, Outcome, SIGNAL_INTERVAL, lock, to_python};
use crate::polynomial::Polynomial;

const CONES_IN_A_BATCH: usize = 4096;

/// The polynomials that no earlier batch held, each with its id, and then the cones as their packed ids.
type Batch = (Vec<(usize, Polynomial)>, Vec<Vec<u8>>);

#[derive(Default)]
struct State {
    batch: Batch,
    /// Set when the walk has ended.
    outcome: Option<Outcome<()>>,
    /// Whether the reader has gone.
    is_closed: bool,
}

#[derive(Default)]
struct Queue {
    state: Mutex<State>,
    changed: Condvar,
}

impl Queue {
    /// `is_sent` says of each id whether an earlier cone had it.
    fn push(&self, cone: Cone<'_>, is_sent: &mut Vec<bool>) -> ugb::Result<()> {
        let (ids, is_full) = (packed_ids(cone), |state: &mut State| {
            state.batch.1.len() >= CONES_IN_A_BATCH && !state.is_closed
        });
        let mut state =
            self.changed.wait_while(lock(&self.state), is_full).unwrap_or_else(PoisonError::into_inner);
        if state.is_closed {
            return Err(Error::new(ErrorKind::Cancelled, "the reader has gone"));
        }
        let (fresh, cones) = &mut state.batch;
        for (id, element) in cone.element_ids().zip(cone.elements()) {
            is_sent.resize(is_sent.len().max(id + 1), false);
            if !std::mem::replace(&mut is_sent[id], true) {
                fresh.push((id, element.clone().into()));
            }
        }
        cones.push(ids);
        if cones.len() == 1 {
            self.changed.notify_all();
        }
        Ok(())
    }

    /// Changes the state, and wakes the other side.
    fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let value = change(&mut lock(&self.state));
        self.changed.notify_all();
        value
    }
}

#[pyclass(frozen, module = "ugb._native")]
pub struct Stream {
    queue: Arc<Queue>,
    job: Job,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(ideal: &Ideal, symmetry: bool, limits: Limits) -> PyResult<Self> {
        let (queue, ideal) = (Arc::<Queue>::default(), Arc::clone(&ideal.0));
        let (for_cones, for_outcome, mut is_sent) = (Arc::clone(&queue), Arc::clone(&queue), Vec::new());
        let options = FanOptions::default().with_symmetry(symmetry);
        let job = Job::start(
            limits,
            move |control| {
                ideal.stream_fan(&options, control, |cone| for_cones.push(cone, &mut is_sent)).map(drop)
            },
            move |outcome| for_outcome.update(|state| state.outcome = Some(outcome)),
        )?;
        Ok(Self { queue, job })
    }

    /// All that has been found since the last call, as soon as there is any. `None` at the end.
    fn next_batch(&self, py: Python<'_>) -> PyResult<Option<Batch>> {
        let Queue { state, changed } = &*self.queue;
        loop {
            let is_empty = |state: &mut State| state.batch.1.is_empty() && state.outcome.is_none();
            py.detach(|| drop(changed.wait_timeout_while(lock(state), SIGNAL_INTERVAL, is_empty)));
            let (batch, outcome) =
                self.queue.update(|state| (std::mem::take(&mut state.batch), state.outcome.clone()));
            match outcome {
                _ if !batch.1.is_empty() => return Ok(Some(batch)),
                Some(outcome) => return to_python(outcome).map(|()| None),
                None => self.job.check(py)?,
            }
        }
    }

    /// Ends the walk.
    fn close(&self) {
        self.job.cancel();
        self.queue.update(|state| state.is_closed = true);
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.close();
    }
}
