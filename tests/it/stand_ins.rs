//! The stand-ins for gfan and 4ti2, alone and in front of mock programs.

use std::fs;
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::support::{ok, refused};

/// A folder that holds `in ugb's/` with the stand-ins, and `real/` for mocks. Those two are the whole `PATH`.
struct Setup(tempfile::TempDir);

const FOLDER: &str = "in ugb's";

/// Shows its name, its arguments and its input, and fails with status 7.
const MOCK: &str = "#!/bin/sh\nprintf '%s|' \"${0##*/}\" \"$@\"; /bin/cat; exit 7\n";

impl Setup {
    fn new() -> Self {
        let setup = Self(tempfile::tempdir().unwrap());
        fs::create_dir(setup.path("real")).unwrap();
        ok(&["stand-in", setup.path(FOLDER).to_str().unwrap()], "");
        setup
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A shell writes the file, since one that this process held open could be busy when another test forks.
    fn program(&self, name: &str, script: &str) {
        let line = "/bin/mkdir -p \"${1%/*}\" && printf %s \"$2\" > \"$1\"";
        assert!(
            Command::new("/bin/sh")
                .args(["-c", line, "sh"])
                .arg(self.path(name))
                .arg(script)
                .status()
                .unwrap()
                .success()
        );
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// The status, the output and the errors of a shell's line.
    fn run(&self, line: &str, input: &str) -> (i32, String, String) {
        self.write("stdin", input);
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!("exec < stdin; {line}")]).current_dir(self.path("")).env_clear();
        shell.env("PATH", std::env::join_paths([self.path(FOLDER), self.path("real")]).unwrap());
        let output = shell.env("UGB_STAND_IN_LOG", self.path("log")).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code().unwrap(), out, errors)
    }

    #[track_caller]
    fn answered(&self, line: &str, input: &str) -> String {
        let (status, out, errors) = self.run(line, input);
        assert_eq!((status, &errors[..]), (0, ""), "{line}");
        assert!(self.read("log").lines().last().unwrap().starts_with("ugb\t"), "{line}");
        out
    }
}

/// The expected texts are gfan's own, but for the order of a fan's bases.
#[test]
fn gfans_calls_are_answered_with_no_gfan() {
    let setup = Setup::new();
    assert!(setup.answered("gfan --help", "").contains("stand-in"));
    assert_eq!(setup.answered("gfan _version", "").lines().nth(1), Some("gfan0.6.2"));
    let both = "Q[x1,x2]\n{{\nx1+x2}\n,\n{\nx2+x1}\n}\n";
    for line in ["gfan _bases", "gfan _bases -g", "gfan_bases"] {
        assert_eq!(setup.answered(line, "Q[x1, x2]\n{x1 + x2}{(1,0)}"), both);
    }
    for group in ["{(0,\n1)\n,\n(1,\n0)\n}", "{{1, 0}}"] {
        let orbits = setup.answered("gfan _bases --symmetry", &format!("Q[x1,x2]{{x1+x2}}\n{group}"));
        assert_eq!(orbits, "Q[x1,x2]\n{{\nx1+x2}\n}\n");
    }
    let ideal = "Q[x,y,z]\n{z+x*y,\ny+x*z}\n";
    assert_eq!(setup.answered("gfan _buchberger", ideal), "Q[x,y,z]\n{\ny^2-z^2,\nx*z+y,\nx*y+z}\n");
    let weighted = setup.answered("gfan_buchberger -w", &format!("{ideal}{{1, 2, 3}}"));
    assert_eq!(weighted, "Q[x,y,z]\n{\nx*y+z,\nx*z+y,\nz^2-y^2}\n");
    assert_eq!(setup.answered("gfan _buchberger -w", "Q[x,y]{x^2-y^2}(-1,0)"), "Q[x,y]\n{\ny^2-x^2}\n");
    assert_eq!(setup.answered("gfan _bases", "Q[x,y]{}"), "Q[x,y]\n{{\n}\n}\n");
}

/// The expected rows are 4ti2's own.
#[test]
fn four_ti_twos_calls_are_answered_with_no_4ti2() {
    let setup = Setup::new();
    setup.write("a.b.mat", "1 3\n1 2 3 \n");
    for prefix in ["", "4ti2-", "4ti2_"] {
        setup.answered(&format!("{prefix}markov -h"), "");
        assert_eq!(setup.answered(&format!("{prefix}circuits -q -parbitrary a.b"), ""), "");
    }
    assert_eq!(
        (&setup.read("a.b.cir")[..], &setup.read("a.b.qfree")[..]),
        ("3 3\n0 3 -2\n2 -1 0\n3 0 -1\n", "0 3\n")
    );
    setup.answered("graver --precision=gmp a.b -q", "");
    assert!(setup.read("a.b.gra").starts_with("5 3\n"));
    setup.answered("markov -p 64 a.b", "");
    setup.answered("groebner a.b", "");
    assert_eq!(setup.read("a.b.gro"), "2 3\n-3 0 1\n-2 1 0\n");
    setup.write("a.b.cost", "2 3\n0 0 0\n1 0 0\n");
    setup.answered("groebner a.b", "");
    assert_eq!(setup.read("a.b.gro"), "4 3\n0 -3 2\n1 -2 1\n1 1 -1\n2 -1 0\n");
    setup.write("l.lat", "1 3\n2 -2 4\n");
    setup.answered("groebner l", "");
    assert_eq!(setup.read("l.gro"), "1 3\n-2 2 -4\n");
}

