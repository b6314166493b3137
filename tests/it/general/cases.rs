//! The reference ideals.

use crate::support::{case, json, ok};

fn ideal(name: &str) -> String {
    case(&format!("ideals/{name}.ideal"))
}

#[test]
fn cones_and_universal_bases_are_gfans() {
    let cases = [
        ("cyclic4", 40, 67),
        ("inhomogeneous", 81, 50),
        ("det334", 96, 4),
        ("grassmann25", 132, 20),
        ("sturmfels39", 360, 1597),
        ("sturmfels39-mod32003", 360, 1597),
        ("det335", 3240, 10),
        ("det445", 3000, 5),
    ];
    for (name, cones, universal) in cases {
        assert_eq!(json(&["fan", &ideal(name)], "")["cones"], cones, "{name}");
        assert_eq!(json(&["universal", &ideal(name)], "")["size"], universal, "{name}");
    }
}

#[test]
fn walls_are_those_of_gfans_f_vectors() {
    for (name, walls) in [("det334", 288), ("grassmann25", 330)] {
        assert_eq!(json(&["fan", &ideal(name)], "")["walls"], walls, "{name}");
    }
}

#[test]
fn det344_has_the_papers_cones_in_gfans_orbits() {
    let counts = json(&["fan", "--symmetry", &ideal("det344")], "");
    assert_eq!((&counts["cones"], &counts["orbits"]), (&163_032.into(), &289.into()));
}

#[test]
#[ignore = "walks 163,032 cones"]
fn det344_without_symmetry() {
    let (plain, symmetric) =
        (json(&["fan", &ideal("det344")], ""), json(&["fan", "--symmetry", &ideal("det344")], ""));
    assert_eq!((&plain["cones"], &plain["walls"]), (&163_032.into(), &symmetric["walls"]));
}

#[test]
fn threads_change_no_byte() {
    for name in ["inhomogeneous", "grassmann25"] {
        let bases = |threads| ok(&["fan", "--print", "bases", "--threads", threads, &ideal(name)], "");
        assert!(bases("1") == bases("3"), "{name}");
    }
}

#[test]
fn a_symmetry_of_an_inhomogeneous_ideal_keeps_the_counts() {
    let text = "Q[u,a,b,c,d]{a+b+c+d, ab+bc+cd+da, abc+bcd+cda+dab, abcd-1}{(0,2,3,4,1),(0,4,3,2,1)}";
    let (plain, symmetric) = (json(&["fan", "-"], text), json(&["fan", "--symmetry", "-"], text));
    assert_eq!((&symmetric["cones"], &symmetric["walls"]), (&40.into(), &plain["walls"]));
    assert_eq!(json(&["universal", "--symmetry", "-"], text)["size"], 67);
}
