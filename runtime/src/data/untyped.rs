//! What text with no type of its own can stand for.

use super::number::Number;
use super::value::Kind;

pub(super) fn truth(text: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match is_among(["true", "yes", "on", "1"]) {
        true => Some(true),
        false => is_among(["false", "no", "off", "0"]).then_some(false),
    }
}

pub(super) fn integer(text: &str) -> Option<Number> {
    text.parse::<i128>().map(Number::from).or_else(|_| text.parse::<u128>().map(Number::from)).ok()
}

/// Digits that are too large for an `f64` do not stand for infinity.
pub(super) fn float(text: &str) -> Option<Number> {
    let is_meant =
        |number: &f64| number.is_finite() || !text.contains(|c: char| c.is_ascii_digit());
    text.parse().ok().filter(is_meant).map(Number::from)
}

/// What a text is to be offered as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Want {
    Bool,
    Number,
    /// Whichever it looks like. This also holds for all the text inside a list or a map.
    Either,
}

impl Want {
    pub fn read(self, text: &str) -> Option<Kind<'static>> {
        let number = || integer(text).or_else(|| float(text)).map(Kind::Number);
        match self {
            _ if text.is_empty() => Some(Kind::Null),
            Want::Bool => truth(text).map(Kind::Bool),
            Want::Number => number(),
            Want::Either => number().or_else(|| truth(text).map(Kind::Bool)),
        }
    }
}
