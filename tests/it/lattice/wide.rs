//! Entries at and beyond 64 bits.

use ugb::{Control, ErrorKind, Ideal};

use crate::support::ok;

#[test]
fn the_extreme_words_do_not_wrap() {
    let matrix = format!("1 2\n{} {}", i64::MIN, i64::MAX);
    for command in ["graver", "circuits", "markov"] {
        assert_eq!(
            ok(&[command, "--format", "matrix"], &matrix),
            "1 2\n9223372036854775807 9223372036854775808\n"
        );
    }
}

#[test]
fn answers_may_be_wider_than_the_input() {
    let n = 1i64 << 62;
    let basis = Ideal::toric(&[[n, -1, 0], [0, n, 1]]).unwrap().graver_basis(&Control::default()).unwrap();
    let mut text = Vec::new();
    basis.write_matrix(&mut text).unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), format!("1 3\n1 {n} -{}\n", 1u128 << 124));
    assert_eq!(basis.to_vectors().unwrap_err().kind(), ErrorKind::Limit);
}

/// The curve (2m + 1, 2m + 2, 2m + 3) is cut out by the 2 × 2 minors of (x y zᵐ; y z xᵐ⁺¹).
#[test]
fn the_markov_basis_of_a_curve_of_huge_degree() {
    let m = 1i64 << 61;
    let curve = Ideal::toric(&[[2 * m + 1, 2 * m + 2, 2 * m + 3]]).unwrap();
    let markov = curve.markov_basis(&Control::default()).unwrap().to_vectors().unwrap();
    assert_eq!(markov, [[m + 2, -1, -m], [m + 1, 1, -m - 1], [1, -2, 1]]);
}
