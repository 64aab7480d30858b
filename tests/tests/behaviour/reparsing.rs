//! What a `Document` reuses after an edit, in each kind of grammar.

use std::cell::Cell;
use std::fmt::Write;

use pleach::state::{Set, SetUndo};
use pleach::{Document, Parse};

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// Each grammar here calls this for the pieces of text that it reads.
#[expect(clippy::unnecessary_wraps)]
fn step<S>(_: &str, _: &S) -> Result<(), String> {
    STEPS.set(STEPS.get() + 1);
    Ok(())
}

#[pleach::grammar(skip(r"\s+" | @when(r"#[^\n]*", step)))]
enum Tree {
    #[rule(@when("(", step) _ "," _ ")")]
    Pair(Box<Tree>, Box<Tree>),
    #[rule("[" _* "]")]
    List(Vec<Tree>),
    #[right(1)]
    #[rule(_ "^" _)]
    Power(Box<Tree>, Box<Tree>),
    Leaf(u8),
}

#[pleach::grammar(skip(r"[ \t]+" | r"/\*[^*]*\*/"))]
mod blocks {
    use super::step;

    #[rule(_ @newline*)]
    pub struct File(pub Line);

    pub enum Line {
        #[rule(@aligned(@when("if", step) ":" @indented(_)) @aligned("else" ":" @indented(_)))]
        Nested(Vec<Statement>, Vec<Statement>),
        #[rule(@aligned(_))]
        Leaf(u8),
    }

    pub enum Statement {
        #[rule(@when("if", step) ":" @indented(_) (@aligned("else") ":" _)?)]
        If(Vec<Statement>, Option<Box<Statement>>),
        #[rule("then" _)]
        Then(Box<Line>),
        Leaf(u8),
    }
}

#[pleach::grammar(state = Set<String>)]
enum Scoped {
    #[rule("let" @on(r"[a-z]+", declare) ";")]
    Let,
    #[rule(@when("use", step) @when(r"[a-z]+", is_declared) _ ";")]
    Use(u8),
    #[rule("{" _* "}")]
    Block(Vec<Scoped>),
}

fn declare(name: &str, names: &mut Set<String>) -> SetUndo<String> {
    names.insert(name.to_owned())
}

fn is_declared(name: &str, names: &Set<String>) -> Result<(), String> {
    if names.contains(name) { Ok(()) } else { Err(format!("`{name}` is not declared")) }
}

/// What a word is depends on all the `!` before it, however far away.
#[derive(logos::Logos)]
#[logos(skip r"\s+", extras = bool)]
enum Token {
    #[regex(r"[(),]")]
    Mark,
    #[regex(r"[0-9]+")]
    Number,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("!", |lexer| { lexer.extras ^= true; logos::Skip })]
    Switch,
    #[regex(r"[a-z]+", |lexer| !lexer.extras)]
    Word,
}

#[pleach::grammar(lexer = Token)]
enum Lexed {
    #[rule(@when("(", step) _* % "," ")")]
    List(Vec<Lexed>),
    #[rule(Token::Number | Token::Text | Token::Word)]
    Leaf,
}

fn tree(depth: usize) -> String {
    (0..depth).fold("1".to_owned(), |half, _| format!("({half}, {half})"))
}

fn nested_blocks(depth: usize) -> String {
    let indented = |text: &str| {
        text.lines().fold(String::new(), |mut all, line| {
            writeln!(all, " {line}").unwrap();
            all
        })
    };
    let body = (0..depth).fold("1\n".to_owned(), |half, _| format!("if:\n{0}{0}", indented(&half)));
    format!("if:\n{}else:\n 1\n 1 /* */\n then\n if:\n  2\n  3\n else:\n  4\n", indented(&body))
}

fn scopes(count: usize) -> String {
    format!("{{ let a; {} }}", "{ let b; use a 1; use b 1; } use b 1;\n".repeat(count))
}

/// The steps of typing something before a `1` in the middle and deleting it, with a screen's highlights.
fn steps<T: Parse<'static>>(text: &str, typed: &str, errors: usize) -> usize {
    let mut document = Document::<T>::new(text);
    assert_eq!(document.errors(), []);
    let third = text.len() / 3;
    let (at, before) = (third + text[third..].find('1').unwrap(), STEPS.get());
    for (removed, new, errors) in [(0, typed, errors), (typed.len(), "", 0)] {
        document.edit(at..at + removed, new).unwrap();
        assert_eq!(document.errors().len(), errors);
        assert!(errors > 0 || !document.highlights(at..at + 100).is_empty());
    }
    STEPS.get() - before
}

