//! The `ugb` command, as a library. maturin's source archive would drop a target whose own path is outside this folder.

include!("../../src/bin/ugb/main.rs");
