//! From captured text to values, and what happens when that fails.

use std::cell::RefCell;
use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::num::ParseIntError;

use pleach::{ErrorKind, grammar};
use pleach_tests::{error, refuses, trees, value};

fn hex(text: &str) -> Result<u8, ParseIntError> {
    u8::from_str_radix(text, 16)
}

fn unquote(text: &str) -> Result<&str, &'static str> {
    Some(text.trim_matches('"')).filter(|inner| !inner.is_empty()).ok_or("the name is empty")
}

#[test]
fn any_captured_type_is_read_by_its_from_str() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_:r"[0-9.]+" _:r"[+-][0-9]+")]
    struct Host(Ipv4Addr, i8);

    trees::<Host>(&[("127.0.0.1 +5", "Host(127.0.0.1, 5)")]);
    let error = error::<Host>("  1.2.3 +5");
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Invalid, 2..7));
    assert!(error.message().contains(&"1.2.3".parse::<Ipv4Addr>().unwrap_err().to_string()));
}

#[test]
fn a_converter_may_borrow_the_text_and_its_message_is_the_errors() {
    #[grammar]
    #[derive(Debug)]
    #[rule("name" _:r#""[^"]*""#)]
    struct Name<'a>(#[convert(unquote)] &'a str);

    trees::<Name>(&[(r#"name "Ada""#, r#"Name("Ada")"#)]);
    let error = error::<Name>(r#"name """#);
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Invalid, 5..7));
    assert!(error.message().contains("the name is empty"), "{error}");
}

#[test]
fn a_converter_takes_the_whole_match_of_a_field_never_named() {
    #[grammar]
    #[token(r"[0-9a-f]+")]
    struct Byte(#[convert(hex)] u8);

    assert_eq!(value::<Byte>("ff").0, 255);
}

#[test]
fn a_converter_gives_one_element_or_a_collection_captured_once() {
    fn bytes(text: &str) -> Result<Vec<u8>, ParseIntError> {
        text.split(':').map(hex).collect()
    }

    #[grammar]
    #[derive(Debug)]
    #[rule(_:r"\w+"? ";" _:r"\w+"* ";" _:r"[\w:]+")]
    struct Bytes(#[convert(hex)] Option<u8>, #[convert(hex)] Vec<u8>, #[convert(bytes)] Vec<u8>);

    trees::<Bytes>(&[
        ("a; b c; d:e", "Bytes(Some(10), [11, 12], [13, 14])"),
        (";; f", "Bytes(None, [], [15])"),
    ]);
}

#[test]
fn a_number_out_of_range_is_an_error_at_its_text() {
    #[grammar]
    #[rule("[" _* "]")]
    struct Bytes(Vec<u8>);

    let error = error::<Bytes>("[1\n 256]");
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Invalid, 4..7));
    assert_eq!((error.line(), error.column()), (2, 2));
    assert!(error.message().contains("too large"), "{error}");
}

#[test]
fn a_failed_conversion_never_picks_another_branch() {
    #[grammar]
    enum Size {
        #[rule(_ "b")]
        Small(u8),
        #[rule(_ r"[a-z]")]
        Large(u64),
    }

    assert_eq!(error::<Size>("256 b").kind(), ErrorKind::Invalid);
    assert!(matches!(value("256 k"), Size::Large(256)));
}

#[test]
fn the_leftmost_failed_conversion_wins() {
    #[grammar]
    enum Sum {
        #[rule("(" second "," first ")")]
        Swapped { first: u8, second: u8 },
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Sum>, Box<Sum>),
    }

    assert_eq!(error::<Sum>("(300, 400)").span().range(), 1..4);
    assert_eq!(error::<Sum>("(1, 300) + (400, 1) + (500, 1)").span().range(), 4..7);
    assert_eq!(error::<Sum>("(1, 1) + (1, 400) + (500, 1)").span().range(), 13..16);
}

#[test]
fn converters_run_once_and_only_for_the_final_parse() {
    thread_local!(static SEEN: RefCell<String> = const { RefCell::new(String::new()) });

    #[expect(clippy::unnecessary_wraps, reason = "a converter returns a `Result`")]
    fn record(text: &str) -> Result<usize, Infallible> {
        SEEN.with_borrow_mut(|seen| seen.push_str(text));
        Ok(text.len())
    }

    #[grammar]
    #[rule((_:r"[a-z]" "!" | _:r"[a-z]" "?")*)]
    struct Letters(#[convert(record)] Vec<usize>);

    refuses::<Letters>(&["x? y"]);
    assert_eq!(value::<Letters>("a?").0, [1]);
    assert_eq!(SEEN.take(), "a");
}

#[pleach::grammar]
#[derive(Debug, PartialEq)]
#[rule((_.0 _.1)*)]
struct Integers(Vec<(u8, i64)>);

#[test]
fn integers_of_any_length_and_place_are_read_alike() {
    for number in ["0", "007", "-5", "12345678", "123456789", "-9223372036854775808"] {
        let text = format!("1 {number} 255 {number}");
        let expected = [1, 255].map(|first| (first, number.parse().unwrap()));
        assert_eq!(pleach_tests::value::<Integers>(&text).0, expected);
    }
    assert_eq!(pleach_tests::error::<Integers>("1 2 3 4 5 6 256 7").span().range(), 12..15);
}
