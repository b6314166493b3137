//! The calls of 4ti2 that we answer: `graver`, `circuits`, `markov` and `groebner`.

use std::ffi::OsString;

use ugb::{Control, Ideal, Order, Polynomial, Result};

use super::call::{Call, Outcome, refusal};
use super::names::results_of;
use super::project::Project;

/// Reads a project, and writes its results.
type Solver = fn(Project<'_>, &Control) -> Result<()>;

const SOLVERS: [(&str, Solver); 4] =
    [("circuits", circuits), ("graver", graver), ("groebner", groebner), ("markov", markov)];

/// The files beside a matrix that change or forbid a job, and that we do not honour.
const SIDE_FILES: [&str; 8] = ["sign", "rel", "rhs", "lb", "ub", "weights", "weights.max", "zsol"];

/// The widths of integers that `-p` may ask for. Ours widen by themselves, so each gives the same answer.
const PRECISIONS: [&str; 5] = ["32", "64", "arb", "arbitrary", "gmp"];

pub fn answer(call: &mut Call<'_>, job: &str) -> Result<Outcome> {
    let solver = SOLVERS.iter().find(|(name, _)| *name == job).map(|(_, solver)| solver);
    let (words, unknown) = sort_arguments(call.arguments);
    // The value of a flag that we do not know is among the words too.
    let mut projects =
        Vec::from_iter(words.iter().copied().filter(|word| word.has("mat") || word.has("lat")));
    call.names_project = !projects.is_empty();
    if projects.is_empty() && solver.is_some() {
        projects.clone_from(&words);
    }
    let mut earlier = Vec::new();
    for project in projects.iter().filter(|_| !call.arguments.iter().any(asks_for_help)) {
        earlier.extend(project.set_aside(results_of(job))?);
    }
    let outcome = match (solver, &words[..], unknown) {
        (None, ..) => {
            Outcome::Declined(format!("ugb answers only {}", SOLVERS.map(|(name, _)| name).join(", ")))
        }
        _ if call.arguments == ["-h"] || call.arguments == ["--help"] => {
            call.help(&format!("  {} [-q] [-p PRECISION] PROJECT", call.name))?
        }
        (_, _, Some(flag)) => Outcome::unknown(flag),
        (Some(solver), &[project], None) => Outcome::of(solve(project, *solver))?,
        _ => Outcome::Declined("ugb takes exactly one project".into()),
    };
    if matches!(outcome, Outcome::Answered) {
        // One that stays does no harm.
        earlier.iter().for_each(|path| drop(std::fs::remove_file(path)));
    }
    Ok(outcome)
}

/// Whether 4ti2 would only print its help or its version. It takes `-qh`, and any start of a long flag.
fn asks_for_help(argument: &OsString) -> bool {
    let word = argument.to_string_lossy();
    let is_long = word.len() > 2 && ["--help", "--version"].iter().any(|flag| flag.starts_with(&*word));
    is_long || word.strip_prefix('-').is_some_and(|flags| flags.trim_start_matches('q').starts_with('h'))
}

/// The words that are no flags, and the first flag that we do not know.
fn sort_arguments(arguments: &[OsString]) -> (Vec<Project<'_>>, Option<&OsString>) {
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
                projects.push(Project(argument));
                true
            }
        };
        unknown = unknown.or((!is_known).then_some(argument));
    }
    (projects, unknown)
}

fn solve(project: Project<'_>, solver: Solver) -> Result<Outcome> {
    if let Some(extension) = SIDE_FILES.iter().find(|extension| project.has(extension)) {
        return Err(refusal(format!("ugb does not honour {}", project.file(extension).display())));
    }
    solver(project, &Control::default()).map(|()| Outcome::Answered)
}

fn graver(project: Project<'_>, control: &Control) -> Result<()> {
    let graver = project.read_ideal(&["mat", "lat"])?.graver_basis(control)?;
    project.write("gra", |out| graver.write_matrix(out))
}

fn markov(project: Project<'_>, control: &Control) -> Result<()> {
    project.write_ascending("mar", &project.read_ideal(&["mat", "lat", ""])?.markov_basis(control)?)
}

fn circuits(project: Project<'_>, control: &Control) -> Result<()> {
    // 4ti2 reads only a matrix here, so a lattice beside one does not count.
    let has_matrix = project.has("mat") || project.has("");
    let circuits = project.read_ideal(if has_matrix { &["mat", ""] } else { &["lat"] })?.circuits(control)?;
    // This lists the lines in the cone, and without signs there are none.
    project.write("qfree", |out| Ok(writeln!(out, "0 {}", circuits.variables().len())?))?;
    project.write_ascending("cir", &circuits)
}

fn groebner(project: Project<'_>, control: &Control) -> Result<()> {
    let ideal = project.read_ideal(&["mat", "lat", ""])?;
    let columns = ideal.variables().len();
    // 4ti2 starts from these moves without checking them. If they are a Markov basis, they change nothing.
    if let Some(moves) = project.read_rows("mar", columns)?
        && !is_markov_basis(&moves, &ideal, control)?
    {
        return Err(refusal(format!("{} is no Markov basis of the lattice", project.file("mar").display())));
    }
    let costs = project.read_rows("cost", columns)?.unwrap_or_default();
    project.write_ascending("gro", &ideal.groebner_basis_for_costs(&costs, control)?)
}

/// Whether the binomials of these vectors generate the ideal.
fn is_markov_basis(vectors: &[Vec<i64>], ideal: &Ideal, control: &Control) -> Result<bool> {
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
        (Ideal::from_generators(0, ideal.variables(), binomials)?, Order::degrevlex(ideal.variables().len()));
    Ok(generated.groebner_basis(&order, control)? == ideal.groebner_basis(&order, control)?)
}