#[test]
fn every_other_call_reaches_the_real_program_untouched() {
    let setup = Setup::new();
    for name in ["gfan", "4ti2-markov", "4ti2-groebner", "4ti2-graver", "4ti2-hilbert"] {
        setup.program(&format!("real/{name}"), MOCK);
    }
    for (name, text) in
        [("a.mat", "1 2\n1 1\n"), ("s.mat", "1 2\n1 1\n"), ("s.sign", ""), ("b.mat", "1 2\n1,1\n")]
    {
        setup.write(name, text);
    }
    for (name, text) in [("two.mat", "1 2\n1 1\n"), ("two.lat", "1 2\n1 1\n"), ("a.mar", "1 2\n2 -2\n")] {
        setup.write(name, text);
    }
    for (line, input, call) in [
        ("gfan _stats 'a b' ''", "in", "gfan|_stats|a b||"),
        ("gfan", "in", "gfan|"),
        ("gfan _bases -e", "Q[x]{x}", "gfan|_bases|-e|"),
        ("gfan_buchberger -r", "Q[x]{x}", "gfan|_buchberger|-r|"),
        // These are declined only after their input has been read.
        ("gfan _bases", "{a-b}", "gfan|_bases|"),
        ("gfan _bases", "Q(t)[x]{x-t} and more", "gfan|_bases|"),
        ("gfan _bases --symmetry", "Q[x,y]{x-y^2}{(1,0)}", "gfan|_bases|--symmetry|"),
        ("gfan _buchberger -w", "Q[x,y]{x-y^2}(-1,0)", "gfan|_buchberger|-w|"),
        ("groebner a", "", "4ti2-groebner|a|"),
        ("hilbert -q a", "in", "4ti2-hilbert|-q|a|"),
        ("markov --minimal=no a", "", "4ti2-markov|--minimal=no|a|"),
        ("4ti2_markov -p 16 a", "", "4ti2-markov|-p|16|a|"),
        ("graver s", "", "4ti2-graver|s|"),
        ("graver b", "", "4ti2-graver|b|"),
        ("markov two", "", "4ti2-markov|two|"),
        ("markov missing", "", "4ti2-markov|missing|"),
    ] {
        assert_eq!(setup.run(line, input), (7, format!("{call}{input}"), String::new()), "{line}");
        assert!(setup.read("log").lines().last().unwrap().starts_with(setup.path("real").to_str().unwrap()));
    }
}

#[test]
fn a_missing_program_is_named_and_leaves_no_old_result() {
    let setup = Setup::new();
    setup.write("a.mat", "1 2\n1 1\n");
    setup.write("a.rel", "1 1\n<\n");
    for (line, result, needed) in [
        ("graver a", "a.gra", "4ti2's graver"),
        ("4ti2-groebner a -a fifo", "a.gro", "4ti2's groebner"),
        ("hilbert a", "a.hil", "4ti2's hilbert"),
        ("markov gone", "gone.mar", "4ti2's markov"),
    ] {
        setup.write(result, "old");
        let (status, _, errors) = setup.run(line, "");
        assert!(status == 1 && errors.contains(&format!("needs the real {needed}")), "{errors}");
        assert!(!setup.path(result).exists());
        assert_eq!(setup.read(&format!("{result}.ugb-old")), "old");
    }
    for (line, result) in
        [("graver -h a", "a.gra"), ("graver -qh a", "a.gra"), ("groebner a -a fifo", "fifo.gro")]
    {
        setup.write(result, "kept");
        setup.run(line, "");
        assert_eq!(setup.read(result), "kept", "{line}");
    }
    assert!(setup.run("gfan _stats", "").2.contains("needs the real gfan"));
    assert!(setup.read("log").ends_with("nobody\tgfan _stats\tugb does not take `_stats`\n"));
}

