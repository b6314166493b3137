//! Edge lists, graph6 and sparse6, DOT and GraphML.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ugb::{Control, Format, Graph};
use ugb_fuzz::{cases, control, seed};

const FORMATS: [Option<Format>; 5] =
    [None, Some(Format::Edges), Some(Format::Graph6), Some(Format::Dot), Some(Format::GraphMl)];

const FILES: [(u8, &str); 9] = [
    (1, "sep=;\nA title\nSource;Target;Label;Weight\n\"a\"\"b\";'c d';e-1;0,5\n;;\n“x”;2.0;f # note\n"),
    (1, "(0, 0) (0, 1) {'weight': 3}\nu -- v\n"),
    (1, "u\tv\n\t1\t2\n2\t3\t4\n"),
    (2, ">>graph6<<EpDg\n"),
    (2, ":Fa@x^\n"),
    (2, "~??Cl"),
    (
        3,
        "/* a */ strict graph \"G\" { rankdir=LR; node [label=<<b>x</b>>]\n a:n -- b -- {c, d} [w=-1.5] // e\n subgraph s { c -- \"d\\\"\" + \"e\" } }",
    ),
    (3, "digraph { 1 -> 2 -> 3 }"),
    (
        4,
        r#"<?xml version="1.0"?><graphml><graph edgedefault="directed"><node id="a&amp;"><data key="k">1</data></node><edge source="a&#38;" target='b' directed="true"/></graph></graphml>"#,
    ),
];

fn seeds() {
    cases("graphs").iter().for_each(|text| seed("graph", 1, text));
    for (choice, text) in FILES {
        seed("graph", choice, text);
        seed("graph", 0, text);
    }
}

fuzz_target!(init: seeds(), |data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    let Ok(graph) = Graph::parse(text, "-", FORMATS[usize::from(*choice) % FORMATS.len()], &control()) else { return };
    // The graph commands compose through pipes, where only the content tells the format.
    let written = graph.to_edge_list();
    let again = Graph::parse(written.as_bytes(), "-", None, &Control::default()).expect(&written);
    assert!(again.edges().eq(graph.edges()), "{written}");
});
