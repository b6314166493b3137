//! Timing whole processes.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::Bench;
use crate::support::command;
use crate::table::seconds;

/// A command is repeated until it has used this many seconds, or has run [`MOST_RUNS`] times.
const BUDGET: f64 = 1.0;
const MOST_RUNS: usize = 21;
/// Ours is run at least three times, unless one run takes longer than this.
const SLOW: f64 = 2.0;

/// The seconds after which the wide benchmark cuts off a peer, and `ugb`.
pub const PEER_LIMIT: f64 = 3.0;
pub const OUR_LIMIT: f64 = 6.0;

/// The machine and the method, for the head of the report.
pub fn method() -> String {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    format!(
        "{}, {} cores. Times are wall-clock times of whole processes that write to a file. Each is the \
         median of as many runs as fit in {BUDGET} s, up to {MOST_RUNS}; `ugb` gets at least three unless \
         one takes over {SLOW} s. Memory is the peak resident size.",
        model.map_or(std::env::consts::ARCH, |(_, model)| model),
        std::thread::available_parallelism().unwrap(),
    )
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A command line in the scratch folder. Its standard output goes to the file `stdout` there.
pub struct Job<'a> {
    bench: &'a Bench,
    line: String,
    input: &'a str,
    result: &'a str,
    status: i32,
}

pub struct Timed {
    pub seconds: f64,
    pub output: String,
    /// Whether this is the record of an earlier benchmark.
    reused: bool,
}

/// A run under a time limit. It has no output if it was cut off, and takes for ever if it failed.
#[derive(Clone)]
pub struct Limited {
    pub seconds: f64,
    pub output: Option<String>,
}

impl Timed {
    pub fn shown(&self) -> String {
        seconds(self.seconds) + if self.reused { " (earlier run)" } else { "" }
    }
}

impl Bench {
    pub fn job(&self, line: impl Into<String>) -> Job<'_> {
        Job { bench: self, line: line.into(), input: "", result: "stdout", status: 0 }
    }
}

impl<'a> Job<'a> {
    /// Names the file that the command reads, which is also its standard input.
    pub fn reading(self, input: &'a str) -> Self {
        Self { input, ..self }
    }

    /// Names the file that the command writes its result to.
    pub fn writing(self, result: &'a str) -> Self {
        Self { result, ..self }
    }

    /// Expects the command to fail with status 1.
    pub fn refused(self) -> Self {
        Self { status: 1, ..self }
    }

    fn spawn(&self, command: Command) -> f64 {
        let (seconds, status) = self.spawn_unchecked(command);
        assert_eq!(status, Some(self.status), "`{}`: {}", self.line, self.bench.scratch.read("stderr"));
        seconds
    }

    fn spawn_unchecked(&self, mut command: Command) -> (f64, Option<i32>) {
        let scratch = &self.bench.scratch;
        // Freeing the last run's output is no part of this run.
        for name in [self.result, "stdout"] {
            let _ = fs::remove_file(scratch.path(name));
        }
        let input = if self.input.is_empty() { "/dev/null".into() } else { scratch.path(self.input) };
        command.current_dir(scratch.path("")).stdin(File::open(input).unwrap());
        command.stdout(File::create(scratch.path("stdout")).unwrap());
        command.stderr(File::create(scratch.path("stderr")).unwrap());
        let start = Instant::now();
        let status = command.status().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        (start.elapsed().as_secs_f64(), status.code())
    }

    /// This command, run by another.
    fn under(&self, wrapper: &str) -> Command {
        let (inner, mut outer) = (command(&self.line), command(wrapper));
        outer.arg(inner.get_program()).args(inner.get_args());
        outer
    }

    /// One run under a time limit, or the median of three if they are short.
    pub fn limited(&self) -> Limited {
        let limit =
            if self.line.starts_with("ugb ") { OUR_LIMIT } else { PEER_LIMIT } * self.bench.sized(1.0, 20.0);
        let run = || self.spawn_unchecked(self.under(&format!("timeout -s KILL {limit}")));
        let (mut seconds, status) = run();
        if seconds >= limit {
            return Limited { seconds, output: None };
        }
        if status != Some(0) {
            eprintln!(
                "`{}` failed: {}",
                self.line,
                self.bench.scratch.read("stderr").lines().next().unwrap_or("")
            );
            return Limited { seconds: f64::INFINITY, output: None };
        }
        if seconds < 0.02 {
            seconds = median(vec![seconds, run().0, run().0]);
        }
        Limited { seconds, output: Some(self.bench.scratch.read(self.result)) }
    }

    pub fn once_timed(&self) -> Timed {
        Timed { seconds: self.once(), output: self.bench.scratch.read(self.result), reused: false }
    }

    pub fn once_for_output(&self) -> String {
        self.once();
        self.bench.scratch.read(self.result)
    }

    /// The seconds of one run.
    pub fn once(&self) -> f64 {
        self.spawn(command(&self.line))
    }

    /// The seconds and the peak megabytes of one run, under GNU time.
    pub fn once_with_memory(&self) -> (f64, f64) {
        let seconds = self.spawn(self.under("time -q -f %M -o memory"));
        (seconds, self.bench.scratch.read("memory").trim().parse::<f64>().unwrap() * 1024.0 / 1e6)
    }

    /// The median seconds and the peak megabytes.
    pub fn with_memory(&self) -> (f64, f64) {
        let (seconds, megabytes) = self.once_with_memory();
        (if seconds > SLOW { seconds } else { self.seconds() }, megabytes)
    }

    /// The median seconds.
    pub fn seconds(&self) -> f64 {
        let mut times = vec![self.once()];
        let least = if self.line.starts_with("ugb ") && times[0] <= SLOW { 3 } else { 1 };
        let most = self.bench.sized(MOST_RUNS, 1);
        while times.len() < most && (times.len() < least || times.iter().sum::<f64>() < BUDGET) {
            times.push(self.once());
        }
        median(times)
    }

    pub fn timed(&self) -> Timed {
        Timed { seconds: self.seconds(), output: self.bench.scratch.read(self.result), reused: false }
    }

    /// Times a peer, and keeps a record for `--reuse` under the hash of the command and its input.
    pub fn recorded(&self) -> Timed {
        let mut hasher = DefaultHasher::new();
        (&self.line, self.bench.scratch.read(self.input)).hash(&mut hasher);
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers");
        let record = folder.join(format!("{:016x}", hasher.finish()));
        if self.bench.reuse
            && let Ok(text) = fs::read_to_string(&record)
        {
            let (seconds, output) = text.split_once('\n').unwrap();
            return Timed { seconds: seconds.parse().unwrap(), output: output.into(), reused: true };
        }
        let timed = self.timed();
        fs::create_dir_all(folder).unwrap();
        fs::write(record, format!("{}\n{}", timed.seconds, timed.output)).unwrap();
        timed
    }
}
