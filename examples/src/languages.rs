//! Every grammar here with its type erased, for tools that treat all languages alike.
//!
//! A new grammar needs one line in [`LANGUAGES`] to get the demo's commands and the language server.

use crate::as_json::ToJson;
use crate::{calc, ini, java, json, json5, lua, protobuf, server, toml};
use crate::{netstring, nginx, operators, python, sql, systemd, template, typedef, xml};
use pleach::document::Highlight;
use pleach::reflect::Grammar;
use pleach::trace::{Profile, Trace};
use pleach::{Document, Error, Parse, Parser, Print, Recovered, Source};
use std::fmt::Debug;
use std::ops::Range;
use std::process::ExitCode;

/// Lays a text out anew for a width.
pub type Format = fn(&str, usize) -> Result<String, Error>;

/// A grammar's entry points.
pub struct Language {
    /// What the command line calls it.
    pub name: &'static str,
    /// That of its files.
    pub extension: &'static str,
    /// Gives the typed tree.
    pub parse: for<'a> fn(&'a Source) -> Outcome<Box<dyn Debug + 'a>>,
    /// Gives the data as indented JSON, for a language whose files hold data.
    pub value: Option<fn(&Source) -> Outcome<String>>,
    /// Only for a language whose grammar has `print`.
    pub format: Option<Format>,
    /// Makes a document of a text.
    pub open: fn(&str) -> Box<dyn AnyDocument>,
    /// Runs a language server on standard input and output.
    pub serve: fn() -> ExitCode,
    /// Gives the steps that touch a range of a text's bytes.
    pub trace: for<'a> fn(&'a str, Range<usize>) -> Trace<'a>,
    /// Counts the work of each rule on a text.
    pub profile: fn(&str) -> Profile,
    /// Gives the grammar as data.
    pub grammar: fn() -> Grammar,
    /// Whether its specification forbids UTF-16, which `Source` would decode.
    pub is_utf8_only: bool,
}

/// What a text holds, or else every error in it.
pub type Outcome<T> = Result<T, Vec<Error>>;

/// A macro, since a function cannot be generic over a type that has yet to get its lifetime.
macro_rules! language {
    ($name:literal, $root:ty) => {
        Language { format: Some(<$root>::format_width), ..language!($name, $root, read_only) }
    };
    ($name:literal, $root:ty, read_only) => {
        Language {
            format: None,
            name: $name,
            extension: $name,
            parse: |source| Ok(Box::new(read::<$root>(source)?)),
            value: None,
            open: |text| Box::new(Document::<$root>::new(text)),
            serve: pleach::lsp::serve::<$root>,
            trace: |text, range| Parser::new().trace::<$root>(text, range),
            profile: |text| Parser::new().profile::<$root>(text),
            grammar: <$root>::grammar,
            is_utf8_only: false,
        }
    };
    ($name:literal, $root:ty, data) => {
        Language {
            value: Some(|source| Ok(format!("{:#}", read::<$root>(source)?.to_json()))),
            ..language!($name, $root)
        }
    };
}

/// All the languages.
pub static LANGUAGES: &[Language] = &[
    language!("json", json::Json, data),
    language!("calc", calc::Program),
    language!("lua", lua::Chunk),
    language!("java", java::CompilationUnit),
    Language { is_utf8_only: true, ..language!("toml", toml::Toml, data) },
    Language {
        extension: "toml",
        is_utf8_only: true,
        ..language!("toml-1.1", toml::Toml1_1, data)
    },
    language!("json5", json5::Json5, data),
    language!("ini", ini::Ini, data),
    language!("server", server::Server, data),
    language!("python", python::Module),
    language!("typedef", typedef::Program),
    language!("xml", xml::Document),
    language!("netstring", netstring::Netstrings, read_only),
    language!("operators", operators::Program),
    language!("template", template::Template),
    language!("sql", sql::Select),
    language!("systemd", systemd::UnitFile),
    language!("nginx", nginx::Config),
    Language { extension: "proto", is_utf8_only: true, ..language!("protobuf", protobuf::File) },
];

impl Language {
    /// The language of that name, if there is one.
    #[must_use]
    pub fn named(name: &str) -> Option<&'static Language> {
        LANGUAGES.iter().find(|language| language.name == name)
    }
}

/// All reading goes through `recover`, since calling `parse` too would compile each grammar again.
fn read<'a, T: Parse<'a>>(source: &'a Source) -> Outcome<T> {
    let Recovered { value, errors } = source.recover();
    value.filter(|_| errors.is_empty()).ok_or(errors)
}

/// A [`Document`] of any grammar.
pub trait AnyDocument {
    /// The offset of the text's end.
    fn end(&self) -> usize;
    /// Every error, in order.
    fn errors(&self) -> &[Error];
    /// The named tokens that overlap a range of bytes.
    fn highlights(&self, range: Range<usize>) -> Vec<Highlight>;
}

impl<T: Parse<'static>> AnyDocument for Document<T> {
    fn end(&self) -> usize {
        self.len()
    }

    fn errors(&self) -> &[Error] {
        self.errors()
    }

    fn highlights(&self, range: Range<usize>) -> Vec<Highlight> {
        self.highlights(range)
    }
}
