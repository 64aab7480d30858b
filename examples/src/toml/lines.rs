//! The way back from tables to lines, each in the form and the place that it was defined in.

use super::Value;
use super::grammar::{InlineTable, Key, Line, Lines, Name, Pair};
use super::table::{Entry, Origin, Table};
use pleach::Spanned;

impl<'a> From<&Table<'a>> for Lines<'a> {
    fn from(root: &Table<'a>) -> Self {
        let mut sections = Sections::default();
        sections.add(root, Origin::Implied, 0);
        sections.all.sort_by_key(|(start, _)| *start);
        Lines(sections.all.into_iter().flat_map(|(_, lines)| lines).collect())
    }
}

impl<'a> From<&Table<'a>> for InlineTable<'a> {
    fn from(table: &Table<'a>) -> Self {
        InlineTable(pairs(table, |_| false))
    }
}

#[derive(Default)]
struct Sections<'a> {
    /// The lines under each header, with where those go.
    all: Vec<(usize, Vec<Line<'a>>)>,
    path: Vec<Name<'a>>,
}

impl<'a> Sections<'a> {
    /// Adds a table and those inside it, none before `floor`, and gives the place of the last.
    ///
    /// What is inside an element of an array must stand between its header and the next element's.
    fn add(&mut self, table: &Table<'a>, origin: Origin, floor: usize) -> usize {
        let (start, key) = (table.start.max(floor), Key(self.path.clone()));
        let own =
            if origin == Origin::Dotted { Vec::new() } else { pairs(table, Entry::has_headers) };
        let header = match origin {
            _ if self.path.is_empty() => None,
            Origin::ArrayHeader => Some(Line::ArrayHeader(key)),
            Origin::Header => Some(Line::Header(key)),
            _ => (!own.is_empty()).then_some(Line::Header(key)),
        };
        let place = if self.path.is_empty() { 0 } else { start };
        self.all.push((place, header.into_iter().chain(own.into_iter().map(Line::Pair)).collect()));
        let floor = if origin == Origin::ArrayHeader { start } else { floor };
        table.entries.iter().map(|entry| self.add_entry(entry, floor)).fold(start, usize::max)
    }

    fn add_entry(&mut self, entry: &Entry<'a>, floor: usize) -> usize {
        let tables = match &entry.value {
            _ if !entry.has_headers() && entry.origin != Origin::Dotted => return floor,
            Value::Array(items) if entry.origin == Origin::ArrayHeader => {
                items.iter().map(|item| &item.value).collect()
            }
            value => vec![value],
        };
        self.path.push(entry.name.clone());
        let last = tables.iter().fold(floor, |floor, value| match value {
            Value::Table(table) => self.add(table, entry.origin, floor),
            _ => floor,
        });
        self.path.pop();
        last
    }
}

impl Entry<'_> {
    /// Whether it was defined by headers, and still can be.
    fn has_headers(&self) -> bool {
        let is_table = |value: &Value| matches!(value, Value::Table(_));
        match (self.origin, &self.value) {
            (Origin::Header, value) => is_table(value),
            (Origin::Implied, Value::Table(table)) => !table.entries.is_empty(),
            (Origin::ArrayHeader, Value::Array(items)) => {
                !items.is_empty() && items.iter().all(|item| is_table(item))
            }
            _ => false,
        }
    }
}

/// The assignments of a table, with those of its dotted keys among them.
fn pairs<'a>(table: &Table<'a>, is_elsewhere: fn(&Entry<'a>) -> bool) -> Vec<Pair<'a>> {
    let mut all = Vec::new();
    for entry in table.entries.iter().filter(|entry| !is_elsewhere(entry)) {
        match &entry.value {
            Value::Table(inner) if entry.origin == Origin::Dotted && !inner.entries.is_empty() => {
                let first = all.len();
                all.append(&mut pairs(inner, is_elsewhere));
                all[first..].iter_mut().for_each(|pair| pair.key.0.insert(0, entry.name.clone()));
            }
            value => {
                let value = Spanned { value: value.clone(), span: entry.span };
                all.push(Pair { key: Key(vec![entry.name.clone()]), value });
            }
        }
    }
    all.sort_by_key(|pair| pair.key.0.last().map(|name| name.span.range().start));
    all
}
