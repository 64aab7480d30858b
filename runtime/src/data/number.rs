//! One type for every integer and float.

use core::fmt::{self, Display};

use serde::de::{self, Visitor};

/// An integer of up to 128 bits, or a float. Make one with `From`.
///
/// An integer loads as any type of number that can hold it, and a float only as a float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(Form);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Natural(u128),
    Negative(i128),
    Float(f64),
}

impl Number {
    /// Whether it was made from an integer.
    #[must_use]
    pub fn is_integer(self) -> bool {
        !matches!(self.0, Form::Float(_))
    }

    /// The nearest `f64`.
    #[must_use]
    #[expect(clippy::cast_precision_loss, reason = "rounding is what is asked for")]
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Form::Natural(number) => number as f64,
            Form::Negative(number) => number as f64,
            Form::Float(number) => number,
        }
    }

    /// Most visitors know nothing of 128 bits, so they get those only where 64 are too few.
    pub(super) fn visit<'de, V: Visitor<'de>, E: de::Error>(self, to: V) -> Result<V::Value, E> {
        match self.0 {
            Form::Natural(wide) => match wide.try_into() {
                Ok(narrow) => to.visit_u64(narrow),
                Err(_) => to.visit_u128(wide),
            },
            Form::Negative(wide) => match wide.try_into() {
                Ok(narrow) => to.visit_i64(narrow),
                Err(_) => to.visit_i128(wide),
            },
            Form::Float(number) => to.visit_f64(number),
        }
    }
}

macro_rules! from_integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl From<$unsigned> for Number {
            fn from(number: $unsigned) -> Self {
                Number(Form::Natural(number.into()))
            }
        }

        impl From<$signed> for Number {
            fn from(number: $signed) -> Self {
                Number(u128::try_from(number).map_or(Form::Negative(number.into()), Form::Natural))
            }
        }
    )*};
}

from_integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128;);

impl From<f64> for Number {
    fn from(number: f64) -> Self {
        Number(Form::Float(number))
    }
}

/// A float always has a fraction or an exponent, unless it is `inf`, `-inf` or `NaN`.
impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Form::Natural(number) => number.fmt(f),
            Form::Negative(number) => number.fmt(f),
            Form::Float(number) => write!(f, "{number:?}"),
        }
    }
}
