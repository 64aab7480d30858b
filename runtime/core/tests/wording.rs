//! The words of a syntax error, and the escapes in them.

use pleach_core::error::Expected::{End, Literal, Name};
use pleach_core::error::{Problem, printable};

#[test]
fn lists_what_is_expected_in_order_and_once() {
    let expected = [End, Name("a number"), Literal("]"), Literal(","), Literal("]")];
    let error = Problem::unexpected(0, "\r\n", expected.into());
    assert_eq!(error.expected, [Literal(","), Literal("]"), Name("a number"), End]);
    assert_eq!(error.message, "expected `,`, `]`, a number or end of input, found a line break");
    let error = Problem::unexpected(6, "5", [Literal("=")].into());
    assert_eq!(error.message, "expected `=`, found `5`");
}

#[test]
fn finds_a_word_a_number_or_one_character() {
    for (rest, found, length) in [
        ("naïve_1 x", "`naïve_1`", 8),
        ("cafe\u{301}\"", "`cafe\u{301}`", 6),
        ("1.5e-3+2", "`1.5e-3`", 6),
        ("1..2", "`1`", 1),
        ("a1.5", "`a1`", 2),
        ("+=", "`+`", 1),
        ("\x1b[0m", r"`\u{1b}`", 1),
        ("\r\n\r\n", "line break", 2),
        ("", "end of input", 0),
    ] {
        let error = Problem::unexpected(3, rest, Vec::new());
        assert_eq!(error.message, format!("unexpected {found}"));
        assert_eq!(error.span.range(), 3..3 + length, "{rest:?}");
    }
}

#[test]
fn cuts_a_long_word_in_the_message_only() {
    let error = Problem::unexpected(0, &"é".repeat(100), Vec::new());
    assert_eq!(error.message, format!("unexpected `{}...`", "é".repeat(40)));
    assert_eq!(error.span.range(), 0..200);
}

#[test]
fn blames_one_character_inside_a_token() {
    let error = Problem::inside_token(2, "quick\"", "String", '"');
    assert_eq!(error.message, "unexpected `q` in String");
    assert_eq!(error.expected, [Name("String")]);
    let error = Problem::inside_token(2, "", "String", '"');
    assert_eq!(error.message, "unexpected end of input in String");
}

#[test]
fn escapes_hazards_and_nothing_else() {
    assert_eq!(printable(&"\t\0\u{9b}\u{2028}\u{2067}"), r"\t\u{0}\u{9b}\u{2028}\u{2067}");
    let harmless = r#"C:\été "日本" שלום"#;
    assert_eq!(printable(&harmless), harmless);
}
