//! Graver, Markov and circuit bases.

use std::io::Write;

use dashu_int::IBig;

use crate::algebra::{Polynomial, Ring};
use crate::base::{Control, Error, Result};
use crate::format::VectorText;
use crate::graph::Walks;
use crate::ideal::{Ideal, Source};
use crate::lattice::Vectors;
use crate::linalg::to_big;

/// Vectors of a lattice, each standing for a binomial x^(v+) − x^(v−).
///
/// Of each ± pair it holds the vector whose first non-zero entry is positive or, in a Gröbner basis, whose positive
/// part leads. The vectors are in descending lexicographic order.
#[derive(Clone, Debug)]
pub struct LatticeVectors {
    pub(super) ring: Ring,
    rows: Rows,
}

#[derive(Clone, Debug)]
enum Rows {
    Walks(Walks),
    Vectors(Vectors),
}

impl Ideal {
    /// The toric ideal of a matrix, given by rows: the ideal of the lattice that it sends to zero.
    /// The variables are `x1`, `x2` and so on.
    ///
    /// ```
    /// use ugb::{Control, Ideal};
    ///
    /// let twisted_cubic = Ideal::toric(&[[1, 1, 1, 1], [0, 1, 2, 3]])?;
    /// let markov = twisted_cubic.markov_basis(&Control::default())?;
    /// assert_eq!(markov.to_vectors()?, [[1, -1, -1, 1], [1, -2, 1, 0], [0, 1, -2, 1]]);
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no row or no column, or the rows differ in length.
    pub fn toric(rows: &[impl AsRef<[i64]>]) -> Result<Self> {
        rectangle(rows).map(|(rows, columns)| Self::from_matrix(rows, columns))
    }

    /// The ideal of the lattice that the rows span. They need not be independent.
    ///
    /// # Errors
    /// As for [`Ideal::toric`].
    pub fn of_lattice(rows: &[impl AsRef<[i64]>]) -> Result<Self> {
        rectangle(rows).map(|(rows, columns)| Self::from_lattice(rows, columns))
    }

    /// Whether the ideal was given as a matrix or a lattice, and so has no variable names of its own.
    pub fn is_from_matrix(&self) -> bool {
        matches!(self.source, Source::Matrix(_) | Source::Lattice(_))
    }

    /// The Graver basis: the lattice vectors that are not the sum of two others in their orthant.
    ///
    /// # Errors
    /// If this is not a lattice ideal, or the job passes a limit.
    pub fn graver_basis(&self, control: &Control) -> Result<LatticeVectors> {
        Ok(self.vectors(match &self.source {
            Source::Graph(graph) => Rows::Walks(graph.primitive_walks(control)?),
            Source::Graver(known) => {
                Rows::Vectors(Vectors::new(&to_big(known), self.ring.names.len(), control)?)
            }
            _ => Rows::Vectors(self.lattice(control)?.graver(control)?),
        }))
    }

    /// The circuits: the members of the Graver basis whose supports are minimal.
    ///
    /// # Errors
    /// If this is not a lattice ideal, or the job passes a limit.
    pub fn circuits(&self, control: &Control) -> Result<LatticeVectors> {
        Ok(self.vectors(match &self.source {
            Source::Graph(graph) => Rows::Walks(graph.circuits(control)?),
            _ => Rows::Vectors(self.lattice(control)?.circuits(control)?),
        }))
    }

    /// A minimal Markov basis: as few binomials as can generate the ideal. There may be several such sets.
    ///
    /// # Errors
    /// If this is not a lattice ideal, or the job passes a limit.
    pub fn markov_basis(&self, control: &Control) -> Result<LatticeVectors> {
        Ok(self.vectors(Rows::Vectors(self.lattice(control)?.markov(control)?)))
    }

