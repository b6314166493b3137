//! The key table: a cache of every key, in ascending order of τ.
//!
//! ```text
//! "ugb-key-table-1\n" │ fingerprint │ K │ K │ … │ HMAC of all before it
//!        16 bytes           32        32 each             32
//! ```
//!
//! τ is not stored. A search hashes the few keys that it looks at.

use std::fs::File;
use std::io::Write;
use std::ops::Deref;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use hmac::{Hmac, Mac};
use memmap2::Mmap;
use sha2::Sha256;

use super::hashes::Key;
use super::key_list::KeyList;
use super::private_key::PrivateKey;
use super::schedule::{derive, hmac};
use super::trial::{Lock, Trial};
use crate::base::{AtomicFile, Control, Error, ErrorKind, Result, on_threads};

pub(super) const MAGIC: &[u8; 16] = b"ugb-key-table-1\n";
const HEADER_BYTES: usize = 48;
const MAC_BYTES: usize = 32;

/// Keys that a thread tries between looks at the clock: about a millisecond's worth.
const SHARE: usize = 8192;

pub(super) struct Table {
    bytes: Box<dyn Deref<Target = [u8]> + Send + Sync>,
    /// Set once the MAC has been checked, or from the start if the table was built here.
    whole: OnceLock<bool>,
}

fn header(key: &PrivateKey) -> Vec<u8> {
    [&MAGIC[..], &key.public.fingerprint].concat()
}

/// A key has at most 2^28 initial ideals, so this cannot overflow.
fn size(key: &PrivateKey) -> u64 {
    (HEADER_BYTES + MAC_BYTES) as u64 + 32 * key.keys
}

/// Keyed by the private key, so that nobody else can make a wrong table pass for a whole one.
fn mac(key: &PrivateKey) -> Hmac<Sha256> {
    hmac(&derive(&[&key.payload()], &key.public.fingerprint, "table"))
}

impl Table {
    /// Maps the file, if it has the header and the size of this key's table.
    pub fn open(path: &Path, key: &PrivateKey) -> Option<Self> {
        // Opening a pipe would block.
        let file = path.is_file().then(|| File::open(path).ok())??;
        // SAFETY: a table is replaced by renaming and never written in place, so the mapped bytes stay
        // as they are. Nothing trusts them either: any 32 bytes are a key to try.
        let map = unsafe { Mmap::map(&file) }.ok()?;
        let plausible = map.len() as u64 == size(key) && map.starts_with(&header(key));
        plausible.then(|| Self { bytes: Box::new(map), whole: OnceLock::new() })
    }

    /// The file for a new table. It never goes through a link, which could lead to anything.
    pub fn create(path: &Path) -> Result<AtomicFile> {
        if path.symlink_metadata().is_ok_and(|found| !found.is_file()) {
            return Err(Error::new(ErrorKind::Io, format!("{} is not a plain file", path.display())));
        }
        AtomicFile::create_private(path)
    }

    pub fn write(
        list: KeyList<'_>,
        key: &PrivateKey,
        output: &mut impl Write,
        control: &Control,
    ) -> Result<()> {
        if list.len() != key.keys {
            return Err(super::wire::damaged("its fan does not have the number of keys that it records"));
        }
        let mut mac = mac(key).chain_update(header(key));
        output.write_all(&header(key))?;
        list.drain_sorted(control, |keys| {
            mac.update(keys.as_flattened());
            Ok(output.write_all(keys.as_flattened())?)
        })?;
        Ok(output.write_all(mac.finalize().as_bytes())?)
    }

    pub fn in_memory(list: KeyList<'_>, key: &PrivateKey, control: &Control) -> Result<Self> {
        let mut bytes = Vec::new();
        Self::write(list, key, &mut bytes, control)?;
        Ok(Self { bytes: Box::new(bytes), whole: true.into() })
    }

    pub fn keys(&self) -> &[Key] {
        self.bytes[HEADER_BYTES..self.bytes.len() - MAC_BYTES].as_chunks().0
    }

    pub fn is_whole(&self, key: &PrivateKey, control: &Control) -> Result<bool> {
        if let Some(&whole) = self.whole.get() {
            return Ok(whole);
        }
        let (content, stored) = self.bytes.split_at(self.bytes.len() - MAC_BYTES);
        let mut mac = mac(key);
        for piece in content.chunks(1 << 20) {
            control.check()?;
            mac.update(piece);
        }
        Ok(*self.whole.get_or_init(|| mac.verify_slice(stored).is_ok()))
    }

    /// For each stanza, tries the keys whose τ starts as its tag does: one, some, or with τ = ∅ all.
    pub fn search(&self, trial: &Trial, control: &Control) -> Result<Option<Key>> {
        let hint = |key: &Key| trial.tag.cut(trial.tau.of(key));
        for lock in &trial.locks {
            let keys = self.keys();
            let keys = &keys[keys.partition_point(|key| hint(key) < lock.hint)..];
            let keys = &keys[..keys.partition_point(|key| hint(key) == lock.hint)];
            if let Some(key) = scan(keys, lock, control)? {
                return Ok(Some(key));
            }
        }
        Ok(None)
    }
}

fn scan(keys: &[Key], lock: &Lock, control: &Control) -> Result<Option<Key>> {
    let (next, found) = (AtomicUsize::new(0), OnceLock::new());
    let work = || -> Result<()> {
        while found.get().is_none() {
            let place = next.fetch_add(1, Ordering::Relaxed);
            let Some(share) = keys.chunks(SHARE).nth(place) else { break };
            control.check()?;
            control.report("keys tried", (place * SHARE) as u64, Some(keys.len() as u64));
            if let Some(&key) = share.iter().find(|key| lock.fits(key)) {
                found.get_or_init(|| key);
            }
        }
        Ok(())
    };
    let threads = if keys.len() > SHARE { control.threads().min(keys.len() / SHARE) } else { 1 };
    on_threads(threads, work).into_iter().collect::<Result<()>>()?;
    Ok(found.into_inner())
}
