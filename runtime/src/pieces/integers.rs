//! The value of an [`Integer`], and its way into each integer type.

use alloc::format;
use core::fmt;

use super::Integer;
use crate::Error;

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

/// The error of an [`Integer`] that does not fit a type. It displays that type's range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutOfRange {
    value: i128,
    min: i128,
    max: u128,
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let OutOfRange { value, min, max } = self;
        write!(f, "{value} is out of range: it must be from {min} to {max}")
    }
}

impl core::error::Error for OutOfRange {}

impl From<Integer> for i128 {
    fn from(integer: Integer) -> i128 {
        integer.0
    }
}

macro_rules! narrow {
    ($($ty:ty)*) => {$(
        impl TryFrom<Integer> for $ty {
            type Error = OutOfRange;

            #[inline]
            #[allow(clippy::pedantic, reason = "these casts lose nothing")]
            fn try_from(Integer(value): Integer) -> Result<$ty, OutOfRange> {
                let (min, max) = (<$ty>::MIN as i128, <$ty>::MAX as u128);
                value.try_into().or(Err(OutOfRange { value, min, max }))
            }
        }
    )*};
}

narrow!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize);
