//! A listed fan. Its cones stay in Rust, and cross one at a time as the ids of their polynomials.

use pyo3::prelude::*;
use ugb::{Cone, ConeGeometry, Error, ErrorKind, FanOptions};

use crate::ideal::Ideal;
use crate::job::{Limits, raise, run};
use crate::polynomial::Polynomial;

/// A weight inside a cone, and its facets.
type Geometry = (Vec<i64>, Vec<Vec<i64>>);

/// The ids of a cone's polynomials, as native 32-bit words.
pub fn packed_ids(cone: Cone<'_>) -> Vec<u8> {
    // The library keeps each id in 32 bits.
    let mut bytes = Vec::with_capacity(4 * cone.element_ids().len());
    cone.element_ids().for_each(|id| bytes.extend((id as u32).to_ne_bytes()));
    bytes
}

fn out_of_range() -> PyErr {
    raise(Error::new(ErrorKind::Input, "the index is out of range"))
}

#[pyclass(frozen, module = "ugb._native")]
pub struct Fan(ugb::Fan);

#[pymethods]
impl Fan {
    #[new]
    fn new(py: Python<'_>, ideal: &Ideal, symmetry: bool, limits: Limits) -> PyResult<Self> {
        let options = FanOptions::default().with_symmetry(symmetry);
        ideal.run(py, limits, move |ideal, control| ideal.fan(&options, control)).map(Self)
    }

    /// The cones, the walls and the orbits.
    fn counts(&self) -> (u128, u128, u128) {
        let counts = self.0.counts();
        (counts.cones, counts.walls, counts.orbits)
    }

    fn ids(&self, index: usize) -> PyResult<Vec<u8>> {
        self.0.cone(index).map(packed_ids).ok_or_else(out_of_range)
    }

    fn element(&self, id: usize) -> PyResult<Polynomial> {
        self.0.elements().get(id).cloned().map(Polynomial::from).ok_or_else(out_of_range)
    }
}

#[pyclass(frozen, module = "ugb._native")]
pub struct Regions(ugb::Regions);

#[pymethods]
impl Regions {
    #[new]
    fn new(py: Python<'_>, ideal: &Ideal, symmetry: bool, limits: Limits) -> PyResult<Self> {
        let options = FanOptions::default().with_symmetry(symmetry);
        ideal.run(py, limits, move |ideal, control| ideal.regions(&options, control)).map(Self)
    }

    fn geometry(&self, index: usize) -> PyResult<Geometry> {
        let region = self.0.get(index).ok_or_else(out_of_range)?;
        Ok((region.weight().to_vec(), region.facets().map(<[i64]>::to_vec).collect()))
    }

    fn neighbours(&self, index: usize) -> PyResult<Vec<Option<usize>>> {
        Ok(self.0.get(index).ok_or_else(out_of_range)?.neighbours().collect())
    }

    fn orbit_size(&self, index: usize) -> PyResult<u128> {
        Ok(self.0.get(index).ok_or_else(out_of_range)?.orbit_size())
    }
}

/// The geometry of the cone of one marked basis.
#[pyfunction]
pub fn geometry(
    py: Python<'_>,
    variables: usize,
    basis: Vec<Polynomial>,
    limits: Limits,
) -> PyResult<Geometry> {
    run(py, limits, move |control| {
        let cone = ConeGeometry::of(variables, basis.iter().map(|element| &*element.0), control)?;
        Ok((cone.weight, cone.facets))
    })
}
