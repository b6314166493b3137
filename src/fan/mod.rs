//! Gröbner fans: one traversal over two kinds of cone.

mod general;
mod walker;
