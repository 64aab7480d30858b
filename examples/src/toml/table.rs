//! A map that keeps the file's order, and remembers where and how each key was defined.

use super::Value;
use super::grammar::Name;
use pleach::{Span, Spanned};
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::ops::Deref;

/// Most tables are this small, and searching them is quicker than hashing.
const MAX_UNINDEXED: usize = 12;

/// Keys and their values, in the order in which the file first names them.
#[derive(Clone, Default)]
pub struct Table<'a> {
    pub(super) entries: Vec<Entry<'a>>,
    index: Option<Box<Index<'a>>>,
    /// For an inline table, how many levels lie below it.
    pub(super) height: usize,
    /// Where its header was.
    pub(super) start: usize,
}

#[derive(Clone, Default)]
struct Index<'a>(HashMap<Cow<'a, str>, usize>);

#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub name: Name<'a>,
    pub origin: Origin,
    pub value: Value<'a>,
    /// Where the value was assigned, or else the name that defined it.
    pub span: Span,
}

/// What made an entry, which decides what may add to it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// `a = 1`
    Assigned,
    /// The `a` of `a.b = 1`.
    Dotted,
    /// `[a]`
    Header,
    /// The `a` of `[a.b]`, which may still be defined later.
    Implied,
    /// `[[a]]`
    ArrayHeader,
}

impl<'a> Table<'a> {
    /// The value of one key. A dot in `key` is a character like any other.
    #[must_use]
    pub fn get(&self, key: &str) -> Option<&Value<'a>> {
        self.position(key).map(|position| &self.entries[position].value)
    }

    /// Each key with its value.
    #[must_use]
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&str, &Value<'a>)> {
        self.entries.iter().map(|entry| (&*entry.name.text, &entry.value))
    }

    /// The same with their places. A table that has no braces stands at its name.
    pub fn spanned_entries(
        &self,
    ) -> impl Iterator<Item = (Spanned<Cow<'a, str>>, Spanned<&Value<'a>>)> {
        self.entries.iter().map(|Entry { name, value, span, .. }| {
            (Spanned { value: name.text.clone(), span: name.span }, Spanned { value, span: *span })
        })
    }

    /// The value of one key, to change it.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value<'a>> {
        self.position(key).map(|position| &mut self.entries[position].value)
    }

    /// Sets a key, and gives its old value. A new key is written after the others of its table.
    pub fn insert(&mut self, key: impl Into<Cow<'a, str>>, value: Value<'a>) -> Option<Value<'a>> {
        let text = key.into();
        if let Some(old) = self.get_mut(&text) {
            return Some(std::mem::replace(old, value));
        }
        let last = u32::MAX as usize;
        self.push(&Name { text, span: (last..last).into() }, Origin::Assigned, value);
        None
    }

    /// Takes a key out, and gives its value.
    pub fn remove(&mut self, key: &str) -> Option<Value<'a>> {
        let removed = self.entries.remove(self.position(key)?);
        self.index = None;
        Some(removed.value)
    }

    pub(super) fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            Some(index) => index.0.get(key).copied(),
            None => self.entries.iter().position(|entry| entry.name.text == key),
        }
    }

    /// Adds a key that is not there yet, and returns its position.
    pub(super) fn push(&mut self, name: &Name<'a>, origin: Origin, value: Value<'a>) -> usize {
        let name = Name { text: name.text.clone(), span: name.span };
        self.entries.push(Entry { span: name.span, name, origin, value });
        if self.entries.len() > MAX_UNINDEXED {
            let Index(index) = &mut **self.index.get_or_insert_default();
            for position in index.len()..self.entries.len() {
                index.insert(self.entries[position].name.text.clone(), position);
            }
        }
        self.entries.len() - 1
    }
}

/// Tables are equal if their data is, in whatever order and form it was written.
impl PartialEq for Table<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.entries.len() == other.entries.len()
            && self.entries().all(|(key, value)| other.get(key) == Some(value))
    }
}

/// Nor do the places of an array's items count.
impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Value::String(a), Value::String(b)) => a == b,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Datetime(a), Value::Datetime(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a == b,
            (Value::Integer(a), Value::Integer(b)) => a == b,
            (Value::Array(a), Value::Array(b)) => {
                a.iter().map(Deref::deref).eq(b.iter().map(Deref::deref))
            }
            (Value::Table(a), Value::Table(b)) => a == b,
            _ => false,
        }
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}
