//! An error names its real cause, where a list of what was expected would mislead.

use pleach::Parse;
use pleach_tests::{error, trees};

#[pleach::grammar(skip(r"\s+" | r"(?s)/\*.*?\*/"))]
mod rules {
    #[rule("let" Name ";")]
    pub struct Let;

    #[token(r"[a-z]+")]
    #[except(keywords | r"x+")]
    pub struct Name;

    pub enum Expr {
        N(u8),
        #[left(1)]
        #[rule(_ "or" _)]
        Or(Box<Expr>, Box<Expr>),
        #[left(3)]
        #[rule(_ "/" _)]
        Div(Box<Expr>, Box<Expr>),
        #[prec(2)]
        #[rule("~" _)]
        Not(#[min_prec(3)] Box<Expr>),
        #[prec(4)]
        #[rule(_ "[" _ "]")]
        Index(Box<Expr>, #[min_prec(2)] Box<Expr>),
    }

    pub struct Numbers(pub Vec<u8>);

    #[derive(Debug)]
    #[rule(@any_order(w, h, ("by" by)?))]
    pub struct Size {
        w: u8,
        h: u8,
        by: Option<u8>,
    }

    #[derive(Debug)]
    #[rule(@any_order("name" name, (r"[a-z]+" others)*))]
    pub struct Open {
        name: u8,
        others: Vec<u8>,
    }

    #[token(r"[0-9]+")]
    pub struct Mode(#[convert(super::octal)] u8);

    #[rule(Message*)]
    pub struct Proto;

    #[rule("message" Word "{" (Message | Word Word ";")* "}" | "service" Word "{" "}")]
    pub struct Message;

    #[token(r"[A-Z]\w*")]
    pub struct Word;

    #[rule("[" Number* % "," "]")]
    pub struct List;

    #[token(r"[0-9]+" ('.' r"[0-9]+")?)]
    pub struct Number;

    #[rule("[" (Float | Int)* % "," "]")]
    pub struct Mixed;

    #[token(r"[0-9]+\.[0-9]+")]
    pub struct Float;

    #[token(r"[0-9]+")]
    pub struct Int;
}

#[pleach::grammar(lexer = Token)]
mod lexed {
    #[derive(logos::Logos)]
    #[logos(skip " +")]
    pub enum Token {
        #[token("<=")]
        AtMost,
        #[regex("'[^']*'")]
        Text,
        #[token("go")]
        Go,
    }

    #[rule("go" "go")]
    pub struct Twice;
}

fn octal(digits: &str) -> Result<u8, std::num::ParseIntError> {
    u8::from_str_radix(digits, 8)
}

fn shown<'a, T: Parse<'a>>(text: &'a str) -> String {
    error::<T>(text).to_string()
}

#[test]
fn a_reserved_word_is_called_one() {
    assert_eq!(
        shown::<rules::Let>("let let;"),
        "1:5: expected Name, found `let`; `let` is a reserved word"
    );
    assert_eq!(error::<rules::Let>("let xx;").help(), Some("`xx` is a reserved word"));
    assert_eq!(error::<rules::Let>("let a let").help(), None);
}

#[test]
fn an_operator_that_its_level_rules_out_needs_brackets() {
    assert!(shown::<rules::Expr>("~~1").starts_with("1:2: `~` needs brackets here"));
    assert!(shown::<rules::Expr>("1[2 or 3]").starts_with("1:5: `or` needs brackets here"));
    assert!(shown::<rules::Expr>("1[2 orange]").starts_with("1:5: expected"));
    assert!(shown::<rules::Expr>("1 / 2 or").starts_with("1:9: expected"));
}

#[test]
fn members_that_look_alike_are_filled_in_order() {
    trees::<rules::Size>(&[
        ("1 2", "Size { w: 1, h: 2, by: None }"),
        ("1 by 3 2", "Size { w: 1, h: 2, by: Some(3) }"),
    ]);
    assert_eq!(error::<rules::Size>("1 2 3").message(), "`w` is repeated");
    assert_eq!(error::<rules::Open>("name 1 name 2").message(), "`name` is repeated");
}

#[test]
fn a_lexers_token_is_underlined_whole() {
    for (text, span, found) in [("go <=", 3..5, "`<=`"), ("go 'a b' go", 3..8, "`'a b'`")] {
        let error = error::<lexed::Twice>(text);
        assert_eq!(error.span().range(), span);
        assert_eq!(error.message(), format!("expected `go`, found {found}"));
    }
}

#[test]
fn an_unclosed_comment_is_blamed_at_its_opener() {
    assert_eq!(shown::<rules::Numbers>("1 /* 2 3"), "1:3: this comment is never closed");
    assert_eq!(shown::<rules::Expr>("1 /* 2 3"), "1:3: this comment is never closed");
    assert_eq!(shown::<rules::Numbers>("/* 1 */ /*"), "1:9: this comment is never closed");
    assert!(shown::<rules::Numbers>("1 /").starts_with("1:3: expected an integer"));
    let errors = rules::Numbers::recover("1 /* 2 3").errors;
    assert_eq!(errors, [error::<rules::Numbers>("1 /* 2 3")]);
}

#[test]
fn a_converter_gets_no_advice_on_decimal_ranges() {
    assert_eq!(shown::<rules::Mode>("9"), "1:1: invalid digit found in string");
}

#[test]
fn indentation_finds_the_brace_that_is_still_open() {
    let hinted = |text: &str| {
        let drawn = error::<rules::Proto>(text).render("f", text);
        let lines: Vec<_> = drawn.lines().collect();
        let label = lines.iter().position(|line| line.contains("by its indentation"))?;
        Some(lines[label - 1].split('|').next()?.trim().to_owned())
    };
    let inner = "message A {\n  message B {\n    T X;\n}\nmessage C {\n  T Y;\n}\n";
    assert_eq!(hinted(inner).as_deref(), Some("2"));
    let outer = "message A {\n  message B {\n    T X;\n  }\n\nmessage C {\n  T Y\n}\n";
    assert_eq!(hinted(outer).as_deref(), Some("1"));
    assert_eq!(hinted("message A {\n  message B {\n    T X;\n  }\n  T Y\n}\n"), None);
}

#[test]
fn a_broken_end_of_a_token_shows_both_readings() {
    assert_eq!(
        shown::<rules::List>("[1.x]"),
        "1:3: expected `,` or `]`, found `.`; as a part of Number, `.` cannot be followed by `x`"
    );
    assert_eq!(
        shown::<rules::Mixed>("[1.x]"),
        "1:4: unexpected `x` in Float; if it ends before the `.`, then `,` or `]` must follow"
    );
}
