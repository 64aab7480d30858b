//! The way back: from the types of fields to the pieces, and from those to text.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::num::TryFromIntError;
use core::time;
use std::path::PathBuf;

use super::grammar::rules::{ByteSize, Duration, Integer, Quoted};
use super::quantities::{bytes_in, nanoseconds_in};
use crate::error::Error;

pub(super) fn escaped(text: &str) -> String {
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

impl<'a> From<&'a String> for Quoted<'a> {
    fn from(text: &'a String) -> Self {
        Quoted(text.into())
    }
}

impl<'a> From<&'a Cow<'_, str>> for Quoted<'a> {
    fn from(text: &'a Cow<'_, str>) -> Self {
        Quoted(Cow::Borrowed(text))
    }
}

impl<'a> TryFrom<&'a PathBuf> for Quoted<'a> {
    type Error = Error;

    fn try_from(path: &'a PathBuf) -> Result<Self, Error> {
        path.to_str()
            .map(|text| Quoted(text.into()))
            .ok_or_else(|| Error::unprintable("it is not Unicode"))
    }
}

impl From<&time::Duration> for Duration {
    fn from(duration: &time::Duration) -> Self {
        Duration(*duration)
    }
}

impl From<&u64> for ByteSize {
    fn from(bytes: &u64) -> Self {
        ByteSize(*bytes)
    }
}

macro_rules! widen {
    ($($ty:ty)*) => {$(
        impl From<&$ty> for Integer {
            #[allow(clippy::pedantic, reason = "these casts lose nothing")]
            fn from(value: &$ty) -> Self {
                Integer(*value as i128)
            }
        }
    )*};
}

widen!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize);

impl TryFrom<&u128> for Integer {
    type Error = TryFromIntError;

    fn try_from(value: &u128) -> Result<Self, TryFromIntError> {
        (*value).try_into().map(Integer)
    }
}
