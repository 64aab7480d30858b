//! Indentation, `@skipping`, `@within`, state and a lexer's tokens.

use pleach::state::{Set, SetUndo};
use pleach::{Cursor, Parse, Parser, Span};
use pleach_cost::eager_cost;

#[pleach::grammar(skip(r"[ \t]+" | r"#[^\r\n]*"))]
mod blocks {
    #[derive(Debug, PartialEq)]
    #[rule(@aligned(_)* @newline*)]
    pub struct File(pub Vec<Line>);

    #[derive(Debug, PartialEq)]
    pub enum Line {
        #[rule("if" ":" _ @aligned("else" ":" _)?)]
        If(Block, Option<Block>),
        #[rule(@skipping(r"\s+", "(" _* ")"))]
        Group(Vec<Line>),
        Number(u8),
    }

    #[derive(Debug, PartialEq)]
    #[rule(@indented(_))]
    pub struct Block(pub Vec<Line>, pub super::Span);
}

#[pleach::grammar(state = Set<String>)]
mod names {
    use super::{Set, declare, declared, three};

    #[derive(Debug, PartialEq)]
    pub enum Item {
        #[rule("try" Declared _* "!")]
        Tried(Vec<Item>),
        #[rule("try" Word _* "?")]
        Doubted(Vec<Item>),
        #[rule("let" Declared)]
        Let,
        #[rule("use" @when(Word, declared))]
        Use,
        #[rule("#" @within(@scan(three), _+))]
        Digits(Vec<super::digit::Digit>),
    }

    #[rule(@on(Word, declare))]
    pub struct Declared;

    #[token(r"[a-z]+")]
    pub struct Word;

    #[derive(Debug, PartialEq)]
    pub struct Items(pub Vec<Item>);
}

#[pleach::grammar]
mod digit {
    #[derive(Debug, PartialEq)]
    #[token(r"[0-9]")]
    pub struct Digit(pub u8);

    #[derive(Debug)]
    #[rule("<" name:r"[a-z]+" ">" "</" @same(name) ">")]
    pub struct Tag {
        pub name: String,
    }
}

fn declare(name: &str, names: &mut Set<String>) -> SetUndo<String> {
    names.insert(name.to_owned())
}

fn declared(name: &str, names: &Set<String>) -> Result<(), String> {
    if names.contains(name) { Ok(()) } else { Err(format!("`{name}` is not declared")) }
}

fn three(cursor: &mut Cursor, _: &Set<String>) -> bool {
    cursor.take(3).is_some()
}

#[pleach::grammar(lexer = Token)]
mod lexed {
    #[derive(logos::Logos)]
    #[logos(skip r"[ ~]+")]
    pub enum Token<'a> {
        #[regex("[a-z]+")]
        Name(&'a str),
        #[regex("[0-9]+")]
        Number,
        #[token("+")]
        #[token("++")]
        #[token("(")]
        #[token(")")]
        Mark,
    }

    #[derive(Debug, PartialEq)]
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        #[rule("nil")]
        Nil,
        #[rule(_:Token::Name)]
        Name(&'a str),
        Number(u8),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr<'a>>, Box<Expr<'a>>, super::Span),
    }
}

use blocks::{Block, File, Line};
use names::Items;

#[test]
fn blocks_nest_and_their_spans_hold_no_line_breaks() {
    let file = File::parse("if: # why\r\n\r\n  1\r\n  (2\r\n3)\r\nelse:\r\n\t4\r\n5\r\n").unwrap();
    let group = Line::Group(vec![Line::Number(2), Line::Number(3)]);
    let then = Block(vec![Line::Number(1), group], Span::from(15..26));
    let otherwise = Block(vec![Line::Number(4)], Span::from(36..37));
    assert_eq!(file.0, [Line::If(then, Some(otherwise)), Line::Number(5)]);
}

#[test]
fn trivia_may_start_any_line() {
    #[pleach::grammar(skip(' ' | "/**/"))]
    #[rule(@aligned(_)*)]
    struct Lines(Vec<u8>);

    for text in ["/**/ 1\n/**/ 2", "\u{feff}/**/1\n2", "\u{feff}1\n2"] {
        assert_eq!(Lines::parse(text).unwrap().0, [1, 2]);
    }
}

#[test]
fn bad_indentation_is_explained() {
    for (text, start) in [
        ("if:\n    1\n  2", "3:3: this dedent matches no enclosing block"),
        ("if:\n    1\n\t2", "3:2: inconsistent tabs"),
        ("1\n 2", "2:2: unexpected indent"),
        ("if:\n1", "2:1: expected an indented block"),
        ("if: 1", "1:5: expected a line break"),
        ("if:\n  1\nx", "3:1: expected "),
    ] {
        let error = File::parse(text).unwrap_err().to_string();
        assert!(error.starts_with(start), "{text:?} gives {error}");
    }
}

#[test]
fn a_change_is_undone_with_its_text() {
    assert!(Items::parse("try a use a ! use a").is_ok());
    assert_eq!(Items::parse("try a ? use a").unwrap_err().to_string(), "1:13: `a` is not declared");
}

#[test]
fn only_a_success_leaves_its_state() {
    let mut state = Set::from_iter(["a".to_owned()]);
    assert!(Parser::new().state(&mut state).parse::<Items>("let b use c").is_err());
    assert!(Parser::new().state(&mut state).max_depth(9).parse::<Items>("use a let d").is_ok());
    assert_eq!(state.iter().collect::<Vec<_>>(), ["a", "d"]);
}

#[test]
fn the_memo_respects_the_state() {
    for text in
        ["try a try b let c ? use c ? use c", "try a let b use a ?", "try a try b use a ! ! #123"]
    {
        assert_eq!(eager_cost::<Items>(&Parser::new(), text).0, Items::parse(text), "{text}");
    }
}

#[test]
fn within_sees_only_what_was_scanned() {
    assert_eq!(format!("{:?}", Items::parse("#1 2").unwrap().0), "[Digits([Digit(1), Digit(2)])]");
    assert_eq!(Items::parse("#1234").unwrap_err().column(), 5);
}

#[test]
fn a_text_that_is_not_the_same_is_shown_with_the_first() {
    for (text, found) in [("<a></b>", "b"), ("<a></ab>", "ab")] {
        let error = digit::Tag::parse(text).unwrap_err();
        assert_eq!(error.to_string(), format!("1:6: expected `a`, found `{found}`"));
    }
}

#[test]
fn literals_and_numbers_are_whole_tokens() {
    use lexed::Expr::{self, Add, Name, Nil, Number};
    let sum = Add(Name("nile").into(), Number(2).into(), (2..8).into());
    assert_eq!(Expr::parse("~(nile+2)~+nil "), Ok(Add(sum.into(), Nil.into(), (1..14).into())));
    assert_eq!(Expr::parse("a ++ b").unwrap_err().column(), 3);
    assert_eq!(Expr::parse("a + $").unwrap_err().column(), 5);
}
