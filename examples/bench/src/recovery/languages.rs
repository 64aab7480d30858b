//! The five languages, and what counts as a statement or a member in each.

use super::Language;
use super::damage::Lexis;
use super::syntax::Reading;
use pleach::Parse;
use pleach_examples::toml::{Table, Toml, Value};
use pleach_examples::{java, json, lua, python};
use std::fmt::Debug;

pub const ALL: &[Language] = &[JAVA, LUA, JSON, TOML, PYTHON];

const JAVA: Language = Language {
    extension: "java",
    lexis: Lexis {
        comments: &[("//", "\n"), ("/*", "*/")],
        strings: &[("\"\"\"", "\"\"\"", true), ("\"", "\"", true), ("'", "'", true)],
    },
    recover: |text| recover::<java::CompilationUnit>(text),
    document: Reading::of::<java::CompilationUnit>,
    readings: |text| {
        let readings = [
            read::<java::Stmt>(text),
            read::<java::BlockStmt>(text),
            read::<java::ClassMember>(text),
            read::<java::InterfaceMember>(text),
            read::<java::Import>(text),
        ];
        readings.into_iter().flatten().collect()
    },
};

const LUA: Language = Language {
    extension: "lua",
    lexis: Lexis {
        comments: &[("--[[", "]]"), ("--[=[", "]=]"), ("--[==[", "]==]"), ("--", "\n")],
        strings: &[
            ("\"", "\"", true),
            ("'", "'", true),
            ("[[", "]]", false),
            ("[=[", "]=]", false),
            ("[==[", "]==]", false),
        ],
    },
    recover: |text| recover::<lua::Chunk>(text),
    document: Reading::of::<lua::Chunk>,
    readings: |text| {
        let readings =
            [read::<lua::Stat>(text), read::<lua::RetStat>(text), read::<lua::Field>(text)];
        readings.into_iter().flatten().collect()
    },
};

const JSON: Language = Language {
    extension: "json",
    lexis: Lexis { comments: &[], strings: &[("\"", "\"", true)] },
    recover: |text| recover::<json::Json>(text),
    document: Reading::of::<json::Json>,
    readings: |text| {
        Vec::from_iter(read::<json::Member>(text).or_else(|| read::<json::Json>(text)))
    },
};

const TOML: Language = Language {
    extension: "toml",
    lexis: Lexis {
        comments: &[("#", "\n")],
        strings: &[
            ("\"\"\"", "\"\"\"", true),
            ("'''", "'''", false),
            ("\"", "\"", true),
            ("'", "'", false),
        ],
    },
    recover: |text| {
        let recovered = Toml::recover(text);
        (recovered.value.map_or_else(String::new, |toml| pairs(&toml.0)), recovered.errors.len())
    },
    document: Reading::of::<Toml>,
    readings: |text| {
        let line = text.lines().next().unwrap_or(text);
        let pair = Toml::parse(line).ok().map(|toml| (pairs(&toml.0), line.len()));
        Vec::from_iter(pair.or_else(|| read::<Value>(text)).filter(|_| !line.starts_with('[')))
    },
};

const PYTHON: Language = Language {
    extension: "py",
    lexis: Lexis {
        comments: &[("#", "\n")],
        strings: &[
            ("\"\"\"", "\"\"\"", true),
            ("'''", "'''", true),
            ("\"", "\"", true),
            ("'", "'", true),
        ],
    },
    recover: |text| recover::<python::Module>(text),
    document: Reading::of::<python::Module>,
    readings: |text| Vec::from_iter(read::<python::Statement>(text)),
};

fn recover<'a, T: Parse<'a> + Debug>(text: &'a str) -> (String, usize) {
    let recovered = T::recover(text);
    (format!("{:?}", recovered.value), recovered.errors.len())
}

fn read<'a, T: Parse<'a> + Debug>(text: &'a str) -> Option<(String, usize)> {
    T::parse_prefix(text).ok().map(|(value, rest)| (format!("{value:?}"), text.len() - rest.len()))
}

/// Each key with its value, whatever table it is in.
fn pairs(table: &Table) -> String {
    let shown = table.entries().map(|(key, value)| match value {
        Value::Table(table) => pairs(table),
        Value::Array(items)
            if matches!(items.first().map(|item| &item.value), Some(Value::Table(_))) =>
        {
            let shown = items.iter().map(|item| match &item.value {
                Value::Table(table) => pairs(table),
                _ => format!("{item:?}"),
            });
            shown.collect()
        }
        _ => format!("Pair({key:?}, {value:?})"),
    });
    shown.collect()
}
