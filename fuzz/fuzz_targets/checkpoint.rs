//! Checkpoints. The checksum is recomputed, so that the parser behind it and the resumed walk are reached.
#![no_main]

use std::fs;
use std::sync::LazyLock;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use sha2::{Digest, Sha256};
use tempfile::TempDir;
use ugb::{Control, FanOptions, Ideal};
use ugb_fuzz::{control, seed};

/// A toric fan, a product of two, and general ones over Q and modulo a prime.
static IDEALS: LazyLock<[Ideal; 4]> = LazyLock::new(|| {
    [
        &ugb::example("bipartite:2,4").unwrap(),
        "1 2\n2 3\n3 4\n4 1\n1 5\n5 6\n6 7\n7 1\n",
        "Q[a,b,c]{a^2-b/2, b^2-c/2, c^2-a/2}{(1,2,0)}",
        "Z/7Z[x,y]{x^2-y+1, 3*x*y-2}",
    ]
    .map(|text| text.parse().unwrap())
});

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

/// Four ideals, with and without symmetry, and three kinds of job.
const CHOICES: u8 = 24;

fn walk(choice: u8, control: &Control) -> ugb::Result<usize> {
    let ideal = &IDEALS[usize::from(choice % 4)];
    let options = FanOptions::default()
        .with_symmetry(choice & 4 != 0)
        .with_checkpoint(FOLDER.path().join("c"), Duration::MAX);
    Ok(match choice % CHOICES / 8 {
        0 => ideal.count_fan(&options, control).map(|_| 0)?,
        1 => ideal.universal_basis(&options, control)?.polynomials().map(|text| text.len()).sum(),
        _ => ideal.fan(&options, control)?.cones().flat_map(|cone| cone.basis()).map(str::len).sum(),
    })
}

fn seeds() {
    let path = FOLDER.path().join("c");
    for choice in 0..CHOICES {
        let _ = fs::remove_file(&path);
        walk(choice, &Control::default()).unwrap();
        // A graph gives its universal basis without a walk, and so without a file.
        let Ok(saved) = fs::read(&path) else { continue };
        // The file ends with its list of pending jobs, here empty, and its checksum.
        for jobs in [&[0][..], &[1, 0, 0], &[2, 1, 0, 0, 2, 1, 0, 2]] {
            seed("checkpoint", choice, [&saved[..saved.len() - 33], jobs].concat());
        }
    }
}

fuzz_target!(init: seeds(), |data: &[u8]| {
    let [choice, body @ ..] = data else { return };
    fs::write(FOLDER.path().join("c"), [body, &Sha256::digest(body)].concat()).unwrap();
    let _ = walk(*choice, &control());
});
