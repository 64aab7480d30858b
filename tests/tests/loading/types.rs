//! Each part of serde's data model.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::net::IpAddr;

use pleach::data::Format;
use pleach::{Span, Spanned};
use serde::Deserialize;

use crate::notes::{Notes, gives};

#[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase")]
enum Shape {
    Dot,
    Circle(u8),
    Line(u8, u8),
    Square { side: u8 },
}

#[test]
fn numbers_of_every_width() {
    let ends = format!("[{} {} {}]", u128::MAX, i128::MIN, u64::MAX);
    assert_eq!(Notes::load(&ends), Ok((u128::MAX, i128::MIN, u64::MAX)));
    gives::<(i128, u128, f32, f64)>(&[(
        "[1 2 3 18446744073709551616]",
        "(1, 2, 3.0, 1.8446744073709552e19)",
    )]);
    gives::<u8>(&[
        ("256", "1:1: expected an integer from 0 to 255, found `256`"),
        ("-1", "1:1: expected an integer from 0 to 255, found `-1`"),
        ("1.0", "1:1: expected an integer from 0 to 255, found `1.0`"),
        ("'1'", r#"1:1: expected an integer from 0 to 255, found the string "1""#),
        (
            "18446744073709551616",
            "1:1: expected an integer from 0 to 255, found `18446744073709551616`",
        ),
    ]);
    gives::<f32>(&[(
        "1e39",
        "1:1: expected a number from -3.4028235e38 to 3.4028235e38, found `1e39`",
    )]);
}

#[test]
fn options_units_and_newtypes() {
    #[derive(Debug, Deserialize)]
    struct Port(u16);
    #[derive(Debug, Deserialize)]
    struct Own {
        a: Option<Port>,
        b: Option<()>,
    }
    gives::<Own>(&[
        ("{}", "Own { a: None, b: None }"),
        ("{a = 1 b = null c = [2]}", "Own { a: Some(Port(1)), b: None }"),
    ]);
    gives::<((), char, IpAddr)>(&[("[null 'é' '::1']", "((), 'é', ::1)")]);
}

#[test]
fn strings_are_borrowed_from_the_text() {
    #[derive(Deserialize)]
    struct Name<'a>(#[serde(borrow)] Cow<'a, str>);
    assert!(matches!(Notes::load("\"a\""), Ok(Name(Cow::Borrowed("a")))));
    assert!(matches!(Notes::load("'a'"), Ok(Name(Cow::Owned(own))) if own == "a"));
    assert_eq!(Notes::load("[\"a\" b \"c\"]"), Ok(("a", "b", &b"c"[..])));
    assert!(Notes::load::<&str>("'a'").unwrap_err().help().unwrap().contains("without escapes"));
}

#[test]
fn externally_tagged_enums() {
    gives::<Shape>(&[
        ("dot", "Dot"),
        ("{dot = null}", "Dot"),
        ("{circle = 1}", "Circle(1)"),
        ("{line = [1 2]}", "Line(1, 2)"),
        ("{square = {side = 1}}", "Square { side: 1 }"),
        ("{square = {}}", "1:11: `square`: missing field `side`"),
        ("{cirle = 1}", "1:2: unknown variant `cirle`; did you mean `circle`?"),
        ("{dot = 1}", "1:8: `dot`: expected null, found `1`"),
        ("{dot = null circle = 1}", "1:13: expected only one key, the name of a variant"),
        ("circle", "1:1: this variant needs a value; write a map, with this name as its only key"),
        ("{0 = null}", "1:2: unknown variant `0`; expected `dot`, `circle`, `line` or `square`"),
    ]);
    assert_eq!(
        Notes::load::<Shape>("0").unwrap_err().message(),
        "expected a variant's name, found `0`"
    );
}

#[test]
fn internally_and_adjacently_tagged_enums() {
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind", deny_unknown_fields)]
    enum Inner {
        Tcp { port: u16 },
    }
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind", content = "of")]
    enum Beside {
        Tcp(u8),
    }
    gives::<Inner>(&[
        ("{port = 80 kind = 'Tcp'}", "Tcp { port: 80 }"),
        ("{port = <80> kind = <Tcp>}", "Tcp { port: 80 }"),
        (
            "{kind = 'Tcp' port = true}",
            "1:22: `port`: expected an integer from 0 to 65535, found `true`",
        ),
        ("{kind = 'Tcp' prot = 1}", "1:15: unknown field `prot`; did you mean `port`?"),
        ("{kind = 'Tpc'}", "1:9: `kind`: unknown variant `Tpc`; did you mean `Tcp`?"),
        ("{port = 1}", "1:1: missing field `kind`"),
    ]);
    gives::<Beside>(&[
        ("{kind = 'Tcp' of = 1}", "Tcp(1)"),
        ("{of = 1 kind = 'Tcp'}", "Tcp(1)"),
        ("{of = 300 kind = 'Tcp'}", "1:7: `of`: expected an integer from 0 to 255, found `300`"),
    ]);
}

