//! Running a job without the GIL, so that Ctrl-C or a time limit ends the call at once.
//!
//! The job has a thread of its own, and owns all that it uses. So the caller need not wait for it to notice that it is
//! cancelled, and a panic stays on that thread.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use ugb::{Control, Error, ErrorKind, Remedy, Warning};

/// How often a waiting call lets Python handle its signals.
pub const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// How long after its time limit a job has to stop by itself, and to say how far it came.
const GRACE: Duration = Duration::from_millis(500);

/// As much as a process's first thread has, since the readers recurse.
const STACK_BYTES: usize = 8 << 20;

/// The number of threads and of seconds, where they are given.
#[derive(Clone, Copy, FromPyObject)]
pub struct Limits(Option<usize>, Option<f64>);

/// What a job's thread gives: the library's outcome, or the message of a panic.
pub type Outcome<T> = Result<ugb::Result<T>, String>;

/// A job in progress. Dropping this cancels it.
pub struct Job {
    cancelled: Arc<AtomicBool>,
    started: Instant,
    limit: Option<Duration>,
}

impl Job {
    /// Starts `work` on a new thread, which hands its outcome to `finish`.
    pub fn start<T>(
        Limits(threads, seconds): Limits,
        work: impl FnOnce(&Control) -> ugb::Result<T> + Send + 'static,
        finish: impl FnOnce(Outcome<T>) + Send + 'static,
    ) -> PyResult<Self> {
        let limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let job = Self { cancelled: Arc::default(), started: Instant::now(), limit };
        let control = Control::default().with_cancel_flag(Arc::clone(&job.cancelled));
        let control = threads.into_iter().fold(control, Control::with_threads);
        let control = limit.into_iter().fold(control, Control::with_time_limit);
        let run = move || finish(catching_panics(|| work(&control)));
        let thread = thread::Builder::new().name("ugb".into()).stack_size(STACK_BYTES).spawn(run);
        thread.map(|_| job).map_err(|error| raise(Error::from(error).context("cannot start a thread")))
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails on Ctrl-C, or if the job has overrun its limit.
    pub fn check(&self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        match self.limit {
            Some(limit) if self.started.elapsed() > limit.saturating_add(GRACE) => {
                let message = format!("the time limit of {} s ran out", limit.as_secs_f64());
                Err(raise(Error::new(ErrorKind::TimedOut, message)))
            }
            _ => Ok(()),
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Runs `work` to its end.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    limits: Limits,
    work: impl FnOnce(&Control) -> ugb::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = mpsc::channel();
    let (job, receiver) =
        (Job::start(limits, work, move |outcome| drop(sender.send(outcome)))?, Mutex::new(receiver));
    loop {
        match py.detach(|| lock(&receiver).recv_timeout(SIGNAL_INTERVAL)) {
            Ok(outcome) => return to_python(outcome),
            Err(RecvTimeoutError::Timeout) => job.check(py)?,
            Err(RecvTimeoutError::Disconnected) => {
                return to_python(Err("the job's thread ended early".into()));
            }
        }
    }
}

/// Runs a short job on this thread.
pub fn at_once<T>(work: impl FnOnce() -> ugb::Result<T>) -> PyResult<T> {
    to_python(catching_panics(work))
}

fn catching_panics<T>(work: impl FnOnce() -> ugb::Result<T>) -> Outcome<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(panic_message)
}

pub fn to_python<T>(outcome: Outcome<T>) -> PyResult<T> {
    outcome
        .map_err(|panic| python_error(format!("this is a fault in ugb: {panic}"), "internal"))?
        .map_err(raise)
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn panic_message(payload: Box<dyn Any + Send>) -> String {
    let text =
        payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    text.unwrap_or("a panic").into()
}

/// The error as a `ugb.Error`, with its way out in Python's terms.
pub fn raise(error: Error) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Limit => "limit",
        ErrorKind::TimedOut => "timed-out",
        ErrorKind::Io | ErrorKind::ClosedPipe => "io",
        ErrorKind::NoMatchingKey => "no-matching-key",
        ErrorKind::DamagedBody => "damaged-body",
        ErrorKind::DamagedKey => "damaged-key",
        ErrorKind::Passphrase => "passphrase",
        _ => "internal",
    };
    match error.remedy() {
        Some(remedy) => python_error(error.with_remedy_text(advice(remedy)).to_string(), kind),
        None => python_error(error.to_string(), kind),
    }
}

/// Each warning's text, with its way out in Python's terms.
pub fn texts(warnings: Vec<Warning>) -> Vec<String> {
    let text = |warning: Warning| match warning.remedy {
        Some(remedy) => format!("{}; {}", warning.message, advice(remedy)),
        None => warning.message,
    };
    warnings.into_iter().map(text).collect()
}

fn advice(remedy: Remedy) -> String {
    match remedy {
        Remedy::Stream => "`cones()` yields any number of them".into(),
        Remedy::Homogenize => "`homogenized()` has a state polytope".into(),
        Remedy::PublishUniversal => "make the key with `publish=\"universal\"`".into(),
        Remedy::NameFormat([a, b]) => format!("say which with `format=\"{a}\"` or `format=\"{b}\"`"),
        Remedy::OtherFormat { condition, format } => format!("{condition}, give `format=\"{format}\"`"),
        _ => remedy.to_string(),
    }
}

fn python_error(message: String, kind: &str) -> PyErr {
    let error = |py: Python<'_>| {
        Ok(PyErr::from_value(py.import("ugb._errors")?.getattr("Error")?.call1((message, kind))?))
    };
    Python::attach(|py| error(py).unwrap_or_else(|failure: PyErr| failure))
}
