//! The table of languages. A new grammar needs one line here to get every command.

use clap::ValueEnum;
use clap::builder::PossibleValue;
use pleach::{Error, Source};
use pleach_examples::{calc, java, json, lua};
use std::fmt::Debug;

/// A grammar's entry point, with its type erased.
#[derive(Clone, Copy)]
pub struct Language {
    /// Also the extension of its files.
    pub name: &'static str,
    pub parse: for<'a> fn(&'a Source) -> Result<Box<dyn Debug + 'a>, Error>,
}

/// A macro, since a function cannot be generic over a type that has yet to get its lifetime.
macro_rules! language {
    ($name:literal, $root:ty) => {
        Language { name: $name, parse: |source| Ok(Box::new(source.parse::<$root>()?)) }
    };
}

static LANGUAGES: &[Language] = &[
    language!("json", json::Json),
    language!("calc", calc::Program),
    language!("lua", lua::Chunk),
    language!("java", java::CompilationUnit),
];

impl ValueEnum for Language {
    fn value_variants<'a>() -> &'a [Self] {
        LANGUAGES
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name))
    }
}
