//! Gröbner fans, universal Gröbner bases and state polytopes.
//!
//! A fan has one cone for each initial ideal. It can be counted, listed or streamed, and
//! [`Ideal::regions`](crate::Ideal::regions) adds each cone's weight, facets and neighbours.
//!
//! ```
//! use ugb::fans::FanOptions;
//! use ugb::ideals::Ideal;
//! use ugb::jobs::Control;
//!
//! let ideal: Ideal = "Q[a,b,c,d,e,f,g]{a*g-b*f, c*e-d*g}".parse()?;
//! let fan = ideal.fan(&FanOptions::default(), &Control::default())?;
//! assert_eq!(fan.counts().cones, 5);
//! assert!(fan.cones().any(|cone| cone.leading_monomials().eq(["b*f", "c*e"])));
//! # Ok::<(), ugb::Error>(())
//! ```

pub use crate::api::fan::{Cone, Fan, UniversalBasis};
pub use crate::api::geometry::{ConeGeometry, PolyhedralFan, Region, Regions, StatePolytope};
#[cfg(feature = "mpi")]
pub use crate::fan::Cluster;
pub use crate::fan::{Counts, FanOptions};
