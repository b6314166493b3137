//! Tests through the public library and the command. None needs a peer.

mod agree;
mod algebra;
mod analysis;
mod fan;
mod general;
mod geometry;
mod graph;
mod lattice;
mod layers;
mod protocol;
#[cfg(target_os = "linux")]
mod pty;
#[cfg(unix)]
mod stand_ins;
#[cfg(unix)]
mod stopping;
mod support;
mod text;
#[cfg(unix)]
mod transcripts;
