//! Ideals as text, the choice of format by content, and ORDER.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ugb::{ErrorKind, Format, Ideal};
use ugb_fuzz::{cases, control, seed};

const PASTED: [&str; 9] = [
    "sage: R.<x,y> = PolynomialRing(GF(7), order=lex)\nI = R.ideal([x^2-y])",
    "(x0,x1)\n(-x1^3+2/3x0, x0x1}\n((1,0)) # note\n(1,1)",
    "{aab-c,(a+b)^3/2,a2b**2}{(1,0,2)}",
    "I = ⟨𝑥² − y₁, x·y₂ − 1⟩ ⊂ 𝔽₇[x, y₁,…,y₃].",
    r"$I = \langle x_{1}^{2} - \frac{1}{2} \cdot y \rangle \subset \mathbb{Q}[x_{1},y]$",
    "-- note\ni1 : kk = ZZ/101; R = kk[a..c,x_(1,1)..x_(2,2),MonomialOrder=>Lex]\no1 = R\nf = a-b\nI = ideal({f*c})",
    "QQ[x,y]\nideal \"x2-y,xy-1\"",
    "LIB \"a\"; // note\nring r = 7,(x(1..2)(1..2),y),lp; /* f */ poly f = y2;\nideal i = f-x(1)(2), y;",
    "```\nk[x,y]\nx^2 - y\nxy - 1\n```",
];

fn seeds() {
    for text in cases("ideals").into_iter().chain(PASTED.map(Vec::from)) {
        seed("ideal", 0, &text);
        seed("ideal", 1, &text);
    }
    seed("ideal", 1, "\u{feff}Q[é]{é}\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    for order in ["lex:z,y_1,x", "deglex", "degrevlex:x>z>y_1", "weight:3,1,4", "matrix:1,1,1/0,0,-1/0,-1,0"]
    {
        seed("ideal", 2, order);
    }
}

fuzz_target!(init: seeds(), |data: &[u8]| {
    match data {
        [0, text @ ..] => reads_back(text),
        [1, text @ ..] => drop(Ideal::parse(text, "-", None, &control())),
        [2, text @ ..] => {
            let ideal: Ideal = "Q[x,y_1,z]{x*z-y_1^2}".parse().unwrap();
            if let Ok(order) = ideal.order(&String::from_utf8_lossy(text)) {
                assert_eq!(ideal.groebner_basis(&order, &Default::default()).unwrap().polynomials().len(), 1);
            }
        }
        _ => {}
    }
});

/// What is written must be read as the same ideal.
fn reads_back(text: &[u8]) {
    let rewrite = |text: &[u8]| Ideal::parse(text, "-", Some(Format::Ideal), &control())?.to_text(&control());
    let Ok(written) = rewrite(text) else { return };
    match rewrite(written.as_bytes()) {
        Ok(again) => assert_eq!(again, written),
        Err(error) => assert_eq!(error.kind(), ErrorKind::TimedOut, "{error}"),
    }
}
