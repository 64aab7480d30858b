//! Loading any `Deserialize` type from a format of your own, with errors at their place in the text.
//!
//! A format's author implements [`Format`], by mapping a tree to a [`Value`]. Its users call
//! [`Format::load`].
//!
//! ```
//! use pleach::data::{Format, Kind, Value};
//! use pleach::{Error, Parse, Span, Spanned};
//!
//! #[pleach::grammar]
//! #[rule(words:r"\w+"*)]
//! struct Words<'a> {
//!     words: Vec<Spanned<&'a str>>,
//!     span: Span,
//! }
//!
//! impl Format for Words<'_> {
//!     fn read(text: &str) -> Result<Value<'_>, Error> {
//!         let Words { words, span } = Words::parse(text)?;
//!         let items = words.iter().map(|word| Value::new(Kind::Text(word.value.into()), word.span));
//!         Ok(Value::new(Kind::List(items.collect()), span))
//!     }
//! }
//!
//! assert_eq!(Words::load("ssh 22"), Ok(("ssh", 22_u16)));
//! assert_eq!(Words::load::<(&str, u16)>("ssh none").unwrap_err().column(), 5);
//! ```

mod clue;
mod fault;
mod load;
mod number;
mod offers;
mod reader;
mod spanned;
mod untyped;
mod value;
mod wording;

pub use load::Format;
pub use number::Number;
pub use value::{Kind, Value};
