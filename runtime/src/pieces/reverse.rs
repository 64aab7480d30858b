//! The way back from the types of fields to the pieces.

use alloc::borrow::Cow;
use alloc::string::String;
use core::num::TryFromIntError;
use core::time;
use std::path::PathBuf;

use super::grammar::rules::{ByteSize, Duration, Integer, Quoted};
use crate::error::Error;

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

/// A setting whose type is spelt `Duration` is read through the piece, even if it is the piece.
impl From<&Duration> for Duration {
    fn from(duration: &Duration) -> Self {
        *duration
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
