//! The files that a command will write, checked before it starts its work.
//!
//! Every path on the command line counts as an input unless it is listed here as a target, so a new
//! command's inputs are protected from the start.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use ugb::{AtomicFile, Control, Error, ErrorKind, Format, Graph, Ideal, Result};
use zeroize::Zeroizing;

use crate::file_id::{FileId, overwrites};
use crate::graver::Print;
use crate::input;
use crate::{output, system};

/// The commands that do not read standard input when they are given no file.
const NEED_NO_INPUT: [&str; 5] = ["keygen", "graph grow", "example", "completions", "man"];

struct Target {
    flag: &'static str,
    path: PathBuf,
    /// Whether the command itself looks at what the file holds before it replaces it.
    guards_itself: bool,
}

struct InputFile {
    /// The name under which clap holds the argument.
    id: String,
    path: PathBuf,
}

impl InputFile {
    fn is_passphrase(&self) -> bool {
        self.id.ends_with("passphrase_file")
    }
}

/// Refuses a target that would destroy a key, an input or another target, or that cannot be written.
pub fn check(mut matches: &ArgMatches) -> Result<()> {
    let mut words = Vec::new();
    while let Some((word, inner)) = matches.subcommand() {
        words.push(word);
        matches = inner;
    }
    let command = words.join(" ");
    let (targets, inputs) = files(&command, matches);
    let piped = || inputs.iter().filter(|input| input.path.as_os_str() == "-");
    if piped().any(InputFile::is_passphrase) && piped().count() > 1 {
        return refuse("standard input can hold a passphrase or another input, not both".into());
    }
    for (i, target @ Target { flag, path, .. }) in targets.iter().enumerate() {
        let shown = path.display();
        if !target.guards_itself {
            protect_keys(path)?;
        }
        for input in inputs.iter().filter(|input| overwrites(path, &input.path)) {
            if *flag != "-o" || !loses_nothing(&command, matches, input, path) {
                let role = match input::name(&input.path) {
                    _ if input.path == *path => "the input too".into(),
                    _ if input.path.as_os_str() == "-" => "standard input too".into(),
                    name => format!("the same file as the input {name}"),
                };
                return refuse(format!(
                    "{flag} would overwrite {shown}, which is {role}; choose another name"
                ));
            }
        }
        let id = FileId::of(path);
        if let Some(other) = targets[..i].iter().find(|other| id.is_some() && FileId::of(&other.path) == id) {
            return refuse(format!(
                "{} and {flag} need different files, but both lead to {shown}",
                other.flag
            ));
        }
    }
    // `keygen` and `agree offer` start all their files before their work, and know more about them.
    let starts_early = matches!(&*command, "keygen" | "agree offer");
    targets.iter().filter(|_| !starts_early).try_for_each(|target| match check_writable(&target.path) {
        Err(error) if target.flag == "--checkpoint" => Err(error.context("the checkpoint was not saved")),
        outcome => outcome,
    })
}

fn refuse(message: String) -> Result<()> {
    Err(Error::new(ErrorKind::Input, message))
}

/// Sorts the paths of the command line into those that are written and those that are read.
fn files(command: &str, matches: &ArgMatches) -> (Vec<Target>, Vec<InputFile>) {
    let (mut targets, mut inputs) = (Vec::new(), Vec::new());
    for id in matches.ids().map(clap::Id::as_str) {
        for path in matches.try_get_many::<PathBuf>(id).ok().flatten().into_iter().flatten() {
            let mut write = |flag, path, guards_itself| targets.push(Target { flag, path, guards_itself });
            let mut read = |path| inputs.push(InputFile { id: id.into(), path });
            let with = |extension| path.with_added_extension(extension);
            match (command, id) {
                (_, output::ID | "html") | ("agree accept", "reply") if path.as_os_str() == "-" => {}
                (_, output::ID) => write("-o", path.clone(), false),
                (_, "html") => write("--html", path.clone(), false),
                (_, "checkpoint") => write("--checkpoint", path.clone(), true),
                ("agree accept", "reply") => write("-o", path.clone(), true),
                ("agree offer", "name") => {
                    for extension in ["offer", "state"] {
                        write("-o", with(extension), true);
                    }
                }
                ("keygen", "name") => {
                    for extension in ["key", "pub", "key.table"] {
                        write("-o", with(extension), true);
                    }
                }
                (_, "identities") => {
                    read(path.clone());
                    read(with("table"));
                }
                _ => read(path.clone()),
            }
        }
    }
    if inputs.iter().all(InputFile::is_passphrase) && !NEED_NO_INPUT.contains(&command) {
        inputs.push(InputFile { id: "input".into(), path: "-".into() });
    }
    (targets, inputs)
}

