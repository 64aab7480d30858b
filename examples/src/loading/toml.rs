//! TOML: plain for loading, and for showing as the toml-test suite does, with a type on each scalar.

use pleach::data::{self, Format, Kind};
use pleach::{Error, Parse, Span};

use super::whole;
use crate::as_json::{ToJson, object, string};
use crate::toml::{Datetime, Table, Toml, Toml1_1, Value};

macro_rules! map_roots {
    ($($root:ident)*) => {$(
        impl Format for $root<'_> {
            fn read(text: &str) -> Result<data::Value<'_>, Error> {
                Ok(table(&$root::parse(text)?.0, whole(text), plain))
            }
        }

        impl ToJson for $root<'_> {
            fn shown(&self) -> data::Value<'_> {
                table(&self.0, Span::default(), tagged)
            }
        }
    )*};
}

map_roots!(Toml Toml1_1);

/// Maps a value, unless that is an array or a table.
type Scalar = for<'a> fn(&Value<'a>) -> Option<Kind<'a>>;

// A plain loop needs far less stack for each level than `collect` does in a debug build.
fn table<'a>(table: &Table<'a>, span: Span, scalar: Scalar) -> data::Value<'a> {
    let mut entries = Vec::with_capacity(table.entries().len());
    for (key, own) in table.spanned_entries() {
        let key = data::Value::new(Kind::String(key.value), key.span);
        entries.push((key, value(own.value, own.span, scalar)));
    }
    data::Value::new(Kind::Map(entries), span)
}

fn value<'a>(own: &Value<'a>, span: Span, scalar: Scalar) -> data::Value<'a> {
    let mut list = Vec::new();
    match own {
        Value::Table(inner) => return table(inner, span, scalar),
        Value::Array(items) => {
            for item in items {
                list.push(value(item, item.span, scalar));
            }
        }
        _ => {}
    }
    data::Value::new(scalar(own).unwrap_or(Kind::List(list)), span)
}

fn plain<'a>(value: &Value<'a>) -> Option<Kind<'a>> {
    Some(match value {
        Value::String(text) => Kind::String(text.clone()),
        Value::Bool(truth) => Kind::Bool(*truth),
        Value::Datetime(datetime) => Kind::String(datetime.to_string().into()),
        Value::Float(number) => Kind::Number((*number).into()),
        Value::Integer(number) => Kind::Number((*number).into()),
        Value::Array(_) | Value::Table(_) => return None,
    })
}

fn tagged<'a>(value: &Value<'a>) -> Option<Kind<'a>> {
    let (tag, text) = match value {
        Value::String(text) => ("string", string(text)),
        Value::Bool(truth) => ("bool", string(truth)),
        Value::Datetime(datetime) => (tag_of(datetime), string(datetime)),
        Value::Float(number) => ("float", string(format!("{number:?}").to_lowercase())),
        Value::Integer(number) => ("integer", string(number)),
        Value::Array(_) | Value::Table(_) => return None,
    };
    Some(object([("type", string(tag)), ("value", text)]).kind)
}

fn tag_of(datetime: &Datetime) -> &'static str {
    match datetime {
        Datetime { date: None, .. } => "time-local",
        Datetime { time: None, .. } => "date-local",
        Datetime { offset: None, .. } => "datetime-local",
        _ => "datetime",
    }
}
