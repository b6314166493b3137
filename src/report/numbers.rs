//! Numbers as people read them.

/// `1,234,567`.
pub(super) fn count(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// Two or three significant digits, in the unit that suits them.
pub(super) fn seconds(time: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| time >= 0.9995 * size).unwrap_or((1e-9, "ns"));
    match time / size {
        value @ ..9.95 => format!("{value:.1} {unit}"),
        value => format!("{} {unit}", count(value.round() as u128)),
    }
}
