//! The commands that the README and docs/ show.
//!
//! Each page gets a scratch folder, with a copy of README.md and a link to tests/. An `sh` block is run as
//! a script. In a `console` block each `$ ` line is run, and must print the lines under it, if there are
//! any. `cargo` commands are left to `.ci/run`, and other blocks are not run.

use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::support::{Scratch, project, ugb_path};

struct Example {
    line: usize,
    script: String,
    output: String,
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    let mut fence = None;
    for (index, text) in page.lines().enumerate() {
        let example =
            |script: &str| Example { line: index + 1, script: script.into(), output: String::new() };
        if let Some(language) = text.trim_start().strip_prefix("```") {
            fence = if fence.is_some() { None } else { Some(language) };
            if fence == Some("sh") {
                examples.push(example(""));
            }
            continue;
        }
        match (fence, text.strip_prefix("$ ")) {
            (Some("sh"), _) if !text.starts_with("cargo ") => {
                examples.last_mut().unwrap().script += &format!("{text}\n");
            }
            (Some("console"), Some(script)) => examples.push(example(script)),
            (Some("console"), None) => examples.last_mut().unwrap().output += &format!("{text}\n"),
            _ => {}
        }
    }
    examples.retain(|example| !example.script.is_empty() && !example.script.starts_with("cargo "));
    examples
}

/// What went wrong, if anything.
fn fault(scratch: &Scratch, example: &Example) -> Option<String> {
    let run = Command::new("bash")
        .args(["-e", "-o", "pipefail", "-c", &example.script])
        .current_dir(scratch.path(""))
        .env("PATH", format!("{}:{}", scratch.path("bin").display(), env::var("PATH").unwrap()))
        .env("HOME", scratch.path(""))
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&run.stdout);
    if !run.status.success() {
        Some(format!("{}: {}", run.status, String::from_utf8_lossy(&run.stderr)))
    } else if !example.output.is_empty() && printed.trim_end() != example.output.trim_end() {
        Some(format!("prints\n{printed}"))
    } else {
        None
    }
}

#[test]
fn commands_run_and_print_what_is_shown() {
    let mut pages: Vec<_> = fs::read_dir(project("docs")).unwrap().map(|f| f.unwrap().path()).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.push(project("README.md"));
    let (mut count, mut faults) = (0, Vec::new());
    for page in pages {
        let scratch = Scratch::default();
        fs::create_dir(scratch.path("bin")).unwrap();
        symlink(ugb_path(), scratch.path("bin/ugb")).unwrap();
        symlink(env!("CARGO_BIN_EXE_age-plugin-ugb"), scratch.path("bin/age-plugin-ugb")).unwrap();
        symlink(project("tests"), scratch.path("tests")).unwrap();
        fs::copy(project("README.md"), scratch.path("README.md")).unwrap();
        for example in examples(&fs::read_to_string(&page).unwrap()) {
            let place = format!("{}:{}\n{}", page.display(), example.line, example.script);
            faults.extend(fault(&scratch, &example).map(|fault| format!("{place}\n{fault}")));
            count += 1;
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(count >= 20, "only {count} examples were found");
}
