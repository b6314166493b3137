//! A finished basis, in whichever width it needed.

use dashu_int::IBig;

use super::buchberger::VectorOrder;
use super::matrix::Matrix;
use crate::base::{Control, Error, Result, WorkCounter, sort_by};
use crate::linalg::{Attempt, Integer, widening};

/// Vectors in descending lexicographic order. Unless they have been [marked](Self::marked), each one's first non-zero
/// entry is positive.
#[derive(Clone, Debug)]
pub(crate) enum Vectors {
    Narrow(Matrix<i16>),
    Word(Matrix<i64>),
    Big(Matrix<IBig>),
}

impl Vectors {
    /// Orients and sorts the rows.
    pub fn new(rows: &[Vec<IBig>], columns: usize, control: &Control) -> Result<Self> {
        let columns = &Vec::from_iter(0..columns);
        Ok(widening!(T in [i16, i64] => Matrix::<T>::from_big(rows, columns, control)
            .and_then(|matrix| Ok(matrix.sorted(columns, control)?.into())))?)
    }

    /// The vectors of all the parts, with each entry copied to the columns of its class.
    pub(super) fn direct_sum(
        mut parts: Vec<(Self, &[Vec<usize>])>,
        columns: usize,
        control: &Control,
    ) -> Result<Self> {
        fn attempt<T: Integer>(
            parts: &[(Vectors, &[Vec<usize>])],
            columns: usize,
            control: &Control,
        ) -> Attempt<Matrix<T>> {
            let (mut all, mut counter) = (Matrix::new(columns), WorkCounter::new(control));
            for (part, classes) in parts {
                for i in 0..part.len() {
                    counter.spend(4 * columns)?;
                    all.push(std::iter::repeat_n(T::ZERO, columns))?;
                    let row = all.row_mut(all.len() - 1);
                    for (k, class) in classes.iter().enumerate() {
                        let entry = match part {
                            Vectors::Narrow(matrix) => T::from_word(matrix.row(i)[k].into()),
                            Vectors::Word(matrix) => T::from_word(matrix.row(i)[k]),
                            Vectors::Big(matrix) => T::from_big(&matrix.row(i)[k]),
                        }?;
                        class.iter().for_each(|&j| row[j] = entry.clone());
                    }
                }
            }
            Ok(all.sorted(&Vec::from_iter(0..columns), control)?)
        }
        if parts.len() == 1 && parts[0].1.len() == columns {
            return Ok(parts.remove(0).0);
        }
        Ok(widening!(T in [i16, i64] => attempt::<T>(&parts, columns, control).map(Self::from))?)
    }

    /// The same vectors, each turned so that its positive part leads, and sorted again.
    pub fn marked(&self, order: &VectorOrder, control: &Control) -> Result<Self> {
        let (mut rows, columns) = (self.to_big(), &Vec::from_iter(0..order.columns.len()));
        rows.iter_mut().try_for_each(|row| control.check().map(|()| order.mark(row)))?;
        sort_by(&mut rows, control, |a, b| b.cmp(a))?;
        Ok(widening!(T in [i16, i64] => Matrix::<T>::from_big(&rows, columns, control).map(Self::from))?)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(matrix) => matrix.len(),
            Self::Word(matrix) => matrix.len(),
            Self::Big(matrix) => matrix.len(),
        }
    }

    pub(super) fn to_big(&self) -> Vec<Vec<IBig>> {
        match self {
            Self::Narrow(matrix) => {
                matrix.rows().map(|row| row.iter().map(Integer::to_big).collect()).collect()
            }
            Self::Word(matrix) => {
                matrix.rows().map(|row| row.iter().map(Integer::to_big).collect()).collect()
            }
            Self::Big(matrix) => matrix.rows().map(<[_]>::to_vec).collect(),
        }
    }

    pub fn to_words(&self) -> Result<Vec<Vec<i64>>> {
        let word = |x| i64::try_from(x).map_err(|_| Error::limit("an entry of the basis exceeds 64 bits"));
        match self {
            Self::Narrow(matrix) => {
                Ok(matrix.rows().map(|row| row.iter().map(|&x| x.into()).collect()).collect())
            }
            Self::Word(matrix) => Ok(matrix.rows().map(<[_]>::to_vec).collect()),
            Self::Big(matrix) => matrix.rows().map(|row| row.iter().map(word).collect()).collect(),
        }
    }
}

impl From<Matrix<i16>> for Vectors {
    fn from(matrix: Matrix<i16>) -> Self {
        Self::Narrow(matrix)
    }
}

impl From<Matrix<i64>> for Vectors {
    fn from(matrix: Matrix<i64>) -> Self {
        Self::Word(matrix)
    }
}

impl From<Matrix<IBig>> for Vectors {
    fn from(matrix: Matrix<IBig>) -> Self {
        Self::Big(matrix)
    }
}
