//! The value of a whole number in any base.

use alloc::format;

use crate::error::Error;

pub(super) fn read(text: &str) -> Result<i128, Error> {
    let unsigned = text.trim_start_matches(['+', '-']);
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    // Each digit takes the sign, since the least value has no positive twin.
    let sign = if text.starts_with('-') { -1 } else { 1 };
    digits.char_indices().filter(|&(_, c)| c != '_').try_fold(0_i128, |value, (offset, c)| {
        let digit = c.to_digit(radix).ok_or_else(|| {
            let at = text.len() - digits.len() + offset;
            Error::at((at..at + 1).into(), format!("`{c}` is not a digit in base {radix}"))
                .with_help(format!("use the digits 0 to {}", radix - 1))
        })?;
        let shifted = value.checked_mul(radix.into());
        shifted.and_then(|value| value.checked_add(sign * i128::from(digit))).ok_or_else(|| {
            Error::at((0..text.len()).into(), "this number has too many digits")
                .with_help("write one that fits in 128 bits, with its sign")
        })
    })
}
