//! The public API, which later releases may add to but never change. If this file needs an edit to
//! compile, so do users' programs. The notation is pinned by the behaviour tests.

#![allow(clippy::type_complexity, reason = "each signature is spelled out")]

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{Deref, DerefMut, Range};
use std::path::PathBuf;
use std::str::FromStr;

use pleach::document::{Columns, Highlight, Position, SyntaxNode};
use pleach::pieces::{ByteSize, Duration, Integer, OutOfRange, Quoted};
use pleach::reflect::{Expr, Fixity, Grammar, Operator, Rule, Separator, Variant};
use pleach::state::{Set, SetUndo, Stack, StackUndo};
use pleach::trace::{Failure, Profile, RuleProfile, Step, StepKind, Trace};
use pleach::{
    Cursor, Document, Error, ErrorKind, Expected, Matches, Parse, Parser, Recovered, Source, Span,
    Spanned, State,
};

/// Each item has that type.
macro_rules! items {
    ($($item:expr => $ty:ty;)*) => { $(const _: $ty = $item;)* };
}

/// Each type, or each variant, has those fields.
macro_rules! fields {
    ($($ty:ty = $($path:ident)::+ { $($field:ident: $own:ty),* })*) => {$(
        const _: fn($ty) = |value| {
            #[allow(irrefutable_let_patterns)]
            if let $($path)::+ { $($field,)* .. } = value {
                let _: ($($own,)*) = ($($field,)*);
            }
        };
    )*};
}

/// Each type meets those bounds.
macro_rules! bounds {
    ($([$($ty:ty),*]: $bounds:tt)*) => { $($(bounds!($ty, $bounds);)*)* };
    ($ty:ty, ($($bound:tt)*)) => {
        const _: () = {
            const fn meets<T: $($bound)*>() {}
            meets::<$ty>();
        };
    };
}

type Text = &'static str;
type Tree = Quoted<'static>;
type Doc = Document<Tree>;
type Node = SyntaxNode<'static>;

