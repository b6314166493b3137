//! An ideal, and the jobs on it that need no list of cones.

use std::fs::File;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use ugb::{Control, Error, FanOptions, Graph, GroebnerBasis, LatticeVectors};

use crate::job::{Limits, at_once, run, texts};
use crate::polynomial::{Polynomial, rational, wrapped};

#[pyclass(frozen, module = "ugb._native")]
pub struct Ideal(pub Arc<ugb::Ideal>);

impl From<ugb::Ideal> for Ideal {
    fn from(ideal: ugb::Ideal) -> Self {
        Self(Arc::new(ideal))
    }
}

/// A polytope's dimension, vertices and edges.
type Polytope = (usize, Vec<Vec<i64>>, Vec<[usize; 2]>);

/// The text of a ready input.
#[pyfunction]
pub fn example(name: &str) -> PyResult<String> {
    at_once(|| ugb::example(name))
}

impl Ideal {
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        limits: Limits,
        work: impl FnOnce(&ugb::Ideal, &Control) -> ugb::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let ideal = Arc::clone(&self.0);
        run(py, limits, move |control| work(&ideal, control))
    }

    /// The vectors as JSON, which holds integers of any size.
    fn vectors(
        &self,
        py: Python<'_>,
        limits: Limits,
        basis: fn(&ugb::Ideal, &Control) -> ugb::Result<LatticeVectors>,
    ) -> PyResult<Vec<u8>> {
        self.run(py, limits, move |ideal, control| {
            let mut json = Vec::new();
            basis(ideal, control)?.write_json(&mut json).map(|()| json)
        })
    }
}

/// The bytes of a text input.
#[pyfunction]
pub fn read_file(py: Python<'_>, path: PathBuf, limits: Limits) -> PyResult<Vec<u8>> {
    run(py, limits, move |_| {
        let name = path.display().to_string();
        let unreadable = |error| Error::from(error).context(format_args!("cannot read {name}"));
        ugb::read_input(File::open(&path).map_err(unreadable)?, &name)
    })
}

