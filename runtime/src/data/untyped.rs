//! What text with no type of its own can stand for.

use alloc::string::ToString;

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

/// What the text is where no type is asked for, if that is plainly not a string. `007` and `no` are.
pub(super) fn guess(text: &str) -> Option<Kind<'static>> {
    if let Ok(truth) = text.parse() {
        return Some(Kind::Bool(truth));
    }
    let number = match text.contains('.') {
        true => float(text),
        false => text.parse::<i64>().ok().filter(|own| own.to_string() == text).map(Number::from),
    };
    number.map(Kind::Number)
}
