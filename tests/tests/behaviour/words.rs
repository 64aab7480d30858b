//! Word boundaries, reserved words and letter case.

use pleach::grammar;
use pleach_tests::{refuses, trees, verdicts};

#[test]
fn a_string_literal_ending_in_a_word_character_needs_a_boundary() {
    #[grammar]
    #[rule(("let" | "#if" | "né" | "end.") r".*")]
    struct Keyword;

    verdicts::<Keyword>(
        &["let", "let x", "let(", "let-x", "let→", "#if x", "né x", "end.x"],
        &["letter", "let_", "let1", "leté", "let樹", "#ifdef", "née"],
    );
}

#[test]
fn the_word_class_can_be_changed() {
    #[grammar(word = r"[a-z-]")]
    #[rule(("font" | "x-") r".*")]
    struct Property;

    verdicts::<Property>(&["font: 1", "font1", "font_", "x- y"], &["font-size", "fonts", "x-y"]);
}

#[test]
fn characters_numbers_and_tokens_have_no_boundary() {
    #[grammar]
    #[derive(Debug)]
    enum Joined {
        #[rule('v' _)]
        Version(u8),
        #[rule(_ "s")]
        Seconds(u8),
        #[token("rev" _)]
        Revision(u8),
        #[rule(@token("no") _)]
        Number(u8),
    }

    trees::<Joined>(&[
        ("v1", "Version(1)"),
        ("30s", "Seconds(30)"),
        ("rev2", "Revision(2)"),
        ("no3", "Number(3)"),
    ]);
}

#[grammar]
mod g {
    #[derive(Debug)]
    pub enum Statement<'a> {
        #[rule("if" _ "then")]
        If(Name<'a>),
        #[rule("in" | "int" | "import")]
        Keyword,
        #[rule(@soft("record") _)]
        Record(Name<'a>),
        #[token("hex" '#' 'x')]
        Token,
        #[rule('c' "!")]
        Character,
        Use(Name<'a>),
    }

    #[derive(Debug)]
    #[token(r"[a-zA-Z]+")]
    #[except(keywords)]
    pub struct Name<'a>(&'a str);

    #[token(r"[a-z]+")]
    #[except("nil" | "none")]
    pub struct Listed;

    #[token(r"[a-z0-9]+")]
    #[except(Register)]
    pub struct Label;

    #[token(r"r[0-9]" | "sp")]
    pub struct Register;
}

#[test]
fn keywords_are_refused_only_as_a_whole_text() {
    verdicts::<g::Name>(&["i", "iffy", "inte", "athen", "If"], &["if", "then", "in", "int"]);
    trees::<g::Statement>(&[
        ("if iffy then", r#"If(Name("iffy"))"#),
        ("int", "Keyword"),
        ("imports", r#"Use(Name("imports"))"#),
    ]);
    refuses::<g::Statement>(&["if then then", "then"]);
}

#[test]
fn soft_words_characters_and_literals_in_tokens_reserve_nothing() {
    trees::<g::Statement>(&[
        ("record record", r#"Record(Name("record"))"#),
        ("record", r#"Use(Name("record"))"#),
        ("records", r#"Use(Name("records"))"#),
        ("hex", r#"Use(Name("hex"))"#),
        ("c", r#"Use(Name("c"))"#),
    ]);
}

#[test]
fn exceptions_may_be_named_outright() {
    verdicts::<g::Listed>(&["if", "nils", "non"], &["nil", "none"]);
    verdicts::<g::Label>(&["r", "r10", "spin"], &["r1", "sp"]);
}

#[test]
fn nocase_matches_one_literal_in_any_case() {
    #[grammar]
    #[rule((@nocase("select") | @nocase("École")) "x")]
    struct Query;

    verdicts::<Query>(
        &["select x", "SELECT x", "sElEcT x", "école x", "ÉCOLE x"],
        &["select X", "SELECTx", "ecole x"],
    );
}

#[test]
fn a_nocase_grammar_folds_every_literal_and_keyword_but_no_regex() {
    #[grammar(nocase)]
    mod sql {
        #[rule("select" Name ("from" | "for") Table)]
        pub struct Query;

        #[token(r"[a-zA-Z]+")]
        #[except(keywords)]
        pub struct Name;

        #[token("db" '.' 't' r"[a-z]")]
        pub struct Table;
    }

    verdicts::<sql::Query>(
        &["select a from db.tx", "SELECT Fromage FOR DB.Tx"],
        &["select FROM from db.tx", "select a from db.tX"],
    );
}
