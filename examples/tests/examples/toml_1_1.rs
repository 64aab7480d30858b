//! What TOML 1.1 adds: read on request, and otherwise refused by name.

use crate::demo::demo;
use crate::toml::cases;
use pleach::data::Format;
use pleach::{Parse, Print, Source};
use pleach_examples::as_json::ToJson;
use pleach_examples::toml::{Toml, Toml1_1, Value};
use std::collections::BTreeMap;

const SAMPLE: &str = include_str!("../../samples/sample.toml-1.1");

#[test]
fn each_addition_is_read_on_request_and_otherwise_named() {
    for (new, old, refusal) in [
        (r#"a = "\e[\x41\xe9""#, r#"a = "\u001b[Aé""#, r"1:6: the escapes `\e` and `\x` need"),
        (r#"a = """""\x41\e""""#, r#"a = "\"\"A\u001b""#, "1:10: the escapes"),
        (r#""\x61" = 1"#, "a = 1", "1:2: the escapes"),
        ("a = 06:30", "a = 06:30:00", "1:10: a time without seconds needs"),
        ("a = 2024-02-29 06:30+01:00", "a = 2024-02-29T06:30:00+01:00", "1:21: a time without"),
        ("a = {b = 1,}", "a.b = 1", "1:11: a trailing comma in an inline table needs"),
        ("a = { # c\r\n}", "a = {}", "1:10: a line break in an inline table needs"),
        ("a = {b = 1\n\n,\nc = {\n}\n, # d\n}", "a = {b = 1, c = {}}", "1:11: a line break"),
    ] {
        assert_eq!(Toml1_1::parse(new).unwrap().0, Toml::parse(old).unwrap().0, "{new}");
        let error = Toml::parse(new).unwrap_err().to_string();
        assert!(error.starts_with(refusal) && error.contains("TOML 1.1"), "{new} gave {error}");
    }
}

#[test]
fn what_neither_version_allows_is_refused() {
    for text in [
        "a = {,}",
        "a = {\n,\n}",
        "a = {b = 1,,}",
        "a = {b\n= 1}",
        "a = {b =\n1}",
        "a = {b = 1\nc = 2}",
        "a = {\r}",
        "a = 06:30.5",
        "a = 06:30:",
        "a = 24:00",
        r#"a = "\x4""#,
        "é = 1",
    ] {
        assert!(Toml1_1::parse(text).is_err() && Toml::parse(text).is_err(), "{text}");
    }
    assert_eq!(Toml::parse(r#"a = "\\e\\x""#).unwrap().0, Toml::parse(r"a = '\e\x'").unwrap().0);
    assert_eq!(Toml1_1::parse("").unwrap().0.entries().len(), 0);
}

#[test]
fn it_is_loaded_formatted_and_updated() {
    let times: BTreeMap<String, String> = Toml1_1::load("a = 06:30").unwrap();
    assert_eq!(times["a"], "06:30:00");

    assert_eq!(Toml1_1::format(SAMPLE).unwrap(), SAMPLE);
    let mut toml = Toml1_1::parse(SAMPLE).unwrap();
    assert_eq!(Toml::parse(&toml.print().unwrap()).unwrap().0, toml.0);
    let Some(Value::Table(upload)) = toml.0.get_mut("upload") else { panic!() };
    let Some(Value::Table(retry)) = upload.get_mut("retry") else { panic!() };
    retry.insert("forever", Value::Bool(true));
    assert_eq!(toml.update(SAMPLE).unwrap(), SAMPLE.replace("false", "true"));
}

#[test]
fn a_whole_minute_is_still_printed_with_its_seconds() {
    assert_eq!(Toml::parse("a = 06:30:00").unwrap().print().unwrap(), "a = 06:30:00\n");
}

#[test]
fn the_demo_takes_the_version_as_a_language() {
    let [old, new] = ["toml", "toml-1.1"].map(|name| demo(&["value", name, "-"], SAMPLE));
    assert_eq!(new.stdout, format!("{:#}\n", Toml1_1::parse(SAMPLE).unwrap().to_json()));
    assert_eq!(old.status, Some(1));
    assert_eq!(old.stderr.matches("error: ").count(), 3, "{}", old.stderr);
    assert!(demo(&["check", "toml-1.1", "samples"], "").stdout.ends_with("sample.toml\n"));
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn the_versions_differ_on_the_test_suite_only_where_1_0_says_so() {
    let sources = [cases("valid"), cases("invalid")].concat().into_iter().flat_map(Source::read);
    let mut added = Vec::new();
    for source in sources {
        match (source.parse::<Toml>(), source.parse::<Toml1_1>()) {
            (Ok(old), new) => assert_eq!(format!("{:?}", old.0), format!("{:?}", new.unwrap().0)),
            (Err(error), Ok(_)) => added.push(error.to_string()),
            (Err(_), Err(_)) => {}
        }
    }
    assert!(added.iter().all(|error| error.contains("TOML 1.1")), "{added:#?}");
    assert_eq!(added.len(), 8, "{added:#?}");
}
