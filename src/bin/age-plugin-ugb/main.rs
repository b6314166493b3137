//! `age-plugin-ugb`, which age starts for a recipient `age1ugb1…` or an identity `AGE-PLUGIN-UGB-1…`.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

const HELP: &str = "\
age-plugin-ugb lets age and rage use ugb's keys. They start it themselves, if it is on the PATH.

  age -r \"$(ugb age recipient alice.pub)\" -o notes.age notes.txt
  ugb age identity alice.key -o alice.identity
  age -d -i alice.identity notes.age
";

fn main() -> ExitCode {
    start(std::env::args_os().collect()).into()
}

/// Runs a command line, and gives its exit status. The Python package starts here too.
pub fn start(words: Vec<OsString>) -> u8 {
    let arguments: Vec<String> = words.iter().skip(1).map(|word| word.to_string_lossy().into()).collect();
    // There is nowhere to report a failure to print.
    let print = |out: &mut dyn Write, text: &str, status: u8| {
        let _ = out.write_all(text.as_bytes());
        status
    };
    let argument = if let [only] = &arguments[..] { only.as_str() } else { "" };
    match (argument, argument.strip_prefix("--age-plugin=")) {
        (_, Some(state_machine)) => match ugb::serve_age_plugin(state_machine, &ugb::Control::default()) {
            Ok(()) => 0,
            Err(error) => print(&mut io::stderr(), &format!("error: {error}\n"), 1),
        },
        ("-h" | "--help", _) => print(&mut io::stdout(), HELP, 0),
        ("-V" | "--version", _) => {
            print(&mut io::stdout(), concat!("age-plugin-ugb ", env!("CARGO_PKG_VERSION"), "\n"), 0)
        }
        _ => print(&mut io::stderr(), HELP, 2),
    }
}
