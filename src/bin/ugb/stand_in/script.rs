//! The shell script that each stand-in is. Users keep these, so every release must know them and take their flag.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// The first argument with which a stand-in calls `ugb`.
pub const CALL_FLAG: &str = "--stand-in-for";

/// How every stand-in starts, before the version of its format.
const MARK: &[u8] = b"#!/bin/sh\n# ugb stand-in, version ";

/// The stand-in for the program `name`. `launcher` is the words that start `ugb`.
pub fn text(launcher: &[OsString], name: &str) -> Vec<u8> {
    let launcher = Vec::from_iter(launcher.iter().map(|word| quoted(word))).join(&b' ');
    [
        MARK,
        b"1. `ugb stand-in` rewrites this file.\nexec ",
        &launcher,
        format!(" {CALL_FLAG} {name} \"$@\"\n").as_bytes(),
    ]
    .concat()
}

pub fn is_stand_in(path: &Path) -> bool {
    let mut start = [0; MARK.len()];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == MARK
}

/// The word as a shell must be given it.
pub fn quoted(word: &OsStr) -> Vec<u8> {
    let bytes = word.as_bytes();
    if bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"/._-".contains(byte)) {
        return bytes.into();
    }
    let pieces = Vec::from_iter(bytes.split(|&byte| byte == b'\''));
    [b"'", &pieces.join(&b"'\\''"[..])[..], b"'"].concat()
}
