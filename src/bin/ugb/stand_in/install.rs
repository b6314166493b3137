//! Filling a folder with stand-ins.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use serde_json::json;
use ugb::{Error, Result};

use super::call::{LOG, refusal};
use super::names::{FOR_PASSAGEMATH, Program};
use super::real::FOLDERS;
use super::script;
use crate::context::Context;
use crate::output::{Output, write_file};

/// Fill a folder with programs that answer for gfan and 4ti2
///
/// With DIR first on the PATH, Macaulay2, Sage and Singular use ugb for Gröbner fans, Gröbner bases, and Graver, circuit
/// and Markov bases. Every other call passes on to the real program. Nothing in DIR is replaced but earlier stand-ins.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ugb stand-in ~/ugb-bin && export PATH=~/ugb-bin:\"$PATH\"")]
pub struct Args {
    /// The folder, which is made if it is missing
    dir: PathBuf,

    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, context: &Context) -> Result<()> {
    let folder = std::path::absolute(&args.dir)?;
    if std::env::join_paths([&folder]).is_err() {
        return Err(refusal(format!(
            "{} has a `:` in its name, so it cannot be on the PATH",
            folder.display()
        )));
    }
    let names = Vec::from_iter(Program::all().map(|(name, _)| name));
    let files = names.iter().map(|name| (folder.join(name), name.as_str()));
    let files = Vec::from_iter(
        files.chain(FOR_PASSAGEMATH.map(|name| (folder.join("sage_wheels/bin").join(name), name))),
    );
    // A link is someone else's, even if it leads to a stand-in.
    let is_foreign = |path: &Path| path.is_symlink() || path.exists() && !script::is_stand_in(path);
    if let Some((path, _)) = files.iter().find(|(path, _)| is_foreign(path)) {
        let path = path.display();
        return Err(refusal(format!(
            "{path} exists, and is no stand-in; nothing was written, so choose another folder"
        )));
    }
    for folder in [&folder, &folder.join("sage_wheels/bin")] {
        let failure = |error| Error::from(error).context(format_args!("cannot make {}", folder.display()));
        fs::create_dir_all(folder).map_err(failure)?;
    }
    let launcher = context.launcher()?;
    for (path, name) in &files {
        write_file(path, |out| Ok(out.write_all(&script::text(&launcher, name))?))?;
        let failure =
            |error| Error::from(error).context(format_args!("cannot make {} a program", path.display()));
        fs::set_permissions(path, Permissions::from_mode(0o755)).map_err(failure)?;
    }
    if context.json {
        return args.output.json(&json!({ "folder": folder.to_string_lossy(), "programs": names }));
    }
    args.output.text(&instructions(&folder, names.len()))
}

fn instructions(folder: &Path, count: usize) -> String {
    let word = String::from_utf8_lossy(&script::quoted(folder.as_os_str())).into_owned();
    // Macaulay2's strings escape as JSON's do.
    let (string, folder) = (json!(folder.join("").to_string_lossy()), folder.display());
    format!(
        "{count} stand-ins for gfan and 4ti2 are in {folder}.\n\n\
         For Macaulay2, Sage and Singular, start them from a shell with:\n\
         \x20 export PATH={word}:\"$PATH\"\n\n\
         For Sage from PyPI (passagemath), also:\n\
         \x20 export PYTHONPATH={word}${{PYTHONPATH:+:$PYTHONPATH}}\n\n\
         For a Macaulay2 that brings its own gfan and 4ti2, put this in its init.m2:\n\
         \x20 programPaths#\"gfan\" = programPaths#\"4ti2\" = {string}\n\
         and name the folder of its own programs, which get the calls that ugb passes on:\n\
         \x20 export {FOLDERS}=FOLDER\n\n\
         To see who answers each call:\n\
         \x20 export {LOG}=\"$HOME/ugb.log\"\n"
    )
}
