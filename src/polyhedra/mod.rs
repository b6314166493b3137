//! Exact linear algebra and linear programs, on fraction-free integer tableaux.

mod extremes;
mod linear;
#[cfg(target_arch = "x86_64")]
mod packed;
mod rays;
mod tableau;

pub(crate) use extremes::Extremes;
pub(crate) use linear::{interior_point, kernel, pivot_columns, primitive};
pub(crate) use rays::{Ray, rays};
