//! An error on its way out of a `Deserialize`, which gains its place and then its path.
//!
//! serde makes errors with no place, so each belongs to the innermost value that was being read.
//! For `flatten` and most enums with data, serde copies a whole map before it looks at any of it. Such
//! an error is traced back to the part of that map which it describes, if only one part fits.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::span::Span;
use serde::de::{self, Unexpected};

use super::untyped;
use super::value::{Kind, Value};
use super::wording::{self, Step};

/// How deep a value may be and still load. A `Deserialize` recurses, often with large frames.
pub(super) const MAX_DEPTH: usize = 128;

pub(super) struct Fault(Box<Details>);

struct Details {
    problem: Problem,
    clue: Clue,
    is_placed: bool,
    /// Whether it was placed by its clue, in a value that serde had copied.
    is_traced: bool,
    /// The innermost step is first.
    path: Vec<String>,
}

/// What an error says about the value that caused it.
enum Clue {
    None,
    /// A value that is described so.
    Found(String),
    UnknownField(String),
    UnknownVariant(String),
    Missing(&'static str),
    Repeated(&'static str),
}

impl Fault {
    fn new(message: impl Display, clue: Clue) -> Self {
        let problem = Problem::new(ErrorKind::Invalid, Span::default(), message);
        let path = Vec::new();
        Fault(Box::new(Details { problem, clue, is_placed: false, is_traced: false, path }))
    }

    pub fn mismatch(wanted: impl Display, found: String) -> Self {
        Fault::new(format!("expected {wanted}, found {found}"), Clue::Found(found))
    }

    pub fn too_deep() -> Self {
        let message = format!("this data is nested deeper than the limit of {MAX_DEPTH} levels");
        let mut fault = Fault::new(message, Clue::None);
        fault.0.problem.kind = ErrorKind::Limit;
        fault
    }

    pub fn with_help(mut self, help: impl Display) -> Self {
        self.0.problem = self.0.problem.with_help(help);
        self
    }

    /// Whether it refuses a `bool` or a number, as [`untyped::guess`] makes them.
    pub fn may_blame_guess(&self) -> bool {
        matches!(&self.0.clue, Clue::Found(found) if found.starts_with('`'))
    }

    pub fn is_traced(&self) -> bool {
        self.0.is_traced
    }

    /// Places it in `value`, unless it has a place.
    #[cold]
    pub fn at(mut self, value: &Value<'_>) -> Self {
        if core::mem::replace(&mut self.0.is_placed, true) {
            return self;
        }
        self.0.problem.span = value.span;
        if let Clue::Repeated(field) = self.0.clue {
            return self.at_repeat(field, value);
        }
        let mut search = Search { clue: &self.0.clue, way: Vec::new(), hits: Vec::new() };
        search.visit(value);
        if let [(span, way)] = &search.hits[..] {
            (self.0.problem.span, self.0.is_traced) = (*span, !way.is_empty());
            self.0.path = way.iter().rev().map(|step| step.spelled()).collect();
        }
        self
    }

    fn at_repeat(mut self, field: &str, map: &Value<'_>) -> Self {
        let mut keys = map.entries().iter().filter(|(key, _)| key.as_str() == Some(field));
        if let (Some((first, _)), Some((again, _))) = (keys.next(), keys.next()) {
            self.0.problem = Problem::repeated(field, first.span, again.span);
            self.0.problem.kind = ErrorKind::Invalid;
        }
        self
    }

    /// Shows the key of `map` that seems to be meant as its missing field. serde passes over unknown
    /// keys unless it is told otherwise.
    #[cold]
    pub fn with_slip(mut self, map: &Value<'_>, fields: &[&str]) -> Self {
        let (Clue::Missing(field), false) = (&self.0.clue, self.0.is_placed) else { return self };
        let is_slip =
            |name: &str| !fields.contains(&name) && wording::meant(name, &[field]).is_some();
        if let Some((key, _)) = map.entries().iter().find(|own| own.0.as_str().is_some_and(is_slip))
        {
            let label = format!("did you mean `{field}`?");
            self.0.problem = self.0.problem.with_related(key.span, label);
        }
        self
    }

    /// Says that it has come out of the value at `step`.
    #[cold]
    pub fn under(mut self, step: Step<'_>) -> Self {
        self.0.path.push(step.spelled());
        self
    }

    pub fn into_problem(self) -> Problem {
        let Details { mut problem, path, .. } = *self.0;
        if !path.is_empty() {
            problem.message = format!("`{}`: {}", wording::path(path), problem.message);
        }
        problem
    }
}

/// Looks for the parts of a value that a clue fits, until it has two.
struct Search<'c, 'v> {
    clue: &'c Clue,
    way: Vec<Step<'v>>,
    hits: Vec<(Span, Vec<Step<'v>>)>,
}

impl<'v> Search<'_, 'v> {
    fn visit(&mut self, value: &'v Value<'v>) {
        if self.fits_value(value) {
            return self.hits.push((value.span, self.way.clone()));
        }
        if let Kind::List(items) = &value.kind {
            items.iter().enumerate().for_each(|(index, item)| self.enter(Step::Index(index), item));
        }
        for (key, inner) in value.entries() {
            if self.hits.len() < 2 && self.fits_key(key) {
                self.hits.push((key.span, self.way.clone()));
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

    fn fits_value(&self, value: &Value<'_>) -> bool {
        match (self.clue, &value.kind) {
            (Clue::Found(found), Kind::Text(text)) if found.starts_with('`') => {
                untyped::guess(text).is_some_and(|guess| wording::described(&guess) == *found)
            }
            (Clue::Found(found), kind) => wording::described(kind) == *found,
            (Clue::UnknownVariant(name), _) => value.as_str() == Some(name),
            _ => false,
        }
    }

    fn fits_key(&self, key: &Value<'_>) -> bool {
        match self.clue {
            Clue::UnknownField(name) | Clue::UnknownVariant(name) => key.as_str() == Some(name),
            _ => false,
        }
    }
}

impl de::Error for Fault {
    fn custom<T: Display>(message: T) -> Self {
        let message = format!("{message}");
        // A struct with a flattened field reports this in words alone.
        match message.strip_prefix("unknown field `").and_then(|rest| rest.strip_suffix('`')) {
            Some(name) => Fault::new(&message, Clue::UnknownField(name.into())),
            None => Fault::new(message, Clue::None),
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        let wanted = wording::wanted(expected);
        let fault = Fault::mismatch(&wanted, wording::found(found));
        match found {
            Unexpected::Str(_) if wanted == "a borrowed string" => {
                fault.with_help("write it without escapes, or load it as a `String` or a `Cow`")
            }
            _ => fault,
        }
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Fault::invalid_type(found, expected)
    }

    fn invalid_length(length: usize, expected: &dyn de::Expected) -> Self {
        let wanted = wording::wanted(expected);
        Fault::new(format!("expected {wanted}, found a list of {length}"), Clue::None)
    }

    fn unknown_variant(name: &str, known: &'static [&'static str]) -> Self {
        let message = format!("unknown variant `{}`", wording::shortened(name));
        Fault::new(message, Clue::UnknownVariant(name.into()))
            .with_help(wording::advice(name, known))
    }

    fn unknown_field(name: &str, known: &'static [&'static str]) -> Self {
        let message = format!("unknown field `{}`", wording::shortened(name));
        Fault::new(message, Clue::UnknownField(name.into())).with_help(wording::advice(name, known))
    }

    fn missing_field(field: &'static str) -> Self {
        Fault::new(format!("missing field `{field}`"), Clue::Missing(field))
    }

    fn duplicate_field(field: &'static str) -> Self {
        Fault::new(format!("`{field}` is repeated"), Clue::Repeated(field))
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.problem.message)
    }
}

impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl de::StdError for Fault {}
