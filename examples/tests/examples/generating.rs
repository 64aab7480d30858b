//! Each example is checked on its own sentences, and those of JSON and TOML on other parsers.

use pleach::testing::{Check, check};
use pleach::{Parse, Sentences};
use pleach_examples::{java, json, lua, toml};

/// The first thousand, and the variants that those leave out.
fn thousand<T: Parse<'static>>() -> (Vec<String>, Vec<String>) {
    let mut sentences = Sentences::<T>::new(1);
    let texts: Vec<_> = sentences.by_ref().take(1_000).collect();
    assert_eq!(texts.len(), 1_000);
    (texts, sentences.unreached().into_iter().map(String::from).collect())
}

#[test]
fn json_is_covered_and_serde_json_agrees() {
    let (texts, unreached) = thousand::<json::Json>();
    assert_eq!(unreached, [""; 0]);
    let refused = |text| Some((text, serde_json::from_str::<serde_json::Value>(text).err()?));
    let refused: Vec<_> = texts.iter().map(String::as_str).filter_map(refused).collect();
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn toml_is_covered_and_the_toml_crate_agrees() {
    let ((older, _), (newer, unreached)) = (thousand::<toml::Toml>(), thousand::<toml::Toml1_1>());
    assert_eq!(unreached, [""; 0]);
    let refused = |text: &String| {
        Some(format!("{text:?}: {}", text.parse::<::toml::Table>().err()?.message()))
    };
    let refused: Vec<_> = older.iter().chain(&newer).filter_map(refused).collect();
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn lua_is_covered() {
    assert_eq!(thousand::<lua::Chunk>().1, [""; 0]);
}

#[test]
fn java_is_covered() {
    assert_eq!(thousand::<java::CompilationUnit>().1, [""; 0]);
}

macro_rules! checks {
    ($($module:ident::$root:ident,)*) => {
        $(
            #[test]
            fn $module() {
                check::<pleach_examples::$module::$root>();
            }
        )*
    };
}

checks! {
    calc::Program,
    ini::Ini,
    java::CompilationUnit,
    json::Json,
    json5::Json5,
    lua::Chunk,
    netstring::Netstrings,
    nginx::Config,
    operators::Program,
    protobuf::File,
    python::Module,
    server::Server,
    sql::Select,
    systemd::UnitFile,
    template::Template,
    toml::Toml1_1,
    typedef::Program,
    xml::Document,
}

#[test]
fn toml_1_0() {
    let only_in_1_1 = ["NewEscape", "Gap", "TrailingComma", "Newer"];
    only_in_1_1.into_iter().fold(Check::<toml::Toml>::new(), Check::excuse).run();
}
