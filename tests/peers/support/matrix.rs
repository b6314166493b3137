//! 4ti2's matrix text, and vectors as binomials.

use std::fmt;

use super::join;

#[derive(Clone, Debug)]
pub struct Matrix {
    pub columns: usize,
    pub rows: Vec<Vec<i64>>,
}

impl Matrix {
    pub fn read(text: &str) -> Self {
        let numbers: Vec<i64> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let (rows, columns) = (numbers[0] as usize, numbers[1] as usize);
        assert_eq!(numbers.len(), 2 + rows * columns);
        Self { columns, rows: numbers[2..].chunks(columns).map(<[i64]>::to_vec).collect() }
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{} {}", self.rows.len(), self.columns)?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{}", join(row, " ")))
    }
}

/// The greater of ±v for each vector, sorted, with any repeats kept.
pub fn up_to_sign(vectors: impl IntoIterator<Item = Vec<i64>>) -> Vec<Vec<i64>> {
    let greater = |v: Vec<i64>| v.iter().map(|x| -x).collect::<Vec<_>>().max(v);
    let mut vectors: Vec<_> = vectors.into_iter().map(greater).collect();
    vectors.sort();
    vectors
}

/// The ideal of the rows' binomials, in gfan's text.
pub fn binomial_ideal(vectors: &Matrix) -> String {
    // The names have one width, because gfan reads `x10` as `x1^0`.
    let name = |i: usize| format!("x{i:03}");
    let side = |vector: &[i64], sign: i64| {
        let factors = vector.iter().enumerate().filter(|&(_, e)| e * sign > 0);
        let monomial = join(factors.map(|(i, e)| format!("{}^{}", name(i), e * sign)), "*");
        if monomial.is_empty() { "1".into() } else { monomial }
    };
    let binomials = vectors.rows.iter().map(|v| format!("{}-{}", side(v, 1), side(v, -1)));
    format!("Q[{}]\n{{{}}}\n", join((0..vectors.columns).map(name), ","), join(binomials, ",\n"))
}
