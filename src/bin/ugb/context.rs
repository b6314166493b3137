//! The flags that every command takes.

#[derive(clap::Args)]
pub struct Context {}
