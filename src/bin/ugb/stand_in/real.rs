//! Finding the real program, and handing a call on to it.

use std::io::{self, Read};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{self, Command, ExitStatus, Stdio};
use std::{env, fs, thread};

use ugb::{Error, Result};

use super::call::{Call, refusal};
use super::names::{COMMON_WORDS, PREFIXES, Program};
use super::script::is_stand_in;

/// The environment variable with folders to search before the `PATH`.
pub const FOLDERS: &str = "UGB_STAND_IN_PATH";

/// The environment variable with the programs that have been handed this call. If one of them is a wrapper that looks
/// on the `PATH`, it comes back to a stand-in, which must not pick it again.
const TRIED: &str = "UGB_STAND_IN_TRIED";

/// Hands the call to the real program, and returns only if that cannot be done. `reason` is why we do not answer.
pub fn pass_on(call: Call<'_>, reason: &str) -> Result<()> {
    let Some(mut command) = command(&call) else {
        call.log("nobody", reason)?;
        let needed = match call.program {
            Program::Gfan(_) => "gfan".into(),
            Program::FourTiTwo(job) => format!("4ti2's {job}"),
        };
        let line = call.line();
        return Err(refusal(format!(
            "{reason}\nSo `{line}` needs the real {needed}, which is not on the PATH. If it is elsewhere, name its \
             folder in {FOLDERS}"
        )));
    };
    let program = command.get_program().display().to_string();
    call.log(&program, reason)?;
    let failure = match call.input {
        Some(start) => match run_with_input(command, start) {
            Ok(status) => exit_as(status),
            Err(error) => error,
        },
        None => command.exec(),
    };
    Err(Error::from(failure).context(format_args!("cannot run {program}")))
}

/// Gives the program what has been read of standard input, and then the rest as it comes. It need not wait for the end.
fn run_with_input(mut command: Command, start: Vec<u8>) -> io::Result<ExitStatus> {
    let mut child = command.stdin(Stdio::piped()).spawn()?;
    if let Some(mut pipe) = child.stdin.take() {
        // The program may end without reading it all.
        thread::Builder::new().spawn(move || io::copy(&mut start.chain(io::stdin()), &mut pipe))?;
    }
    child.wait()
}

/// Ends this process as the other one ended.
fn exit_as(status: ExitStatus) -> ! {
    if let Some(signal) = status.signal() {
        // If this returns, the status below is the one that a shell would report.
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    process::exit(status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1))
}

/// What the real program prints for a call that reads nothing, if there is one and it succeeds.
pub fn output(call: &Call<'_>) -> Option<String> {
    let output = command(call)?.stdin(Stdio::null()).output().ok()?;
    String::from_utf8(output.stdout).ok().filter(|_| output.status.success())
}

pub fn exists(call: &Call<'_>) -> bool {
    command(call).is_some()
}

/// The same call of the real program: the first in the [`folders`], under any of its names.
fn command(call: &Call<'_>) -> Option<Command> {
    let mut names = vec![(call.name.to_owned(), None)];
    match call.program {
        Program::Gfan(subcommand) => names.push(("gfan".into(), subcommand)),
        Program::FourTiTwo(job) => {
            names.extend(PREFIXES.iter().rev().map(|prefix| (format!("{prefix}{job}"), None)))
        }
    }
    let (folders, mut tried) = (folders(), paths_in(TRIED));
    let all = folders
        .iter()
        .flat_map(|folder| names.iter().map(|(name, subcommand)| (folder.join(name), subcommand)));
    let found = Vec::from_iter(all.filter(|(path, _)| is_real(path) && !tried.contains(path)));
    // Another program may be called `walk` too. It gets the calls of that very name, unless they are 4ti2's.
    let peer = found.iter().find(|(path, _)| !is_namesake(path));
    let same_name = found.iter().find(|(path, _)| path.ends_with(call.name));
    let is_for_namesake = COMMON_WORDS.contains(&call.name) && !call.names_project;
    let (path, subcommand) = if is_for_namesake { same_name.or(peer) } else { peer.or(same_name) }?.clone();
    let mut command = Command::new(&path);
    tried.push(path);
    command.args(subcommand).args(call.arguments).env(TRIED, env::join_paths(tried).ok()?);
    Some(command)
}

/// Whether the program has a common word for its name, and no other program of 4ti2 beside it.
fn is_namesake(path: &Path) -> bool {
    COMMON_WORDS.iter().any(|word| path.ends_with(word))
        && !["graver", "markov", "zsolve"].iter().any(|other| path.with_file_name(other).exists())
}

fn is_real(path: &Path) -> bool {
    let is_program =
        path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0);
    is_program && !is_stand_in(path) && path.canonicalize().ok() != env::current_exe().ok()
}

fn paths_in(variable: &str) -> Vec<PathBuf> {
    env::var_os(variable)
        .filter(|list| !list.is_empty())
        .map_or(Vec::new(), |list| env::split_paths(&list).collect())
}

/// Where to look, in turn. The last are where passagemath's wheels keep their programs.
fn folders() -> Vec<PathBuf> {
    let path = paths_in("PATH");
    let environments =
        path.iter().filter_map(|bin| Some(bin.parent()?.to_owned())).chain(paths_in("VIRTUAL_ENV"));
    let libraries =
        environments.filter_map(|environment| environment.join("lib").read_dir().ok()).flatten().flatten();
    let pythons = libraries.filter(|entry| entry.file_name().as_encoded_bytes().starts_with(b"python3"));
    let packages =
        paths_in("PYTHONPATH").into_iter().chain(pythons.map(|python| python.path().join("site-packages")));
    let packages = packages.chain(callers_packages());
    let wheels = Vec::from_iter(packages.map(|folder| folder.join("sage_wheels/bin")));
    // An empty entry is the current folder, and a bare name would be looked up on the `PATH` again.
    let all = paths_in(FOLDERS).into_iter().chain(path).chain(wheels);
    all.filter_map(|folder| std::path::absolute(Path::new(".").join(folder)).ok()).collect()
}

/// The folder of packages from which the calling process has loaded Sage, as Linux shows it. A Jupyter kernel has its
/// environment on no path. A shell may lie between Sage and us.
fn callers_packages() -> Option<PathBuf> {
    let about = |process: &str, topic: &str| fs::read_to_string(format!("/proc/{process}/{topic}")).ok();
    let parent = |process: &String| {
        Some(about(process, "status")?.split_once("PPid:")?.1.split_whitespace().next()?.into())
    };
    let packages = |process: String| {
        let files = about(&process, "maps")?;
        let sage = files.lines().find_map(|line| line[line.find('/')?..].split_once("/sage/structure/"));
        sage.map(|(folder, _)| folder.into())
    };
    std::iter::successors(Some("self".into()), parent).skip(1).take(2).find_map(packages)
}
