//! What a file says, apart from how it is written: the output of `pleach-demo value`.
//!
//! ```
//! use pleach_examples::data::Value;
//!
//! let value = Value::object([("port", Value::number(80)), ("host", Value::string("a"))]);
//! assert_eq!(value.to_string(), r#"{"port": 80, "host": "a"}"#);
//! ```

mod toml;

use std::fmt::{self, Display, Formatter, Write};

use crate::json::Json;

/// A parsed file that holds data.
pub trait Data {
    /// The data as JSON.
    fn to_json(&self) -> Value;
}

/// A JSON tree. It displays on one line, or indented with `{:#}`.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number as it will be written, so that a 64-bit integer loses nothing.
    Number(String),
    /// Text, with no escapes yet.
    String(String),
    /// A list.
    Array(Vec<Value>),
    /// Members, in the order in which they will be written.
    Object(Vec<(String, Value)>),
}

impl Value {
    /// An integer.
    pub fn number(integer: impl Into<i128>) -> Self {
        Value::Number(integer.into().to_string())
    }

    /// A float. JSON has no `Infinity`, `-Infinity` or `NaN`, so those become strings.
    #[must_use]
    pub fn float(float: f64) -> Self {
        match float {
            f64::INFINITY => Value::string("Infinity"),
            f64::NEG_INFINITY => Value::string("-Infinity"),
            _ if float.is_nan() => Value::string("NaN"),
            // `Debug` uses an exponent where `Display` would write hundreds of zeros.
            _ => Value::Number(format!("{float:?}").trim_end_matches(".0").to_owned()),
        }
    }

    /// Anything that displays, as a string.
    pub fn string(text: impl Display) -> Self {
        Value::String(text.to_string())
    }

    /// An object with these members, in this order.
    pub fn object(members: impl IntoIterator<Item = (impl Display, Value)>) -> Self {
        Value::Object(members.into_iter().map(|(key, value)| (key.to_string(), value)).collect())
    }

    fn write(&self, f: &mut Formatter<'_>, depth: usize) -> fmt::Result {
        match self {
            Value::Null => f.write_str("null"),
            Value::Bool(truth) => truth.fmt(f),
            Value::Number(digits) => f.write_str(digits),
            Value::String(text) => write_string(f, text),
            Value::Array(items) => {
                write_list(f, ['[', ']'], items, depth, |f, item| item.write(f, depth + 1))
            }
            Value::Object(members) => write_list(f, ['{', '}'], members, depth, |f, member| {
                write_string(f, &member.0)?;
                f.write_str(": ")?;
                member.1.write(f, depth + 1)
            }),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f, 0)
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

impl Data for Json<'_> {
    fn to_json(&self) -> Value {
        match self {
            Json::Null => Value::Null,
            Json::Bool(truth) => Value::Bool(*truth),
            Json::Number(number) => Value::float(*number),
            Json::String(text) => Value::string(&text.0),
            Json::Array(items) => Value::Array(items.iter().map(Data::to_json).collect()),
            Json::Object(members) => {
                Value::object(members.iter().map(|member| (&member.key.0, member.value.to_json())))
            }
        }
    }
}
