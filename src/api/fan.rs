//! Gröbner fans and universal bases.
