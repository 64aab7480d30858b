//! How a field's type decides its value.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use pleach::{Spanned, grammar};
use pleach_tests::{refuses, trees, value, verdicts};

#[test]
fn pointers_and_spanned_nest_freely() {
    #[grammar]
    #[derive(Debug)]
    struct Wrapped(Box<u8>, Rc<u8>, Arc<Spanned<Box<u8>>>, Option<Rc<u8>>);

    trees::<Wrapped>(&[("1 2 3 4", "Wrapped(1, 2, Spanned { value: 3, span: 4..5 }, Some(4))")]);
}

#[test]
fn text_is_borrowed_where_the_type_allows() {
    #[grammar]
    #[rule(_:r"\w+" _:r"\w+" _:r"\w+" _:r"\w+")]
    struct Words<'text>(&'text str, Cow<'text, str>, String, Box<str>);

    let text = "one two three four";
    let Words(slice, cow, string, boxed) = value(text);
    assert_eq!((slice, slice.as_ptr()), ("one", text.as_ptr()));
    assert!(matches!(cow, Cow::Borrowed("two")));
    assert_eq!((&*string, &*boxed), ("three", "four"));
}

#[test]
fn the_only_value_field_takes_the_whole_match_if_never_named() {
    #[grammar]
    #[derive(Debug)]
    enum Whole<'a> {
        #[token(r"[a-z]+" '!'?)]
        Word { text: &'a str, span: pleach::Span },
        #[rule("(" ")")]
        Unit(String),
        #[token(r"[0-7]{3}")]
        Mode(u16),
    }

    trees::<Whole>(&[
        (" hey! ", r#"Word { text: "hey!", span: 1..5 }"#),
        (" (  ) ", r#"Unit("(  )")"#),
        ("644", "Mode(644)"),
    ]);
}

#[test]
fn integers_have_a_sign_only_if_their_type_does() {
    #[grammar]
    #[derive(Debug)]
    struct Integers(u8, i8, usize, i128);

    trees::<Integers>(&[
        ("255 -128 007 -0", "Integers(255, -128, 7, 0)"),
        (
            "0 127 1 -170141183460469231731687303715884105728",
            "Integers(0, 127, 1, -170141183460469231731687303715884105728)",
        ),
    ]);
    refuses::<Integers>(&["-1 1 1 1", "1 +1 1 1", "1 - 1 1 1", "1 1 1 ١"]);
}

#[test]
fn floats_have_an_optional_fraction_and_exponent() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_ _:r"\.\.|em"?)]
    struct Float<'a>(f64, Option<&'a str>);

    trees::<Float>(&[
        ("3", "Float(3.0, None)"),
        ("-0.25", "Float(-0.25, None)"),
        ("1.5E+2", "Float(150.0, None)"),
        ("25e-1", "Float(2.5, None)"),
        ("1..", r#"Float(1.0, Some(".."))"#),
        ("2em", r#"Float(2.0, Some("em"))"#),
    ]);
    refuses::<Float>(&[".5", "1.", "1e", "+1", "inf", "NaN"]);
}

#[test]
fn a_char_is_any_one_character() {
    #[grammar]
    #[derive(Debug)]
    #[token('\'' _ '\'')]
    struct Quoted(char);

    trees::<Quoted>(&[("'a'", "Quoted('a')"), ("' '", "Quoted(' ')"), ("'🌳'", "Quoted('🌳')")]);
    refuses::<Quoted>(&["'ab'", "'"]);
}

#[test]
fn a_bare_bool_reads_the_words_true_and_false() {
    #[grammar]
    #[rule(_ r"[a-z]*")]
    struct Flag(bool);

    assert!(value::<Flag>("true").0);
    assert!(!value::<Flag>("false alarm").0);
    refuses::<Flag>(&["", "True", "1", "falsehood"]);
}

#[test]
fn an_optional_capture_into_a_bool_says_whether_it_was_there() {
    #[grammar]
    #[derive(Debug)]
    #[rule(public:"pub"? negated:"false"? "=" value:r"[a-z]+")]
    struct Flags {
        public: bool,
        negated: bool,
        value: bool,
    }

    trees::<Flags>(&[
        ("pub = false", "Flags { public: true, negated: false, value: false }"),
        ("false = true", "Flags { public: false, negated: true, value: true }"),
    ]);
}

#[test]
fn a_field_with_a_default_may_be_absent() {
    #[grammar]
    #[derive(Debug)]
    #[rule("port" port? ("retry" retries)?)]
    struct Listen {
        #[default(8000 + 80)]
        port: u16,
        #[default]
        retries: u8,
        #[default(String::from("unnamed"))]
        label: String,
    }

    trees::<Listen>(&[
        ("port", r#"Listen { port: 8080, retries: 0, label: "unnamed" }"#),
        ("port 1 retry 2", r#"Listen { port: 1, retries: 2, label: "unnamed" }"#),
    ]);
}

#[test]
fn a_default_on_a_variant_is_left_to_the_derive() {
    #[grammar]
    #[derive(Debug, Default, PartialEq)]
    enum Level {
        #[rule("low")]
        Low,
        #[default]
        #[rule("high")]
        High,
    }

    assert_eq!(value::<Level>("high"), Level::default());
    refuses::<Level>(&[""]);
}

#[test]
fn a_value_from_an_abandoned_branch_is_not_kept() {
    #[grammar]
    #[derive(Debug)]
    #[rule((first "!")? (rest ";")* last)]
    struct Retry {
        first: Option<u8>,
        rest: Vec<u8>,
        last: u8,
    }

    trees::<Retry>(&[("1; 2", "Retry { first: None, rest: [1], last: 2 }")]);
}

#[test]
fn the_grammars_own_names_win() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub struct Element(String, Span, Option);

        #[derive(Debug)]
        #[token('"' _ '"')]
        pub struct String(char);

        #[derive(Debug)]
        #[rule("<span>")]
        pub struct Span;

        #[derive(Debug)]
        #[rule("--" _)]
        pub struct Option(u8);
    }

    trees::<g::Element>(&[(r#""x" <span> --1"#, "Element(String('x'), Span, Option(1))")]);
    refuses::<g::Element>(&[r#""x" <span>"#]);
}

#[test]
fn types_are_recognised_by_a_full_path_too() {
    #[grammar]
    #[rule(_:r"[a-z]+" _? "," _*)]
    struct Paths(std::string::String, ::core::option::Option<u8>, std::vec::Vec<u8>);

    verdicts::<Paths>(&["a,", "a 1, 2 3"], &["a 1 2,"]);
}

#[test]
fn aliases_in_the_module_are_followed() {
    #[grammar]
    mod g {
        type Text<'t> = &'t str;
        type Child<'t> = Tree<'t>;
        type Children<'t> = Vec<Child<'t>>;

        #[derive(Debug)]
        #[rule(_:r"[a-z]+" ("(" _* ")")?)]
        pub struct Tree<'a>(Text<'a>, Children<'a>);
    }

    trees::<g::Tree>(&[("a(b c)", r#"Tree("a", [Tree("b", []), Tree("c", [])])"#)]);
}

#[test]
fn self_and_raw_identifiers_are_understood() {
    #[grammar]
    #[derive(Debug)]
    #[rule(r#type ("," next)?)]
    struct Link {
        r#type: u8,
        next: Option<Box<Self>>,
    }

    trees::<Link>(&[("1, 2", "Link { type: 1, next: Some(Link { type: 2, next: None }) }")]);
}
