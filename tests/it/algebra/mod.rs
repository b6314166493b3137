//! One Gröbner basis, through the command and the library.

mod bases;
mod data;
mod jobs;
mod refusals;
mod systems;
