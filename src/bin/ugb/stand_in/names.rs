//! The programs that have stand-ins, and the names under which clients look for them.

/// What 4ti2's programs are called upstream, on Debian, and on openSUSE.
pub const PREFIXES: [&str; 3] = ["", "4ti2-", "4ti2_"];

/// Each program of 4ti2, with the extensions of the results that it writes and never reads. Macaulay2 takes every one
/// of them from the folder in which it finds `markov`.
const FOUR_TI_TWO: [(&str, &[&str]); 16] = [
    ("circuits", &["cir", "qfree"]),
    ("genmodel", &[]),
    ("gensymm", &[]),
    ("graver", &["gra"]),
    ("groebner", &["gro"]),
    ("hilbert", &["hil", "zfree"]),
    ("markov", &["mar"]),
    ("minimize", &["min"]),
    ("normalform", &["nf"]),
    ("output", &[]),
    ("ppi", &[]),
    ("qsolve", &["qhom", "qfree"]),
    ("rays", &["ray", "qfree"]),
    ("walk", &["gro"]),
    ("zbasis", &[]),
    ("zsolve", &["zinhom", "zhom", "zfree"]),
];

/// Those of them whose names another program may well have.
pub const COMMON_WORDS: [&str; 5] = ["minimize", "output", "ppi", "rays", "walk"];

/// The subcommands of gfan that we answer. Each is also a program, such as `gfan_bases`.
const GFAN_SUBCOMMANDS: [&str; 2] = ["_bases", "_buchberger"];

/// The programs that passagemath is to take from us. It finds the others in its own wheels.
pub const FOR_PASSAGEMATH: [&str; 5] = ["gfan", "circuits", "graver", "groebner", "markov"];

#[derive(Clone, Copy)]
pub enum Program {
    /// With the subcommand that its name gives, if any.
    Gfan(Option<&'static str>),
    /// With its name, less any prefix.
    FourTiTwo(&'static str),
}

impl Program {
    /// Every stand-in's name.
    pub fn all() -> impl Iterator<Item = (String, Self)> {
        let gfan = [None].into_iter().chain(GFAN_SUBCOMMANDS.map(Some));
        let gfan = gfan
            .map(|subcommand| (format!("gfan{}", subcommand.unwrap_or_default()), Self::Gfan(subcommand)));
        let prefixed = |(job, _)| PREFIXES.map(|prefix| (format!("{prefix}{job}"), Self::FourTiTwo(job)));
        gfan.chain(FOUR_TI_TWO.into_iter().flat_map(prefixed))
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|(known, _)| known == name).map(|(_, program)| program)
    }
}

/// The extensions of the results that one of 4ti2's programs writes.
pub fn results_of(job: &str) -> &'static [&'static str] {
    FOUR_TI_TWO.iter().find(|(name, _)| *name == job).map_or(&[], |(_, extensions)| extensions)
}
