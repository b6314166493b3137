//! `ugb` against gfan, 4ti2, Singular, Macaulay2 and age on seeded random inputs, and the commands that the manual
//! shows. Run with `cargo test --test peers`. A peer that is not installed fails its tests.
//!
//! On Debian the peers are the packages `gfan`, `4ti2`, `singular`, `macaulay2`, `nauty` and `age`.

mod algebra;
mod clients;
mod fans;
mod groebner;
mod lattices;
mod manual;
mod plugin;
mod programs;
mod protocol;
#[cfg(target_os = "linux")]
#[path = "../it/pty.rs"]
mod pty;
mod random;
mod regions;
mod stand_ins;
pub mod support;
mod syncing;
mod systems;
