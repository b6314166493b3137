//! Finding the real program, and handing a call on to it.

use std::env;
use std::io::{Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use ugb::{Error, ErrorKind, Result};

use super::call::Call;
use super::names::{PREFIXES, Program};
use super::script::is_stand_in;

/// The environment variable with folders to search before the `PATH`.
pub const FOLDERS: &str = "UGB_STAND_IN_PATH";

/// The environment variable with the programs that have been handed this call. If one of them is a wrapper that looks
/// on the `PATH`, it comes back to a stand-in, which must not pick it again.
const TRIED: &str = "UGB_STAND_IN_TRIED";

/// Replaces this process with the real program. `reason` is why we do not answer.
pub fn pass_on(call: Call<'_>, reason: &str) -> Result<()> {
    let Some(mut command) = command(&call) else {
        call.log("nobody", reason)?;
        let needed = match call.program {
            Program::Gfan(_) => "gfan".into(),
            Program::FourTiTwo(job) => format!("4ti2's {job}"),
        };
        return Err(Error::new(
            ErrorKind::Input,
            format!(
                "`{}` needs the real {needed}, which is not on the PATH; install it, or name its folder in {FOLDERS}\n\
                 ugb's stand-in passed the call on, because {reason}",
                call.line()
            ),
        ));
    };
    let program = command.get_program().display().to_string();
    if let Some(input) = &call.input {
        let file = tempfile::tempfile()
            .and_then(|mut file| file.write_all(input).and_then(|()| file.rewind()).map(|()| file));
        command.stdin(
            file.map_err(|error| Error::from(error).context("cannot keep the input in a temporary file"))?,
        );
    }
    call.log(&program, reason)?;
    Err(Error::from(command.exec()).context(format_args!("cannot run {program}")))
}

/// What the real program prints for a call that reads nothing, if there is one and it succeeds.
pub fn output(call: &Call<'_>) -> Option<String> {
    let output = command(call)?.stdin(Stdio::null()).output().ok()?;
    String::from_utf8(output.stdout).ok().filter(|_| output.status.success())
}

/// The same call of the real program. One of the same name is preferred, wherever it is.
fn command(call: &Call<'_>) -> Option<Command> {
    let mut names = vec![(call.name.to_owned(), None)];
    match call.program {
        Program::Gfan(subcommand) => names.push(("gfan".into(), subcommand)),
        Program::FourTiTwo(job) => {
            names.extend(PREFIXES.iter().rev().map(|prefix| (format!("{prefix}{job}"), None)))
        }
    }
    // A name such as `walk` or `output` is taken for 4ti2's only beside another of its programs.
    let is_meant = |name: &str, folder: &Path| match call.program {
        Program::FourTiTwo(job) if name == job && name != call.name => {
            job == "graver" || ["graver", "markov", "zsolve"].iter().any(|other| folder.join(other).exists())
        }
        _ => true,
    };
    let (folders, mut tried) = (folders(), paths_in(TRIED));
    let (path, subcommand) = names.iter().find_map(|(name, subcommand)| {
        let mut paths =
            folders.iter().filter(|folder| is_meant(name, folder)).map(|folder| folder.join(name));
        paths.find(|path| is_real(path) && !tried.contains(path)).map(|path| (path, subcommand))
    })?;
    let mut command = Command::new(&path);
    tried.push(path);
    command.args(subcommand).args(call.arguments).env(TRIED, env::join_paths(tried).ok()?);
    Some(command)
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
    let wheels = Vec::from_iter(packages.map(|folder| folder.join("sage_wheels/bin")));
    // An empty entry is the current folder, and a bare name would be looked up on the `PATH` again.
    let all = paths_in(FOLDERS).into_iter().chain(path).chain(wheels);
    all.filter_map(|folder| std::path::absolute(Path::new(".").join(folder)).ok()).collect()
}
