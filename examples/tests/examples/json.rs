//! JSON's values and refusals.

use pleach::{ErrorKind, Parse};
use pleach_examples::json::{Json, Member, Str};
use std::borrow::Cow;

#[test]
fn values_keep_their_order_and_repeated_keys() {
    let member = |value| Member { key: Str("k".into()), value };
    let list = Json::Array(vec![Json::Number(-1500.0), Json::Bool(true), Json::Null]);
    assert_eq!(
        Json::parse(" {\"k\": [-1.5E+3, true, null],\r\n\t\"k\": {}} ").unwrap(),
        Json::Object(vec![member(list), member(Json::Object(vec![]))])
    );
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
