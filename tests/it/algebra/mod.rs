//! One Gröbner basis, through the command and the library.

mod bases;
mod refusals;