#[test]
fn untagged_enums() {
    #[derive(Debug, Deserialize)]
    #[serde(untagged, expecting = "expected a port or a name")]
    enum Port {
        Number(u16),
        Name(String),
    }
    gives::<Vec<Port>>(&[
        ("[1 '1' <1> a]", r#"[Number(1), Name("1"), Name("1"), Name("a")]"#),
        ("[1 []]", "1:4: `[1]`: expected a port or a name"),
    ]);
}

#[test]
fn an_untagged_enum_that_takes_no_string_is_offered_what_a_text_looks_like() {
    #[derive(Debug, Deserialize)]
    #[serde(untagged, expecting = "expected a limit")]
    enum Limit {
        Count(u8),
        Any(bool),
        Range { low: u8 },
    }
    gives::<Vec<Limit>>(&[
        ("[<1> no {low = <2>}]", "[Count(1), Any(false), Range { low: 2 }]"),
        ("[<1> <300>]", "1:6: `[1]`: expected a limit"),
    ]);
}

#[test]
fn flattened_text_loads_in_a_file_of_any_size() {
    #[derive(Debug, Deserialize)]
    struct Flat<T> {
        #[serde(flatten)]
        inner: T,
    }
    #[derive(Debug, Deserialize)]
    struct Own {
        on: bool,
        port: Option<u16>,
        name: String,
    }
    let text = format!(
        "[{}{{on = no port = <> name = x}}]",
        "{on = <1> port = <1> name = <1>}".repeat(3000)
    );
    let all: Vec<Flat<Own>> = Notes::load(&text).unwrap();
    assert_eq!(format!("{:?}", all[2999].inner), r#"Own { on: true, port: Some(1), name: "1" }"#);
    assert_eq!(format!("{:?}", all[3000].inner), r#"Own { on: false, port: None, name: "x" }"#);

    let entries: Vec<_> = (0..2000).map(|n| format!("<k{n}> = <{n}>")).collect();
    let text = format!("{{{}}}", entries.join(" "));
    assert_eq!(Notes::load::<Flat<BTreeMap<String, u16>>>(&text).unwrap().inner["k1999"], 1999);
}

#[test]
fn flattened_fields() {
    #[derive(Debug, Deserialize)]
    struct Listen {
        port: u16,
        host: Option<String>,
    }
    #[derive(Debug, Deserialize)]
    struct Own {
        #[serde(flatten)]
        listen: Listen,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let own = |host: &str, rest: &str| {
        format!("Own {{ listen: Listen {{ port: 80, host: {host} }}, rest: {{{rest}}} }}")
    };
    gives::<Own>(&[
        ("{port = 80 a = b}", &own("None", r#""a": "b""#)),
        (
            "{port = <80> host = <7> a = <1.50> b = <true>}",
            &own(r#"Some("7")"#, r#""a": "1.50", "b": "true""#),
        ),
        ("{host = <80> port = <80> a = <80>}", &own(r#"Some("80")"#, r#""a": "80""#)),
        (
            "{a = <1> port = x}",
            r#"1:17: `port`: expected an integer from 0 to 65535, found the string "x""#,
        ),
        (
            "{a = <1> port = <70000>}",
            "1:17: `port`: expected an integer from 0 to 65535, found `70000`",
        ),
        ("{port = 1 a = []}", "1:15: `a`: expected a string, found a list"),
        ("{port = true a = true}", "1:1: expected an integer from 0 to 65535, found `true`"),
        (" {a = <1>}", "1:2: missing field `port`"),
    ]);
}

#[test]
fn keys_may_be_numbers_or_enums() {
    gives::<BTreeMap<i8, bool>>(&[
        ("{1 = true '-2' = false}", "{-2: false, 1: true}"),
        ("{'200' = true}", "1:2: expected an integer from -128 to 127, found `200`"),
        ("{1 = 2}", "1:6: `1`: expected `true` or `false`, found `2`"),
    ]);
    gives::<BTreeMap<Shape, u8>>(&[("{'dot' = 1 {circle = 2} = 3}", "{Dot: 1, Circle(2): 3}")]);
    gives::<BTreeMap<String, u8>>(&[("{<1> = 1}", r#"{"1": 1}"#)]);
}

#[test]
fn untyped_text_is_whatever_is_asked_for() {
    gives::<(u16, String, f32, bool, bool, Option<u8>, String)>(&[(
        "[<080> <080> <1> <Yes> <0> <> <>]",
        r#"(80, "080", 1.0, true, false, None, "")"#,
    )]);
    gives::<u8>(&[("<1.5>", r#"1:1: expected an integer from 0 to 255, found the string "1.5""#)]);
    gives::<f64>(&[("<1e999>", r#"1:1: expected a number, found the string "1e999""#)]);
    gives::<bool>(&[("<2>", r#"1:1: expected `true` or `false`, found the string "2""#)]);
}

#[test]
fn a_spanned_value_or_key_gets_its_place() {
    type Map = Spanned<BTreeMap<Spanned<u8>, Option<Spanned<u16>>>>;
    let map: Map = Notes::load(" {'1' = <80>}").unwrap();
    let (key, value) = map.first_key_value().map(|(key, value)| (*key, value.unwrap())).unwrap();
    assert_eq!((key.value, value.value), (1, 80));
    assert_eq!([map.span, key.span, value.span].map(Span::range), [1..13, 2..5, 8..12]);
}

#[test]
fn spans_go_through_other_formats() {
    let spanned = Spanned { value: 7, span: (1..3).into() };
    let json = serde_json::to_string(&spanned).unwrap();
    assert_eq!(json, r#"{"value":7,"span":{"start":1,"end":3}}"#);
    assert_eq!(serde_json::from_str::<Spanned<u8>>(&json).unwrap(), spanned);
    assert!(serde_json::from_str::<Spanned<u8>>(r#"{"value":7}"#).is_err());
    let backwards: Span = serde_json::from_str(r#"{"start":3,"end":1}"#).unwrap();
    assert_eq!(backwards.range(), 3..3);
}
