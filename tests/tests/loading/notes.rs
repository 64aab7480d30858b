//! A format with every kind of value. Bare words and `<...>` have no type, and `'...'` is a string to be copied.

use std::fmt::Debug;

use pleach::data::{Format, Kind, Number, Value};
use pleach::{Error, Parse, Spanned};
use serde::Deserialize;

pub use grammar::Notes;

#[pleach::grammar]
mod grammar {
    use pleach::Spanned;

    pub struct Notes<'a>(pub Spanned<Note<'a>>);

    pub enum Note<'a> {
        #[rule("null")]
        Null,
        Bool(bool),
        #[token(r"-?[0-9][0-9.e]*")]
        Number(&'a str),
        #[token('"' _:r#"[^"]*"# '"')]
        Borrowed(&'a str),
        #[token("'" _:r"[^']*" "'")]
        Owned(String),
        #[token('<' _:r"[^>]*" '>' | _:r"[a-z_]+")]
        Text(&'a str),
        #[rule("[" _* "]")]
        List(Vec<Spanned<Note<'a>>>),
        #[rule("{" (_.0 "=" _.1)* "}")]
        Map(Vec<(Spanned<Note<'a>>, Spanned<Note<'a>>)>),
    }
}

impl Format for Notes<'_> {
    fn read(text: &str) -> Result<Value<'_>, Error> {
        Ok(data(Notes::parse(text)?.0))
    }
}

fn data(Spanned { value, span }: Spanned<grammar::Note<'_>>) -> Value<'_> {
    use grammar::Note;

    let kind = match value {
        Note::Null => Kind::Null,
        Note::Bool(truth) => Kind::Bool(truth),
        Note::Number(digits) => Kind::Number(number(digits)),
        Note::Borrowed(text) => Kind::String(text.into()),
        Note::Owned(text) => Kind::String(text.into()),
        Note::Text(text) => Kind::Text(text.into()),
        Note::List(items) => Kind::List(items.into_iter().map(data).collect()),
        Note::Map(all) => Kind::Map(all.into_iter().map(|(k, v)| (data(k), data(v))).collect()),
    };
    Value::new(kind, span)
}

fn number(digits: &str) -> Number {
    let integer =
        digits.parse::<u128>().map(Number::from).or(digits.parse::<i128>().map(Number::from));
    integer.unwrap_or_else(|_| digits.parse::<f64>().unwrap().into())
}

/// Asserts that each text gives the value with that `Debug` form, or the error that displays so.
#[track_caller]
pub fn gives<'a, T: Deserialize<'a> + Debug>(cases: &[(&'a str, &str)]) {
    for &(text, expected) in cases {
        let outcome = Notes::load::<T>(text);
        let shown = outcome.map_or_else(|error| error.to_string(), |value| format!("{value:?}"));
        assert_eq!(shown, expected, "{text}");
    }
}
