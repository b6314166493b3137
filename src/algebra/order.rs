//! Monomial orders.

use std::cmp::Ordering;
use std::fmt::Display;

use dashu_int::IBig;

use crate::base::{Control, Error, Result};
use crate::linalg::{pivot_columns, primitive, to_big};

/// A block order is held as weights: a row for each variable outside its last block. This bounds their entries.
const MAX_BLOCK_ENTRIES: usize = 1 << 24;

/// A monomial order on a fixed number of variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    /// Weight vectors, tried in turn. The greater weight leads.
    pub(crate) weights: Vec<Vec<i64>>,
    /// The variables, greatest first, for the ties that the weights leave.
    pub(crate) variables: Vec<usize>,
    /// Whether those ties go by reverse lex, not lex.
    pub(crate) reverse: bool,
}

impl Order {
    /// The degree reverse lexicographic order, with the first variable greatest.
    pub fn degrevlex(variables: usize) -> Self {
        Self { weights: vec![vec![1; variables]], variables: (0..variables).collect(), reverse: true }
    }

    /// The lexicographic order. `variables` lists each index from 0 once, greatest variable first.
    ///
    /// # Errors
    /// If the list repeats or skips a variable.
    pub fn lex(variables: &[usize]) -> Result<Self> {
        let mut seen = vec![false; variables.len()];
        for &variable in variables {
            let cause = match seen.get_mut(variable).map(|seen| std::mem::replace(seen, true)) {
                Some(false) => continue,
                Some(true) => "comes twice",
                None => "is out of range",
            };
            return Err(Error::input(format!(
                "an order must list each of its {} variables once, but index {variable} {cause}",
                variables.len()
            )));
        }
        Ok(Self { weights: Vec::new(), variables: variables.to_vec(), reverse: false })
    }

    /// Total degree first, then lex on `variables` (greatest first), or reverse lex if `reverse`.
    ///
    /// # Errors
    /// If the list repeats or skips a variable.
    pub fn graded(variables: &[usize], reverse: bool) -> Result<Self> {
        Ok(Self { weights: vec![vec![1; variables.len()]], reverse, ..Self::lex(variables)? })
    }

    /// The greater weight leads, and [`degrevlex`](Self::degrevlex) breaks ties.
    ///
    /// # Errors
    /// If a weight is negative.
    pub fn weight(weights: &[i64]) -> Result<Self> {
        if let Some(i) = weights.iter().position(|&weight| weight < 0) {
            return Err(Self::negative_weight(i, &weights[i]));
        }
        let mut order = Self::degrevlex(weights.len());
        order.weights.insert(0, weights.to_vec());
        Ok(order)
    }

    /// The refusal of the weight at this index.
    pub(crate) fn negative_weight(index: usize, weight: &dyn Display) -> Error {
        Error::input(format!(
            "these weights give no monomial order: weight {} is {weight}, which puts its variable below 1; \
             use weights of 0 or more",
            index + 1
        ))
    }

    /// As [`weight`](Self::weight), for integers of any size that are not negative.
    pub(crate) fn big_weight(weights: Vec<IBig>) -> Result<Self> {
        let words =
            |row: &[IBig]| row.iter().map(|entry| i64::try_from(entry).ok()).collect::<Option<Vec<_>>>();
        let row = words(&weights).or_else(|| words(&primitive(weights)));
        Self::weight(
            &row.ok_or_else(|| {
                Error::limit("scaled to integers, these weights exceed the limit of 64 bits")
            })?,
        )
    }

    /// Degrevlex on the first block of variables, with ties broken by degrevlex on the next, and so on.
    /// Each block lists its variables greatest first.
    ///
    /// # Errors
    /// If the blocks together repeat or skip a variable, or one is empty.
    pub fn block(blocks: &[Vec<usize>]) -> Result<Self> {
        let mut order = Self { reverse: true, ..Self::lex(&blocks.concat())? };
        let Some((last, earlier)) = blocks.split_last().filter(|_| !blocks.iter().any(Vec::is_empty)) else {
            return Err(Error::input("a block order needs a variable in each block"));
        };
        let count = order.variables.len();
        if (count - last.len()).saturating_mul(count) > MAX_BLOCK_ENTRIES {
            return Err(Error::limit(format!(
                "as a matrix, this block order exceeds the limit of {MAX_BLOCK_ENTRIES} entries"
            )));
        }
        let row = |variables: &[usize], weight: i64| {
            let mut row = vec![0; count];
            variables.iter().for_each(|&variable| row[variable] = weight);
            row
        };
        for block in earlier {
            order.weights.push(row(block, 1));
            order.weights.extend(block[1..].iter().rev().map(|&variable| row(&[variable], -1)));
        }
        // Reverse lex on all the variables starts in the last block, and the others are equal by then.
        order.weights.push(row(last, 1));
        Ok(order)
    }

    /// The blocks, if [`block`](Self::block) gives this order.
    pub(crate) fn blocks(&self) -> Option<Vec<Vec<usize>>> {
        let members =
            |row: &Vec<i64>| Vec::from_iter(self.variables.iter().copied().filter(|&i| row[i] == 1));
        let blocks = Vec::from_iter(self.weights.iter().map(members).filter(|block| !block.is_empty()));
        Self::block(&blocks).is_ok_and(|order| order == *self).then_some(blocks)
    }

    /// Each row is a weight vector, which breaks the ties of the rows above it.
    ///
    /// # Errors
    /// If the rows differ in length, leave two monomials tied, or put a variable below 1.
    pub fn matrix(rows: &[Vec<i64>]) -> Result<Self> {
        let refuse =
            |cause: String| Err(Error::input(format!("this matrix gives no monomial order: {cause}")));
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(i) = rows.iter().position(|row| row.len() != columns) {
            return refuse(format!("row {} has {} entries, but row 1 has {columns}", i + 1, rows[i].len()));
        }
        let starts_negative = |&j: &usize| rows.iter().find(|row| row[j] != 0).is_some_and(|row| row[j] < 0);
        if let Some(j) = (0..columns).find(starts_negative) {
            return refuse(format!(
                "the first non-zero entry of column {} is negative, which puts its variable below 1",
                j + 1
            ));
        }
        if pivot_columns(&to_big(rows), columns, &Control::default())?.len() < columns {
            return refuse(format!("its rank is below {columns}, so it leaves ties; add rows to break them"));
        }
        Ok(Self { weights: rows.to_vec(), variables: (0..columns).collect(), reverse: false })
    }

    /// Whether the greater total degree always leads.
    pub(crate) fn is_by_degree(&self) -> bool {
        let is_degree = |row: &Vec<i64>| row.iter().all(|&weight| weight > 0 && weight == row[0]);
        self.variables.len() < 2 || self.weights.first().is_some_and(is_degree)
    }

    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        for row in &self.weights {
            // Each product is below 2^96, so a sum over fewer than 2^31 variables fits.
            let excess: i128 = row
                .iter()
                .zip(a.iter().zip(b))
                .map(|(&w, (&x, &y))| i128::from(w) * (i128::from(x) - i128::from(y)))
                .sum();
            if excess != 0 {
                return excess.cmp(&0);
            }
        }
        let differs = |&&i: &&usize| a[i] != b[i];
        if self.reverse {
            self.variables.iter().rfind(differs).map_or(Ordering::Equal, |&i| b[i].cmp(&a[i]))
        } else {
            self.variables.iter().find(differs).map_or(Ordering::Equal, |&i| a[i].cmp(&b[i]))
        }
    }
}
