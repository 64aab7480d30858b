//! `format`: from a text to the same tokens, laid out anew.

use pleach::{ErrorKind, Print, grammar};

#[grammar(print, skip(r"\s+" | r"//.*" | r"(?s)/\*.*?\*/"))]
mod code {
    #[rule(_* % @line)]
    pub struct File(pub Vec<Statement>);

    pub enum Statement {
        #[rule(("let" | "var") _ "=" _ ";")]
        Let(Name, Expr),
        #[rule("{" _* % @line "}")]
        Block(Vec<Statement>),
    }

    #[grouping("(" _ ")")]
    pub enum Expr {
        Number(f64),
        Name(Name),
        #[rule("[" _* %% "," "]")]
        List(Vec<Expr>),
        #[left(1)]
        #[rule(_ "/" _)]
        Divide(Box<Expr>, Box<Expr>),
        #[prec(2)]
        #[rule("--" _)]
        Decrement(Box<Expr>),
        #[prec(2)]
        #[rule("-" _)]
        Negate(Box<Expr>),
    }

    #[token(r"[a-z]+")]
    pub struct Name(pub String);
}
use code::File;

#[track_caller]
fn formats(cases: &[(&str, &str)]) {
    for (text, formatted) in cases {
        assert_eq!(File::format(text).unwrap(), *formatted, "{text:?}");
        assert_eq!(File::format(formatted).unwrap(), *formatted, "{text:?}, the second time");
    }
}

#[test]
fn tokens_keep_their_spelling() {
    formats(&[
        ("var  a=( ( 1.50 ) )/[ 1e3,b, ] ;", "var a = ((1.50)) / [1e3, b,];"),
        ("let a=-  -b;", "let a = - -b;"),
    ]);
}

#[test]
fn at_most_one_blank_line_is_kept() {
    formats(&[
        ("\n\nlet a=1;let b=2;\n\n\n\nlet c=3;\n\n\n", "let a = 1;\nlet b = 2;\n\nlet c = 3;\n"),
        ("{\n\nlet a=1;let b=2;\n\n}", "{\n    let a = 1;\n    let b = 2;\n}"),
    ]);
}

#[test]
fn every_comment_stays_with_its_neighbour() {
    formats(&[
        (
            "// top\n\n\n  // a\nlet a=1;   // one\n// end",
            "// top\n\n// a\nlet a = 1; // one\n// end",
        ),
        ("let/*1*/a/*2*/=[/*3*/1/*4*/,2]/*5*/;", "let /*1*/ a /*2*/ = [/*3*/ 1 /*4*/, 2] /*5*/;"),
        ("let a=[1, // one\n// two\n2];", "let a = [\n    1, // one\n    // two\n    2\n];"),
        ("{\n// nothing\n}", "{\n    // nothing\n}"),
        ("let a= // why\n1;", "let a = // why\n    1;"),
        ("/* only */\n", "/* only */\n"),
        ("", ""),
    ]);
}

#[test]
fn line_ends_and_a_byte_order_mark_are_kept() {
    formats(&[(
        "\u{feff}let a=1; // a\r\nlet b=2;let c=3;\r\n",
        "\u{feff}let a = 1; // a\r\nlet b = 2;\r\nlet c = 3;\r\n",
    )]);
}

#[test]
fn the_width_decides_where_lists_break() {
    assert_eq!(File::format_width("let a=[\n1,\n2];", 15).unwrap(), "let a = [1, 2];");
    assert_eq!(File::format_width("let a=[1,2];", 14).unwrap(), "let a = [\n    1,\n    2\n];");
}

#[test]
fn a_text_that_does_not_parse_gives_the_error_of_parse() {
    let error = File::format("let a = ;").unwrap_err();
    assert_eq!((error.kind(), error.span().range().start), (ErrorKind::Syntax, 8));
}

#[test]
fn a_line_end_inside_a_token_does_not_set_those_between_tokens() {
    #[grammar(print)]
    #[rule(r"<[^>]*>"* % @line)]
    struct Texts;

    let once = Texts::format("\n<a\r\nb> <c>").unwrap();
    assert!(once.starts_with("<a\r\nb>\n<c>"), "{once:?}");
    assert_eq!(Texts::format(&once).unwrap(), once);
}

#[grammar(print(indent = 2), skip(r"\s+" | r"#.*"))]
#[rule("{" (@nest((@line _)+) @line)? "}")]
struct Narrow(Vec<Narrow>);

#[test]
fn a_grammar_chooses_its_indent() {
    let expected = "{\n  {\n    {}\n  }\n}";
    let value = Narrow(vec![Narrow(vec![Narrow(vec![])])]);
    assert_eq!(Narrow::format("{{{}}}").unwrap(), expected);
    assert_eq!(value.print().unwrap(), expected);
    assert_eq!(value.update("{\n\t{}\n}").unwrap(), "{\n\t{\n\t\t{}\n\t}\n}");
}

#[test]
fn a_comment_alone_in_brackets_is_indented_though_their_nest_is_absent() {
    assert_eq!(Narrow::format("{{\n# none\n}}").unwrap(), "{\n  {\n    # none\n  }\n}");
}

#[test]
fn a_comment_that_goes_on_below_stays_below() {
    let text = "{\n{}     # one\n       # two\n# three\n{} }";
    let expected = "{\n  {} # one\n     # two\n  # three\n  {}\n}";
    assert_eq!(Narrow::format(text).unwrap(), expected);
    assert_eq!(Narrow::format(expected).unwrap(), expected);
}
