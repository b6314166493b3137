//! Output files appear whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use ugb::AtomicFile;

use crate::support::{command, ok, refused};

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn written(file: ugb::Result<AtomicFile>, text: &str) -> AtomicFile {
    let mut file = file.unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

#[test]
fn only_a_commit_changes_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    written(AtomicFile::create(&path), "first").commit_new().unwrap();
    let unfinished = written(AtomicFile::create(&path), "second");
    if cfg!(target_os = "linux") {
        assert_eq!(names(folder.path()), ["a"], "a kill now would leave litter");
    }
    drop(unfinished);
    assert!(written(AtomicFile::create(&path), "third").commit_new().is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "first");
    written(AtomicFile::create(&path), "fourth").commit().unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "fourth");
    assert_eq!(names(folder.path()), ["a"]);
}

#[test]
fn permissions_are_kept_unless_the_file_is_private() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    let mode = || fs::metadata(&path).unwrap().permissions().mode() & 0o777;
    File::create(&path).unwrap().set_permissions(Permissions::from_mode(0o640)).unwrap();
    written(AtomicFile::create(&path), "").commit().unwrap();
    assert_eq!(mode(), 0o640);
    written(AtomicFile::create_private(&path), "").commit().unwrap();
    assert_eq!(mode(), 0o600);
}

#[test]
fn links_and_devices_are_written_through() {
    let (folder, paper) = (tempfile::tempdir().unwrap(), ok(&["example", "paper"], ""));
    let (link, log) = (folder.path().join("link"), folder.path().join("log"));
    symlink("target", &link).unwrap();
    ok(&["example", "paper", "-o", link.to_str().unwrap()], "");
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(folder.path().join("target")).unwrap(), paper);

    assert_eq!(ok(&["example", "paper", "-o", "/dev/null"], ""), "");
    assert_eq!(ok(&["example", "paper", "-o", "/dev/stdout"], ""), paper);
    assert_eq!(ok(&["example", "paper", "-o", "-"], ""), paper);
    fs::write(&log, "earlier\n").unwrap();
    let appended = File::options().append(true).open(&log).unwrap();
    assert!(
        command()
            .args(["example", "paper", "-o", "/dev/stdout"])
            .stdout(appended)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(fs::read_to_string(&log).unwrap(), format!("earlier\n{paper}"));
}

#[test]
fn a_failure_names_the_file_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).into_os_string().into_string().unwrap();
    refused(&["gb", "-o", &path("out")], "Q[x]{y}");
    // The input is bad too, but the output is looked at before any work.
    assert!(refused(&["gb", "-o", &path("no/out")], "Q[x]{y}").contains("cannot write"));
    assert!(refused(&["gb", "-o", &path("")], "Q[x]{y}").contains("it is a folder"));
    assert_eq!(names(folder.path()), [""; 0]);
    if cfg!(target_os = "linux") {
        assert!(
            refused(&["example", "paper", "-o", "/dev/full"], "")
                .contains("cannot write /dev/full: No space")
        );
    }
}