/// Whether the command's result can stand in place of this input.
fn loses_nothing(command: &str, matches: &ArgMatches, input: &InputFile, target: &Path) -> bool {
    match command {
        _ if input.is_passphrase() => false,
        "decrypt" => input.id == "file",
        "gb" | "universal" | "graver" | "markov" => {
            !matches.get_flag("json")
                && !matches.contains_id(system::ID)
                && reads_back(command, matches, &input.path, target)
        }
        _ => command.starts_with("graph "),
    }
}

/// Whether the generators that the command prints, once they are in `target`, are read as all that
/// the input held.
fn reads_back(command: &str, matches: &ArgMatches, input: &Path, target: &Path) -> bool {
    let (name, given) = (input::name(input), matches.get_one::<Format>("format").copied());
    let (control, mut warnings) = (Control::default(), Vec::new());
    let Ok(bytes) = input::read(target) else { return false };
    let Ok(ideal) = Ideal::parse_detailed(&bytes, &name, given, &mut warnings, &control) else {
        // The command will give the same error, and write nothing.
        return true;
    };
    let lists_permutations = ideal.has_symmetry() && Graph::parse(&bytes, &name, given, &control).is_err();
    if lists_permutations || warnings.iter().any(|warning| warning.skips_input) {
        return false;
    }
    let prints_vectors = matches!(command, "graver" | "markov")
        && Print::chosen(matches.get_one("print").copied(), &ideal) == Print::Matrix;
    // Vectors alone give neither the field nor the variables' names, and only a flag or an extension
    // tells them from a matrix.
    let (printed, by_content) = if prints_vectors {
        (Format::Lattice, given == Some(Format::Lattice))
    } else {
        (Format::Ideal, true)
    };
    let is_read_as_printed =
        |path: &Path| Format::of_file(&input::name(path)).map_or(by_content, |format| format == printed);
    (!prints_vectors || ideal.is_from_matrix())
        && is_read_as_printed(target)
        && target.canonicalize().is_ok_and(|stored| is_read_as_printed(&stored))
}

/// Refuses files that exist, for a command that overwrites its own only under `--force`.
pub fn refuse_existing(paths: &[PathBuf]) -> Result<()> {
    paths.iter().find(|path| path.symlink_metadata().is_ok()).map_or(Ok(()), |taken| {
        refuse(format!("{} exists; choose another name, or overwrite it with --force", taken.display()))
    })
}

/// Refuses to write over a key or an agreement's state, under any name: it may be the only copy.
fn protect_keys(path: &Path) -> Result<()> {
    if path.is_file() && std::fs::File::open(path).is_ok_and(ugb::holds_key) {
        let holds = if input::read(path).is_ok_and(|text| ugb::needs_passphrase(&Zeroizing::new(text))) {
            "is under a passphrase, and may hold"
        } else {
            "holds"
        };
        let path = path.display();
        return refuse(format!(
            "that would overwrite {path}, which {holds} a key; remove it first if you mean to"
        ));
    }
    Ok(())
}

fn check_writable(path: &Path) -> Result<()> {
    if path.is_dir() {
        return Err(Error::new(ErrorKind::Io, format!("cannot write {}: it is a folder", path.display())));
    }
    // Opening a named pipe twice would show its reader an early end.
    #[cfg(unix)]
    if let Ok(metadata) = path.canonicalize().and_then(std::fs::metadata)
        && std::os::unix::fs::FileTypeExt::is_fifo(&metadata.file_type())
    {
        return Ok(());
    }
    AtomicFile::create(path).map(drop)
}
