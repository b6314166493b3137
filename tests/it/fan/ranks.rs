//! Three ranks on this machine, under Open MPI's launcher.

use std::process::{Command, Output, Stdio};
use std::time::Duration;

use crate::support::{case, ok};

/// `program` is what each rank runs, with the path of `ugb` as its last word so far.
fn launcher(program: &[&str], args: &[&str]) -> Command {
    let mut command = Command::new("mpirun");
    command.args(["-n", "3", "--oversubscribe", "--bind-to", "none", "--mca", "btl", "self,tcp"]);
    command.args(["--mca", "btl_tcp_if_include", "lo", "--mca", "oob_tcp_if_include", "lo"]);
    command.envs([("OMPI_ALLOW_RUN_AS_ROOT", "1"), ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1")]);
    command
        .args(program)
        .arg(env!("CARGO_BIN_EXE_ugb"))
        .args(args)
        .args(["--threads", "1"])
        .stdin(Stdio::null());
    command
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn three_ranks_print_what_one_process_does() {
    let (k35, det335, det344) =
        (case("graphs/k35.edges"), case("ideals/det335.ideal"), case("ideals/det344.ideal"));
    let runs: [&[&str]; 6] = [
        &["fan", &k35],
        &["fan", &k35, "--print", "ideals"],
        &["fan", &k35, "--symmetry", "--print", "bases"],
        &["fan", &det335, "--print", "bases"],
        &["universal", &det335],
        &["fan", &det344, "--symmetry", "--print", "bases"],
    ];
    for args in runs {
        assert!(printed(launcher(&[], args).output().unwrap()) == ok(args, ""), "{args:?}");
    }
}

#[test]
fn bad_input_is_reported_once() {
    let output = launcher(&[], &["fan", "no-such-file.edges"]).output().unwrap();
    assert!(!output.status.success());
    assert_eq!(String::from_utf8_lossy(&output.stderr).matches("error: ").count(), 1);
}

#[test]
fn after_a_lost_rank_the_checkpoint_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let (state, pid, k44) =
        (folder.path().join("state"), folder.path().join("pid"), case("graphs/k44.edges"));
    let args = ["fan", &k44, "--checkpoint", state.to_str().unwrap(), "--checkpoint-every", "0.01"];
    let script =
        format!("[ $OMPI_COMM_WORLD_RANK = 2 ] && echo $$ > '{}'; exec \"$0\" \"$@\"", pid.display());
    let mut job = launcher(&["sh", "-c", &script], &args)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A checkpoint of this length holds jobs from well below the root.
    while std::fs::metadata(&state).map_or(true, |file| file.len() < 400) {
        assert!(job.try_wait().unwrap().is_none(), "the run ended before a rank could be lost");
        std::thread::sleep(Duration::from_millis(2));
    }
    Command::new("sh")
        .args(["-c", &format!("kill -KILL {}", std::fs::read_to_string(pid).unwrap())])
        .status()
        .unwrap();
    let output = job.wait_with_output().unwrap();
    assert!(!output.status.success() && !output.stderr.is_empty() && output.stdout.is_empty());
    assert!(printed(launcher(&[], &args).output().unwrap()).starts_with("cones: 4494288\n"));
}
