//! serde's terms, in words for the person who edits the file.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use pleach_core::error::{Expected, alternatives, nearest};
use serde::de::{self, Unexpected};

use super::value::{Kind, Value};

/// Longer strings and keys are cut short in a message.
const MAX_QUOTED_CHARS: usize = 40;
/// Of a longer path, only the two ends are shown.
const MAX_STEPS: usize = 12;

pub(super) const BOOL: &str = "`true` or `false`";

pub(super) fn wanted(expected: &dyn de::Expected) -> String {
    macro_rules! range_of {
        ($name:expr, $($ty:ty)*) => {$(
            if $name == stringify!($ty) {
                return format!("an integer from {} to {}", <$ty>::MIN, <$ty>::MAX);
            }
        )*};
    }
    let name = expected.to_string();
    range_of!(name, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    match name.as_str() {
        "f32" | "f64" => "a number".into(),
        "a boolean" => BOOL.into(),
        "a sequence" => "a list".into(),
        "path string" => "a path".into(),
        "unit" => "null".into(),
        _ if name.starts_with("struct ") => "a map".into(),
        _ => name,
    }
}

pub(super) fn found(unexpected: Unexpected<'_>) -> String {
    match unexpected {
        Unexpected::Bool(truth) => format!("`{truth}`"),
        Unexpected::Unsigned(number) => format!("`{number}`"),
        Unexpected::Signed(number) => format!("`{number}`"),
        Unexpected::Float(number) => format!("`{number:?}`"),
        Unexpected::Str(text) => format!("the string {:?}", shortened(text)),
        Unexpected::Unit => "null".into(),
        Unexpected::Seq => "a list".into(),
        Unexpected::Map => "a map".into(),
        Unexpected::Other(other) => {
            // This is how serde describes an integer of 128 bits.
            let wide = other.strip_prefix("integer ").and_then(|rest| rest.split_once(" as "));
            wide.map_or(other, |(number, _)| number).into()
        }
        other => other.to_string(),
    }
}

/// The same words as [`found`] has for the value, once serde has met it.
pub(super) fn described(kind: &Kind<'_>) -> String {
    match kind {
        Kind::Null => found(Unexpected::Unit),
        Kind::Bool(truth) => found(Unexpected::Bool(*truth)),
        Kind::Number(number) => format!("`{number}`"),
        Kind::String(text) | Kind::Text(text) => found(Unexpected::Str(text)),
        Kind::List(_) => found(Unexpected::Seq),
        Kind::Map(_) => found(Unexpected::Map),
    }
}

/// The name that `word` is a slip for, if any.
pub(super) fn meant(word: &str, names: &[&'static str]) -> Option<&'static str> {
    nearest(word, &literals(names))
}

/// What to write in place of an unknown name.
pub(super) fn advice(word: &str, names: &[&'static str]) -> String {
    match meant(word, names) {
        Some(name) => format!("did you mean `{name}`?"),
        None if names.is_empty() => "remove it".into(),
        None => format!("expected {}", alternatives(&literals(names), None)),
    }
}

fn literals(names: &[&'static str]) -> Vec<Expected> {
    names.iter().copied().map(Expected::Literal).collect()
}

pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED_CHARS) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.into(),
    }
}

/// The way from a list or a map to a value in it.
#[derive(Clone, Copy)]
pub(super) enum Step<'v> {
    Index(usize),
    Key(&'v Value<'v>),
}

impl Step<'_> {
    pub fn spelled(self) -> String {
        let is_bare = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
        match self {
            Step::Index(index) => format!("[{index}]"),
            Step::Key(key) => match key.as_str() {
                Some(name) if !name.is_empty() && name.chars().all(is_bare) => {
                    format!(".{}", shortened(name))
                }
                Some(name) => format!(".{:?}", shortened(name)),
                None => format!(".{}", described(&key.kind).trim_matches('`')),
            },
        }
    }
}

/// Joins spelled steps, the innermost of which is given first.
pub(super) fn path(mut steps: Vec<String>) -> String {
    steps.reverse();
    if steps.len() > MAX_STEPS {
        steps.splice(MAX_STEPS / 2..steps.len() - MAX_STEPS / 2, ["...".into()]);
    }
    let path = steps.concat();
    path.strip_prefix('.').unwrap_or(&path).into()
}
