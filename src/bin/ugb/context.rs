//! The flags that every command takes.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{process, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use ugb::{Control, Result};

use crate::terminal;

/// The most threads that `--threads` may ask for.
const MAX_THREADS: usize = 4096;

/// How long past `--max-seconds` a command has to stop by itself.
const GRACE: Duration = Duration::from_secs(1);

/// Set by a command that saves its work when it stops, and so must not be cut short.
static SAVES_WORK: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Context {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,

    /// Use N threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    threads: Option<usize>,

    /// Stop with status 1 after S seconds
    #[arg(long, global = true, value_name = "S", value_parser = seconds)]
    max_seconds: Option<Duration>,

    #[arg(skip)]
    control: OnceLock<Control>,
}

impl Context {
    /// Starts the clock of `--max-seconds`.
    ///
    /// The engines watch it themselves. A second thread covers what cannot: a read from a silent
    /// pipe, or one operation on huge numbers.
    pub fn start(&self) {
        let Some(limit) = self.max_seconds else { return };
        self.control();
        // Without the thread, the engines' own checks still hold.
        let _ = thread::Builder::new().spawn(move || {
            thread::sleep(limit.saturating_add(GRACE));
            if !SAVES_WORK.load(Ordering::Relaxed) {
                terminal::say(&format!("error: the time limit of {} s ran out", limit.as_secs_f64()));
                process::exit(1);
            }
        });
    }

    /// The threads and the deadline that were asked for, with a progress bar on a terminal.
    pub fn control(&self) -> Control {
        let build = || {
            let mut control = Control::default();
            if let Some(threads) = self.threads {
                control = control.with_threads(threads);
            }
            if let Some(limit) = self.max_seconds {
                control = control.with_time_limit(limit);
            }
            if terminal::shows_progress() {
                control = control.with_progress(terminal::advance);
            }
            control
        };
        self.control.get_or_init(build).clone()
    }

    /// As [`Context::control`], but Ctrl-C or SIGTERM cancels the job, so that it can save its work.
    ///
    /// A second Ctrl-C ends the process at once.
    pub fn interruptible_control(&self) -> Result<Control> {
        SAVES_WORK.store(true, Ordering::Relaxed);
        let cancelled = Arc::new(AtomicBool::new(false));
        flag::register_conditional_default(SIGINT, Arc::clone(&cancelled))?;
        for signal in [SIGINT, SIGTERM] {
            flag::register(signal, Arc::clone(&cancelled))?;
        }
        Ok(self.control().with_cancel_flag(cancelled))
    }

    /// Writes `warning: …` to standard error.
    pub fn warn(&self, message: impl Display) {
        self.note(format_args!("warning: {message}"));
    }

    /// Writes a line to standard error.
    pub fn note(&self, message: impl Display) {
        terminal::say(&message.to_string());
    }
}

/// Reads a flag's positive number of seconds, which may have a fraction.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("give a positive number of seconds, such as 30 or 0.5"),
    }
}

fn threads(text: &str) -> Result<usize, String> {
    let count = text.parse().map(NonZeroUsize::get).ok().filter(|&count| count <= MAX_THREADS);
    count.ok_or_else(|| format!("give a number from 1 to {MAX_THREADS}"))
}
