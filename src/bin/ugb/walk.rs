//! The flags of the commands that walk a fan, and their start under an MPI launcher.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ugb::{Control, Error, ErrorKind, FanOptions, Ideal, Result};

use crate::context::{self, Context};
use crate::input::Input;
use crate::output::Output;

/// What MPI launchers set to the number of ranks: Open MPI's, then MPICH's and Slurm's.
const RANK_COUNTS: [&str; 3] = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

#[derive(clap::Args)]
pub struct Walk {
    /// Work up to the permutations listed after the ideal, or a graph's automorphisms
    #[arg(long)]
    pub symmetry: bool,

    /// Save progress in FILE, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,

    /// How often to save the checkpoint
    #[arg(long, value_name = "SECONDS", default_value = "30", requires = "checkpoint", value_parser = context::seconds)]
    checkpoint_every: Duration,
}

impl Walk {
    /// Runs `job` on the input, as the flags ask. In an MPI job only rank 0 runs it, and the other ranks serve.
    pub fn run(
        &self,
        input: &Input,
        output: &Output,
        context: &Context,
        job: impl FnOnce(&Ideal, &FanOptions, &Control) -> Result<()>,
    ) -> Result<()> {
        let job = |options: &FanOptions, control: &Control| {
            let whole = |path: Option<&Path>| path.and_then(|path| std::path::absolute(path).ok());
            if self.checkpoint.is_some() && whole(self.checkpoint.as_deref()) == whole(output.path()) {
                return Err(Error::new(
                    ErrorKind::Input,
                    "the checkpoint and the output need different files",
                ));
            }
            let ideal = input.ideal(context)?;
            if self.symmetry && !ideal.has_symmetry() {
                context.warn(
                    "--symmetry has no group to use: list permutations after the ideal, or give a graph",
                );
            }
            job(&ideal, options, control)
        };
        let (mut options, mut control) =
            (FanOptions::default().with_symmetry(self.symmetry), context.control());
        if let Some(path) = &self.checkpoint {
            options = options.with_checkpoint(path, self.checkpoint_every);
            control = context.interruptible_control()?;
        }
        let ranks = RANK_COUNTS.iter().find_map(|name| std::env::var(name).ok()?.parse::<u32>().ok());
        if ranks.is_some_and(|ranks| ranks > 1) {
            on_cluster(options, &control, job)
        } else {
            job(&options, &control)
        }
    }
}

#[cfg(feature = "mpi")]
fn on_cluster(
    options: FanOptions,
    control: &Control,
    job: impl FnOnce(&FanOptions, &Control) -> Result<()>,
) -> Result<()> {
    let cluster = ugb::Cluster::join()?;
    if cluster.is_leader() { job(&options.with_cluster(&cluster), control) } else { cluster.serve(control) }
}

#[cfg(not(feature = "mpi"))]
fn on_cluster(_: FanOptions, _: &Control, _: impl FnOnce(&FanOptions, &Control) -> Result<()>) -> Result<()> {
    let message = "this ugb was built without MPI, so every rank would walk the whole fan; build it with `--features mpi`";
    Err(Error::new(ErrorKind::Input, message))
}
