//! TOML's data as the JSON of the toml-test suite, where each scalar is tagged with its type.

use crate::data::{self, Data};
use crate::toml::{Datetime, Table, Toml, Value};

impl Data for Toml<'_> {
    fn to_json(&self) -> data::Value {
        self.0.to_json()
    }
}

impl Data for Table<'_> {
    fn to_json(&self) -> data::Value {
        // A plain loop needs far less stack for each level than `collect` does in a debug build.
        let mut members = Vec::with_capacity(self.entries().len());
        for (key, value) in self.entries() {
            members.push((key.to_owned(), value.to_json()));
        }
        data::Value::Object(members)
    }
}

impl Data for Value<'_> {
    fn to_json(&self) -> data::Value {
        match self {
            Value::String(text) => tagged("string", text),
            Value::Bool(truth) => tagged("bool", truth),
            Value::Datetime(datetime) => tagged(tag_of(datetime), datetime),
            Value::Float(number) => tagged("float", format!("{number:?}").to_lowercase()),
            Value::Integer(number) => tagged("integer", number),
            Value::Array(items) => data::Value::Array(items.iter().map(Data::to_json).collect()),
            Value::Table(table) => table.to_json(),
        }
    }
}

fn tagged(tag: &str, value: impl std::fmt::Display) -> data::Value {
    data::Value::object([("type", data::Value::string(tag)), ("value", data::Value::string(value))])
}

fn tag_of(datetime: &Datetime) -> &'static str {
    match datetime {
        Datetime { date: None, .. } => "time-local",
        Datetime { time: None, .. } => "date-local",
        Datetime { offset: None, .. } => "datetime-local",
        _ => "datetime",
    }
}
