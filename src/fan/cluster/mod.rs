//! One fan across the ranks of an MPI job.
