//! What is known at one place in a rule, beside its names.

use std::rc::Rc;

use pleach_grammar::diagnostic::Place;
use pleach_grammar::model::{Field, SlotId};
use pleach_grammar::regex::CharSet;
use proc_macro2::Group;

use crate::attributes::Attribute;
use crate::spelled::Case;

/// How the literals in a part of a rule match.
#[derive(Clone, Copy)]
pub struct Style {
    pub token: bool,
    pub nocase: bool,
    pub soft: bool,
}

/// What attributes say about the settings of one variant.
#[derive(Default)]
pub struct Settings {
    pub case: Option<Case>,
    /// One for each field.
    pub fields: Vec<Overrides>,
}

/// A field's `#[key]` and `#[setting]`.
pub struct Overrides {
    pub keys: Option<Attribute>,
    pub pattern: Option<Attribute>,
}

/// An `@settings` whose members must wait until the rest of its rule has been read.
pub struct Pending {
    pub pattern: Group,
    pub style: Style,
    pub place: Place,
}

/// The field whose pattern is being read.
pub struct Setting<'a> {
    pub field: &'a Field,
    pub slot: SlotId,
    pub keys: Keys,
    /// Those of every setting whose pattern has `@key`.
    pub known: Rc<[Keys]>,
    pub has_key: bool,
}

#[derive(Clone)]
pub struct Keys {
    pub spellings: Vec<String>,
    /// The characters that may not follow a key.
    pub joiners: CharSet,
}

impl Overrides {
    pub fn any(&self) -> Option<&Attribute> {
        self.keys.as_ref().or(self.pattern.as_ref())
    }

    pub fn pattern_or<'p>(&'p self, shared: &'p Pending) -> &'p Group {
        self.pattern.as_ref().and_then(|own| own.arguments.as_ref()).unwrap_or(&shared.pattern)
    }
}
