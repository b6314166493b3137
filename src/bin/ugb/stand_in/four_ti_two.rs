//! The calls of 4ti2 that we answer: `graver`, `circuits`, `markov` and `groebner`.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ugb::{AtomicFile, Control, Error, ErrorKind, Format, Ideal, LatticeVectors, Order, Polynomial, Result};

use super::call::{Call, Outcome};
use super::names::results_of;
use crate::input;

const JOBS: [&str; 4] = ["circuits", "graver", "groebner", "markov"];

/// The files beside a matrix that change or forbid a job, and that we do not honour.
const SIDE_FILES: [&str; 8] = ["sign", "rel", "rhs", "lb", "ub", "weights", "weights.max", "zsol"];

/// The widths of integers that `-p` may ask for. Ours widen by themselves, so each gives the same answer.
const PRECISIONS: [&str; 5] = ["32", "64", "arb", "arbitrary", "gmp"];

/// The files of one job, which share a name and differ in their extensions.
struct Project<'a>(&'a OsString);

impl Project<'_> {
    fn file(&self, extension: &str) -> PathBuf {
        let mut path = self.0.clone();
        path.push(if extension.is_empty() { String::new() } else { format!(".{extension}") });
        path.into()
    }

    fn has(&self, extension: &str) -> bool {
        self.file(extension).metadata().is_ok_and(|file| !file.is_dir())
    }

    /// A client ignores a failure, and would take an earlier result for this call's.
    fn remove_results(&self, job: &str) -> Result<()> {
        for path in results_of(job).iter().map(|extension| self.file(extension)).filter(|path| path.is_file())
        {
            let failure =
                |error| Error::from(error).context(format_args!("cannot remove {}", path.display()));
            std::fs::remove_file(&path).map_err(failure)?;
        }
        Ok(())
    }

    fn write(&self, extension: &str, body: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let mut file = AtomicFile::create(self.file(extension))?;
        let mut out = io::BufWriter::new(&mut file);
        body(&mut out)?;
        out.flush()?;
        drop(out);
        file.commit()
    }
}

pub fn answer(call: &Call<'_>, job: &str) -> Result<Outcome> {
    let asks =
        |flags: &[&str]| call.arguments.iter().any(|argument| flags.iter().any(|flag| argument == flag));
    let (projects, unknown) = sort_arguments(call.arguments);
    if !asks(&["-h", "--help", "--version"]) {
        // After a flag that we do not know, only the last word is sure to be the project.
        let project = projects.last().map(|&name| Project(name));
        // A name such as `walk` may be that of another program altogether.
        let is_for_4ti2 =
            |project: &Project<'_>| JOBS.contains(&job) || project.has("mat") || project.has("lat");
        project.filter(is_for_4ti2).map(|project| project.remove_results(job)).transpose()?;
    }
    if !JOBS.contains(&job) {
        return Ok(Outcome::Declined(format!("ugb answers only {}", JOBS.join(", "))));
    }
    match (&projects[..], unknown) {
        _ if call.arguments.len() == 1 && asks(&["-h", "--help"]) => {
            call.help(&format!("  {} [-q] [-p PRECISION] PROJECT", call.name))
        }
        (_, Some(flag)) => Ok(Outcome::unknown(flag)),
        ([name], None) => Outcome::of(solve(&Project(name), job)),
        _ => Ok(Outcome::Declined("ugb takes exactly one project".into())),
    }
}

/// The words that are no flags, and the first flag that we do not know.
fn sort_arguments(arguments: &[OsString]) -> (Vec<&OsString>, Option<&OsString>) {
    let (mut projects, mut unknown, mut arguments) = (Vec::new(), None, arguments.iter());
    while let Some(argument) = arguments.next() {
        let is_precision = |word: Option<&str>| word.is_some_and(|word| PRECISIONS.contains(&word));
        let is_known = match &*argument.to_string_lossy() {
            // We print nothing anyway.
            "-q" | "--quiet" => true,
            "-p" | "--precision" => is_precision(arguments.next().and_then(|word| word.to_str())),
            word if word.starts_with('-') => {
                is_precision(word.strip_prefix("--precision=").or(word.strip_prefix("-p")))
            }
            _ => {
                projects.push(argument);
                true
            }
        };
        unknown = unknown.or((!is_known).then_some(argument));
    }
    (projects, unknown)
}

fn refusal(cause: String) -> Error {
    Error::new(ErrorKind::Input, cause)
}

fn solve(project: &Project<'_>, job: &str) -> Result<Outcome> {
    if let Some(extension) = SIDE_FILES.iter().find(|extension| project.has(extension)) {
        return Err(refusal(format!("ugb does not honour {}", project.file(extension).display())));
    }
    let (ideal, control) = (read_ideal(project, job)?, Control::default());
    match job {
        "graver" => {
            let graver = ideal.graver_basis(&control)?;
            project.write("gra", |out| graver.write_matrix(out))?;
        }
        "markov" => write_ascending(project, "mar", &ideal.markov_basis(&control)?)?,
        "circuits" => {
            let circuits = ideal.circuits(&control)?;
            // This lists the lines in the cone, and without signs there are none.
            project.write("qfree", |out| Ok(writeln!(out, "0 {}", ideal.variables().len())?))?;
            write_ascending(project, "cir", &circuits)?;
        }
        _ => groebner(project, &ideal, &control)?,
    }
    Ok(Outcome::Answered)
}