items! {
    Tree::parse => fn(Text) -> Result<Tree, Error>;
    Tree::parse_prefix => fn(Text) -> Result<(Tree, Text), Error>;
    Tree::recover => fn(Text) -> Recovered<Tree>;
    Tree::find_iter => fn(Text) -> Matches<'static, Tree>;
    Tree::grammar => fn() -> Grammar;

    Parser::new().max_depth(1).max_chain(1).max_stack(1) => Parser;
    Parser::parse::<Tree> => fn(&Parser, Text) -> Result<Tree, Error>;
    Parser::parse_prefix::<Tree> => fn(&Parser, Text) -> Result<(Tree, Text), Error>;
    Parser::recover::<Tree> => fn(&Parser, Text) -> Recovered<Tree>;
    Parser::find_iter::<Tree> => fn(&Parser, Text) -> Matches<'static, Tree>;
    Parser::trace::<Tree> => fn(&Parser, Text, Range<usize>) -> Trace<'static>;
    Parser::profile::<Tree> => fn(&Parser, Text) -> Profile;
    |state| Parser::new().state(state).max_depth(1).parse("") => fn(&mut ()) -> Result<Tree, Error>;

    Source::read => fn(PathBuf) -> Result<Source, Error>;
    Source::from_bytes => fn(String, Vec<u8>) -> Result<Source, Error>;
    [Source::name, Source::text] => [fn(&Source) -> &str; 2];
    Source::parse => fn(&'static Source) -> Result<Tree, Error>;
    Source::recover => fn(&'static Source) -> Recovered<Tree>;

    Span::range => fn(Span) -> Range<usize>;
    |value, span| Spanned { value, span } => fn(u8, Span) -> Spanned<u8>;
    |value, errors| Recovered { value, errors } => fn(Option<u8>, Vec<Error>) -> Recovered<u8>;

    Error::at => fn(Span, String) -> Error;
    Error::with_help => fn(Error, String) -> Error;
    Error::with_related => fn(Error, Span, String) -> Error;
    Error::span => fn(&Error) -> Span;
    [Error::line, Error::column] => [fn(&Error) -> usize; 2];
    Error::kind => fn(&Error) -> ErrorKind;
    Error::expected => fn(&Error) -> &[Expected];
    Error::message => fn(&Error) -> &str;
    Error::help => fn(&Error) -> Option<&str>;
    [Error::render, Error::render_coloured] => [fn(&Error, &str, &str) -> String; 2];
    [ErrorKind::Syntax, ErrorKind::Invalid, ErrorKind::Limit] => [ErrorKind; 3];
    [ErrorKind::Encoding, ErrorKind::Io, ErrorKind::Edit] => [ErrorKind; 3];
    [Expected::Literal(""), Expected::Name(""), Expected::End] => [Expected; 3];

    Cursor::peek => fn(&Cursor<'static>) -> Option<char>;
    Cursor::bump => fn(&mut Cursor<'static>) -> Option<char>;
    Cursor::eat => fn(&mut Cursor<'static>, &str) -> bool;
    Cursor::take => fn(&mut Cursor<'static>, usize) -> Option<Text>;
    Cursor::offset => fn(&Cursor<'static>) -> usize;
    Stack::push => fn(&mut Stack<u8>, u8) -> StackUndo<u8>;
    Stack::pop => fn(&mut Stack<u8>) -> StackUndo<u8>;
    Set::insert => fn(&mut Set<String>, String) -> SetUndo<String>;
    Set::remove => fn(&mut Set<String>, &str) -> SetUndo<String>;

    Quoted => fn(Cow<'static, str>) -> Tree;
    Integer => fn(i128) -> Integer;
    Duration => fn(std::time::Duration) -> Duration;
    ByteSize => fn(u64) -> ByteSize;

    Doc::new => fn(String) -> Doc;
    Doc::edit => fn(&mut Doc, Range<usize>, &str) -> Result<(), Error>;
    Doc::errors => fn(&Doc) -> &[Error];
    Doc::value => fn(&Doc) -> Option<Quoted<'_>>;
    Doc::tree => fn(&Doc) -> SyntaxNode<'_>;
    Doc::highlights => fn(&Doc, Range<usize>) -> Vec<Highlight>;
    Doc::folds => fn(&Doc) -> Vec<Span>;
    Doc::completions => fn(&Doc, usize) -> Vec<Text>;
    Doc::text => fn(&Doc) -> String;
    Doc::len => fn(&Doc) -> usize;
    Doc::is_empty => fn(&Doc) -> bool;
    Doc::position => fn(&Doc, usize, Columns) -> Option<Position>;
    Doc::offset => fn(&Doc, Position, Columns) -> Option<usize>;
    Position { line: 0_usize, column: 0_usize } => Position;
    [Columns::Utf8, Columns::Utf16] => [Columns; 2];
    [Node::kind, Node::text] => [fn(Node) -> Text; 2];
    Node::type_name => fn(Node) -> Option<Text>;
    Node::span => fn(Node) -> Span;
    Node::parent => fn(Node) -> Option<Node>;
    Node::node_at => fn(Node, usize) -> Option<Node>;
    |own| own.children().chain(own.descendants()).chain(own.leaves()).last() => fn(Node) -> Option<Node>;

    [Grammar::ebnf, Grammar::diagram] => [fn(&Grammar) -> String; 2];
    Grammar::rule => for<'g> fn(&'g Grammar, &str) -> Option<&'g Rule>;
    |expr| expr.walk().last() => fn(&Expr) -> Option<&Expr>;
    [Expr::Regex, Expr::Lexeme] => [fn(Text) -> Expr; 2];
    [Expr::Sequence, Expr::Choice] => [fn(Vec<Expr>) -> Expr; 2];
    Expr::Rule => fn(usize) -> Expr;
    [Fixity::Left, Fixity::Right, Fixity::Nonassoc, Fixity::Prefix, Fixity::Postfix] => [Fixity; 5];

    Trace::steps => for<'t> fn(&'t Trace<'static>) -> &'t [Step];
    Trace::failure => for<'t> fn(&'t Trace<'static>) -> Option<&'t Failure>;
    Profile::rules => fn(&Profile) -> &[RuleProfile];
    [StepKind::Rule, StepKind::Growth, StepKind::Memo] => [StepKind; 3];
}

fields! {
    Highlight = Highlight { span: Span, name: Text }
    Grammar = Grammar { rules: Vec<Rule>, trivia: Vec<Expr> }
    Rule = Rule { name: String, docs: Text, is_longest: bool }
    Rule = Rule { variants: Vec<Variant>, operators: Vec<Operator> }
    Variant = Variant { name: Option<Text>, docs: Text, is_token: bool, backtracks: bool }
    Variant = Variant { trivia: Option<usize>, expr: Expr, except: Vec<Expr> }
    Operator = Operator { name: Text, level: u16, fixity: Fixity, expr: Expr }
    Separator = Separator { item: Box<Expr>, may_trail: bool }
    Expr = Expr::Literal { text: Text, nocase: bool }
    Expr = Expr::Repeat { item: Box<Expr>, min: u32, max: Option<u32>, separator: Option<Separator> }
    Expr = Expr::AnyOrder { members: Vec<Expr>, separator: Option<Separator> }
    Expr = Expr::Lookahead { is_positive: bool, item: Box<Expr> }
    Expr = Expr::Field { name: Text, min_prec: Option<u16>, item: Box<Expr> }
    Expr = Expr::Special { name: Text, argument: Option<Text>, items: Vec<Expr> }
    Failure = Failure { offset: usize, stack: Vec<(Text, usize)> }
    Step = Step { kind: StepKind, rule: Text, variant: Option<Text>, depth: usize }
    Step = Step { span: Span, is_match: bool }
    RuleProfile = RuleProfile { rule: Text, calls: usize, failures: usize }
    RuleProfile = RuleProfile { memo_hits: usize, rescanned_bytes: usize }
}

bounds! {
    [Span, Spanned<u8>, Position, Integer, Duration, ByteSize]: (Copy + Debug + Default + Ord + Hash)
    [ErrorKind, Columns, Highlight, Fixity, StepKind]: (Copy + Debug + Eq + Hash)
    [Node, Step, RuleProfile]: (Copy + Debug + Eq + Send + Sync)
    [Source, Recovered<u8>, Grammar, Profile, Failure]: (Clone + Debug + Eq + Send + Sync)
    [Rule, Variant, Operator, Expr, Separator, Stack<u8>, Set<u8>]: (Clone + Debug + Eq + Send + Sync)
    [Error, OutOfRange]: (std::error::Error + Clone + Eq + Send + Sync + 'static)
    [Error]: (miette::Diagnostic)
    [Expected]: (Copy + Debug + Display + Ord + Hash)
    [Fixity, Profile, Trace<'static>]: (Clone + Debug + Display + Send + Sync)
    [Parser]: (Clone + Debug + Default + Send + Sync)
    [Doc, Cursor<'static>]: (Debug + Send)
    [Doc]: (Sync)
    [Matches<'static, Tree>]: (Debug + FusedIterator<Item = Spanned<Tree>>)
    [Span]: (From<Range<usize>>)
    [Spanned<u8>]: (DerefMut<Target = u8>)
    [()]: (State<Undo = ()>)
    [Stack<u8>]: (State<Undo = StackUndo<u8>> + Deref<Target = [u8]> + FromIterator<u8>)
    [Set<u8>]: (State<Undo = SetUndo<u8>> + Deref<Target = BTreeSet<u8>> + FromIterator<u8>)
    [StackUndo<u8>, SetUndo<u8>]: (Debug + Default)
    [Tree]: (Parse<'static> + Clone + Debug + Default + Ord + Hash)
    [String, PathBuf, Cow<'static, str>]: (From<Tree>)
    [Integer, Duration, ByteSize]: (for<'a> Parse<'a> + FromStr<Err = Error>)
    [u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, isize]: (TryFrom<Integer, Error = OutOfRange>)
    [i128]: (From<Integer>)
    [u64]: (From<ByteSize>)
    [std::time::Duration]: (From<Duration>)
}

/// A state needs these two items, and no more.
#[derive(Default)]
struct Own;

impl State for Own {
    type Undo = ();

    fn undo(&mut self, (): ()) {}
}

bounds!([Own]: (pleach::state::State));

#[test]
fn the_features_are_these() {
    let manifest = include_str!("../../runtime/Cargo.toml");
    let table = manifest.lines().skip_while(|&line| line != "[features]").skip(1);
    let features: Vec<_> = table.map_while(|line| line.split_once(" = ")).collect();
    let names: BTreeSet<_> = features.iter().map(|(name, _)| *name).collect();
    let later = ["generate", "lsp", "machine", "print", "serde"];
    assert!(names.is_superset(&later.into()));
    let names = &names - &later.into();
    let released =
        ["default", "diagram", "document", "indexmap", "logos", "miette", "render", "std"];
    assert_eq!(names, released.into());
    assert_eq!(features[0], ("default", r#"["std", "render"]"#));
}

items! {
    Tree::matches => fn(Text) -> bool;
    Parser::matches::<Tree> => fn(&Parser, Text) -> bool;
    |state| Parser::new().state(state).matches::<Tree>("") => fn(&mut ()) -> bool;
}

#[pleach::grammar(part)]
mod first_part {
    pub struct Number(pub u8);
}

mod nested {
    #[pleach::grammar(part)]
    pub mod second_part {
        #[token(r"[a-z]+")]
        pub struct Word<'a>(pub &'a str);
    }
}

/// A part is named by its path from where this module stands, or from the crate's root.
#[pleach::grammar(parts(first_part, crate::nested::second_part), skip(" "))]
mod whole {
    #[rule(_ "=" _)]
    pub struct Pair<'a>(pub super::nested::second_part::Word<'a>, pub super::first_part::Number);
}

bounds! {
    [first_part::Number]: (for<'a> Parse<'a> + FromStr<Err = Error>)
    [nested::second_part::Word<'static>, whole::Pair<'static>]: (Parse<'static>)
}

#[test]
fn a_type_stays_in_the_part_that_declares_it() {
    let whole::Pair(word, number) = whole::Pair::parse("a = 1").unwrap();
    let (nested::second_part::Word(word), first_part::Number(number)) = (word, number);
    assert_eq!((word, number), ("a", 1));
}

#[pleach::grammar(walk, print)]
struct Both(u8);

bounds! {
    [Both, Quoted<'static>, Duration, ByteSize, Integer]: (pleach::Walk + pleach::Print)
    [Quoted<'static>]: (From<&'static String> + From<&'static Cow<'static, str>> + TryFrom<&'static PathBuf>)
    [Duration]: (for<'a> From<&'a std::time::Duration>)
    [ByteSize]: (for<'a> From<&'a u64>)
    [Integer]: (for<'a> From<&'a u8> + for<'a> From<&'a i128> + for<'a> TryFrom<&'a u128>)
}

items! {
    <Both as pleach::Print>::print => fn(&Both) -> Result<String, Error>;
    <Both as pleach::Print>::print_width => fn(&Both, usize) -> Result<String, Error>;
    <Both as pleach::Print>::format => fn(&str) -> Result<String, Error>;
    <Both as pleach::Print>::format_width => fn(&str, usize) -> Result<String, Error>;
    <Both as pleach::Print>::update => fn(&Both, &str) -> Result<String, Error>;
    ErrorKind::Print => ErrorKind;
}

#[test]
fn a_walk_has_these_calls() {
    use pleach::walk::{Node, Step, Visit, Walk};

    let mut both = Both(1);
    both.walk_mut(|own: &mut Both| own.0 += 1);
    assert_eq!(both.descendants::<Both>().map(|own| own.0).sum::<u8>(), 2);
    let mut visit: Visit<'_, _> = both.visit();
    let node: Node<'_, _> = match visit.next().unwrap() {
        Step::Enter(node) | Step::Leave(node) => node,
    };
    visit.skip_children();
    assert_eq!(node.get::<Both>().map(|own| own.0), Some(2));
}

mod loading {
    use std::borrow::Cow;
    use std::fmt::{Debug, Display};

    use pleach::data::{Format, Kind, Number, Value};
    use pleach::{Error, Source, Span, Spanned};
    use serde::de::DeserializeOwned;

    use super::Text;

    type Data = Value<'static>;

    struct Own;

    impl Format for Own {
        fn read(text: &str) -> Result<Value<'_>, Error> {
            Ok(Value::new(Kind::Text(text.into()), Span::default()))
        }
    }

    items! {
        Own::load => fn(Text) -> Result<Text, Error>;
        Own::load_source => fn(&'static Source) -> Result<Text, Error>;
        Value::new => fn(Kind<'static>, Span) -> Data;
        Value::load => fn(&Data, &str) -> Result<Text, Error>;
        Number::is_integer => fn(Number) -> bool;
        Number::to_f64 => fn(Number) -> f64;
        Kind::Null => Kind<'static>;
        Kind::Bool => fn(bool) -> Kind<'static>;
        Kind::Number => fn(Number) -> Kind<'static>;
        Kind::String => fn(Cow<'static, str>) -> Kind<'static>;
        Kind::Text => fn(Cow<'static, str>) -> Kind<'static>;
        Kind::List => fn(Vec<Data>) -> Kind<'static>;
        Kind::Map => fn(Vec<(Data, Data)>) -> Kind<'static>;
    }

    fields! {
        Data = Value { kind: Kind<'static>, span: Span }
    }

    bounds! {
        [Data, Kind<'static>, Number]: (Clone + Debug + PartialEq + Send + Sync)
        [Number]: (Copy + Display + From<f64>)
        [Number]: (From<u8> + From<u16> + From<u32> + From<u64> + From<u128>)
        [Number]: (From<i8> + From<i16> + From<i32> + From<i64> + From<i128>)
        [&'static Data]: (serde::Deserializer<'static, Error = Error>)
        [Span, Spanned<u8>]: (serde::Serialize + DeserializeOwned)
    }
}

#[test]
fn the_machine() {
    use pleach::machine::{Capture, Node};
    use pleach::{Document, Error, ErrorKind, Machine, Matches, Recovered, Span, Tree};

    fn shared<T: Clone + Send + Sync + std::fmt::Debug + std::panic::UnwindSafe>(_: &T) {}

    let loaded: Result<Machine, Vec<Error>> = Machine::load("A <- B B <- 'b'");
    let extended: Result<Machine, Vec<Error>> = loaded.unwrap().extend("C <- A");
    let started: Result<Machine, Error> = extended.unwrap().start("C");
    let machine: Machine = started.unwrap().max_depth(9).max_chain(9);
    let tree: Tree = machine.parse("b").unwrap();
    shared(&(machine.clone(), tree.clone()));
    let root: Node<'_> = tree.root();
    let _: (&str, &str, Option<&str>, Span, &str) =
        (root.kind(), root.rule(), root.field(), root.span(), root.text());
    let _: Vec<Node> = root.children().rev().chain(root.descendants()).collect();
    let _: Vec<(&str, Span, &str)> =
        root.captures().map(|Capture { field, span, text, .. }| (field, span, text)).collect();
    let _: (bool, Recovered<Tree>, Matches<'_, Tree>, Document<Tree>) =
        (machine.matches("b"), machine.recover("b"), machine.find_iter("b"), machine.document("b"));
    let _: (pleach::trace::Trace, pleach::trace::Profile, pleach::reflect::Grammar) =
        (machine.trace("b", ..), machine.profile("b"), machine.grammar());
    let _: (Vec<&str>, Vec<Error>, ErrorKind) =
        (machine.rules(), machine.warnings(), ErrorKind::Unsupported);
    assert_eq!(Machine::read("absent.peg").unwrap_err()[0].file(), Some("absent.peg"));
}

#[test]
fn streams() {
    use pleach::records::{Feed, Records};
    use pleach::{Error, Parse, Parser};

    #[pleach::grammar]
    struct Byte(u8);

    let mut records: Records<Byte, &[u8]> = Byte::records(&b"1 2"[..]).max_record(9);
    let _: [Option<Result<Byte, Error>>; 2] = [records.next(), records.next_borrowed()];
    let mut feed: Feed<Byte> = Byte::feed().max_record(9);
    feed.push(b"3");
    feed.finish();
    let _: (Feed<Byte>, Records<Byte, &[u8]>) =
        (Parser::new().feed(), Parser::new().records(&b""[..]));
    assert_eq!(feed.next_borrowed().unwrap().unwrap().0, 3);
    assert!(feed.next().is_none());
}

#[test]
fn sentences_and_tests() {
    use pleach::testing::{Check, check, snapshots, snapshots_with};
    use pleach::{Machine, Sentences};

    fn iterator(_: &(impl FusedIterator<Item = String> + Debug)) {}

    let sentences: Sentences<Tree> = Sentences::new(0_u64);
    let loaded: Sentences<pleach::Tree> = Machine::load("A <- 'a'").unwrap().sentences(0_u64);
    iterator(&sentences);
    let _: Vec<&str> = loaded.unreached();
    let _: Option<String> = Sentences::<Tree>::from_bytes(&[1]);
    let _: fn() = check::<Tree>;
    let _: fn() = || Check::<Tree>::new().seed(0_u64).count(1_usize).excuse("A").run();
    let _: fn() = || snapshots::<Tree>("folder");
    let _: fn() = || snapshots_with(PathBuf::new(), |text: &str| text.to_owned());
}

#[test]
fn editors() {
    use pleach::lsp::{Server, serve};
    use pleach::reflect::{Expr, Grammar, Variant};
    use pleach::{Document, Error, Machine, Tree};
    use std::process::ExitCode;

    #[pleach::grammar(outline)]
    #[outline(number)]
    struct Byte(#[expect(dead_code, reason = "no value is read")] u8);

    let _: [fn() -> ExitCode; 2] = [serve::<Byte>, || Server::<Byte>::default().serve()];
    let _: fn(&Machine) -> Server<Tree> = Server::for_machine;
    let check: fn(&Document<Byte>) -> Vec<Error> = |_| Vec::new();
    let server: Server<Byte> = Server::new().name("byte").errors(check).warnings(check);
    assert_eq!(server.serve_on(&b""[..], Vec::new()), ExitCode::FAILURE);
    let _: fn(&Grammar, &str) -> String = Grammar::textmate;
    let _: fn(&Variant) -> Option<&'static str> = |own| own.highlight;
    let _: fn(Expr) -> Option<&'static str> =
        |own| if let Expr::Field { highlight, .. } = own { highlight } else { None };
}

#[test]
fn indent_of_printing() {
    #[pleach::grammar(print(indent = 2))]
    struct Level(u8);

    let _: Result<String, pleach::Error> = pleach::Print::print(&Level(1));
}

#[test]
fn what_recovery_keeps() {
    use pleach::{Parse, Span};

    #[pleach::grammar]
    #[derive(Debug, PartialEq)]
    enum Step {
        #[rule("wait" ";")]
        Wait,
        #[rule("twice" "{" _* "}")]
        Twice(Vec<Step>),
        #[fallback]
        Broken(Span, Vec<Step>),
    }

    let broken = Step::Broken((8..25).into(), vec![Step::Wait]);
    assert_eq!(Step::recover("twice { twice ? { wait; } }").value, Some(Step::Twice(vec![broken])));
}
