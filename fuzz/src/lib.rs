//! What the fuzz targets share. Each target writes its own seeds into its corpus when it starts.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use sha2::{Digest, Sha256};
use ugb::{Control, Existing, KeyOptions, PrivateKey};

/// One thread and little time, so that an input which only asks for much work is soon given up.
pub fn control() -> Control {
    Control::default().with_threads(1).with_time_limit(Duration::from_millis(30))
}

/// A folder under `corpus/`.
pub fn corpus(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Adds an input to a target's corpus. Its first byte chooses what the target does with the rest.
pub fn seed(target: &str, choice: u8, rest: impl AsRef<[u8]>) {
    let input = [&[choice], rest.as_ref()].concat();
    let name: String = Sha256::digest(&input)[..8].iter().map(|byte| format!("{byte:02x}")).collect();
    fs::write(corpus(target).join(name), input).unwrap();
}

/// The small reference cases in one folder of `tests/cases`.
pub fn cases(folder: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases").join(folder);
    let files = fs::read_dir(folder).unwrap().map(|entry| fs::read(entry.unwrap().path()).unwrap());
    files.filter(|file| file.len() < 500).collect()
}

/// The path of a small private key. It is kept between runs, so that a finding can be replayed.
pub fn key_file(name: &str, ideal: &str, choose: impl FnOnce(&mut KeyOptions)) -> PathBuf {
    let stem = corpus("private-keys").join(name);
    let path = stem.with_extension("key");
    if !path.exists() {
        let mut options = KeyOptions::default();
        options.ideal = Some(ideal.parse().unwrap());
        choose(&mut options);
        PrivateKey::create(stem, &options, Existing::Replace, &Control::default()).unwrap();
    }
    path
}
