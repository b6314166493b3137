//! What all commands share: help, exit statuses, messages and the time limit.

use std::process::Stdio;

use crate::support::{command, json, ok, refused, run};

/// Every command and subcommand under `path`, with its help.
fn helps(path: &[&str]) -> Vec<(String, String)> {
    let help = ok(&[path, &["--help"]].concat(), "");
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names =
        listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let mut all: Vec<_> =
        names.filter(|&name| name != "help").flat_map(|name| helps(&[path, &[name]].concat())).collect();
    all.push(([&["ugb"], path].concat().join(" "), help));
    all
}

#[test]
fn every_command_has_an_example_and_a_place_in_the_manual() {
    let (all, manual) = (helps(&[]), ok(&["man"], "").replace("\\-", "-"));
    assert!(all.len() > 25);
    let shows_itself = |(name, help): &&(String, String)| {
        help.split_once("\nExample").is_some_and(|(_, rest)| rest.contains(name))
    };
    let lacking: Vec<_> = all.iter().filter(|entry| !shows_itself(entry)).map(|(name, _)| name).collect();
    assert!(lacking.is_empty(), "no example: {lacking:?}");
    for (name, _) in all.iter().filter(|(name, _)| name != "ugb") {
        assert!(manual.contains(&format!(".SS \"{name}\"")), "{name}");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(ok(&["completions", shell], "").contains("max-seconds"), "{shell}");
    }
}

#[test]
fn gb_prints_gfans_text_or_json() {
    let input = "Q[x,y]{x^2-y, x*y-1}";
    assert_eq!(ok(&["gb", "--order", "lex"], input), "Q[x,y]\n{\nx-y^2,\ny^3-1}\n");
    let expected = serde_json::json!({
        "variables": ["x", "y"],
        "characteristic": 0,
        "order": "lex",
        "basis": ["x-y^2", "y^3-1"],
        "initial_ideal": [[1, 0], [0, 3]],
    });
    assert_eq!(json(&["gb", "-", "--order", "lex"], input), expected);
}

#[test]
fn wrong_usage_has_status_2() {
    for args in [
        &["frobnicate"][..],
        &["gb", "--threads", "0"],
        &["gb", "--max-seconds", "nan"],
        &["gb", "--format", "pdf"],
        &[],
    ] {
        assert_eq!(run(args, "").status.code(), Some(2), "{args:?}");
    }
}

#[test]
fn messages_cannot_steer_the_terminal() {
    let message = refused(&["gb", "no\x1b[2J\u{202e}file"], "");
    assert!(message.starts_with(r"error: cannot read no\u{1b}[2J\u{202e}file: "), "{message}");
    assert!(!refused(&["gb"], "Q[x]{x\x1b[2J}").contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command().args(["example", "complete:300"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn the_time_limit_holds_even_on_a_silent_pipe() {
    let (reader, _writer) = std::io::pipe().unwrap();
    let output =
        command().args(["gb", "--max-seconds", "0.01"]).stdin(reader).stdout(Stdio::null()).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "error: the time limit of 0.01 s ran out\n");
}
