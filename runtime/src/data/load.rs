//! The calls that load a type.

use core::fmt::Display;

use pleach_core::span::Span;
use serde::de::{self, Deserialize, Deserializer, Visitor};

use super::fault::Fault;
use super::offers::Offers;
use super::reader::Reader;
use super::untyped::Want;
use super::value::Value;
use crate::error::Error;
#[cfg(feature = "std")]
use crate::source::Source;

/// A format whose texts hold data.
pub trait Format {
    /// Parses a text, and maps its tree to data.
    ///
    /// # Errors
    ///
    /// Those of the parse.
    fn read(text: &str) -> Result<Value<'_>, Error>;

    /// Loads a text as a `T`, which may borrow from it.
    ///
    /// # Errors
    ///
    /// Those of [`read`](Format::read) and [`Value::load`].
    fn load<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
        Self::read(text)?.load(text)
    }

    /// The same for a file.
    ///
    /// # Errors
    ///
    /// Those of [`load`](Format::load), with the file's name added.
    #[cfg(feature = "std")]
    fn load_source<'a, T: Deserialize<'a>>(source: &'a Source) -> Result<T, Error> {
        Self::load(source.text()).map_err(|error| error.in_file(source.name()))
    }
}

impl<'a> Value<'a> {
    /// Loads it as a `T`. `text` is what the spans are in.
    ///
    /// # Errors
    ///
    /// The first thing that does not suit `T`, with its path in the message. Its kind is
    /// [`Invalid`](crate::ErrorKind::Invalid), or [`Limit`](crate::ErrorKind::Limit) for data that
    /// is nested deeper than 128.
    pub fn load<T: Deserialize<'a>>(&self, text: &str) -> Result<T, Error> {
        self.negotiate(text.len()).map_err(|fault| Error::within(fault.into_problem(), text))
    }

    /// Loads it again for as long as a refused text can be offered as something else.
    fn negotiate<T: Deserialize<'a>>(&self, size: usize) -> Result<T, Fault> {
        let (mut offers, mut guessed) = (Offers::default(), None::<Fault>);
        loop {
            let fault = match Reader::new(self, &offers).run(T::deserialize) {
                Ok(loaded) => return Ok(loaded),
                Err(fault) => fault,
            };
            // If guessing has not helped a value, then what is wrong with the guesses is of no interest.
            if let Some(first) = guessed.take().filter(|own| fault.is_inside(own)) {
                return Err(first);
            }
            let Some(request) = fault.request() else { return Err(fault) };
            let is_guess = request.want == Want::Either;
            if !offers.add(request, size) {
                return Err(fault);
            }
            guessed = is_guess.then_some(fault);
        }
    }
}

macro_rules! forward {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Error> {
            let offers = Offers::default();
            let outcome = Reader::new(self, &offers).run(|own| own.$method($($name,)* visitor));
            outcome.map_err(|fault| Error::of(fault.into_problem()))
        }
    )*};
}

/// Its errors have a span, and can be rendered, but know no line or column.
impl<'de> Deserializer<'de> for &Value<'de> {
    type Error = Error;

    forward! {
        deserialize_any() deserialize_ignored_any() deserialize_identifier() deserialize_bool()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_char() deserialize_str() deserialize_string()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
        deserialize_seq() deserialize_map() deserialize_tuple(length: usize)
        deserialize_unit_struct(name: &'static str) deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Error::at(Span::default(), message)
    }
}
