//! Imports run one way, in the order of the table in docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn no_layer_imports_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let layers: Vec<&str> = page
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split_once('`')?.0.strip_suffix('/'))
        .collect();
    // Beside the layers there is only lib.rs.
    assert_eq!(layers.len() + 1, fs::read_dir(root.join("src")).unwrap().count());
    for (place, layer) in layers.iter().enumerate() {
        for path in sources(&root.join("src").join(layer)) {
            let name = path.strip_prefix(root).unwrap().to_str().unwrap();
            if name.contains("test") || name.ends_with("simulation.rs") {
                continue;
            }
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            assert!(!code.contains("use crate::{"), "{name} hides its imports behind the root");
            for later in &layers[place + 1..] {
                assert!(!code.contains(&format!("crate::{later}::")), "{name} imports {later}");
            }
        }
    }
}
