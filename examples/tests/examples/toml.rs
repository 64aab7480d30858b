//! The TOML example: its values, its errors and its limit.

use crate::corpora::assert_verdicts;
use crate::demo::demo;
use crate::files::{files_under, folder};
use pleach::{Parse, Source};
use pleach_examples::as_json::ToJson;
use pleach_examples::json::Json;
use pleach_examples::toml::{MAX_DEPTH, Toml, Value};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;

const SAMPLE: &str = include_str!("../../samples/sample.toml");

fn parse(text: &str) -> Toml<'_> {
    Toml::parse(text).unwrap_or_else(|error| panic!("{}", error.render("test", text)))
}

#[test]
fn scalars_are_decoded() {
    for (written, tag, value) in [
        (r#""a\t\u00e9\U0001F333\\""#, "string", r"a\té🌳\\"),
        ("'''\n''a\\'''''", "string", r"''a\\''"),
        ("\"\"\"a \\ \r\n\r\n  b\r\n\"\"\"\"", "string", r#"a b\n\""#),
        ("-9_223_372_036_854_775_808", "integer", "-9223372036854775808"),
        ("0xdead_BEEF", "integer", "3735928559"),
        ("+1_0.5e-0_1", "float", "1.05"),
        ("-nan", "float", "nan"),
        ("2000-02-29 23:59:60.9999999999-00:30", "datetime", "2000-02-29T23:59:60.999999999-00:30"),
        ("2000-02-29 # no time", "date-local", "2000-02-29"),
        ("10:20:30.050", "time-local", "10:20:30.05"),
    ] {
        let json = parse(&format!("a = {written}")).to_json().to_string();
        assert_eq!(json, format!(r#"{{"a": {{"type": "{tag}", "value": "{value}"}}}}"#));
    }
}

#[test]
fn headers_and_dotted_keys_make_the_same_tables_as_braces() {
    let lines = "[a.b.c]\n[a]\nb.x = 1\nd.e = 2\n[a.d.f]\n[[g]]\n[g.h]\n[[g]]\n[g.h]\n'i' = 3";
    let braces = "g = [{h = {}}, {h = {i = 3}}]\na = {b = {c = {}, x = 1}, d = {e = 2, f = {}}}";
    assert_eq!(parse(lines), parse(braces));
    assert_ne!(parse(lines), parse(&braces.replace('3', "4")));
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    let clean = SAMPLE.replace("\r\n", "\n");
    let crlf = clean.replace('\n', "\r\n");
    let padded = format!("\n \n{}\n\t\n ", clean.replace("]\n", "] \t\n\n"));
    let forms = [format!("\u{feff}{clean}"), crlf, clean.trim_end().to_owned(), padded];
    for bytes in forms.map(String::into_bytes) {
        let source = Source::from_bytes("saved", bytes).unwrap();
        assert_eq!(source.parse::<Toml>().unwrap(), parse(&clean));
    }
    for empty in ["", "\u{feff}", "# only this", " \r\n"] {
        assert_eq!(parse(empty).0.entries().len(), 0);
    }
}

#[test]
fn the_demo_prints_tagged_values_and_refuses_utf16() {
    let outcome = demo(&["value", "toml", "samples/sample.toml"], "");
    assert_eq!(outcome.stdout, format!("{:#}\n", parse(SAMPLE).to_json()));

    let utf16: Vec<u8> = "\u{feff}a = 1".encode_utf16().flat_map(u16::to_be_bytes).collect();
    let outcome = demo(&["value", "toml", "-"], utf16);
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stderr.contains("<stdin>:1:1: this file is UTF-16"), "{}", outcome.stderr);
}

#[test]
fn mistakes_are_placed_and_explained() {
    for (text, expected) in [
        ("a = 1\n'a' = 2", "2:1: the key `a` is defined twice; remove"),
        ("a = {b = 1, b = 2}", "1:13: the key `b` is defined twice"),
        ("[a.'b c']\n[a.'b c']", "2:2: the table `a.\"b c\"` is defined twice"),
        ("a.b = 1\n[a]", "2:2: the table `a` is defined twice"),
        ("[a.b]\n[a]\nb.c = 1", "3:1: the table `b` is defined twice; move"),
        ("a = {}\na.b = 1", "2:1: `a` is already a complete inline table"),
        ("a = []\n[[a]]", "2:3: `a` is already a complete array"),
        ("a = [{}]\n[a.b]", "2:2: `a` is already set to a value"),
        ("[[a]]\n[a]", "2:2: `a` is already an array of tables"),
        ("[a.b]\n[[a]]", "2:3: `a` is already a single table"),
        ("a = 1900-02-29", "1:5: the day in 1900-02 must be from 01 to 28, not 29"),
        ("a = 2024-01-01T24:00:00", "1:16: the hour must be from 00 to 23, not 24"),
        ("a = 2024-01-01T00:00:00+99:99", "1:24: the offset's hours must be"),
        ("a = 9223372036854775808", "1:5: this integer does not fit in 64 bits"),
        ("a = 1e999", "1:5: this float does not fit in 64 bits"),
        ("a = 0755", "1:5: a number cannot have a leading zero"),
        ("a = 0b_1", "1:7: an underscore must stand between two digits"),
        ("a = 30s", "1:5: `s` is not a digit in base 10; if this is text"),
        (r#"a = "C:\dir""#, r"1:8: unknown escape `\d`; for a backslash"),
        (r#"a = "C:\Users""#, r"1:8: `\U` needs 8 hex digits"),
        (r#"a = "\ud800""#, r"1:6: `\ud800` is no Unicode character"),
        ("a = '''\n\r'''", "2:1: a string cannot hold the control character U+000D"),
        ("a = 1 # \x1b", "1:9: a comment cannot hold a control character"),
        ("a = yes", "1:5: expected a value (text needs quotes), found `yes`"),
        ("a = no", "1:5: expected a value (text needs quotes), found `no`"),
        ("a = 1 b = 2", "1:7: expected a new line"),
    ] {
        let error = Toml::parse(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{text:?} gave {error}");
    }
}

#[test]
fn a_repeated_key_shows_both_places_in_a_table_of_any_size() {
    for size in 3..30 {
        let mut text = String::new();
        (0..size).for_each(|n| writeln!(text, "k{n} = {n}").unwrap());
        assert_eq!(parse(&text).0.get(&format!("k{}", size - 1)), Some(&Value::Integer(size - 1)));
        text.push_str("k1 = true");
        let drawn = Toml::parse(&text).unwrap_err().render("test", &text);
        for part in ["k1 = 1", "first defined here", "k1 = true"] {
            assert!(drawn.contains(part), "{drawn}");
        }
    }
}

#[test]
fn deep_data_is_refused_or_fits_the_stack() {
    let key = |parts: usize| vec!["a"; parts].join(".");
    let (long, most) = (key(100_000), key(MAX_DEPTH));
    let nested = format!("a = {}1{}", format!("{{{} = ", key(400)).repeat(100), "}".repeat(100));
    let beyond = format!("[{most}]\nb = 1");
    for text in [format!("{long} = 1"), format!("[{long}]"), format!("[[{long}]]"), nested, beyond]
    {
        assert!(Toml::parse(&text).unwrap_err().message().contains("limit of 512"));
    }
    let headers: Vec<_> = (1..=MAX_DEPTH).map(|parts| format!("[[{}]]", key(parts))).collect();
    for text in [format!("{most} = 1"), headers.join("\n")] {
        let toml = parse(&text);
        for printed in [format!("{toml:?}"), format!("{:#}", toml.to_json())] {
            assert_eq!(printed.matches("\"a\"").count(), MAX_DEPTH);
        }
    }
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn toml_test_suite() {
    for path in cases("valid") {
        let source = Source::read(&path).unwrap();
        let found = source.parse::<Toml>().unwrap().to_json().to_string();
        let expected = std::fs::read_to_string(path.with_extension("json")).unwrap();
        let [found, expected] =
            [found, expected].map(|json| canonical(&Json::parse(&json).unwrap()));
        assert_eq!(found, expected, "{}", path.display());
    }
    assert_verdicts("toml", &cases("invalid"), &["error"]);
}

pub fn cases(verdict: &str) -> Vec<PathBuf> {
    let mut files = files_under(&folder("PLEACH_CORPORA").join("toml").join(verdict));
    files.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    assert!(files.len() > 100, "only {} cases were found", files.len());
    files
}

/// Tagged JSON with its keys sorted, and one spelling for each float and time.
fn canonical(json: &Json) -> String {
    match json {
        Json::Array(items) => {
            format!("[{}]", items.iter().map(|item| canonical(item)).collect::<Vec<_>>().join(","))
        }
        Json::Object(members) => {
            let map: BTreeMap<_, _> = members.iter().map(|m| (&*m.key.0, &*m.value)).collect();
            if let (Some(Json::String(tag)), Some(Json::String(value))) =
                (map.get("type"), map.get("value"))
            {
                return format!("{} {:?}", tag.0, canonical_scalar(&tag.0, &value.0));
            }
            let members = map.iter().map(|(key, value)| format!("{key:?}:{}", canonical(value)));
            format!("{{{}}}", members.collect::<Vec<_>>().join(","))
        }
        _ => panic!("{json:?} has no tag"),
    }
}

fn canonical_scalar(tag: &str, value: &str) -> String {
    match (tag, value.split_once('.')) {
        ("float", _) => format!("{:?}", value.parse::<f64>().unwrap()),
        ("datetime" | "datetime-local" | "time-local", Some((whole, rest))) => {
            let (fraction, offset) =
                rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
            format!("{whole}{}{offset}", format!(".{fraction}").trim_end_matches(['0', '.']))
        }
        _ => value.to_owned(),
    }
}

#[test]
fn cr_line_ends_are_named() {
    let sample = SAMPLE.replace("\r\n", "\n").replace('\n', "\r");
    for text in
        ["a = 1\rb = 2", "# c\ra = 1", "[a] # c\r", "a = [\r1]", "\r", "a = '''\r'''", &sample]
    {
        let error = Toml::parse(text).unwrap_err().to_string();
        assert!(error.contains("TOML does not allow CR line ends"), "{text:?} gave {error}");
    }
}
