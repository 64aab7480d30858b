//! Builds tables from lines, and refuses whatever defines a key or a table twice.

use super::Value;
use super::grammar::{InlineTable, Key, Line, Lines, Name, Pair};
use super::table::{Entry, Origin, Table};
use pleach::{Error, Recovered, Span, Spanned};

/// How deep data may be nested, counting each part of a header or a key, and each array.
///
/// A dotted key is a flat list to the parser, so its limits do not bound the tree that one makes.
pub const MAX_DEPTH: usize = 512;

/// A line that is refused is left out, so that `recover` still has the others.
impl<'a> TryFrom<Lines<'a>> for Table<'a> {
    type Error = Recovered<Self>;

    fn try_from(Lines(lines): Lines<'a>) -> Result<Self, Self::Error> {
        let (mut root, mut errors) = (Table::default(), Vec::new());
        let (mut section, mut depth) = (Some(&mut root), 0);
        for line in lines {
            let (key, origin) = match line {
                Line::Header(key) => (key, Origin::Header),
                Line::ArrayHeader(key) => (key, Origin::ArrayHeader),
                Line::Pair(pair) => {
                    let Some(table) = &mut section else { continue };
                    let allowed = limit_depth(&pair.key, depth + pair.height());
                    errors.extend(allowed.and_then(|()| table.assign(pair)).err());
                    continue;
                }
            };
            depth = key.0.len();
            let opened = match limit_depth(&key, depth) {
                Ok(()) => root.open(&key.0, origin),
                Err(error) => Err(error),
            };
            section = match opened {
                Ok(table) => Some(table),
                // The keys under it join the table of that name, if there is one.
                Err(error) => {
                    errors.push(error);
                    if depth <= MAX_DEPTH { root.open(&key.0, Origin::Implied).ok() } else { None }
                }
            };
        }
        root.unless(errors)
    }
}

impl<'a> TryFrom<InlineTable<'a>> for Table<'a> {
    type Error = Recovered<Self>;

    fn try_from(InlineTable(pairs): InlineTable<'a>) -> Result<Self, Self::Error> {
        let (mut table, mut errors) = (Table::default(), Vec::new());
        for pair in pairs {
            let height = pair.height();
            let assigned = limit_depth(&pair.key, height).and_then(|()| {
                table.height = table.height.max(height);
                table.assign(pair)
            });
            errors.extend(assigned.err());
        }
        table.unless(errors)
    }
}

impl<'a> Table<'a> {
    fn unless(self, errors: Vec<Error>) -> Result<Self, Recovered<Self>> {
        if errors.is_empty() { Ok(self) } else { Err(Recovered { value: Some(self), errors }) }
    }

