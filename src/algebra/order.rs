//! Monomial orders.

use std::cmp::Ordering;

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
