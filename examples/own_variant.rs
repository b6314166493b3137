//! A variant of the protocol with its own sampler, η and τ, measured beside the standard one.
//!
//! Run it with `cargo run --release --example own_variant`.

use std::sync::Arc;

use sha2::{Digest, Sha256};
use ugb::{AuditOptions, Control, Encoding, Hashes, KeyOptions, Mode, Order, PrivateKey, Result, Sampler};

/// An η that hashes only how often each variable occurs among the generators, and a τ of one byte.
struct Occurrences;

impl Hashes for Occurrences {
    fn name(&self) -> &str {
        "occurrences-v1"
    }

    fn eta(&self, fingerprint: &[u8; 32], generators: &[&[u32]]) -> [u8; 32] {
        let mut hash = Sha256::new().chain_update(fingerprint);
        for variable in 0..generators.first().map_or(0, |first| first.len()) {
            hash.update(
                generators.iter().filter(|monomial| monomial[variable] > 0).count().to_string() + ",",
            );
        }
        hash.finalize().into()
    }

    fn tau(&self, key: &[u8; 32]) -> [u8; 32] {
        [Sha256::digest(key)[0]; 32]
    }
}

fn main() -> Result<()> {
    let control = Control::default();
    let mut options = KeyOptions::default();
    (options.mode, options.keys, options.seed) = (Mode::Pure, Some(5000), Some(1));
    let standard = PrivateKey::generate(&options, &control)?;
    options.hashes = Some(Arc::new(Occurrences));
    let variant = PrivateKey::generate(&options, &control)?;

    // Weights of 0 or 1 tie often, and degrevlex then decides.
    let coin_flips = Sampler::custom("coin flips", |variables, random| {
        Order::weight(&(0..variables).map(|_| random.between(0, 1)).collect::<Vec<_>>())
    });
    let public = variant.public().clone().with_sampler(coin_flips);

    let (mut message, mut plaintext) = (Vec::new(), Vec::new());
    ugb::encrypt([&public], Encoding::Binary, &b"hello"[..], &mut message, &control)?;
    ugb::decrypt([&variant], &message[..], &mut plaintext, &control)?;
    assert_eq!(plaintext, b"hello");

    let mut effort = AuditOptions::default();
    effort.samples = Some(200_000);
    let before = standard.public().audit(&effort, &control)?;
    let after = public.audit(&effort, &control)?;
    println!("{after}");
    for (name, audit) in [("standard", before), ("variant", after)] {
        let strength = audit.strength();
        println!(
            "{name:>8}: {} keys, {:.1} bits of entropy, {} guesses for the median message",
            audit.keys, strength.shannon_bits, strength.median_guesses
        );
    }
    Ok(())
}
