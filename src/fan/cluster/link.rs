//! Bytes between ranks.

use std::time::Duration;

use mpi::Threading;
use mpi::environment::Universe;
use mpi::traits::{Communicator, Destination, Source};

use crate::base::{Error, ErrorKind, Result};

pub(super) struct Link(Universe);

impl Link {
    pub fn open() -> Result<Self> {
        let failure = |message: &str| Error::new(ErrorKind::Io, message);
        match mpi::initialize_with_threading(Threading::Serialized) {
            Some((universe, level)) if level >= Threading::Serialized => Ok(Self(universe)),
            Some(_) => Err(failure("this MPI library does not support threads")),
            None => Err(failure("MPI has already been started in this process")),
        }
    }

    pub fn is_leader(&self) -> bool {
        self.0.world().rank() == 0
    }

    pub fn ranks(&self) -> usize {
        self.0.world().size() as usize
    }

    /// An empty message dismisses a rank.
    pub fn send(&self, rank: usize, bytes: &[u8]) {
        self.0.world().process_at_rank(rank as i32).send(bytes);
    }

    /// A message and its sender, if one has come.
    pub fn poll(&self) -> Option<(usize, Vec<u8>)> {
        let (bytes, status) = mpi::point_to_point::MatchedReceiveVec::matched_receive_vec(
            self.0.world().any_process().immediate_matched_probe()?,
        );
        Some((status.source_rank() as usize, bytes))
    }

    /// Waits by sleeping. MPI's own wait spins, and would take a core from ranks that share it.
    pub fn receive(&self) -> (usize, Vec<u8>) {
        let mut pause = Duration::from_micros(20);
        loop {
            if let Some(message) = self.poll() {
                return message;
            }
            std::thread::sleep(pause);
            pause = (pause + pause / 4).min(Duration::from_millis(2));
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        if std::thread::panicking() {
            // The others would wait for this rank for ever.
            self.0.world().abort(1);
        }
        if self.is_leader() {
            (1..self.ranks()).for_each(|rank| self.send(rank, &[]));
        }
    }
}
