//! What `fan --print` and `fan --stream` write.

use std::collections::BTreeSet;

use crate::support::{case, json, ok, run};

fn sorted_lines(text: &str) -> Vec<&str> {
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort_unstable();
    lines
}

/// Two copies of K4 and a square, with nothing in common: 3 · 3 · 2 cones.
const BLOCKS: &str = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n5 6\n5 7\n5 8\n6 7\n6 8\n7 8\na b\nb c\nc d\nd a\n";

#[test]
fn the_papers_five_initial_ideals() {
    let expected = ["{a*c*e,a*g,d*g}", "{a*g,b*d*f,d*g}", "{a*g,c*e}", "{b*f,c*e}", "{b*f,d*g}"];
    for input in ["graphs/paper.edges", "ideals/paper.ideal"] {
        assert_eq!(sorted_lines(&ok(&["fan", "--print", "ideals", &case(input)], "")), expected);
    }
}

#[test]
fn bases_are_laid_out_as_gfan_does() {
    assert_eq!(
        ok(&["fan", "--print", "bases"], "Q[x,y]{x^2-y^2}"),
        "Q[x,y]\n{{\nx^2-y^2}\n,\n{\ny^2-x^2}\n}\n"
    );
    assert_eq!(ok(&["fan", "--print", "bases"], "Q[x,y]{}"), "Q[x,y]\n{{\n}\n}\n");
}

#[test]
fn threads_change_no_byte() {
    for (name, symmetry) in [("wheel7", &[][..]), ("k6", &["--symmetry"])] {
        let path = case(&format!("graphs/{name}.edges"));
        let on =
            |threads| ok(&[&["fan", "--print", "bases", "--threads", threads, &path], symmetry].concat(), "");
        let one = on("1");
        assert!(one == on("2") && one == on("7"), "{name}");
    }
}

#[test]
fn a_stream_holds_each_cone_once() {
    for (input, cones) in
        [(std::fs::read_to_string(case("graphs/wheel7.edges")).unwrap(), 7700), (BLOCKS.into(), 18)]
    {
        let (listed, streamed) =
            (ok(&["fan", "--print", "ideals"], &input), ok(&["fan", "--stream", "--threads", "3"], &input));
        assert_eq!(sorted_lines(&listed), sorted_lines(&streamed));
        assert_eq!((listed.lines().count(), listed.lines().collect::<BTreeSet<_>>().len()), (cones, cones));
    }
}

#[test]
fn symmetry_prints_one_true_cone_an_orbit() {
    let path = case("graphs/k34.edges");
    let (all, some) = (
        ok(&["fan", "--print", "ideals", &path], ""),
        ok(&["fan", "--print", "ideals", "--symmetry", &path], ""),
    );
    assert_eq!(some.lines().count(), 35);
    assert!(some.lines().collect::<BTreeSet<_>>().is_subset(&all.lines().collect()));
}

#[test]
fn json_carries_the_cones_and_the_counts() {
    for stream in [&[][..], &["--stream"]] {
        let value = json(&[&["fan", "--print", "bases"], stream].concat(), BLOCKS);
        // The product of two triangles and a segment has 18 vertices of degree 5.
        assert_eq!(
            (value["bases"].as_array().unwrap().len(), &value["cones"], &value["walls"]),
            (18, &18.into(), &45.into())
        );
    }
}

#[test]
fn a_stream_takes_no_checkpoint() {
    assert_eq!(run(&["fan", "--stream", "--checkpoint", "unused"], BLOCKS).status.code(), Some(2));
}
