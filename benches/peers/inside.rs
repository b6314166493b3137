//! Jobs that are timed from inside Python, Sage or Macaulay2.

use std::process::Command;

use crate::Bench;
use crate::measure::{Timed, median};
use crate::support::{Graph, Matrix, binomial_ideal, case, field, join, project, ugb_path};
use crate::table::{Comparison, count, figure, heading, megabytes, row, seconds};

/// The interpreter that `$UGB_PYTHON` names, if it has the module.
fn python_with(module: &str) -> Option<String> {
    let python = std::env::var("UGB_PYTHON").unwrap_or_else(|_| "python3".into());
    let found = Command::new(&python).args(["-I", "-c", &format!("import {module}")]).output();
    let found = found.is_ok_and(|output| output.status.success());
    if !found {
        assert!(std::env::var_os("UGB_PYTHON").is_none(), "{python} cannot import {module}");
        println!("\nSome rows are left out: set UGB_PYTHON to an interpreter that has {module}.");
    }
    found.then_some(python)
}

impl Bench {
    /// One run of a script whose last line is its own measure of its time.
    fn inside(&self, line: &str) -> Timed {
        let mut timed = self.job(line).once_timed();
        let (answer, seconds) = timed.output.trim_end().rsplit_once('\n').unwrap();
        (timed.seconds, timed.output) = (seconds.parse().unwrap(), answer.into());
        timed
    }

    /// Writes `in.edges`, `in.mat` and, by 4ti2, `in.ideal`.
    fn write_graph(&self, name: &str) {
        let edges = case(&format!("graphs/{name}.edges"));
        self.scratch.write("in.mat", Graph::read(&edges).incidence().to_string());
        self.scratch.write("in.edges", edges);
        self.job("4ti2-markov -q -p64 in").once();
        self.scratch.write("in.ideal", binomial_ideal(&Matrix::read(&self.scratch.read("in.mar"))));
        std::fs::remove_file(self.scratch.path("in.mar")).unwrap();
    }

    fn copy_python_jobs(&self) {
        std::fs::copy(project("benches/peers/jobs.py"), self.scratch.path("jobs.py")).unwrap();
    }
}

fn compare(comparison: &mut Comparison<'_>, case: &str, theirs: &Timed, ours: &Timed) {
    assert!(ours.output == theirs.output && !ours.output.is_empty(), "{case}: the answers differ");
    comparison.row(case, ours.output.lines().count(), theirs, ours);
}

pub fn python(bench: &Bench) {
    let Some(python) = python_with("ugb") else { return };
    bench.copy_python_jobs();
    let about = "`Ideal.read(path).count_cones()` beside `ugb fan`, on all cores, with equal counts. The runs alternate, \
                 and each time is a median of five. Python's leaves out the start of the interpreter.";
    heading("Counting", about, &["Case", "Cones", "Command", "Python", "Python's share"]);
    for name in bench.choose(&["k35", "k6", "k44"], &["k33"]) {
        bench.write_graph(name);
        let pair = |_| {
            let command = bench.job("ugb fan in.edges --json").once_timed();
            let (ours, cones) =
                (bench.inside(&format!("{python} jobs.py count in.edges")), field(&command.output, "cones"));
            assert_eq!(ours.output.parse(), Ok(cones));
            (command.seconds, (ours.seconds, cones))
        };
        let (command, (ours, cones)): (Vec<_>, (Vec<_>, Vec<_>)) = (0..bench.sized(5, 1)).map(pair).unzip();
        let (command, ours) = (median(command), median(ours));
        row(&[name, &count(cones[0]), &seconds(command), &seconds(ours), &figure(ours / command)]);
    }

    heading(
        "Lazy walks",
        "`Ideal.cones()`, in whole Python processes on all cores.",
        &["Job", "Time", "Memory"],
    );
    for (title, job, name) in [
        ("Every cone", "walk", bench.sized("k44", "k33")),
        ("The first cone", "first", bench.sized("k8", "k5")),
    ] {
        if bench.wants(job) {
            bench.write_graph(name);
            let (time, memory) = bench.job(format!("{python} jobs.py {job} in.edges")).once_with_memory();
            let cones = bench.scratch.read("stdout").lines().next().unwrap().parse();
            assert!(job != "walk" || cones == Ok(bench.sized(4_494_288, 108)));
            row(&[&format!("{title} of {name}"), &seconds(time), &megabytes(memory)]);
        }
    }

    if !bench.wants("sage") || python_with("sage.all__sagemath_gfan").is_none() {
        return;
    }
    let about = "From a Sage ideal to every reduced basis, beside `groebner_fan().reduced_groebner_bases()`, on one \
                 thread, with equal bases.";
    let (mut comparison, name) =
        (Comparison::new(bench, "Beside Sage", about, "Bases", "Sage"), bench.sized("k34", "k33"));
    bench.write_graph(name);
    let run = |job: &str| bench.inside(&format!("{python} jobs.py {job} in.ideal"));
    let sage = run("sage-bases");
    compare(&mut comparison, &format!("{name}, as `cone.basis`"), &sage, &run("bases"));
    compare(&mut comparison, &format!("{name}, as `cone.basis.to_sage()`"), &sage, &run("bases-in-sage"));
}

