//! Matching with no value, and building with no tape.

use pleach::{ErrorKind, Parse, Parser};
use pleach_tests::{error, trees};

#[pleach::grammar]
mod lists {
    #[derive(Debug)]
    #[rule("[" _* % "," "]")]
    pub struct Bytes(pub Vec<u8>);

    #[rule("(" _? ")")]
    pub struct Nest(pub Option<Box<Nest>>);
}

#[test]
fn matches_asks_only_about_syntax() {
    assert!(lists::Bytes::matches(" [1, 256] "));
    assert_eq!(error::<lists::Bytes>("[1, 256]").kind(), ErrorKind::Invalid);
    assert!(!lists::Bytes::matches("[1,]") && !lists::Bytes::matches("[] x"));
}

#[test]
fn matches_keeps_to_the_limits() {
    assert!(lists::Nest::matches("((()))"));
    assert!(!Parser::new().max_depth(1).matches::<lists::Nest>("((()))"));
    assert!(!lists::Nest::matches(&"(".repeat(1_000_000)));
}

#[test]
fn a_syntax_error_comes_before_an_earlier_refused_number() {
    assert_eq!(error::<lists::Bytes>("[256, x]").kind(), ErrorKind::Syntax);
}

/// The analysis takes it that no good text fails after `<<`. This grammar has one that does.
#[pleach::grammar]
mod surprise {
    #[derive(Debug)]
    pub struct Number(pub u8);

    #[derive(Debug)]
    #[rule(("<<" shift "!")? rest:r"[<0-9]+"?)]
    pub struct Line {
        pub shift: Option<Number>,
        pub rest: Option<String>,
    }
}

#[test]
fn a_value_that_is_taken_back_leaves_no_trace() {
    const { assert!(<surprise::Line as pleach::__private::Rule>::__IS_DIRECT) };
    trees::<surprise::Line>(&[
        ("<<1!", "Line { shift: Some(Number(1)), rest: None }"),
        ("<<256", r#"Line { shift: None, rest: Some("<<256") }"#),
    ]);
}
