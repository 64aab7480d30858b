//! Numbers with units: lengths of time, and sizes.

use core::time;

/// In nanoseconds.
const SECOND: u128 = 1_000_000_000;

pub(super) fn duration(text: &str) -> Result<time::Duration, &'static str> {
    let numbers = text.split(char::is_alphabetic).filter(|number| !number.is_empty());
    let units = text.split(|c: char| !c.is_alphabetic()).filter(|unit| !unit.is_empty());
    let total = numbers.zip(units).try_fold(0_u128, |total, (number, unit)| {
        total.checked_add(scaled(number, nanoseconds_in(unit))?)
    });
    let duration = total.and_then(|total| {
        let (seconds, rest) = (total / SECOND, total % SECOND);
        Some(time::Duration::new(seconds.try_into().ok()?, rest.try_into().ok()?))
    });
    duration.ok_or("this duration is too long: it must be under 2^64 seconds")
}

pub(super) fn nanoseconds_in(unit: &str) -> u128 {
    match unit {
        "d" => 24 * 60 * 60 * SECOND,
        "h" => 60 * 60 * SECOND,
        "m" => 60 * SECOND,
        "s" => SECOND,
        "ms" => 1_000_000,
        "ns" => 1,
        _microseconds => 1000,
    }
}

pub(super) fn bytes(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = bytes_in(&unit.to_ascii_lowercase());
    if unit == 1 && number.contains('.') {
        return Err("a size with a fraction needs a larger unit, such as `MB`");
    }
    let bytes = scaled(number, unit).and_then(|bytes| bytes.try_into().ok());
    bytes.ok_or("this size is too large: it must be under 16 EiB")
}

pub(super) fn bytes_in(unit: &str) -> u128 {
    let base: u128 = if unit.contains('i') { 1024 } else { 1000 };
    let prefix = "kmgtpe".chars().zip(1..).find(|&(prefix, _)| unit.starts_with(prefix));
    prefix.map_or(1, |(_, power)| base.pow(power))
}

/// A decimal number times `unit`, rounded down. It is exact for a fraction of any length.
fn scaled(number: &str, unit: u128) -> Option<u128> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let whole =
        digits(whole).try_fold(0_u128, |value, digit| value.checked_mul(10)?.checked_add(digit))?;
    let fraction = digits(fraction).rfold(0, |carry, digit| (digit * unit + carry) / 10);
    whole.checked_mul(unit)?.checked_add(fraction)
}

fn digits(text: &str) -> impl DoubleEndedIterator<Item = u128> {
    text.chars().filter_map(|c| c.to_digit(10)).map(u128::from)
}
