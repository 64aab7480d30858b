//! The table of languages. A new grammar needs one line here to get every command.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pleach::{Error, Parse, Recovered, Source};
use pleach_examples::data::{Data, Value};
use pleach_examples::{calc, ini, java, json, json5, lua, server, toml};
use pleach_examples::{netstring, operators, python, sql, template, typedef, xml};
use std::fmt::Debug;

/// A grammar's entry point, with its type erased.
#[derive(Clone, Copy)]
pub struct Language {
    /// Also the extension of its files.
    pub name: &'static str,
    pub parse: for<'a> fn(&'a Source) -> Result<Box<dyn Debug + 'a>, Vec<Error>>,
    /// Only for a language whose files hold data.
    pub value: Option<ReadValue>,
    /// Whether its specification forbids UTF-16, which `Source` would decode.
    pub is_utf8_only: bool,
}

type ReadValue = fn(&Source) -> Result<Value, Vec<Error>>;

/// Every command reads through `recover`, since calling `parse` too would compile each grammar again.
fn read<'a, T: Parse<'a>>(source: &'a Source) -> Result<T, Vec<Error>> {
    let Recovered { value, errors } = source.recover();
    value.filter(|_| errors.is_empty()).ok_or(errors)
}

/// A macro, since a function cannot be generic over a type that has yet to get its lifetime.
macro_rules! language {
    ($name:literal, $root:ty) => {
        Language {
            name: $name,
            parse: |source| Ok(Box::new(read::<$root>(source)?)),
            value: None,
            is_utf8_only: false,
        }
    };
    ($name:literal, $root:ty, data) => {
        Language {
            value: Some(|source| Ok(read::<$root>(source)?.to_json())),
            ..language!($name, $root)
        }
    };
}

static LANGUAGES: &[Language] = &[
    language!("json", json::Json, data),
    language!("calc", calc::Program),
    language!("lua", lua::Chunk),
    language!("java", java::CompilationUnit),
    Language { is_utf8_only: true, ..language!("toml", toml::Toml, data) },
    language!("json5", json5::Json5, data),
    language!("ini", ini::Ini, data),
    language!("server", server::Server, data),
    language!("python", python::Module),
    language!("typedef", typedef::Program),
    language!("xml", xml::Document),
    language!("netstring", netstring::Netstrings),
    language!("operators", operators::Program),
    language!("template", template::Template),
    language!("sql", sql::Select),
];

impl Language {
    /// Reads a command line's name of a language whose files hold data.
    pub fn with_data() -> impl TypedValueParser<Value = Self> {
        let with_data = LANGUAGES.iter().filter(|language| language.value.is_some());
        PossibleValuesParser::new(with_data.map(|language| language.name))
            .try_map(|name| Self::from_str(&name, false))
    }
}

impl ValueEnum for Language {
    fn value_variants<'a>() -> &'a [Self] {
        LANGUAGES
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name))
    }
}
