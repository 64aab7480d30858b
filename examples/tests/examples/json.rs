//! JSON's values and refusals.

use pleach::{ErrorKind, Parse};
use pleach_examples::as_json::ToJson;
use pleach_examples::json::{Json, Str};
use std::borrow::Cow;

#[test]
fn values_keep_their_order_and_repeated_keys() {
    let json = Json::parse(" {\"k\": [-1.5E+3, true, null],\r\n\t\"k\": {}} ").unwrap();
    assert_eq!(json.to_json().to_string(), r#"{"k": [-1500, true, null], "k": {}}"#);
}

#[test]
fn escapes_are_decoded() {
    let text = Str::parse(r#""é\"\\\/\b\f\n\r\t\u00e9\uD83C\udf33\\u0041""#).unwrap();
    assert_eq!(text.0, "é\"\\/\u{8}\u{c}\n\r\té🌳\\u0041");
}

#[test]
fn a_string_without_escapes_is_borrowed() {
    assert!(matches!(Str::parse("\" 日本 \"").unwrap().0, Cow::Borrowed(" 日本 ")));
}

#[test]
fn errors_stand_at_the_fault() {
    #[rustfmt::skip]
    let cases = [
        ("", 1), ("[1,]", 4), ("[1 2]", 4), ("{\"a\" 1}", 6), ("{a: 1}", 2), ("01", 2), ("+1", 1),
        ("[] x", 4), ("\u{a0}1", 1), ("\"a\tb\"", 3), ("[1, /* no */ 2]", 5), ("'a'", 1),
    ];
    for (text, column) in cases {
        assert_eq!(Json::parse(text).expect_err(text).column(), column, "{text}");
    }
}

#[test]
fn what_no_rust_value_can_hold_is_refused() {
    for (text, cause) in [("[1e999]", "too large"), (r#"["\ud83c."]"#, "surrogate")] {
        let error = Json::parse(text).expect_err(text);
        assert!(matches!(error.kind(), ErrorKind::Invalid), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn what_other_dialects_add_is_refused_by_name() {
    let commented = [
        "// c\n1",
        "1 // c",
        "[] /* c */",
        "[/* c */]",
        "[1 /* c */]",
        "[1, # c\n2]",
        "[1 /* c",
        "{/**/}",
        "{\"a\" /**/ : 1}",
        "{\"a\": /**/ 1}",
        "{\"a\": 1 /**/}",
        "[1, /**/]",
    ];
    for (texts, what) in [
        (&commented[..], "comments"),
        (&["[1,]", "[[1 ,\n]]", "{\"a\": 1,}"], "a trailing comma"),
        (&["NaN", "{\"a\": NaN}"], "`NaN`"),
        (&["[Infinity]"], "`Infinity`"),
        (&["[1, -Infinity]"], "`-Infinity`"),
    ] {
        for text in texts {
            let error = Json::parse(text).expect_err(text);
            assert_eq!(error.message(), format!("JSON does not allow {what}"), "{text}");
        }
    }
    for text in ["[,]", "NaNa", "[1 / 2]"] {
        assert!(Json::parse(text).unwrap_err().message().starts_with("expected"), "{text}");
    }
}

#[test]
fn recovery_reports_each_of_those_and_keeps_the_rest() {
    for (text, count, kept) in [
        (r#"{"a": [1,], "b": {"c": 1,},}"#, 3, r#"{"a": [1], "b": {"c": 1}}"#),
        ("[1, NaN, Infinity, -Infinity, 2]", 3, "[1, 2]"),
        ("[/* a */ 1 /* b */, // c, [ \"\n 2 # d\n]", 4, "[1, 2]"),
        ("{\n  // a, b\n  \"a\": 1, // it's\n  \"b\": 2 /* } */\n}", 3, r#"{"a": 1, "b": 2}"#),
        ("[1] // a", 1, "[1]"),
    ] {
        let recovered = Json::recover(text);
        assert_eq!(recovered.value.unwrap().to_json().to_string(), kept, "{text}");
        let errors = &recovered.errors;
        assert_eq!(errors.len(), count, "{errors:?}");
        assert!(errors.iter().all(|own| own.message().starts_with("JSON does not")), "{errors:?}");
    }
}
