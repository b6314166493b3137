//! Files that the first release wrote. They are never regenerated: a failure here means locking a user out.

use std::fs;
use std::sync::Arc;

use ugb::{Control, Hashes, PrivateKey};

use super::Folder;
use crate::support::{json, ok};

const PLAINTEXT: &[u8] = b"Written by the first release.\n";

/// Each key's name, then its mode, field, tag, cipher and R_I.
const KEYS: [(&str, [&str; 5]); 8] = [
    ("hybrid", ["hybrid", "Q", "full", "chacha20poly1305", "minimal"]),
    ("hybrid-hint-rsa", ["hybrid", "Z/32003Z", "11", "rsa", "groebner"]),
    ("hybrid-no-tag-non-toric", ["hybrid", "Q", "none", "chacha20poly1305", "minimal"]),
    ("hybrid-symmetric", ["hybrid", "Q", "full", "chacha20poly1305", "universal"]),
    ("pure", ["pure", "Q", "full", "chacha20poly1305", "minimal"]),
    ("pure-hint-matrix", ["pure", "Z/2Z", "3", "chacha20poly1305", "universal"]),
    ("pure-no-tag-rsa", ["pure", "Q", "none", "rsa", "groebner"]),
    ("pure-non-toric", ["pure", "Z/9223372036854775783Z", "full", "chacha20poly1305", "minimal"]),
];

/// A copy of the fixtures, since decrypting may write a table.
fn fixtures() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1")).unwrap() {
        let path = entry.unwrap().path();
        folder.write(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    folder
}

#[test]
fn every_key_opens_its_message_with_its_table_and_without() {
    let folder = fixtures();
    for (name, _) in KEYS {
        let (message, table) = (folder.read(&format!("{name}.age")), format!("{name}.key.table"));
        let stored = folder.read(&table);
        assert_eq!(folder.decrypt(name, &message), PLAINTEXT, "{name}");
        fs::remove_file(folder.path(&table)).unwrap();
        assert_eq!(folder.decrypt(name, &message), PLAINTEXT, "{name}");
        assert!(folder.read(&table) == stored, "{name}");
    }
}

#[test]
fn every_public_key_keeps_its_meaning() {
    let folder = fixtures();
    for (name, choices) in KEYS {
        let described = json(&["inspect", &folder.path(&format!("{name}.pub"))], "");
        assert_eq!(["mode", "field", "tag", "cipher", "publish"].map(|field| &described[field]), choices);
        assert_eq!(folder.decrypt(name, &folder.encrypt(name, &[], b"today")), b"today", "{name}");
        let recovered = ok(&["inspect", "--public", &folder.path(&format!("{name}.key"))], "");
        assert_eq!(recovered.into_bytes(), folder.read(&format!("{name}.pub")), "{name}");
    }
}

#[test]
fn an_armored_message_of_two_chunks_opens_for_each_recipient() {
    let folder = fixtures();
    for (name, _) in &KEYS[..4] {
        assert!(
            folder.decrypt(name, &folder.read("four-recipients.asc")) == PLAINTEXT.repeat(2200),
            "{name}"
        );
    }
}

#[test]
fn messages_from_a_second_implementation_open() {
    let folder = fixtures();
    for name in ["pure", "pure-hint-matrix", "pure-no-tag-rsa"] {
        assert_eq!(folder.decrypt(name, &folder.read(&format!("{name}.independent.age"))), b"from python\n");
    }
}

#[test]
fn a_key_with_custom_hashes_opens_its_message() {
    struct KeyAsTag;

    impl Hashes for KeyAsTag {
        fn name(&self) -> &str {
            "key as tag"
        }

        fn tau(&self, key: &[u8; 32]) -> [u8; 32] {
            *key
        }
    }

    let folder = fixtures();
    let key = PrivateKey::open(folder.path("custom.key")).unwrap().with_hashes(Arc::new(KeyAsTag)).unwrap();
    let mut plaintext = Vec::new();
    ugb::decrypt([&key], &folder.read("custom.age")[..], &mut plaintext, &Control::default()).unwrap();
    assert_eq!(plaintext, b"from python\n");
}
