//! What the three commands print, and the library's constructors.

use std::time::Duration;

use serde_json::json as value;
use ugb::{Control, ErrorKind, Ideal};

use crate::support::{json, ok, refused};

const LATTICE: &str = "2 3\n2 -2 0\n0 3 -3\n";

#[test]
fn a_lattice_that_is_not_saturated() {
    let print = |command| ok(&[command, "--format", "lattice"], LATTICE);
    // The Graver basis is 4ti2's.
    assert_eq!(print("graver"), "5 3\n6 0 -6\n4 -1 -3\n2 1 -3\n2 -2 0\n0 3 -3\n");
    assert_eq!(print("circuits"), "3 3\n6 0 -6\n2 -2 0\n0 3 -3\n");
    assert!(print("markov").starts_with("2 3\n"));
}

#[test]
fn each_form_of_output() {
    let (args, matrix) = (["graver", "--format", "matrix"], "1 2\n12 345");
    assert_eq!(ok(&args, matrix), "1 2\n115 -4\n");
    assert_eq!(ok(&[&args[..], &["--print", "binomials"]].concat(), matrix), "Q[x1,x2]\n{\nx1^115-x2^4}\n");
    assert_eq!(json(&args, matrix), value!({"size": 1, "variables": ["x1", "x2"], "vectors": [[115, -4]]}));
    assert_eq!(ok(&["graver", "--print", "matrix"], "Q[x,y]{y^10-x}"), "1 2\n1 -10\n");
}

#[test]
fn degenerate_matrices() {
    for command in ["graver", "circuits", "markov"] {
        let args = [command, "--format", "matrix"];
        assert_eq!(ok(&args, "2 2\n1 0\n0 1"), "0 2\n");
        assert_eq!(json(&args, "2 2\n1 0\n0 1")["vectors"], value!([]));
        assert_eq!(ok(&args, "1 2\n0 5"), "1 2\n1 0\n");
        assert_eq!(ok(&args, "1 2\n1 -1"), "1 2\n1 1\n");
        assert_eq!(json(&args, "1 3\n0 0 0")["size"], 3);
        assert_eq!(ok(&[command, "--format", "lattice"], "1 2\n0 0"), "0 2\n");
    }
}

#[test]
fn too_many_columns_are_refused() {
    let message = refused(&["graver", "--format", "matrix"], format!("1 4097\n{}", "1 ".repeat(4097)));
    assert!(message.contains("4096"), "{message}");
}

#[test]
fn a_basis_too_large_to_finish_obeys_the_time_limit() {
    let control = Control::default().with_time_limit(Duration::from_millis(20));
    let endless = Ideal::toric(&[[1, 1 << 50, (1 << 50) + 1]]).unwrap();
    assert_eq!(endless.graver_basis(&control).unwrap_err().kind(), ErrorKind::TimedOut);
}

#[test]
fn rows_must_form_a_rectangle() {
    assert!(Ideal::toric(&[vec![1, 2], vec![3]]).unwrap_err().to_string().contains("row 2"));
    assert_eq!(Ideal::of_lattice(&[[0; 0]]).unwrap_err().kind(), ErrorKind::Input);
}
