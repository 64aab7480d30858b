//! From each piece to the types of fields, for `#[via]`.

use alloc::borrow::Cow;
use alloc::string::String;
use core::{fmt, time};

use super::grammar::rules::{ByteSize, Duration, Integer, Quoted};

impl From<Quoted<'_>> for String {
    fn from(quoted: Quoted<'_>) -> String {
        quoted.0.into_owned()
    }
}

impl<'a> From<Quoted<'a>> for Cow<'a, str> {
    fn from(quoted: Quoted<'a>) -> Self {
        quoted.0
    }
}

#[cfg(feature = "std")]
impl From<Quoted<'_>> for std::path::PathBuf {
    fn from(quoted: Quoted<'_>) -> Self {
        String::from(quoted).into()
    }
}

impl From<Duration> for time::Duration {
    fn from(duration: Duration) -> Self {
        duration.0
    }
}

impl From<ByteSize> for u64 {
    fn from(size: ByteSize) -> u64 {
        size.0
    }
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
