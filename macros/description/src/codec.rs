//! The encoding, which follows from the types alone.
//!
//! A number is in base 32, in printable digits that need no escape. A text or a list is its length
//! and its content, a struct is its fields in order, and an enum is a number and its fields.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// The zero of a number's last digit, and that of the digits before it.
const LAST: u8 = b'0';
const MORE: u8 = b'^';

/// A value that can be written to a string, and read back with its texts borrowed from that.
pub trait Codec<'a>: Sized {
    fn write(&self, out: &mut String);

    /// Takes a value off the front of the text, if one is there.
    fn read(text: &mut &'a str) -> Option<Self>;
}

/// Declares types together with their codecs. The fields of a tuple variant are given names here.
macro_rules! encoded {
    () => {};
    (
        $(#[$meta:meta])* struct $name:ident $(<$a:lifetime>)? {
            $($(#[$doc:meta])* $field:ident: $ty:ty,)*
        }
        $($rest:tt)*
    ) => {
        $(#[$meta])* pub struct $name $(<$a>)? { $($(#[$doc])* pub $field: $ty,)* }

        impl<'a> Codec<'a> for $name $(<$a>)? {
            fn write(&self, out: &mut String) {
                $(self.$field.write(out);)*
            }

            #[inline]
            fn read(text: &mut &'a str) -> Option<Self> {
                Some(Self { $($field: Codec::read(text)?,)* })
            }
        }
        encoded!($($rest)*);
    };
    (
        $(#[$meta:meta])* enum $name:ident $(<$a:lifetime>)? {
            $($(#[$doc:meta])* $variant:ident $(($($field:ident: $ty:ty),*))?,)*
        }
        $($rest:tt)*
    ) => {
        $(#[$meta])* pub enum $name $(<$a>)? { $($(#[$doc])* $variant $(($($ty),*))?,)* }

        const _: () = {
            enum Tag { $($variant,)* }

            impl<'a> Codec<'a> for $name $(<$a>)? {
                fn write(&self, out: &mut String) {
                    match self {
                        $(Self::$variant $(($($field),*))? => {
                            (Tag::$variant as usize).write(out);
                            $($($field.write(out);)*)?
                        })*
                    }
                }

                #[inline]
                fn read(text: &mut &'a str) -> Option<Self> {
                    match usize::read(text)? {
                        $(tag if tag == Tag::$variant as usize => {
                            Some(Self::$variant $(($(<$ty>::read(text)?),*))?)
                        })*
                        _ => None,
                    }
                }
            }
        };
        encoded!($($rest)*);
    };
}
pub(crate) use encoded;

macro_rules! numbers {
    ($($ty:ty),*) => {$(
        #[allow(clippy::unnecessary_fallible_conversions, reason = "`usize` has no other")]
        impl Codec<'_> for $ty {
            fn write(&self, out: &mut String) {
write_number(u64::try_from(*self).unwrap_or(u64::MAX), LAST, out);
            }

            fn read(text: &mut &str) -> Option<Self> {
                read_number(text)?.try_into().ok()
            }
        }
    )*};
}
numbers!(u16, u32, usize);

fn write_number(number: u64, zero: u8, out: &mut String) {
    if number >= 32 {
        write_number(number / 32, MORE, out);
    }
    out.push(char::from(zero + (number % 32) as u8));
}

fn read_number(text: &mut &str) -> Option<u64> {
    let mut number = 0_u64;
    loop {
        let (digit, rest) = text.split_at_checked(1)?;
        let (digit, high) = (digit.as_bytes()[0], number.checked_mul(32)?);
        *text = rest;
        match digit.checked_sub(MORE) {
            Some(low) => number = high | u64::from(low),
            None => return Some(high | u64::from(digit.checked_sub(LAST)?)),
        }
    }
}

impl Codec<'_> for bool {
    fn write(&self, out: &mut String) {
        usize::from(*self).write(out);
    }

    fn read(text: &mut &str) -> Option<Self> {
        Some(read_number(text)? != 0)
    }
}

impl<'a> Codec<'a> for &'a str {
    fn write(&self, out: &mut String) {
        self.len().write(out);
        out.push_str(self);
    }

    fn read(text: &mut &'a str) -> Option<Self> {
        let (len, own) = (usize::read(text)?, *text);
        *text = own.get(len..)?;
        own.get(..len)
    }
}

impl<'a, T: Codec<'a>> Codec<'a> for Option<T> {
    fn write(&self, out: &mut String) {
        self.is_some().write(out);
        if let Some(value) = self {
            value.write(out);
        }
    }

    fn read(text: &mut &'a str) -> Option<Self> {
        Some(if bool::read(text)? { Some(T::read(text)?) } else { None })
    }
}

impl<'a, T: Codec<'a>> Codec<'a> for Vec<T> {
    fn write(&self, out: &mut String) {
        self.len().write(out);
        for item in self {
            item.write(out);
        }
    }

    fn read(text: &mut &'a str) -> Option<Self> {
        let mut items = Vec::new();
        for _ in 0..usize::read(text)? {
            items.push(T::read(text)?);
        }
        Some(items)
    }
}

impl<'a, T: Codec<'a>> Codec<'a> for Box<T> {
    fn write(&self, out: &mut String) {
        T::write(self, out);
    }

    fn read(text: &mut &'a str) -> Option<Self> {
        Some(Box::new(T::read(text)?))
    }
}
