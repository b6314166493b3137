//! Running `ugb` and the peers.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Output, Stdio};

use crate::support::{Basis, Fan, Matrix, Ring, Scratch, command, singular_command, singular_script};

impl Scratch {
    /// Runs a command line here, with the given standard input.
    #[track_caller]
    pub fn attempt(&self, line: &str, input: &str) -> Output {
        self.write("stdin", input);
        let output =
            command(line).current_dir(self.path("")).stdin(File::open(self.path("stdin")).unwrap()).output();
        output.unwrap_or_else(|error| panic!("cannot run `{line}`: {error}"))
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub fn run(&self, line: &str, input: &str) -> String {
        let output = self.attempt(line, input);
        assert!(output.status.success(), "`{line}` on\n{input}\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

#[track_caller]
pub fn run(line: &str, input: &str) -> String {
    Scratch::default().run(line, input)
}

/// Whether the fan is small enough to wait for gfan, which takes milliseconds for each cone.
pub fn has_at_most(cones: usize, input: &str) -> bool {
    // A stream prints a line for each cone, and ends when its reader goes, so a vast fan is not walked.
    let mut walk = command("ugb fan --stream").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    walk.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let found = BufReader::new(walk.stdout.take().unwrap()).lines().take(cones + 1).count();
    assert!(walk.wait().unwrap().success(), "{input}");
    found <= cones
}

pub fn our_fan(input: &str) -> Fan {
    Ring::read_fan(&run("ugb fan --print bases", input))
}

pub fn gfan(ideal: &str) -> Fan {
    Ring::read_fan(&run("gfan _bases", ideal))
}

/// The answer of `ugb graver`, `circuits` or `markov`.
pub fn our_vectors(job: &str, format: &str, input: &str) -> Matrix {
    Matrix::read(&run(&format!("ugb {job} --format {format} --print matrix"), input))
}

/// The answer of `4ti2-graver`, `-circuits` or `-markov` to a `mat` or `lat` file.
pub fn four_ti_two(job: &str, extension: &str, matrix: &Matrix) -> Matrix {
    let scratch = Scratch::default();
    scratch.write(&format!("in.{extension}"), matrix.to_string());
    scratch.run(&format!("4ti2-{job} -q -p64 in"), "");
    Matrix::read(&scratch.read(&format!("in.{}", &job[..3])))
}

/// Singular's reduced basis, under an ordering of the variables as listed.
pub fn singular(ideal: &str, variables: &[String], ordering: &str) -> Basis {
    // Under lex, `std` takes minutes on some of these small ideals, and the homogenised route does not.
    let method = if ordering == "lp" { "interred(stdhilb(I))" } else { "std(I)" };
    Ring::split(ideal).0.basis(&run(singular_command(), &singular_script(ideal, variables, ordering, method)))
}

/// A folder to run in, with stand-ins in `bin/`.
pub struct StandIns(pub Scratch);

impl Default for StandIns {
    fn default() -> Self {
        let scratch = Scratch::default();
        scratch.run("ugb stand-in bin", "");
        Self(scratch)
    }
}

impl StandIns {
    /// Runs a command line with the stand-ins first on the `PATH`. Gives its output, and how many calls `ugb` answered.
    #[track_caller]
    pub fn attempt(&self, line: &str, input: &str) -> (Output, usize) {
        let Self(scratch) = self;
        scratch.write("stdin", input);
        scratch.write("log", "");
        let path = format!("{}:{}", scratch.path("bin").display(), std::env::var("PATH").unwrap());
        let mut command = command(line);
        command.current_dir(scratch.path("")).stdin(File::open(scratch.path("stdin")).unwrap());
        let output = command.env("PATH", path).env("UGB_STAND_IN_LOG", scratch.path("log")).output().unwrap();
        let is_probe = |line: &str| ["--help", "_version", " -h"].iter().any(|probe| line.contains(probe));
        (
            output,
            scratch
                .read("log")
                .lines()
                .filter(|line| line.ends_with("\tanswered") && !is_probe(line))
                .count(),
        )
    }

    /// The standard output of one call, which `ugb` must answer with nothing on standard error.
    #[track_caller]
    pub fn run(&self, line: &str, input: &str) -> String {
        let (output, answered) = self.attempt(line, input);
        let is_clean = output.status.success() && output.stderr.is_empty();
        assert!(is_clean && answered == 1, "`{line}` on\n{input}\n{output:?}\n{}", self.0.read("log"));
        String::from_utf8(output.stdout).unwrap()
    }
}
