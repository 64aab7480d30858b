//! An error on its way out of a `Deserialize`, which gains its place and then its path.
//!
//! serde makes errors with no place, so each belongs to the innermost value that was being read.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::span::Span;
use serde::de::{self, Unexpected};

use super::clue::{Clue, trace};
use super::offers::Request;
use super::untyped::Want;
use super::value::{MAX_DEPTH, Value};
use super::wording::{self, Step};

pub(super) struct Fault(Box<Details>);

struct Details {
    problem: Problem,
    clue: Clue,
    /// The address of the value that it stands at, once it has a place.
    place: Option<usize>,
    /// What that value might be taken as.
    want: Option<Want>,
    /// The innermost step is first.
    path: Vec<String>,
}

impl Fault {
    fn new(message: impl Display, clue: Clue) -> Self {
        let problem = Problem::new(ErrorKind::Invalid, Span::default(), message);
        let path = Vec::new();
        Fault(Box::new(Details { problem, clue, place: None, want: None, path }))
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

    fn wanting(mut self, want: Want) -> Self {
        self.0.want = Some(want);
        self
    }

    /// Goes by the paths, since a map may stand at its header, apart from its entries.
    pub fn is_inside(&self, outer: &Fault) -> bool {
        self.0.path.ends_with(&outer.0.path)
    }

    pub fn request(&self) -> Option<Request> {
        let key = self.0.path.iter().find(|step| step.starts_with('.')).cloned();
        Some(Request { address: self.0.place?, key, want: self.0.want? })
    }

    /// Places it in `value`, unless it has a place.
    #[cold]
    pub fn at(mut self, value: &Value<'_>) -> Self {
        if self.0.place.is_some() {
            return self;
        }
        let (culprit, way) = trace(&self.0.clue, value).unwrap_or((value, Vec::new()));
        (self.0.place, self.0.problem.span) = (Some(culprit.address()), culprit.span);
        self.0.path = way.iter().rev().map(|step| step.spelled()).collect();
        match self.0.clue {
            Clue::Repeated(field) => self.at_repeat(field, value),
            _ => self,
        }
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
        let (Clue::Missing(field), None) = (&self.0.clue, self.0.place) else { return self };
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

impl de::Error for Fault {
    fn custom<T: Display>(message: T) -> Self {
        let message = format!("{message}");
        // A struct with a flattened field reports this in words alone.
        match message.strip_prefix("unknown field `").and_then(|rest| rest.strip_suffix('`')) {
            Some(name) => Fault::new(&message, Clue::UnknownField(name.into())),
            // An untagged enum says only that no variant fits.
            None => Fault::new(message, Clue::None).wanting(Want::Either),
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        let wanted = wording::wanted(expected);
        let mut fault = Fault::mismatch(&wanted, wording::found(found));
        let Unexpected::Str(text) = found else { return fault };
        fault.0.clue = Clue::String(wording::found(found), text.as_ptr().addr());
        match wanted.as_str() {
            "a borrowed string" => {
                fault.with_help("write it without escapes, or load it as a `String` or a `Cow`")
            }
            wording::BOOL => fault.wanting(Want::Bool),
            _ => fault.wanting(Want::Number),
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