#[test]
fn a_stand_in_never_calls_a_stand_in() {
    let setup = Setup::new();
    ok(&["stand-in", setup.path("real").to_str().unwrap()], "");
    assert!(setup.run("gfan _stats", "").2.contains("needs the real gfan"));
    // This wrapper leads back to a stand-in, which must then go on to the next program.
    setup.program("wrapper/gfan", "#!/bin/sh\nexec gfan \"$@\"\n");
    setup.program("last/gfan", MOCK);
    assert_eq!(setup.run("PATH=$PATH:wrapper gfan _stats", "").0, 1);
    assert_eq!(setup.run("PATH=$PATH:wrapper:last gfan _stats", "").1, "gfan|_stats|");
}

#[test]
fn real_programs_are_found_off_the_path() {
    let setup = Setup::new();
    setup.program("venv/lib/python3.12/site-packages/sage_wheels/bin/gfan", MOCK);
    setup.program("own/gfan", "#!/bin/sh\nprintf 'Gfan version:\\ngfan0.7\\n'\n");
    assert_eq!(setup.run("PATH=$PATH:venv/bin gfan _stats", "").0, 7);
    assert_eq!(setup.run("VIRTUAL_ENV=venv \"in ugb's/sage_wheels/bin/gfan\" _stats", "").0, 7);
    assert_eq!(setup.answered("UGB_STAND_IN_PATH=own gfan _version", ""), "Gfan version:\ngfan0.7\n");
    setup.program("own/hilbert", MOCK);
    setup.program("real/4ti2-hilbert", MOCK);
    assert_eq!(setup.run("UGB_STAND_IN_PATH=own 4ti2-hilbert", "").1, "hilbert|");
}

#[test]
fn a_program_that_only_shares_a_name_with_4ti2s_keeps_its_own_calls() {
    let setup = Setup::new();
    setup.program("real/walk", MOCK);
    assert_eq!((setup.run("walk", "").0, setup.run("4ti2-walk", "").0), (7, 1));
    setup.program("later/4ti2-walk", MOCK);
    setup.write("a.mat", "1 1\n1\n");
    assert_eq!(setup.run("PATH=$PATH:later; walk home; walk a", "").1, "walk|home|4ti2-walk|a|");
}

#[test]
fn a_new_result_goes_through_a_link_and_leaves_nothing_else() {
    let setup = Setup::new();
    setup.write("a.mat", "1 2\n1 1\n");
    setup.write("real/result", "old");
    symlink("real/result", setup.path("a.gra")).unwrap();
    setup.answered("graver a", "");
    assert_eq!(setup.read("real/result"), "1 2\n1 -1\n");
    assert_eq!(fs::read_dir(setup.path("real")).unwrap().count(), 1);
}

#[test]
fn the_real_program_need_not_wait_for_the_end_of_its_input_and_may_die_of_a_signal() {
    let setup = Setup::new();
    setup.program("real/gfan", "#!/bin/sh\nread line; echo \"$line\"; kill -TERM $$\n");
    let mut gfan = Command::new(setup.path(FOLDER).join("gfan_bases"));
    let mut gfan =
        gfan.env("PATH", setup.path("real")).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = gfan.stdin.take().unwrap();
    input.write_all(b"{x-y}\n").unwrap();
    let output = gfan.wait_with_output().unwrap();
    assert_eq!((&output.stdout[..], output.status.signal()), (&b"{x-y}\n"[..], Some(15)));
}

/// The input stays open until the answer has been read.
#[test]
fn gfan_answers_at_the_closing_brace() {
    let setup = Setup::new();
    let mut gfan = Command::new(setup.path(FOLDER).join("gfan"));
    let mut gfan =
        gfan.args(["_buchberger", "-w"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = gfan.stdin.take().unwrap();
    input.write_all(b"Q[x,y]{x-y}(1,2)").unwrap();
    assert_eq!(gfan.wait_with_output().unwrap().stdout, b"Q[x,y]\n{\ny-x}\n");
}

#[test]
fn only_stand_ins_are_replaced() {
    let setup = Setup::new();
    let (folder, real) = (setup.path(FOLDER).display().to_string(), setup.path("real").display().to_string());
    let current = setup.read(&format!("{FOLDER}/gfan"));
    let stored = include_str!("../fixtures/stand-in-v1/gfan");
    setup.program(
        &format!("{FOLDER}/gfan"),
        &stored.replace("/usr/local/bin/ugb", &format!("'{}'", env!("CARGO_BIN_EXE_ugb"))),
    );
    setup.answered("gfan _bases", "Q[x]{x}");
    assert!(ok(&["stand-in", &folder], "").contains("export PATH="));
    assert_eq!(setup.read(&format!("{FOLDER}/gfan")), current);

    setup.write("real/zsolve", "mine");
    assert!(refused(&["stand-in", &real], "").contains("zsolve exists"));
    fs::remove_file(setup.path("real/zsolve")).unwrap();
    symlink("nowhere", setup.path("real/markov")).unwrap();
    assert!(refused(&["stand-in", &real], "").contains("markov exists"));
    assert_eq!(fs::read_dir(&real).unwrap().count(), 1);
}
