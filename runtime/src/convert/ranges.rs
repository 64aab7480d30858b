//! The standard library says that a number does not fit its type, but not what would.

use alloc::format;
use alloc::string::String;
use core::any::type_name;
use core::num::{ParseIntError, TryFromIntError};

/// What to write for a `T`, if that is an integer type and `E` is an error of the standard library's.
///
/// Either may borrow, which rules out `TypeId`, so they are known by their names.
pub(super) fn help<T, E>() -> Option<String> {
    let errors = [type_name::<ParseIntError>(), type_name::<TryFromIntError>()];
    errors.contains(&type_name::<E>()).then(|| range_of(type_name::<T>()))?
}

#[cold]
#[allow(clippy::pedantic, reason = "these casts lose nothing")]
fn range_of(name: &str) -> Option<String> {
    macro_rules! ranges {
        ($($ty:ty)*) => { [$((type_name::<$ty>(), <$ty>::MIN as i128, <$ty>::MAX as u128)),*] };
    }
    let ranges = ranges!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    let (_, min, max) = ranges.into_iter().find(|&(known, ..)| known == name)?;
    Some(format!("write a whole number from {min} to {max}"))
}
