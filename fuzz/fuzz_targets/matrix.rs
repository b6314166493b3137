//! 4ti2's matrices and lattices.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ugb::Ideal;
use ugb_fuzz::{cases, control, seed};

fn seeds() {
    for text in cases("matrices").into_iter().chain(["# a\n2,2\n\"−1\";+2\n18446744073709551616 0".into()])
    {
        (0..3).for_each(|choice| seed("matrix", choice, &text));
    }
}

fuzz_target!(init: seeds(), |data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    let _ = Ideal::parse(text, ["a.mat", "a.lat", "-"][usize::from(choice % 3)], None, &control());
});
