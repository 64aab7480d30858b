//! Data written as JSON: the output of `pleach-demo value`.
//!
//! ```
//! use pleach_examples::as_json::{AsJson, number, object, string};
//!
//! let value = object([("port", number(80)), ("host", string("a"))]);
//! assert_eq!(AsJson(value).to_string(), r#"{"port": 80, "host": "a"}"#);
//! ```

use std::fmt::{self, Display, Formatter, Write};

use pleach::Span;
use pleach::data::{Kind, Number, Value};

/// A parsed file that holds data.
pub trait ToJson {
    /// The data to show, whose spans do not matter.
    fn shown(&self) -> Value<'_>;

    /// The same, ready to be displayed.
    fn to_json(&self) -> AsJson<'_> {
        AsJson(self.shown())
    }
}

/// Displays on one line, or indented with `{:#}`.
pub struct AsJson<'a>(pub Value<'a>);

/// A value that stands in no text.
#[must_use]
pub fn unplaced(kind: Kind<'_>) -> Value<'_> {
    Value::new(kind, Span::default())
}

/// An integer or a float.
pub fn number<'a>(number: impl Into<Number>) -> Value<'a> {
    unplaced(Kind::Number(number.into()))
}

/// Anything that displays, as a string.
pub fn string<'a>(text: impl Display) -> Value<'a> {
    unplaced(Kind::String(text.to_string().into()))
}

/// A list of these items.
pub fn list<'a>(items: impl IntoIterator<Item = Value<'a>>) -> Value<'a> {
    unplaced(Kind::List(items.into_iter().collect()))
}

/// An object with these members, in this order.
pub fn object<'a>(members: impl IntoIterator<Item = (impl Display, Value<'a>)>) -> Value<'a> {
    unplaced(Kind::Map(members.into_iter().map(|(key, value)| (string(key), value)).collect()))
}

impl Display for AsJson<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_value(f, &self.0, 0)
    }
}

fn write_value(f: &mut Formatter<'_>, value: &Value<'_>, depth: usize) -> fmt::Result {
    match &value.kind {
        Kind::Bool(truth) => truth.fmt(f),
        Kind::Number(number) => write_number(f, *number),
        Kind::String(text) | Kind::Text(text) => write_string(f, text),
        Kind::List(items) => {
            write_list(f, ['[', ']'], items, depth, |f, item| write_value(f, item, depth + 1))
        }
        Kind::Map(members) => write_list(f, ['{', '}'], members, depth, |f, (key, value)| {
            write_value(f, key, depth + 1)?;
            f.write_str(": ")?;
            write_value(f, value, depth + 1)
        }),
        _ => f.write_str("null"),
    }
}

/// JSON has no `Infinity`, `-Infinity` or `NaN`, so those become strings.
fn write_number(f: &mut Formatter<'_>, number: Number) -> fmt::Result {
    let spelled = number.to_string();
    match number.to_f64().is_finite() {
        true => f.write_str(spelled.trim_end_matches(".0")),
        false => write_string(f, &spelled.replace("inf", "Infinity")),
    }
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    [opener, closer]: [char; 2],
    items: &[T],
    depth: usize,
    write_item: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    /// Deeper lists stay on one line, which keeps the output linear in the size of the tree.
    const MAX_INDENT: usize = 30;
    let is_indented = f.alternate() && depth < MAX_INDENT && !items.is_empty();
    f.write_char(opener)?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(if is_indented { "," } else { ", " })?;
        }
        if is_indented {
            write!(f, "\n{:1$}", "", 2 * (depth + 1))?;
        }
        write_item(f, item)?;
    }
    if is_indented {
        write!(f, "\n{:1$}", "", 2 * depth)?;
    }
    f.write_char(closer)
}

/// Escapes more than JSON demands: whatever a terminal would obey, or would reorder text for.
fn write_string(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default())?,
            _ if c.is_control() || reorders => write!(f, "\\u{:04x}", u32::from(c))?,
            _ => f.write_char(c)?,
        }
    }
    f.write_char('"')
}
