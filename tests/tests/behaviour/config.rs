//! What config formats need: members in any order, maps, spelled enums, checks and `#[via]`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::net::IpAddr;

use pleach::{Error, ErrorKind, Parse, Span, Spanned};

#[pleach::grammar]
mod rules {
    use super::*;

    #[derive(Debug, PartialEq)]
    #[rule("{" @any_order("host" host:r"[0-9.]+", ("listen" port)?, ("alias" aliases)*, debug:"debug"?, "mode" mode) %% ";" "}")]
    pub struct Server {
        pub host: IpAddr,
        #[default(80)]
        pub port: u16,
        pub aliases: Vec<Name>,
        pub debug: bool,
        pub mode: Mode,
    }

    #[derive(Debug, PartialEq)]
    #[spelled("kebab-case")]
    pub enum Mode {
        Read,
        ReadOnly,
        #[rule("rw")]
        ReadWrite,
    }

    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[token(r"[a-z]+")]
    pub struct Name(pub String);

    #[derive(Debug, PartialEq)]
    #[rule((_.0 "=" _.1)* % ",")]
    pub struct Table(pub HashMap<Name, u8>);

    #[derive(Debug)]
    #[rule((_.0 "=" _.1)* % ",")]
    pub struct Placed(pub BTreeMap<Spanned<Name>, u8>);

    #[derive(Debug, PartialEq)]
    pub struct Numbers(pub BTreeSet<u8>);

    #[derive(Debug, PartialEq)]
    #[rule(@any_order("a" a, "b" b))]
    pub struct Pair {
        pub a: u8,
        pub b: u8,
    }

    #[derive(Debug, PartialEq)]
    pub struct Pairs(pub Vec<Pair>);

    #[derive(Debug)]
    #[check(ordered)]
    #[rule(low ".." high)]
    pub struct Range {
        pub low: u8,
        pub high: Spanned<u8>,
    }

    #[derive(Debug)]
    #[check(not_empty)]
    #[rule("[" _* "]")]
    pub struct Some(pub Vec<u8>);

    #[derive(Debug, PartialEq)]
    #[rule(letters* ";" three* ";" whole)]
    pub struct Via {
        #[via(u32)]
        pub letters: Vec<char>,
        #[via(Vec<u8>)]
        pub three: Three,
        #[via(Name)]
        pub whole: Vec<u8>,
    }

    #[derive(Debug)]
    #[rule("x" _:r"[a-z]+")]
    pub struct Lower(#[convert(no_q)] pub String);
}

use rules::{Lower, Mode, Name, Numbers, Pairs, Placed, Range, Server, Table};

impl From<Name> for Vec<u8> {
    fn from(name: Name) -> Self {
        name.0.into()
    }
}

fn ordered(range: &Range) -> Result<(), Error> {
    if range.low <= *range.high { Ok(()) } else { Err(Error::at(range.high.span, "too low")) }
}

fn not_empty(list: &rules::Some) -> Result<(), &'static str> {
    if list.0.is_empty() { Err("empty") } else { Ok(()) }
}

fn no_q(text: &str) -> Result<String, Error> {
    text.find('q').map_or(Ok(text.into()), |at| Err(Error::at(Span::from(at..at + 1), "a q")))
}

fn error<T: for<'a> Parse<'a> + std::fmt::Debug>(text: &str) -> String {
    T::parse(text).unwrap_err().to_string()
}

#[test]
fn members_come_in_any_order() {
    let server =
        Server::parse("{ alias a; mode read-only; debug; host 10.0.0.1; alias b; }").unwrap();
    let aliases = vec![Name("a".into()), Name("b".into())];
    assert_eq!(
        server,
        Server { host: [10, 0, 0, 1].into(), port: 80, aliases, debug: true, mode: Mode::ReadOnly }
    );
    assert_eq!(Pairs::parse("a 1 b 2 b 3 a 4").unwrap().0.len(), 2);
}

#[test]
fn a_missing_member_is_named() {
    assert_eq!(error::<Server>("{ mode rw; }"), "1:12: missing `host`; add it");
    assert_eq!(error::<Server>("{}"), "1:2: missing `host` and `mode`; add them");
    assert_eq!(error::<rules::Pair>("a 1\n"), "2:1: missing `b`; add it");
    assert!(error::<Server>("{ mode rw; hots 1.1.1.1 }").starts_with("1:12: expected "));
}

#[test]
fn a_repeat_shows_both_places() {
    let text = "{ mode rw;\n  listen 1;\n  listen 2; }";
    let drawn = Server::parse(text).unwrap_err().render("a", text);
    assert!(drawn.starts_with("error: `listen` is repeated\n --> a:3:3"), "{drawn}");
    assert!(drawn.contains("2 |   listen 1;\n  |   ------ it is already given here"), "{drawn}");
}

#[test]
fn keys_are_distinct() {
    assert_eq!(Table::parse("a = 1, b = 2").unwrap().0[&Name("b".into())], 2);
    assert_eq!(error::<Table>("a = 1, b = 2, a = 3"), "1:15: `a` is repeated; remove one of them");
    assert_eq!(Placed::parse("a = 1, a = 3").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(Numbers::parse("1 2 3 4 5 6 7 8 9 02").unwrap_err().column(), 19);
}

#[test]
fn checks_and_converters_may_choose_their_place() {
    assert_eq!(error::<Range>("5 .. 3"), "1:6: too low");
    assert_eq!(error::<Lower>("x abqc"), "1:5: a q");
    assert_eq!(error::<rules::Some>(" []"), "1:2: empty");
}

#[test]
fn a_check_does_not_blame_what_a_failed_conversion_left_out() {
    assert_eq!(rules::Some::parse("[256]").unwrap_err().column(), 2);
}

#[test]
fn an_unclosed_bracket_shows_its_opener() {
    let drawn = rules::Some::parse("[1\n2").unwrap_err().render("a", "[1\n2");
    assert!(drawn.contains("1 | [1\n  | - this is still open, and needs its `]`"), "{drawn}");
}

#[test]
fn via_converts_elements_or_the_whole() {
    let via = rules::Via::parse("97 98; 1 2 3; c").unwrap();
    assert_eq!(
        via,
        rules::Via { letters: vec!['a', 'b'], three: Three([1, 2, 3]), whole: vec![b'c'] }
    );
    assert_eq!(error::<rules::Via>("; 1 2; c"), "1:3: there must be three");
}

#[derive(Debug, PartialEq)]
pub struct Three([u8; 3]);

impl TryFrom<Vec<u8>> for Three {
    type Error = &'static str;

    fn try_from(bytes: Vec<u8>) -> Result<Self, Self::Error> {
        bytes.try_into().map(Three).or(Err("there must be three"))
    }
}

#[test]
fn index_maps_and_sets_keep_the_order_of_the_text() {
    #[pleach::grammar]
    #[derive(Debug)]
    #[rule((map.0 "=" map.1)* ";" set*)]
    struct Indexed {
        map: indexmap::IndexMap<char, u8>,
        set: indexmap::IndexSet<u8>,
    }

    let Indexed { map, set } = Indexed::parse("z=1 a=2; 9 3").unwrap();
    assert_eq!(Vec::from_iter(map), [('z', 1), ('a', 2)]);
    assert_eq!(Vec::from_iter(set), [9, 3]);
    assert_eq!(error::<Indexed>("z=1 z=2;"), "1:5: `z` is repeated; remove one of them");
}
