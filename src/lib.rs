//! Exact, fast Gröbner fans, and the key-establishment protocol of Sergio Da Silva and Aniya Stewart,
//! *Quantum-Resistant Cryptography via Universal Gröbner Bases*, [arXiv 2510.10429].
//!
//! **The paper's scheme alone ([`Mode::Pure`]) falls to guessing within seconds.** Keys are hybrid by
//! default, and a hybrid key's security is that of X-Wing (ML-KEM-768 with X25519). Nothing here has been
//! audited.
//!
//! # Encrypt and decrypt
//!
//! Party A makes a key, and so knows every initial ideal of a public ideal. Party B picks one of them by
//! a random monomial order, and encrypts under its hash.
//!
//! ```
//! use ugb::{Control, Encoding, KeyOptions, PrivateKey, PublicKey};
//!
//! let control = Control::default();
//! let mut options = KeyOptions::default();
//! options.keys = Some(1000);
//! let private = PrivateKey::generate(&options, &control)?;
//! let public = PublicKey::parse(private.public().to_text().as_bytes())?;
//!
//! let (mut sent, mut received) = (Vec::new(), Vec::new());
//! ugb::encrypt([&public], Encoding::Armor, &b"Meet at noon."[..], &mut sent, &control)?;
//! ugb::decrypt([&private], &sent[..], &mut received, &control)?;
//! assert_eq!(received, b"Meet at noon.");
//! # Ok::<(), ugb::Error>(())
//! ```
//!
//! # Walk a fan
//!
//! An [`Ideal`] is read from gfan's text, a graph, one of 4ti2's matrices or a key.
//!
//! ```
//! use ugb::{Control, FanOptions, Ideal};
//!
//! let ideal: Ideal = "Q[a,b,c,d,e,f,g]{a*g-b*f, c*e-d*g}".parse()?;
//! let fan = ideal.fan(&FanOptions::default(), &Control::default())?;
//! assert_eq!(fan.counts().cones, 5);
//! assert!(fan.cones().any(|cone| cone.leading_monomials().eq(["b*f", "c*e"])));
//! # Ok::<(), ugb::Error>(())
//! ```
//!
//! # Where to look
//!
//! | For | See |
//! |---|---|
//! | Gröbner bases, fans, polytopes, Graver and Markov bases, pictures | The methods of [`Ideal`] |
//! | The paper's graph operations | [`Graph`], [`Construction`], [`Growth`] |
//! | Keys and messages | [`KeyOptions`], [`PrivateKey`], [`encrypt`], [`decrypt`], [`inspect`] |
//! | The symmetric variant | [`Offer`] |
//! | A key's real strength | [`Audit`], [`attack`] |
//! | Your own sampler, η or τ | [`Sampler`], [`Hashes`] |
//! | Threads, time limits, cancellation and progress | [`Control`] |
//!
//! The default feature `cli` builds the `ugb` command; a library user can turn it off. The feature `mpi`
//! spreads one fan over a cluster.
//!
//! [arXiv 2510.10429]: https://arxiv.org/abs/2510.10429

#![warn(missing_docs, missing_debug_implementations)]

mod algebra;
mod analysis;
mod api;
mod base;
mod draw;
mod fan;
mod format;
mod geometry;
mod graph;
mod ideal;
mod lattice;
mod polyhedra;
mod protocol;
mod report;

pub use {algebra::*, analysis::*, api::*, base::*, graph::*, ideal::*, protocol::*, report::*};
