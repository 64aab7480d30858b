//! How the pieces are written.

use alloc::format;
use alloc::string::String;
use core::time;

use super::quantities::{bytes_in, nanoseconds_in};

pub(crate) fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => escaped.extend(c.escape_default()),
            _ if pleach_core::error::is_hazardous(c) => escaped.extend(c.escape_unicode()),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Each unit in turn, as in `1h30m`.
pub(super) fn duration(duration: &time::Duration) -> String {
    let mut rest = duration.as_nanos();
    let parts = ["d", "h", "m", "s", "ms", "us", "ns"].into_iter().filter_map(|unit| {
        let count = rest / nanoseconds_in(unit);
        rest %= nanoseconds_in(unit);
        (count > 0).then(|| format!("{count}{unit}"))
    });
    if duration.is_zero() { "0s".into() } else { parts.collect() }
}

/// In the largest unit that leaves no fraction.
#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
pub(super) fn bytes(&bytes: &u64) -> String {
    let units = ["EiB", "EB", "PiB", "PB", "TiB", "TB", "GiB", "GB", "MiB", "MB", "KiB", "kB"];
    let sizes = units.map(|unit| (unit, bytes_in(&unit.to_ascii_lowercase())));
    let bytes = u128::from(bytes);
    let (unit, size) =
        sizes.into_iter().find(|own| bytes > 0 && bytes % own.1 == 0).unwrap_or(("", 1));
    format!("{}{unit}", bytes / size)
}
