//! From an error about a copy, back to the value that was copied.
//!
//! For `flatten` and most enums with data, serde copies a whole map before it looks at any of it, so
//! its errors come out at that map.

use alloc::string::String;
use alloc::vec::Vec;

use super::untyped::Want;
use super::value::{Kind, MAX_DEPTH, Value};
use super::wording::{self, Step};

/// What an error says about the value that caused it.
pub(super) enum Clue {
    None,
    /// A value that is described so.
    Found(String),
    /// The same for a string, with the address of its bytes. A copy of a borrowed one keeps that.
    String(String, usize),
    UnknownField(String),
    UnknownVariant(String),
    Missing(&'static str),
    Repeated(&'static str),
}

/// A key or a value, and the way to it.
type Part<'v> = (&'v Value<'v>, Vec<Step<'v>>);

/// The part of `whole` that the clue fits, if only one does.
pub(super) fn trace<'v>(clue: &Clue, whole: &'v Value<'v>) -> Option<Part<'v>> {
    let described =
        |found: &str| only(whole, &|value, is_key| !is_key && is_described(value, found));
    match clue {
        Clue::Found(found) => described(found),
        Clue::String(found, address) => {
            let is_it = |text: &str| text.as_ptr().addr() == *address;
            only(whole, &|value, _| value.as_str().is_some_and(is_it)).or_else(|| described(found))
        }
        Clue::UnknownField(name) => {
            only(whole, &|value, is_key| is_key && value.as_str() == Some(name))
        }
        Clue::UnknownVariant(name) => only(whole, &|value, _| value.as_str() == Some(name)),
        Clue::None | Clue::Missing(_) | Clue::Repeated(_) => None,
    }
}

fn is_described(value: &Value<'_>, found: &str) -> bool {
    let fits = |kind: &Kind<'_>| wording::described(kind) == found;
    let fits_as = |want: Want| match &value.kind {
        Kind::Text(text) => want.read(text).is_some_and(|offered| fits(&offered)),
        _ => false,
    };
    fits(&value.kind) || fits_as(Want::Number) || fits_as(Want::Bool)
}

/// Is given a part, and whether that is a key.
type Test<'t> = &'t dyn Fn(&Value<'_>, bool) -> bool;

fn only<'v>(whole: &'v Value<'v>, fits: Test<'_>) -> Option<Part<'v>> {
    let mut search = Search { fits, way: Vec::new(), hits: Vec::new() };
    search.visit(whole);
    search.hits.pop().filter(|_| search.hits.is_empty())
}

/// Looks for the parts that fit, until it has two.
struct Search<'t, 'v> {
    fits: Test<'t>,
    way: Vec<Step<'v>>,
    hits: Vec<Part<'v>>,
}

impl<'v> Search<'_, 'v> {
    fn visit(&mut self, value: &'v Value<'v>) {
        if (self.fits)(value, false) {
            return self.hits.push((value, self.way.clone()));
        }
        if let Kind::List(items) = &value.kind {
            items.iter().enumerate().for_each(|(index, item)| self.enter(Step::Index(index), item));
        }
        for (key, inner) in value.entries() {
            if self.hits.len() < 2 && (self.fits)(key, true) {
                self.hits.push((key, self.way.clone()));
            }
            self.enter(Step::Key(key), inner);
        }
    }

    fn enter(&mut self, step: Step<'v>, value: &'v Value<'v>) {
        if self.hits.len() < 2 && self.way.len() < MAX_DEPTH {
            self.way.push(step);
            self.visit(value);
            self.way.pop();
        }
    }
}
