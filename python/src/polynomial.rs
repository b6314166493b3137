//! Polynomials and exact numbers. A large integer crosses as bytes, since Python limits the digits of its text.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyTuple};
use ugb::Rational;

use crate::job::raise;

/// How many terms are converted between two looks at Python's signals.
const TERMS_BETWEEN_SIGNALS: usize = 1 << 12;

/// The terms stay in Rust until they are asked for.
#[pyclass(frozen, from_py_object, module = "ugb._native")]
#[derive(Clone)]
pub struct Polynomial(pub Arc<ugb::Polynomial>);

impl From<ugb::Polynomial> for Polynomial {
    fn from(polynomial: ugb::Polynomial) -> Self {
        Self(Arc::new(polynomial))
    }
}

pub fn wrapped(polynomials: &[ugb::Polynomial]) -> Vec<Polynomial> {
    polynomials.iter().map(|polynomial| polynomial.clone().into()).collect()
}

#[pymethods]
impl Polynomial {
    #[new]
    fn new(terms: Vec<(Vec<u32>, Bound<'_, PyAny>)>) -> PyResult<Self> {
        let terms =
            terms.into_iter().map(|(exponents, coefficient)| Ok((exponents, rational(&coefficient)?)));
        Ok(ugb::Polynomial::new(terms.collect::<PyResult<Vec<_>>>()?).into())
    }

    /// A new dict from tuples of exponents to `int` or `Fraction`.
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (terms, fraction) = (PyDict::new(py), py.import("fractions")?.getattr("Fraction")?);
        for (index, (exponents, coefficient)) in self.0.terms().enumerate() {
            if index.is_multiple_of(TERMS_BETWEEN_SIGNALS) {
                py.check_signals()?;
            }
            terms.set_item(PyTuple::new(py, exponents)?, number(&coefficient, &fraction)?)?;
        }
        Ok(terms)
    }

    /// The exponents of the first term, unless there is none.
    fn lead<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        self.0.terms().next().map(|(exponents, _)| PyTuple::new(py, exponents)).transpose()
    }
}

/// The value of an `int` or a `Fraction`.
pub fn rational(number: &Bound<'_, PyAny>) -> PyResult<Rational> {
    if let Ok(word) = number.extract::<i64>() {
        return Ok(word.into());
    }
    let bytes = |part: &str| {
        let integer = number.getattr(part)?;
        let length = integer.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
        integer.call_method("to_bytes", (length, "little"), Some(&signed(number.py())?))?.extract::<Vec<u8>>()
    };
    Rational::from_le_bytes(&bytes("numerator")?, &bytes("denominator")?).map_err(raise)
}

/// An `int` if the value is whole, and else a `fraction`.
fn number<'py>(value: &Rational, fraction: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = fraction.py();
    let integer = |bytes: &[u8]| {
        py.get_type::<PyInt>().call_method(
            "from_bytes",
            (PyBytes::new(py, bytes), "little"),
            Some(&signed(py)?),
        )
    };
    match value.to_fraction() {
        Some((whole, 1)) => Ok(PyInt::new(py, whole).into_any()),
        Some(parts) => fraction.call1(parts),
        None => {
            let (numerator, denominator) = value.to_le_bytes();
            let (numerator, denominator) = (integer(&numerator)?, integer(&denominator)?);
            if denominator.eq(1)? { Ok(numerator) } else { fraction.call1((numerator, denominator)) }
        }
    }
}

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    [("signed", true)].into_py_dict(py)
}
