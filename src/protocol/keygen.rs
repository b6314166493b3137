//! Party A: the paper's step I, and the three files that it leaves.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use zeroize::Zeroizing;

use super::encrypt::choose_key;
use super::envelope::check_size;
use super::kem::KemPrivate;
use super::key_list::{KeyList, list_keys};
use super::options::KeyOptions;
use super::parameters::Mode;
use super::private_key::PrivateKey;
use super::public_key::PublicKey;
use super::sampler::Randomness;
use super::schedule::Schedule;
use super::secret_ideal::{SecretIdeal, single_initial_ideal};
use super::table::Table;
use crate::base::{AtomicFile, Control, Error, ErrorKind, Result};

/// What [`PrivateKey::create`] does when a key of that name exists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Existing {
    /// Fails, and leaves it as it is.
    #[default]
    Keep,
    /// Replaces it, once the new key is complete. Messages to the old key are then lost.
    Replace,
}

impl PrivateKey {
    /// Makes a key, and keeps its table in memory at 32 bytes for each initial ideal.
    pub fn generate(options: &KeyOptions, control: &Control) -> Result<Self> {
        let (mut key, list) = initialize(options, None, control)?;
        key.table = Some(Arc::new(Table::in_memory(list, &key, control)?)).into();
        Ok(key)
    }

    /// Makes a key in bounded memory, and writes `NAME.key`, `NAME.pub` and `NAME.key.table`.
    ///
    /// No file takes its name until all three are on the disk.
    pub fn create(
        name: impl AsRef<Path>,
        options: &KeyOptions,
        existing: Existing,
        control: &Control,
    ) -> Result<Self> {
        let [private_path, public_path, table_path] = paths(name.as_ref())?;
        let taken = [&private_path, &public_path].into_iter().find(|path| path.symlink_metadata().is_ok());
        if let (Some(path), Existing::Keep) = (taken, existing) {
            let path = path.display();
            return Err(Error::input(format!(
                "{path} exists; choose another name, or overwrite it with --force"
            )));
        }
        let mut private_file = AtomicFile::create_private(&private_path)?;
        let mut public_file = AtomicFile::create(&public_path)?;
        let mut table_file = Table::create(&table_path)?;

        let (key, list) = initialize(options, table_path.parent(), control)?;
        private_file.write_all(Zeroizing::new(key.to_text()).as_bytes())?;
        public_file.write_all(key.public.to_text().as_bytes())?;
        Table::write(list, &key, &mut table_file, control)?;
        for (file, path) in
            [(&private_file, &private_path), (&public_file, &public_path), (&table_file, &table_path)]
        {
            file.file()
                .sync_all()
                .map_err(|e| Error::from(e).context(format_args!("cannot write {}", path.display())))?;
        }
        control.check()?;

        // The private key goes first, since the other two can be made from it.
        if existing == Existing::Keep {
            private_file.commit_new()?;
            public_file.commit_new()?;
        } else {
            // Never leave an old public key, inviting messages that nobody can read, beside a new private one.
            if let Ok(old) = public_path.canonicalize() {
                fs::remove_file(old)?;
            }
            private_file.commit()?;
            public_file.commit()?;
        }
        table_file.commit()?;
        // The names must outlast a power cut too. Not every system can sync a folder.
        if let Ok(path) = private_path.canonicalize() {
            let _ = path.parent().map(|folder| fs::File::open(folder)?.sync_all());
        }
        Ok(Self { table_path: Some(table_path), ..key })
    }

    /// About how long the search for one message's key takes at worst, as measured on this machine.
    pub fn search_time(&self, control: &Control) -> Duration {
        const SAMPLE: u32 = 4096;
        let candidates = self.keys.checked_shr(self.public.tag().bits()).unwrap_or(0).max(1);
        let schedule = Schedule::new(&[0; 16], &self.public.fingerprint, None);
        let start = Instant::now();
        for _ in 0..SAMPLE {
            std::hint::black_box(schedule.marker(std::hint::black_box(&[0; 32])));
        }
        start.elapsed().mul_f64(candidates as f64 / f64::from(SAMPLE) / control.threads() as f64)
    }
}

/// Step I: the ideal, the public parameters, and the list of all keys.
fn initialize<'a>(
    options: &KeyOptions,
    folder: Option<&'a Path>,
    control: &Control,
) -> Result<(PrivateKey, KeyList<'a>)> {
    let SecretIdeal { ring, generators, trapdoor } = SecretIdeal::choose(options, control)?;
    let kem = (options.mode == Mode::Hybrid).then(KemPrivate::generate).transpose()?;
    let public = PublicKey::new(&ring, &generators, kem.as_ref().map(KemPrivate::public), options)?;
    let mut key = PrivateKey::new(public, kem, Zeroizing::new(trapdoor.to_bytes()), 0)?;
    // A key that could not be read back must never be written. The count adds at most a few bytes.
    check_size(Zeroizing::new(key.to_text()).len() + 16)?;

    let mut list = list_keys(&key.ideal_to_walk()?, &key.public, folder, options.most_keys(), control)?;
    key.keys = list.len();
    if key.keys < 2 {
        return Err(single_initial_ideal());
    }
    rehearse(&key.public, &mut list, control)?;
    Ok((key, list))
}

/// Plays B once. The two parties reach their keys by different algorithms, and a key on which those
/// disagree would lose messages.
fn rehearse(public: &PublicKey, list: &mut KeyList<'_>, control: &Control) -> Result<()> {
    let patient = public.clone().with_basis_time(Duration::MAX);
    if list.contains(&*choose_key(&patient, &mut Randomness::system()?, control)?)? {
        return Ok(());
    }
    Err(Error::input(
        "a sender's key is missing from the list of keys; this is a fault in ugb, or in a custom η",
    ))
}

fn paths(name: &Path) -> Result<[PathBuf; 3]> {
    let ends_in_name =
        |last: &std::ffi::OsStr| name.as_os_str().as_encoded_bytes().ends_with(last.as_encoded_bytes());
    if !name.file_name().is_some_and(ends_in_name) || name.as_os_str() == "-" {
        return Err(Error::input(format!(
            "`{}` is no name for a key; give one such as `alice`",
            name.display()
        )));
    }
    let paths = ["key", "pub", "key.table"].map(|extension| name.with_added_extension(extension));
    match paths.iter().find(|path| path.exists() && !path.is_file()) {
        Some(path) => Err(Error::new(ErrorKind::Io, format!("{} is not a plain file", path.display()))),
        None => Ok(paths),
    }
}
