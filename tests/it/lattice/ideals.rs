//! Ideals given as text: which are lattice ideals, and which permutations fix them.

use crate::support::{json, ok, refused};

#[test]
fn lattice_ideals_are_recognised_in_any_form() {
    let cubic = "Q[a,b,c,d]\n{\na*d-b*c,\na*c-b^2,\nb*d-c^2}\n";
    for text in [
        "Q[a,b,c,d]{b^2-a*c, 3*c^2-3*b*d, a*d-b*c}",
        "Q[a,b,c,d]{0, a^2*c-a*b^2, a*c-b^2, b*d-c^2, a*d-b*c, a^2*d-b^3}",
        "Q[a,b,c,d]{a*c-b^2+b*d-c^2, b*d-c^2, a*d-b*c}",
    ] {
        assert_eq!(ok(&["markov"], text), cubic, "{text}");
        assert_eq!(json(&["graver"], text)["size"], 5, "{text}");
        assert_eq!(json(&["circuits"], text)["size"], 4, "{text}");
    }
}

#[test]
fn lattice_ideals_need_not_be_prime_or_graded() {
    for command in ["graver", "circuits", "markov"] {
        assert_eq!(ok(&[command], "Q[x,y]{x^2-y^2}"), "Q[x,y]\n{\nx^2-y^2}\n");
        assert_eq!(ok(&[command], "Q[x,y]{x*y-1}"), "Q[x,y]\n{\nx*y-1}\n");
        assert_eq!(ok(&[command], "Z/2Z[x,y]{x+y}"), "Z/2Z[x,y]\n{\nx-y}\n");
        assert_eq!(ok(&[command], "Q[x,y]{}"), "Q[x,y]\n{}\n");
    }
}

#[test]
fn other_ideals_are_refused() {
    for (text, reason) in [
        ("Q[a,b,c,d]{a*c-b^2,b*d-c^2}", "not saturated"),
        ("Q[x,y,z]{x*z-y*z}", "not saturated"),
        ("Q[x,y]{x^2*y-x}", "not saturated"),
        ("Q[x,y]{x-y,x+y}", "generator 2 do not sum to zero"),
        ("Q[x,y,z]{0,x*y,x^2-z}", "do not sum to zero"),
        ("Z/2Z[x,y,z]{x^2+1,x*y,y*z+1}", "do not sum to zero"),
        ("Q[x,y,z]{x+y-2*z}", "no binomials"),
    ] {
        for command in ["graver", "circuits", "markov"] {
            let message = refused(&[command], text);
            assert!(message.contains("not a lattice ideal") && message.contains(reason), "{text}: {message}");
        }
    }
}

/// The counts are gfan's. The Graver basis of the wrong ideal would give other cones.
#[test]
fn only_graded_lattice_ideals_take_the_toric_fan() {
    assert_eq!(json(&["fan"], "Q[x,y]{x*y-1}")["cones"], 1);
    assert_eq!(json(&["fan", "--format", "matrix"], "1 2\n1 -1")["cones"], 1);
    let ideals = |text| ok(&["fan", "--print", "ideals"], text);
    let unsaturated = ideals("Q[a,b,c,d]{a*c-b^2,b*d-c^2}");
    assert_eq!(unsaturated.lines().count(), 8);
    assert_ne!(unsaturated, ideals("Q[a,b,c,d]{a*c-b^2,b*d-c^2,a*d-b*c}"));
}

#[test]
fn permutations_must_fix_the_ideal() {
    // The cycle moves a generator to x-z, which is in the ideal but not in the list.
    assert_eq!(json(&["fan", "--symmetry"], "Q[x,y,z]{x-y,y-z}{(1,2,0)}")["orbits"], 1);
    let message = refused(&["fan", "--symmetry"], "Q[x,y,z]{x-y,y^2-z}{(1,0,2),(0,2,1)}");
    assert!(message.contains("(0,2,1) does not fix the ideal"), "{message}");
}
