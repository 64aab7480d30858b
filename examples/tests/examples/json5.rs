//! JSON5, clause by clause of its specification.

use pleach::Parse;
use pleach_examples::as_json::ToJson;
use pleach_examples::json5::Json5;

#[track_caller]
fn assert_reads(cases: &[(&str, &str)], refused: &[&str]) {
    for (text, json) in cases {
        assert_eq!(Json5::parse(text).unwrap().to_json().to_string(), *json, "{text}");
    }
    for text in refused {
        assert!(Json5::parse(text).is_err(), "{text}");
    }
}

#[test]
fn numbers() {
    assert_reads(
        &[
            ("[+1, .5, 5., 5.e2, -0, 1E-2]", "[1, 0.5, 5, 500, -0, 0.01]"),
            ("[0xff, -0X1e, +0x0]", "[255, -30, 0]"),
            (
                "[+Infinity, -Infinity, -NaN, 1e999]",
                r#"["Infinity", "-Infinity", "NaN", "Infinity"]"#,
            ),
        ],
        &["01", ".", "0x", "0x1.5", "1e", "1e1.5", "- 1", "infinity", "1_0", "[1a]"],
    );
}

#[test]
fn a_long_hexadecimal_is_rounded_once() {
    let tie = format!("0x20000000000001{}", "0".repeat(30));
    let scale = 2_f64.powi(124);
    assert_eq!(Json5::parse(&format!("{tie}0")), Ok(Json5::Number(2_f64.powi(53) * scale)));
    assert_eq!(Json5::parse(&format!("{tie}1")), Ok(Json5::Number((2_f64.powi(53) + 2.0) * scale)));
}

#[test]
fn strings() {
    assert_reads(
        &[
            (r#"['"', "'", '\'', '\q\é']"#, r#"["\"", "'", "'", "qé"]"#),
            (r"'\0\v\x41\u00e9\ud83c\udf33'", r#""\u0000\u000bAé🌳""#),
            ("'a\\\nb\\\r\nc\\\rd\\\u{2028}e\t\u{2029}'", "\"abcde\\t\u{2029}\""),
        ],
        &["'a\nb'", "'a\"", r"'\1'", r"'\00'", r"'\x4'", r"'\x+4'", r"'\u12'", r"'\ud83c'"],
    );
}

#[test]
fn keys() {
    assert_reads(
        &[(
            r"{$_1: 1, null: 2, 木: 3, \u0061\u0031: 4,}",
            r#"{"$_1": 1, "null": 2, "木": 3, "a1": 4}"#,
        )],
        &["{1a: 1}", "{a-b: 1}", r"{\u0031: 1}", r"{a\u0020: 1}", r"{\ufeffa: 1}", "{,}", "[1,,]"],
    );
}

#[test]
fn comments_and_white_space() {
    assert_reads(
        &[("\u{a0}\x0b[\u{feff}1, // a\u{2028}2 /* * / **/\u{3000}] // b", "[1, 2]")],
        &["", "// nothing", "1 /* open", "/* /* */ */ 1", "\u{85}1", "# a\n1"],
    );
}

#[test]
fn a_dot_or_a_word_is_not_a_broken_number() {
    for (text, found) in [("[.x]", "."), ("[None]", "None"), ("[Inf]", "Inf")] {
        let error = Json5::parse(text).unwrap_err();
        assert_eq!(error.to_string(), format!("1:2: expected `]` or a value, found `{found}`"));
    }
}
