//! Expected values are those of `gfan _topolyhedralfan`, unless a comment derives them.

use std::collections::BTreeSet;

use serde_json::json;
use ugb::{Control, FanOptions};

use super::load;
use crate::support::{case, json, ok, refused, run};

const PRINT: [&str; 3] = ["fan", "--print", "polyhedral"];

/// The lines of one section, joined by `|`.
fn section(text: &str, name: &str) -> String {
    let lines = text.lines().skip_while(|line| *line != name).skip(1).take_while(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join("|")
}

#[test]
fn f_vectors_match_the_reference_cases() {
    let (options, control) = (FanOptions::default(), Control::default());
    for (name, expected) in [
        ("paper", &[1, 5, 5][..]),
        ("twisted-cubic", &[1, 8, 8]),
        ("cyclic4", &[1, 19, 70, 92, 40]),
        ("inhomogeneous", &[1, 56, 197, 223, 81]),
        ("det334", &[1, 12, 66, 204, 342, 288, 96]),
        ("grassmann25", &[1, 20, 120, 300, 330, 132]),
        ("sturmfels39", &[1, 436, 795, 360]),
        ("sturmfels39-mod32003", &[1, 436, 795, 360]),
    ] {
        let fan = load(&format!("ideals/{name}.ideal")).polyhedral_fan(&options, &control).unwrap();
        assert_eq!(fan.f_vector(), expected, "{name}");
    }
}

#[test]
fn restricting_clips_the_cones() {
    for (name, expected) in [("inhomogeneous", "1 63 206 225 81"), ("paper", "1 20 99 207 223 131 40 5")] {
        let text = ok(&[&PRINT[..], &["--restrict", &case(&format!("ideals/{name}.ideal"))]].concat(), "");
        assert_eq!(section(&text, "F_VECTOR"), expected);
        assert_eq!(section(&text, "LINEALITY_DIM"), "0");
    }
}

#[test]
fn the_text_is_gfans() {
    let expected = "_application fan\n_version 2.2\n_type SymmetricFan\n\nAMBIENT_DIM\n4\n\nDIM\n4\n\n\
        LINEALITY_DIM\n3\n\nRAYS\n-3 5 2 -1\t# 0\n3 -5 -2 1\t# 1\n\nN_RAYS\n2\n\n\
        LINEALITY_SPACE\n1 0 0 -3\n0 1 0 5\n0 0 1 2\n\nORTH_LINEALITY_SPACE\n3 -5 -2 1\n\nF_VECTOR\n1 2\n\n\
        SIMPLICIAL\n1\n\nPURE\n1\n\nCONES\n{}\t# Dimension 3\n{0}\t# Dimension 4\n{1}\n\n\
        MAXIMAL_CONES\n{0}\t# Dimension 4\n{1}\n";
    assert_eq!(ok(&PRINT, "Q[x,y,z,w]{x^3*w-y^5*z^2}"), expected);
    let text = ok(&PRINT, "Q[x,y]{x^2-y+x*y^2,y^3-1+x}");
    assert_eq!(section(&text, "MAXIMAL_CONES"), "{0 3}\t# Dimension 2|{2 3}|{2 5}|{1 6}|{4 5}|{4 6}");
    for (ideal, f_vector) in [("Q[x,y]{}", "1"), ("Q[x,y]{1}", "1"), ("Q[x,y]{x*y-1}", "1 1")] {
        assert_eq!(section(&ok(&PRINT, ideal), "F_VECTOR"), f_vector);
    }
}

#[test]
fn orbits_are_ordered_and_represented_as_gfans_are() {
    let args = [&PRINT[..], &["--symmetry", "--restrict"]].concat();
    let ideal = "Q[a,b,c]{ab-c,bc-a,ca-b}{(1,2,0),(1,0,2)}";
    let text = ok(&args, ideal).replace("\t# New orbit", "*");
    assert_eq!(section(&text, "SYMMETRY_GENERATORS"), "0 2 1|1 0 2");
    assert_eq!(
        section(&text, "MAXIMAL_CONES"),
        "{0 3 7}*\t# Dimension 3|{0 4 7}|{1 3 8}|{1 5 8}|{2 4 9}|{2 5 9}|{3 6 7 8}*|{4 6 7 9}|{5 6 8 9}"
    );
    let fan = json(&args, ideal);
    assert_eq!(fan["rays"][3], json!([0, 1, 1]));
    assert_eq!(fan["maximal_cone_orbits"], json!([[2, 5, 9], [5, 6, 8, 9]]));
    assert_eq!([&fan["f_vector"], &fan["simplicial"]], [&json!([1, 10, 18, 9]), &json!(false)]);
    assert_eq!([&fan["cones"], &fan["orbits"]], [9, 2]);
    assert_eq!(fan["faces"].as_array().unwrap().len(), 38);
}

#[test]
fn a_symmetry_changes_no_face() {
    for name in ["k5", "k33", "dumbbell-square"] {
        let [plain, symmetric] = [false, true].map(|symmetry| {
            let options = FanOptions::default().with_symmetry(symmetry);
            let fan =
                load(&format!("graphs/{name}.edges")).polyhedral_fan(&options, &Control::default()).unwrap();
            let (rays, counts) = (fan.rays().unwrap(), fan.f_vector());
            // The faces of a complete fan tile a sphere, so Euler's formula holds.
            let alternating = counts.iter().fold(0, |sum, &count| count as i64 - sum);
            assert_eq!(alternating, 1, "{name}");
            let spelled = |face: &[u32]| face.iter().map(|&ray| rays[ray as usize].clone()).collect();
            (0..counts.len()).flat_map(|rank| fan.faces(rank)).map(spelled).collect::<BTreeSet<BTreeSet<_>>>()
        });
        assert_eq!(plain, symmetric, "{name}");
    }
}

#[test]
fn a_stream_and_too_many_faces_are_refused() {
    assert_eq!(run(&[&PRINT[..], &["--stream"]].concat(), "Q[x,y]{x-y}").status.code(), Some(2));
    assert_eq!(run(&["fan", "--stream", "--restrict"], "Q[x,y]{x-y}").status.code(), Some(2));
    let message = refused(&[&PRINT[..], &["--restrict", &case("graphs/k8.edges")]].concat(), "");
    assert!(message.contains("limit of 33554432 faces"), "{message}");
}