    /// Finds or makes the table that a header names.
    fn open(&mut self, path: &[Name<'a>], origin: Origin) -> Result<&mut Self, Error> {
        self.descend(path, Origin::Implied)?.enter(path, origin)
    }

    fn assign(&mut self, Pair { key: Key(path), value }: Pair<'a>) -> Result<(), Error> {
        let (table, name) = (self.descend(&path, Origin::Dotted)?, &path[path.len() - 1]);
        if let Some(position) = table.position(&name.text) {
            return Err(conflict(&path, Origin::Assigned, &table.entries[position]));
        }
        let position = table.push(name, Origin::Assigned, value.value);
        table.entries[position].span = value.span;
        Ok(())
    }

    /// Follows all of `path` but its last name.
    fn descend(&mut self, path: &[Name<'a>], origin: Origin) -> Result<&mut Self, Error> {
        (1..path.len()).try_fold(self, |table, length| table.enter(&path[..length], origin))
    }

    /// Steps into the table under the last name of `path`, if `origin` is allowed to.
    fn enter(&mut self, path: &[Name<'a>], origin: Origin) -> Result<&mut Self, Error> {
        use Origin::{ArrayHeader, Dotted, Header, Implied};

        let name = &path[path.len() - 1];
        let position = self.position(&name.text).unwrap_or_else(|| match origin {
            ArrayHeader => self.push(name, ArrayHeader, Value::Array(Vec::new())),
            _ => self.push(name, Implied, Value::Table(Table::default())),
        });
        let entry = &mut self.entries[position];
        match (entry.origin, origin, &mut entry.value) {
            (Implied, Header | Dotted, _) => {
                (entry.origin, entry.name.span, entry.span) = (origin, name.span, name.span);
            }
            (ArrayHeader, ArrayHeader, Value::Array(tables)) => {
                tables.push(Spanned { value: Value::Table(Table::default()), span: name.span });
            }
            (Implied | Header | Dotted | ArrayHeader, Implied, _) | (Dotted, Dotted, _) => {}
            _ => return Err(conflict(path, origin, entry)),
        }
        let table =
            entry.value.latest_table().expect("only an assignment makes anything but tables");
        if matches!(origin, Header | ArrayHeader) {
            table.start = name.span.range().start;
        }
        Ok(table)
    }
}

impl Pair<'_> {
    fn height(&self) -> usize {
        self.key.0.len() + self.value.height()
    }
}

impl<'a> Value<'a> {
    fn height(&self) -> usize {
        match self {
            Value::Array(items) => 1 + items.iter().map(|item| item.height()).max().unwrap_or(0),
            Value::Table(table) => table.height,
            _ => 0,
        }
    }

    fn latest_table(&mut self) -> Option<&mut Table<'a>> {
        match self {
            Value::Table(table) => Some(table),
            Value::Array(items) => items.last_mut()?.latest_table(),
            _ => None,
        }
    }
}

fn limit_depth(Key(path): &Key<'_>, depth: usize) -> Result<(), Error> {
    if depth <= MAX_DEPTH {
        return Ok(());
    }
    let message = format!("this data is nested deeper than the limit of {MAX_DEPTH} levels");
    Err(Error::at(span_of(path), message).with_help("use fewer dots and brackets"))
}

/// Explains why `path` cannot be defined by way of `origin`, given its `first` definition.
#[cold]
fn conflict(path: &[Name<'_>], origin: Origin, first: &Entry<'_>) -> Error {
    use Origin::{ArrayHeader, Assigned, Dotted, Header, Implied};

    let key = spell(path);
    let twice = |noun| format!("the {noun} `{key}` is defined twice");
    let already = |what| format!("`{key}` is already {what}");
    let (message, help) = match (first.origin, origin, &first.value) {
        (Assigned, Assigned, _) => (twice("key"), "remove one of the two, or rename it"),
        (Header, Header, _) => {
            (twice("table"), "put its keys under one header, or use `[[ ]]` on both for a list")
        }
        (Dotted, Header, _) => (twice("table"), "use either dotted keys or a header for it"),
        (Header, Dotted, _) => (twice("table"), "move this key under that table's header"),
        (Assigned, Header | Dotted | Implied, Value::Table(_)) => {
            (already("a complete inline table"), "put all of its keys between the braces")
        }
        (Assigned, ArrayHeader, Value::Array(_)) => {
            (already("a complete array"), "use either `= [...]` or `[[ ]]` headers for it")
        }
        (Assigned, ..) => (already("set to a value"), "remove that value, or use another name"),
        (ArrayHeader, ..) => {
            (already("an array of tables"), "add to it with a `[[ ]]` header, or use another name")
        }
        (_, ArrayHeader, _) => {
            (already("a single table"), "start each table of a list with a `[[ ]]` header")
        }
        _ => (already("a table"), "set a key inside it, or use another name"),
    };
    Error::at(span_of(path), message)
        .with_related(first.name.span, "first defined here")
        .with_help(help)
}

fn span_of(path: &[Name<'_>]) -> Span {
    (path[0].span.range().start..path[path.len() - 1].span.range().end).into()
}

/// A key for a message, quoted where it needs to be, and cut short if it is very long.
fn spell(path: &[Name<'_>]) -> String {
    const MAX_CHARS: usize = 80;
    let is_bare = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
    let part = |Name { text, .. }: &Name<'_>| match !text.is_empty() && text.chars().all(is_bare) {
        true => text.to_string(),
        false => format!("{text:?}"),
    };
    let key = path.iter().map(part).collect::<Vec<_>>().join(".");
    match key.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}...", &key[..end]),
        None => key,
    }
}