/// The matrix or the lattice, if there is exactly one of the files that 4ti2 would look for.
fn read_ideal(project: &Project<'_>, job: &str) -> Result<Ideal> {
    let extensions: &[&str] = match job {
        "graver" => &["mat", "lat"],
        "circuits" if project.has("mat") || project.has("") => &["mat", ""],
        _ => &["mat", "lat", ""],
    };
    let present = Vec::from_iter(extensions.iter().filter(|extension| project.has(extension)));
    let [&extension] = present[..] else {
        let (name, how_many) = (project.0.display(), if present.is_empty() { "no" } else { "more than one" });
        return Err(refusal(format!("the project {name} has {how_many} matrix or lattice")));
    };
    let (path, format) =
        (project.file(extension), if extension == "lat" { Format::Lattice } else { Format::Matrix });
    Ideal::parse(read_integers(&path)?.as_bytes(), &input::name(&path), Some(format), &Control::default())
}

/// The file's text. Our reader takes far more than 4ti2's does, so only integers and blanks are let through.
fn read_integers(path: &Path) -> Result<String> {
    let is_plain =
        |text: &String| text.bytes().all(|b| b.is_ascii_digit() || b.is_ascii_whitespace() || b == b'-');
    let text = String::from_utf8(input::read(path)?).ok().filter(is_plain);
    text.ok_or_else(|| refusal(format!("{} holds more than integers", path.display())))
}

/// The rows of a side file, or none if it is missing.
fn read_rows(project: &Project<'_>, extension: &str, columns: usize) -> Result<Option<Vec<Vec<i64>>>> {
    let path = project.file(extension);
    let rows = |text: String| {
        let numbers =
            text.split_ascii_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<i64>>>()?;
        let ([height, width], entries) = numbers.split_first_chunk()?;
        let fits = usize::try_from(*width) == Ok(columns)
            && height.checked_mul(*width) == entries.len().try_into().ok();
        fits.then(|| entries.chunks(columns).map(<[i64]>::to_vec).collect())
    };
    let malformed =
        || refusal(format!("{} is no matrix of {columns} columns and 64-bit entries", path.display()));
    project.has(extension).then(|| rows(read_integers(&path)?).ok_or_else(malformed)).transpose()
}

fn groebner(project: &Project<'_>, ideal: &Ideal, control: &Control) -> Result<()> {
    let columns = ideal.variables().len();
    // 4ti2 starts from these moves without checking them. If they are a Markov basis, they change nothing.
    if let Some(moves) = read_rows(project, "mar", columns)?
        && !generate(&moves, ideal, control)?
    {
        return Err(refusal(format!("{} is no Markov basis of the lattice", project.file("mar").display())));
    }
    let basis = ideal.cost_basis(&read_rows(project, "cost", columns)?.unwrap_or_default(), control)?;
    project.write("gro", |out| {
        writeln!(out, "{} {columns}", basis.len())?;
        let line = |vector: &Vec<i64>| Vec::from_iter(vector.iter().map(i64::to_string)).join(" ");
        Ok(basis.iter().try_for_each(|vector| writeln!(out, "{}", line(vector)))?)
    })
}

/// Whether the binomials of these vectors generate the ideal.
fn generate(vectors: &[Vec<i64>], ideal: &Ideal, control: &Control) -> Result<bool> {
    let side = |vector: &[i64], sign: i128| {
        vector
            .iter()
            .map(|&entry| u32::try_from((sign * i128::from(entry)).max(0)).ok())
            .collect::<Option<Vec<u32>>>()
    };
    let binomial =
        |vector: &Vec<i64>| Some(Polynomial::new([(side(vector, 1)?, 1), (side(vector, -1)?, -1)]));
    let Some(binomials) = vectors.iter().map(binomial).collect::<Option<Vec<_>>>() else { return Ok(false) };
    let (generated, order) =
        (Ideal::from_terms(0, ideal.variables(), binomials)?, Order::degrevlex(ideal.variables().len()));
    Ok(generated.groebner_basis(&order, control)? == ideal.groebner_basis(&order, control)?)
}

/// 4ti2 sorts circuits and Markov bases the other way round from us.
fn write_ascending(project: &Project<'_>, extension: &str, vectors: &LatticeVectors) -> Result<()> {
    let mut text = Vec::new();
    vectors.write_matrix(&mut text)?;
    let mut lines = text.split_inclusive(|&byte| byte == b'\n');
    project.write(extension, |out| {
        Ok(lines.next().into_iter().chain(lines.rev()).try_for_each(|line| out.write_all(line))?)
    })
}