    /// The reduced Gröbner basis of a lattice ideal under rows of costs, as 4ti2's `groebner` gives it. Each vector has
    /// its leading term as its positive part.
    ///
    /// The greater cost leads, row by row, and a cost may be negative. Ties go by the sum over the columns that are
    /// unbounded at no cost, if there are any. Then the smaller exponent leads, column by column, with the bounded
    /// columns first.
    ///
    /// ```
    /// let coins = ugb::Ideal::toric(&[[1, 2, 3]])?;
    /// let moves = coins.groebner_basis_for_costs(&[vec![-1, 0, 2]], &ugb::Control::default())?;
    /// assert_eq!(moves.to_vectors()?, [[-2, 1, 0], [-3, 0, 1]]);
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If this is not a lattice ideal, a row has not one cost for each variable, the cost has no minimum, or the job
    /// passes a limit.
    pub fn groebner_basis_for_costs(&self, costs: &[Vec<i64>], control: &Control) -> Result<LatticeVectors> {
        let variables = self.ring.names.len();
        if let Some(row) = costs.iter().find(|row| row.len() != variables) {
            return Err(Error::input(format!(
                "a row has {} costs, but there are {variables} variables",
                row.len()
            )));
        }
        let lattice = self.lattice(control)?;
        let order = lattice.cost_order(to_big(costs), control)?;
        Ok(self.vectors(Rows::Vectors(lattice.groebner_basis(&order, control)?.marked(&order, control)?)))
    }

    fn vectors(&self, rows: Rows) -> LatticeVectors {
        LatticeVectors { ring: self.ring.clone(), rows }
    }
}

/// The rows, and their common length.
fn rectangle(rows: &[impl AsRef<[i64]>]) -> Result<(Vec<Vec<IBig>>, usize)> {
    let columns = rows.first().map_or(0, |row| row.as_ref().len());
    if columns == 0 {
        return Err(Error::input("a matrix needs at least one row and one column"));
    }
    if let Some(i) = rows.iter().position(|row| row.as_ref().len() != columns) {
        let (row, length) = (i + 1, rows[i].as_ref().len());
        return Err(Error::input(format!("row {row} has length {length}, but row 1 has length {columns}")));
    }
    Ok((rows.iter().map(|row| row.as_ref().iter().map(|&x| x.into()).collect()).collect(), columns))
}

impl LatticeVectors {
    /// How many vectors there are.
    pub fn len(&self) -> usize {
        match &self.rows {
            Rows::Walks(walks) => walks.len(),
            Rows::Vectors(vectors) => vectors.len(),
        }
    }

    /// Whether there is no vector, as for the zero ideal.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of each coordinate.
    pub fn variables(&self) -> &[String] {
        &self.ring.names
    }

    /// The vectors.
    ///
    /// # Errors
    /// If an entry does not fit in 64 bits. The writers have no such limit.
    pub fn to_vectors(&self) -> Result<Vec<Vec<i64>>> {
        match &self.rows {
            Rows::Walks(walks) => walks.to_vectors(&Control::default()),
            Rows::Vectors(vectors) => vectors.to_words(),
        }
    }

    /// Each vector's binomial x^(v+) − x^(v−).
    ///
    /// # Errors
    /// If an exponent does not fit in 32 bits.
    pub fn to_binomials(&self) -> Result<Vec<Polynomial>> {
        self.to_vectors()?.iter().map(|vector| Polynomial::binomial(self.ring.field, vector)).collect()
    }

    /// Writes 4ti2's matrix text: the numbers of rows and columns, then one vector a line.
    pub fn write_matrix(&self, out: &mut dyn Write) -> Result<()> {
        self.write(VectorText::Matrix, out)
    }

    /// Writes gfan's text: the ring, then one binomial a line, in braces.
    pub fn write_binomials(&self, out: &mut dyn Write) -> Result<()> {
        self.write(VectorText::Binomials, out)
    }

    /// Writes a JSON array of arrays of integers, with no line end.
    pub fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        self.write(VectorText::Json, out)
    }

    fn write(&self, layout: VectorText, out: &mut dyn Write) -> Result<()> {
        let (ring, count) = (&self.ring, self.len());
        match &self.rows {
            Rows::Walks(walks) => layout.write(ring, count, walks.iter(), out),
            Rows::Vectors(Vectors::Narrow(matrix)) => layout.write(ring, count, matrix.rows(), out),
            Rows::Vectors(Vectors::Word(matrix)) => layout.write(ring, count, matrix.rows(), out),
            Rows::Vectors(Vectors::Big(matrix)) => layout.write(ring, count, matrix.rows(), out),
        }
    }
}