/// A script that times `job` after `setup`, and prints each item that `items` makes of its result `R`.
fn macaulay2(setup: &str, job: &str, items: &str) -> String {
    format!("{setup};\nT = elapsedTiming ({job}); R = T#1;\nscan(sort({items}), print); print T#0\n")
}

pub fn clients(bench: &Bench) {
    bench.job("ugb stand-in bin").once();
    bench.copy_python_jobs();
    let folder = bench.scratch.path("bin").display().to_string();
    let with_stand_ins = format!("env PATH={folder}:{} PYTHONPATH={folder}", std::env::var("PATH").unwrap());
    let both = |comparison: &mut Comparison<'_>, case: &str, line: &str| {
        let theirs = bench.inside(line);
        compare(comparison, case, &theirs, &bench.inside(&format!("{with_stand_ins} {line}")));
        theirs
    };
    let about = "One call from inside the system, with its own writing and parsing, and with equal answers. The stand-ins \
                 use all cores.";
    let mut comparison = Comparison::new(bench, "With the stand-ins", about, "Size", "Real programs");
    let python = python_with("sage.all__sagemath_gfan");
    for name in bench.choose(&["cube", "k34"], &["k33"]) {
        bench.write_graph(name);
        let ideal =
            bench.scratch.read("in.ideal").replacen("Q[", "S = QQ[", 1).replace("]\n{", "]; I = ideal {");
        let setup = format!("needsPackage \"gfanInterface\"; {}", ideal.trim_end());
        let bases = "apply(R, B -> toString sort apply(B#0, B#1, (m, f) -> toString(m, f)))";
        bench.scratch.write("job.m2", macaulay2(&setup, "gfan I", bases));
        let theirs = both(&mut comparison, &format!("Macaulay2, `gfan I` of {name}"), "M2 --script job.m2");
        let command = format!("'{}' fan in.ideal --to macaulay2 -o fan.m2", ugb_path().display());
        let load = format!("run {command:?}; load \"fan.m2\"");
        let loaded = bases.replace("apply(R,", "apply(transpose {ugbInitialIdeals, ugbBases},");
        bench.scratch.write("job.m2", macaulay2("null", &load, &loaded));
        compare(
            &mut comparison,
            "The same by `--to macaulay2`",
            &theirs,
            &bench.inside("M2 --script job.m2"),
        );
        if let Some(python) = &python {
            both(
                &mut comparison,
                &format!("Sage, `groebner_fan()` of {name}"),
                &format!("{python} jobs.py sage-bases in.ideal"),
            );
        }
    }
    for name in bench.choose(&["partitions13"], &["curve6"]) {
        let matrix = case(&format!("matrices/{name}.mat"));
        bench.scratch.write("in.mat", &matrix);
        let rows = join(Matrix::read(&matrix).rows.iter().map(|row| format!("{{{}}}", join(row, ","))), ",");
        let setup = format!("needsPackage \"FourTiTwo\"; A = matrix {{{rows}}}");
        bench.scratch.write("job.m2", macaulay2(&setup, "toricGraver A", "apply(entries R, toString)"));
        both(&mut comparison, &format!("Macaulay2, `toricGraver` of {name}"), "M2 --script job.m2");
        if let Some(python) = &python {
            both(
                &mut comparison,
                &format!("Sage, `four_ti_2.graver` of {name}"),
                &format!("{python} jobs.py sage-graver in.mat"),
            );
        }
    }
}
