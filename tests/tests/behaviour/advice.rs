//! What an error says about mending the text.

use miette::Diagnostic;
use pleach::pieces::Quoted;
use pleach_tests::error;

#[pleach::grammar(skip(" "))]
mod rules {
    use pleach::pieces::Quoted;

    pub enum Setting {
        #[rule("port" "=" _)]
        Port(u16),
        #[rule("max-connections" _)]
        Connections(#[via(i64)] i8),
        #[rule("utf8" "(" _ ")")]
        Name(#[via(Quoted<'_>)] String),
        #[rule("grade" ('a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | "zero" | Quoted | '}'))]
        Grade,
    }
}

use rules::Setting;

#[track_caller]
fn assert_help(cases: &[(&str, &str)]) {
    for &(text, help) in cases {
        assert_eq!(error::<Setting>(text).help().unwrap_or_default(), help, "{text:?}");
    }
}

#[test]
fn a_near_word_is_suggested() {
    assert_help(&[
        ("prot = 1", "did you mean `port`?"),
        ("PORT = 1", "did you mean `port`?"),
        ("Max_Conections 1", "did you mean `max-connections`?"),
        ("utf-8", "did you mean `utf8`?"),
        ("host = 1", ""),
        ("port 1", ""),
    ]);
    assert_eq!(error::<Setting>("max-conections 1").span().range(), 0..14);
}

#[test]
fn a_long_list_keeps_closers_names_and_the_suggestion() {
    let error = error::<Setting>("grade zreo");
    assert_eq!(
        error.message(),
        "expected `a`, `b`, `c`, `d`, `zero`, `}`, a quoted string or 5 others, found `zreo`"
    );
    assert_eq!(error.expected().len(), 12);
}

#[test]
fn deceptive_characters_are_named() {
    assert_eq!(
        error::<Setting>("port\u{a0}= 1").to_string(),
        "1:5: expected `=`, found a no-break space (U+00A0); write an ordinary space instead"
    );
    assert!(error::<Setting>("port \u{feff}").message().ends_with("a byte order mark (U+FEFF)"));
    assert_help(&[
        ("utf8(“a”)", "the curly quote (U+201C) may be the cause: write `\"` instead"),
        ("port ＝ 1", "the full-width form (U+FF1D) may be the cause: write `=` instead"),
        ("max-connections –1", "the en dash (U+2013) may be the cause: write `-` instead"),
        ("po\u{200b}rt", "the zero-width space (U+200B) may be the cause: remove it"),
    ]);
}

#[test]
fn a_number_that_does_not_fit_is_given_its_range() {
    assert_eq!(
        error::<Setting>("port = 70000").to_string(),
        "1:8: number too large to fit in target type; write a whole number from 0 to 65535"
    );
    assert_help(&[("max-connections 200", "write a whole number from -128 to 127")]);
}

#[test]
fn an_unclosed_string_is_given_its_quote() {
    assert_eq!(
        error::<Quoted>("\"ab\ncd").to_string(),
        "1:4: unexpected line break in a quoted string; close it with `\"`"
    );
    assert_help(&[("utf8(\"a)", "close it with `\"`"), ("utf8(\"a\\", "close it with `\"`")]);
}

#[test]
fn miette_gets_the_help_and_every_place() {
    let error = error::<Quoted>("\"ab");
    let labels = error.labels().unwrap().map(|label| (label.offset(), label.primary()));
    assert_eq!(labels.collect::<Vec<_>>(), [(3, true), (0, false)]);
    assert_eq!(Diagnostic::help(&error).unwrap().to_string(), "close it with `\"`");
}