#[pymethods]
impl Ideal {
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        text: Vec<u8>,
        name: String,
        format: Option<String>,
        limits: Limits,
    ) -> PyResult<(Self, Vec<String>)> {
        run(py, limits, move |control| {
            let (format, mut warnings) = (format.map(|name| name.parse()).transpose()?, Vec::new());
            let ideal = ugb::Ideal::parse_detailed(&text, &name, format, &mut warnings, control)?;
            Ok((ideal.into(), texts(warnings)))
        })
    }

    #[staticmethod]
    fn from_terms(
        characteristic: u64,
        variables: Vec<String>,
        generators: Vec<Polynomial>,
    ) -> PyResult<Self> {
        let generators = generators.into_iter().map(|generator| Arc::unwrap_or_clone(generator.0));
        at_once(|| ugb::Ideal::from_generators(characteristic, variables, generators)).map(Self::from)
    }

    #[staticmethod]
    fn from_edges(edges: Vec<(String, String)>, names: Option<Vec<String>>) -> PyResult<Self> {
        let graph = || match names {
            Some(names) => {
                Graph::from_named_edges(edges.into_iter().zip(names).map(|((u, v), name)| (u, v, name)))
            }
            None => Graph::from_edges(edges),
        };
        at_once(|| graph().map(ugb::Ideal::from_graph)).map(Self::from)
    }

    #[staticmethod]
    fn from_rows(rows: Vec<Vec<i64>>, is_lattice: bool) -> PyResult<Self> {
        at_once(|| if is_lattice { ugb::Ideal::of_lattice(&rows) } else { ugb::Ideal::toric(&rows) })
            .map(Self::from)
    }

    fn with_permutations(&self, permutations: Vec<Vec<usize>>) -> PyResult<Self> {
        at_once(|| (*self.0).clone().with_permutations(permutations)).map(Self::from)
    }

    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    fn has_symmetry(&self) -> bool {
        self.0.has_symmetry()
    }

    fn is_from_matrix(&self) -> bool {
        self.0.is_from_matrix()
    }

    fn edges(&self) -> Option<Vec<(&str, &str, &str)>> {
        self.0.graph().map(|graph| graph.edges().collect())
    }

    fn polynomial_text(&self, polynomial: &Polynomial) -> PyResult<String> {
        at_once(|| self.0.polynomial_text(&polynomial.0))
    }

    fn parse_polynomial(
        &self,
        py: Python<'_>,
        text: String,
        limits: Limits,
    ) -> PyResult<(Polynomial, Vec<String>)> {
        self.run(py, limits, move |ideal, control| {
            let mut warnings = Vec::new();
            Ok((ideal.parse_polynomial(&text, &mut warnings, control)?.into(), texts(warnings)))
        })
    }

    fn to_text(&self, py: Python<'_>, limits: Limits) -> PyResult<String> {
        self.run(py, limits, ugb::Ideal::to_text)
    }

    fn generators(&self, py: Python<'_>, limits: Limits) -> PyResult<Vec<Polynomial>> {
        self.run(py, limits, |ideal, control| {
            Ok(ideal.generators(control)?.into_iter().map(Polynomial::from).collect())
        })
    }

    fn homogenized(&self, py: Python<'_>, limits: Limits) -> PyResult<Self> {
        self.run(py, limits, ugb::Ideal::homogenized).map(Self::from)
    }

    fn groebner_basis(&self, py: Python<'_>, order: String, limits: Limits) -> PyResult<Basis> {
        self.run(py, limits, move |ideal, control| ideal.groebner_basis(&ideal.order(&order)?, control))
            .map(Basis::from)
    }

    /// `weight` is a text, or a list of numbers.
    fn initial(&self, py: Python<'_>, weight: &Bound<'_, PyAny>, limits: Limits) -> PyResult<Basis> {
        let weight = match weight.extract::<String>() {
            Ok(text) => at_once(|| self.0.parse_weight(&text))?,
            Err(_) => weight.try_iter()?.map(|entry| rational(&entry?)).collect::<PyResult<_>>()?,
        };
        self.run(py, limits, move |ideal, control| ideal.initial(&weight, control)).map(Basis::from)
    }

    fn eliminate(&self, py: Python<'_>, variables: Vec<usize>, limits: Limits) -> PyResult<Basis> {
        self.run(py, limits, move |ideal, control| ideal.eliminate(&variables, control)).map(Basis::from)
    }

    fn count_cones(&self, py: Python<'_>, symmetry: bool, limits: Limits) -> PyResult<u128> {
        let options = FanOptions::default().with_symmetry(symmetry);
        self.run(py, limits, move |ideal, control| Ok(ideal.count_fan(&options, control)?.cones))
    }

    fn universal_basis(&self, py: Python<'_>, symmetry: bool, limits: Limits) -> PyResult<Vec<Polynomial>> {
        let options = FanOptions::default().with_symmetry(symmetry);
        self.run(py, limits, move |ideal, control| {
            Ok(wrapped(ideal.universal_basis(&options, control)?.elements()))
        })
    }

    fn state_polytope(&self, py: Python<'_>, limits: Limits) -> PyResult<Polytope> {
        self.run(py, limits, |ideal, control| {
            let polytope = ideal.state_polytope(control)?;
            Ok((
                polytope.dimension(),
                polytope.vertices().map(<[i64]>::to_vec).collect(),
                polytope.edges().collect(),
            ))
        })
    }

    fn graver(&self, py: Python<'_>, limits: Limits) -> PyResult<Vec<u8>> {
        self.vectors(py, limits, ugb::Ideal::graver_basis)
    }

    fn circuits(&self, py: Python<'_>, limits: Limits) -> PyResult<Vec<u8>> {
        self.vectors(py, limits, ugb::Ideal::circuits)
    }

    fn markov(&self, py: Python<'_>, limits: Limits) -> PyResult<Vec<u8>> {
        self.vectors(py, limits, ugb::Ideal::markov_basis)
    }

    fn draw_fan(&self, py: Python<'_>, limits: Limits) -> PyResult<String> {
        self.run(py, limits, ugb::Ideal::draw_fan)
    }

    fn draw_polytope(&self, py: Python<'_>, limits: Limits) -> PyResult<String> {
        self.run(py, limits, ugb::Ideal::draw_polytope)
    }

    fn draw_graph(&self, py: Python<'_>, limits: Limits) -> PyResult<Option<String>> {
        self.run(py, limits, |ideal, control| {
            ideal.graph().map(|graph| graph.draw(None, control)).transpose()
        })
    }
}

#[pyclass(frozen, module = "ugb._native")]
pub struct Basis(Arc<GroebnerBasis>);

impl From<GroebnerBasis> for Basis {
    fn from(basis: GroebnerBasis) -> Self {
        Self(Arc::new(basis))
    }
}

#[pymethods]
impl Basis {
    fn elements(&self, py: Python<'_>, limits: Limits) -> PyResult<Vec<Polynomial>> {
        let basis = Arc::clone(&self.0);
        run(py, limits, move |_| Ok(wrapped(basis.elements())))
    }

    fn reduce(&self, py: Python<'_>, polynomial: Polynomial, limits: Limits) -> PyResult<Polynomial> {
        let basis = Arc::clone(&self.0);
        run(py, limits, move |control| basis.reduce(&polynomial.0, control)).map(Polynomial::from)
    }
}
