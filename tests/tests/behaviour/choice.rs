//! Ordered choice, its one reordering, `@longest` and `@fail`.

use pleach::{ErrorKind, grammar};
use pleach_tests::{error, refuses, trees, verdicts};

#[test]
fn the_first_alternative_that_matches_is_final() {
    #[grammar]
    #[rule((r"a+" | r"[ab]+") 'c')]
    struct Ordered;

    verdicts::<Ordered>(&["aac", "bac"], &["abc"]);
}

#[test]
fn variants_are_tried_in_order_and_a_failed_one_gives_its_text_back() {
    #[grammar]
    #[derive(Debug)]
    enum Statement {
        #[rule(_ "=" _)]
        Assign(char, u8),
        #[rule(_ "(" ")")]
        Call(char),
        Number(u8),
        Other(char),
    }

    trees::<Statement>(&[
        ("x = 1", "Assign('x', 1)"),
        ("x()", "Call('x')"),
        ("1", "Number(1)"),
        ("x", "Other('x')"),
    ]);
}

#[test]
fn a_short_literal_never_hides_a_longer_one() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub enum Sign {
            #[rule("<")]
            Less,
            #[rule("<<")]
            Shift,
            #[rule("<=")]
            AtMost,
            #[rule("<<=")]
            ShiftBy,
        }

        #[derive(Debug)]
        #[rule(_:('.' | ".." | "...")*)]
        pub struct Dots<'a>(Vec<&'a str>);
    }

    trees::<g::Sign>(&[("<", "Less"), ("<<", "Shift"), ("<=", "AtMost"), ("<<=", "ShiftBy")]);
    trees::<g::Dots>(&[("..... .", r#"Dots(["...", "..", "."])"#)]);
}

#[test]
fn a_longer_literal_moves_just_ahead_of_its_prefix() {
    #[grammar]
    #[derive(Debug)]
    enum Order {
        #[rule(r"<=0")]
        Before,
        #[rule("<" r"=?[0-9x]")]
        Short,
        #[rule(r"<=[1a]")]
        Between,
        #[rule("<=" r"[0-9]")]
        Long,
    }

    trees::<Order>(&[("<=0", "Before"), ("<=1", "Long"), ("<=x", "Short"), ("<=a", "Between")]);
}

#[test]
fn a_literal_behind_a_name_moves_nothing() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub enum Order {
            #[rule(Less r"=?1")]
            Named,
            #[rule("<=" r"[0-9]")]
            Direct,
        }

        #[rule("<")]
        pub struct Less;
    }

    trees::<g::Order>(&[("<=1", "Named"), ("<=2", "Direct")]);
}

#[test]
fn longest_takes_the_longest_alternative_and_the_first_on_a_tie() {
    #[grammar]
    #[derive(Debug)]
    #[rule(@longest(decimal | hex:r"[0-9a-f]+"))]
    struct Number<'a> {
        decimal: Option<u8>,
        hex: Option<&'a str>,
    }

    trees::<Number>(&[
        ("12", "Number { decimal: Some(12), hex: None }"),
        ("999f", r#"Number { decimal: None, hex: Some("999f") }"#),
    ]);
    refuses::<Number>(&["x"]);
}

#[test]
fn an_enum_may_take_its_longest_variant() {
    #[grammar]
    #[derive(Debug)]
    #[longest]
    enum Number {
        Integer(u8),
        #[rule(_ "/" _)]
        Ratio(u8, u8),
        Float(f32),
    }

    trees::<Number>(&[("1", "Integer(1)"), ("1 / 2", "Ratio(1, 2)"), ("1.5", "Float(1.5)")]);
}

#[test]
fn fail_ends_the_parse_and_no_other_alternative_is_tried() {
    #[grammar]
    #[rule(("(" (")" | @fail("a bracket is open")))? @any*)]
    struct Unit;

    verdicts::<Unit>(&["()", "x("], &[]);
    let error = error::<Unit>("\n(x");
    assert_eq!(error.kind(), ErrorKind::Syntax);
    assert_eq!(error.to_string(), "2:2: a bracket is open");
}

#[test]
fn fail_works_in_trivia() {
    #[grammar(skip(r"\s+" | "/*" (r"(?s).*?\*/" | @fail("unclosed comment"))))]
    struct Numbers(Vec<u8>);

    verdicts::<Numbers>(&["1 /* 2 */ 3"], &[]);
    for text in ["/* 1", "1 /* 2", "1 2 /*"] {
        assert_eq!(error::<Numbers>(text).message(), "unclosed comment");
    }
}

#[pleach::grammar]
mod shared_start {
    #[derive(Debug)]
    pub enum Number {
        #[rule(Sign _ "%")]
        Percent(u8),
        #[rule(Sign "pi")]
        Pi,
        #[rule(Sign "e")]
        E,
    }

    #[rule("-"?)]
    pub struct Sign;
}

#[test]
fn trivia_is_skipped_after_a_shared_start_that_can_be_empty() {
    trees::<shared_start::Number>(&[("- 1%", "Percent(1)"), ("- pi", "Pi"), ("e", "E")]);
}
