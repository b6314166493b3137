//! The flags that every command takes.

use std::ffi::OsString;
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use ugb::{Control, Result};

use crate::terminal;
use crate::watchdog;

/// The most threads that `--threads` may ask for.
const MAX_THREADS: usize = 4096;

type Check = Box<dyn Fn() -> Result<()> + Send + Sync>;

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

    /// Take a private key's passphrase from the first line of FILE, and do not ask for it
    #[arg(long, global = true, value_name = "FILE")]
    pub passphrase_file: Option<PathBuf>,

    /// The words that start this program again, if its own path does not.
    #[arg(skip)]
    pub launcher: Option<Vec<OsString>>,

    #[arg(skip)]
    control: OnceLock<Control>,

    #[arg(skip)]
    deferred_check: OnceLock<Check>,
}

impl Context {
    /// Starts the clock of `--max-seconds`.
    pub fn start(&self) {
        if let Some(limit) = self.max_seconds {
            self.control();
            watchdog::watch_clock(limit);
        }
    }

    /// The words that start this program from any folder.
    pub fn launcher(&self) -> Result<Vec<OsString>> {
        self.launcher.clone().map_or_else(|| Ok(vec![std::env::current_exe()?.into()]), Ok)
    }

    /// Keeps a check of this machine's files for later, when MPI has said whether this process uses them.
    pub fn defer_check(&self, check: impl Fn() -> Result<()> + Send + Sync + 'static) {
        self.deferred_check.get_or_init(|| Box::new(check));
    }

    /// Runs the check that was deferred, if any.
    pub fn run_deferred_check(&self) -> Result<()> {
        self.deferred_check.get().map_or(Ok(()), |check| check())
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
        let cancelled = Arc::new(AtomicBool::new(false));
        flag::register_conditional_default(SIGINT, Arc::clone(&cancelled))?;
        for signal in [SIGINT, SIGTERM] {
            flag::register(signal, Arc::clone(&cancelled))?;
        }
        watchdog::watch_flag(Arc::clone(&cancelled));
        let shows_progress = terminal::shows_progress();
        Ok(self.control().with_cancel_flag(cancelled).with_progress(move |progress| {
            // A walk reports cones after each round, and another stage once it has saved them for the last time.
            watchdog::set_unsaved_work(progress.stage == "cones");
            if shows_progress {
                terminal::advance(progress);
            }
        }))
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
