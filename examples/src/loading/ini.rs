//! INI. Its tree borrows every name and value, and so needs no spans to know their places.

use pleach::data::{Format, Kind, Value};
use pleach::{Error, Parse, Span};

use super::whole;
use crate::as_json::{ToJson, object, string};
use crate::ini::{Ini, Settings};

impl Format for Ini<'_> {
    fn read(text: &str) -> Result<Value<'_>, Error> {
        let ini = Ini::parse(text)?;
        let mut root = entries(&ini.globals, text);
        root.extend(ini.sections.iter().map(|(header, settings)| {
            let header = name(header.0, text);
            let section = Value::new(in_order(entries(settings, text)), header.span);
            (header, section)
        }));
        Ok(Value::new(in_order(root), whole(text)))
    }
}

type Entries<'a> = Vec<(Value<'a>, Value<'a>)>;

fn entries<'a>(settings: &Settings<'a>, text: &str) -> Entries<'a> {
    let all = settings.0.iter().map(|(key, value)| {
        (name(key.0, text), Value::new(Kind::Text(value.joined()), place(value.0, text)))
    });
    all.collect()
}

/// The tree is sorted by name, but the mistake to report is the first in the file.
fn in_order(mut entries: Entries<'_>) -> Kind<'_> {
    entries.sort_by_key(|(key, _)| key.span);
    Kind::Map(entries)
}

fn name<'a>(name: &'a str, text: &str) -> Value<'a> {
    Value::new(Kind::String(name.into()), place(name, text))
}

fn place(part: &str, text: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    (start..start + part.len()).into()
}

/// An object of sections. Settings before the first are under `""`, which no header can name.
impl ToJson for Ini<'_> {
    fn shown(&self) -> Value<'_> {
        let globals = (!self.globals.0.is_empty()).then_some(("", &self.globals));
        let sections = self.sections.iter().map(|(header, settings)| (header.0, settings));
        object(globals.into_iter().chain(sections).map(|(name, settings)| {
            (name, object(settings.0.iter().map(|(key, value)| (key.0, string(value.joined())))))
        }))
    }
}