/// The second text is 8 times as long as the first.
#[track_caller]
fn assert_logarithmic<T: Parse<'static>>(texts: &[String; 2], typed: &str, errors: usize) {
    let [short, long] = texts.each_ref().map(|text| steps::<T>(text, typed, errors));
    assert!(short > 0 && long <= short * 2, "{short} steps, and then {long}");
}

#[test]
fn an_edit_reads_little_of_a_tree_with_no_lists() {
    let texts = [12, 15].map(tree);
    assert_logarithmic::<Tree>(&texts, "1", 0);
    assert_logarithmic::<Tree>(&texts, "@", 1);
}

#[test]
fn an_edit_reads_little_of_long_trivia() {
    let comments = [1000, 8000].map(|count| "# comment 1 of many\n".repeat(count));
    let [short, long] = comments.each_ref().map(|comments| {
        let mut document = Document::<Tree>::new(format!("({comments} 1, {comments} 2)"));
        assert_eq!(document.errors(), []);
        let (at, before) = (comments.len() / 2 + 5, STEPS.get());
        document.edit(at..at, "x").unwrap();
        assert_eq!(document.errors(), []);
        STEPS.get() - before
    });
    assert!(short > 0 && long <= short * 2, "{short} steps, and then {long}");
}

#[test]
fn an_edit_reads_little_of_indented_blocks() {
    assert_logarithmic::<blocks::File>(&[10, 13].map(nested_blocks), "1", 0);
}

#[test]
fn an_edit_reads_little_in_a_grammar_with_a_state() {
    assert_logarithmic::<Scoped>(&[500, 4000].map(scopes), "1", 0);
}

#[test]
fn an_edit_matches_little_in_a_grammar_with_a_lexer() {
    assert_logarithmic::<Lexed>(&[12, 15].map(tree), "1", 0);
}

#[test]
fn a_change_of_the_state_or_of_the_tokens_reaches_distant_text() {
    let mut document = Document::<Scoped>::new(scopes(50));
    assert_eq!(document.errors(), []);
    document.edit(6..7, "c").unwrap();
    assert_eq!(document.errors()[0].message(), "`a` is not declared");

    let mut document = Document::<Lexed>::new(format!("(1, {}, (2, (3, word)), 4)", tree(6)));
    assert_eq!(document.errors(), []);
    document.edit(1..1, "!").unwrap();
    assert!(!document.errors().is_empty());
}

/// Makes random edits, most of which are soon undone.
fn assert_equals_new<T: for<'a> Parse<'a>>(mut text: String, pieces: &[&str]) {
    let mut seed = text.len();
    let mut below = |bound: usize| {
        seed = (seed * 48271) % 0x7FFF_FFFF;
        seed % bound
    };
    let (mut document, mut undo) = (Document::<T>::new(&text), Vec::new());
    for _ in 0..80 {
        let start = below(text.len());
        let (range, new) = if undo.len() > below(3) {
            undo.pop().unwrap()
        } else {
            let (end, new) = (text.len().min(start + below(3)), pieces[below(pieces.len())]);
            undo.push((start..start + new.len(), text[start..end].to_owned()));
            (start..end, new.to_owned())
        };
        text.replace_range(range.clone(), &new);
        document.edit(range, &new).unwrap();
        assert_eq!(document.errors(), T::recover(&text).errors, "{text}");
        let (mut all, screen) = (Document::<T>::new(&text).highlights(..), start..start + 20);
        all.retain(|own| own.span.range().start < screen.end && start < own.span.range().end);
        assert_eq!(document.highlights(screen), all, "{text}");
    }
}

#[test]
fn an_edited_tree_equals_a_new_one() {
    let text = format!("({0} ^ [{0} 1 ^ 2 [{0}]], {1} {0})", tree(3), "# a\n".repeat(20));
    let pieces = ["", "(", ")", "[", "]", ",", "^", "1", "300", "#", "\n", "(1, 2)"];
    assert_equals_new::<Tree>(text, &pieces);
}

#[test]
fn edited_blocks_equal_new_ones() {
    let pieces = ["", " ", "  ", "\t", "\n", "\n ", "if:", "then", "1", "300", "/*", "*/", "/**/"];
    assert_equals_new::<blocks::File>(nested_blocks(3), &pieces);
}

#[test]
fn an_edited_text_with_a_state_equals_a_new_one() {
    let pieces = ["", "a", "b", "{", "}", ";", "let c;", "use c 1;", "300", " "];
    assert_equals_new::<Scoped>(scopes(6), &pieces);
}

#[test]
fn an_edited_text_with_a_lexer_equals_a_new_one() {
    let text = format!("({0}, (a, \"b, c\", d), {0}, ((e, f), \"\"))", tree(4));
    assert_equals_new::<Lexed>(text, &["", "(", ")", ",", "\"", "!", "1", "a", " ", "@"]);
}
