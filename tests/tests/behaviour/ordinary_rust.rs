//! Ordinary Rust inside a grammar means what it means outside one.

use std::borrow::Cow;

use pleach::Parse;

/// The value as `Debug` shows it, or the error's message.
macro_rules! shown {
    ($ty:ty, $text:expr) => {
        <$ty>::parse($text).map_or_else(|error| error.message().to_string(), |v| format!("{v:?}"))
    };
}

#[pleach::grammar]
mod aliased {
    #[derive(Debug)]
    #[rule("[" _* % "," "]")]
    pub struct List<T>(pub Vec<T>);

    #[derive(Debug)]
    #[token(r"[a-z]+")]
    #[except(keywords)]
    pub struct Word<'a>(pub &'a str);

    #[derive(Debug)]
    #[rule("raw" _:r"\w+")]
    pub struct Raw<T>(pub T);

    #[check(is_small)]
    #[rule("<" _ ">")]
    pub struct Small<T>(pub T);
    pub struct UsesSmall(Small<u8>);

    fn is_small(small: &Small<u8>) -> Result<(), &'static str> {
        if small.0 < 9 { Ok(()) } else { Err("too large") }
    }

    #[plain]
    pub struct Opaque;

    pub type Bytes = List<u8>;
    pub type Again = Bytes;
    pub type Grid = List<List<i8>>;
    pub type Words<'t> = List<Word<'t>>;
    pub type Fixed = List<List<Word<'static>>>;
    pub type RawText = Raw<String>;

    pub type Names = List<String>;
    pub type Files = List<std::fs::File>;
    pub type RawOpaque = Raw<Opaque>;
    pub type SmallChar = Small<char>;

    impl std::str::FromStr for Bytes {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            Ok(List(text.into()))
        }
    }
}

#[test]
fn an_alias_that_no_rule_uses_can_be_parsed() {
    assert_eq!(shown!(aliased::Bytes, "[1, 2]"), "List([1, 2])");
    assert_eq!(shown!(aliased::Again, "[]"), "List([])");
    assert_eq!(shown!(aliased::Grid, "[[-1]]"), "List([List([-1])])");
    assert_eq!(shown!(aliased::Words, "[a]"), r#"List([Word("a")])"#);
    assert_eq!(shown!(aliased::Fixed, "[[a]]"), r#"List([List([Word("a")])])"#);
    assert_eq!(shown!(aliased::RawText, "raw x"), r#"Raw("x")"#);
}

#[test]
fn an_unused_alias_changes_nothing_else() {
    assert_eq!(shown!(aliased::Word, "raw"), r#"Word("raw")"#);
    assert_eq!("a".parse::<aliased::Bytes>().unwrap().0, [b'a']);
}

#[pleach::grammar]
mod paths {
    #[derive(Debug)]
    pub enum Sum {
        #[rule(_ "+" _)]
        Add(Box<crate::ordinary_rust::paths::Sum>, u8),
        N(u8),
    }

    #[derive(Debug)]
    pub enum Op {
        #[left(1)]
        #[rule(_ "-" _)]
        Sub(Box<super::paths::Op>, Box<crate::ordinary_rust::paths::Op>),
        N(u8),
    }

    #[derive(Debug)]
    pub enum Place {
        Field(Box<super::paths::Field>),
        N(u8),
    }

    #[derive(Debug)]
    #[rule(_ "." _)]
    pub struct Field(super::Place, u8);
}
use paths::Place;

#[pleach::grammar]
#[derive(Debug)]
enum Alone {
    #[rule(_ "!")]
    Bang(Box<crate::ordinary_rust::Alone>),
    N(u8),
}

#[test]
fn a_path_to_the_grammars_own_type_is_that_type() {
    assert_eq!(shown!(paths::Sum, "1+2+3"), "Add(Add(N(1), 2), 3)");
    assert_eq!(shown!(paths::Op, "1-2-3"), "Sub(Sub(N(1), N(2)), N(3))");
    assert_eq!(shown!(Place, "1.2.3"), "Field(Field(Field(Field(N(1), 2)), 3))");
    assert_eq!(shown!(Alone, "1!!"), "Bang(Bang(N(1)))");
}

mod v1 {
    #[pleach::grammar]
    pub mod ast {
        #[derive(Debug)]
        #[rule("old")]
        pub struct E;
    }
}

#[pleach::grammar]
mod ast {
    #[derive(Debug)]
    pub enum E {
        #[rule(_ "+")]
        More(Box<super::ast::E>),
        #[rule(_ "!")]
        Loud(super::v1::ast::E),
        Old(Box<crate::ordinary_rust::v1::ast::E>),
    }
}

#[pleach::grammar]
mod newer {
    #[derive(Debug)]
    pub enum E {
        #[rule(_ "?")]
        Asked(Box<super::ast::E>),
        N(u8),
    }
}

#[test]
fn a_type_of_the_same_name_elsewhere_stays_another_grammars() {
    assert_eq!(shown!(ast::E, "old!+"), "More(Loud(E))");
    assert_eq!(shown!(ast::E, "old"), "Old(E)");
    assert_eq!(shown!(newer::E, "old?"), "Asked(Old(E))");
}

#[pleach::grammar]
mod o {
    #[derive(Debug)]
    #[token("'" _ "'")]
    pub struct String(char);

    #[derive(Debug)]
    #[rule(_ ".." _)]
    pub struct Span(u8, u8);

    #[derive(Debug)]
    #[rule("<" _ ">")]
    pub struct Box<T>(T);

    pub type Boxed = Box<u8>;
}

mod shim {
    pub use pleach::Span;
    pub use std::{boxed::Box, option::Option, string::String, vec::Vec};
}

#[pleach::grammar]
mod namesakes {
    use super::o::String;
    use super::{o, shim};

    #[derive(Debug)]
    pub struct Theirs(o::String, o::Span, o::Box<u8>, String);

    #[derive(Debug)]
    #[token(r"\S+")]
    pub struct Captured(o::String);

    #[derive(Debug)]
    #[rule(_:r"[a-z]+" (_? ";")* _)]
    pub struct PassedOn(shim::String, shim::Vec<shim::Option<u8>>, shim::Box<Here>, shim::Span);

    #[derive(Debug)]
    #[rule("!")]
    pub struct Here(shim::Span);
}

#[test]
fn another_modules_type_may_have_a_built_ins_name() {
    assert_eq!(
        shown!(namesakes::Theirs, "'a' 1..2 <3> 'b'"),
        "Theirs(String('a'), Span(1, 2), Box(3), String('b'))"
    );
    assert_eq!(shown!(namesakes::Captured, "'a'"), "Captured(String('a'))");
}

#[test]
fn a_built_in_may_come_through_another_module() {
    let shown = shown!(namesakes::PassedOn, "a 1;;!");
    assert_eq!(shown, r#"PassedOn("a", [Some(1), None], Here(5..6), 0..6)"#);
}

#[pleach::grammar]
mod owned {
    use std::borrow::Cow;

    type Text<'a> = Cow<'a, str>;

    #[rule(_:r"\w+" _:r"\w+"*)]
    pub struct Words(pub Cow<'static, str>, pub Vec<Text<'static>>);
}

#[test]
fn a_static_cow_owns_a_copy() {
    let owned::Words(first, rest) = owned::Words::parse(&String::from("a b")).unwrap();
    assert!(
        matches!((&first, &rest[..]), (Cow::Owned(a), [Cow::Owned(b)]) if a == "a" && b == "b")
    );
}

#[pleach::grammar]
mod associated {
    use std::marker::PhantomData;

    pub trait Lang {
        type Num;
    }
    pub trait Named {}

    impl Lang for () {
        type Num = u8;
    }
    impl Lang for bool {
        type Num = f32;
    }
    impl Named for () {}
    impl Named for bool {}

    #[rule(_:r"[0-9.]+")]
    pub struct Raw<T>(pub T);

    #[rule(_:r"[0-9.]+" _)]
    pub struct Inline<L: Lang + Named + Clone>(pub L::Num, pub Raw<L::Num>);

    #[rule(_:r"[0-9]+"*)]
    pub struct Later<L>(pub Vec<L::Num>)
    where
        L: Lang<Num = u8>;

    #[rule(_:r"[0-9]+")]
    pub struct Advised<L: Lang + std::panic::UnwindSafe>(pub <L as Lang>::Num, PhantomData<L::Num>);

    pub struct All(pub Inline<()>, pub Inline<bool>, pub Advised<()>, pub Later<()>);
}

#[test]
fn a_field_may_have_an_associated_type() {
    let all = associated::All::parse("1 2 3.5 4.5 5 6 7").unwrap();
    assert_eq!((all.0.0, all.0.1.0, all.1.0, all.1.1.0), (1, 2, 3.5, 4.5));
    assert_eq!((all.2.0, all.3.0), (5, vec![6, 7]));
}

#[deny(warnings)]
#[pleach::grammar]
mod dated {
    #[derive(Debug)]
    pub enum Word {
        #[deprecated]
        #[rule("old")]
        Old,
        #[rule("new" n)]
        New {
            #[deprecated(note = "unused")]
            n: u8,
        },
    }
}

#[forbid(deprecated)]
#[pleach::grammar]
#[rule(deprecated:"deprecated"?)]
struct Flag {
    deprecated: bool,
}

#[test]
fn deprecated_parts_are_built_without_a_warning() {
    assert_eq!(shown!(dated::Word, "old"), "Old");
    assert!(Flag::parse("deprecated").unwrap().deprecated);
}

#[no_implicit_prelude]
#[allow(
    clippy::unnecessary_wraps,
    clippy::trivially_copy_pass_by_ref,
    reason = "hooks have fixed signatures"
)]
mod no_prelude {
    #[::pleach::grammar(skip(" "), state = ())]
    pub mod all {
        use ::pleach::{Span, Spanned, pieces};
        use ::std::collections::{BTreeMap, BTreeSet};
        use ::std::{borrow::Cow, boxed::Box, option::Option, rc::Rc, result::Result, vec::Vec};

        #[grouping("(" _ ")")]
        pub enum E {
            #[left(1)]
            Binary(Box<E>, Sign, Rc<E>),
            #[nonassoc(0)]
            #[rule(_ "==" _)]
            Equal(Box<E>, Box<E>),
            #[rule("[" (_.0 ":" _.1)* % "," "]" _*)]
            Map(BTreeMap<u8, Spanned<f32>>, BTreeSet<bool>),
            #[rule(@nocase("any") @any_order("w" w, ("h" h)?))]
            Any {
                #[default]
                w: u8,
                #[via(pieces::Integer)]
                h: Option<u8>,
                at: Span,
            },
            #[rule("if" @indented(_))]
            Block(Vec<E>),
            #[rule("let" @on(Name, declare) @when(Name, is_known) @scan(one))]
            Let,
            #[rule("in" @within(r"\w+", @longest("a" | "ab")) @keep(q, '#'+) @same(q))]
            In,
            Name(Name),
            #[fallback]
            Broken(Span),
        }

        #[spelled("lowercase")]
        pub enum Sign {
            Plus,
            Minus,
        }

        #[backtrack]
        #[check(accept)]
        #[token(_:r"[a-z]"+ _:r"a|ab")]
        #[except(keywords)]
        pub struct Name(Vec<Cow<'static, str>>, #[convert(length)] usize);

        fn declare(_: &str, (): &mut ()) {}
        fn is_known(_: &str, (): &()) -> Result<(), &'static str> {
            Result::Ok(())
        }
        fn one(_: &mut ::pleach::Cursor, (): &()) -> bool {
            true
        }
        fn accept(_: &Name) -> Result<(), &'static str> {
            Result::Ok(())
        }
        fn length(text: &str) -> Result<usize, &'static str> {
            Result::Ok(text.len())
        }
    }
}

#[no_implicit_prelude]
mod lexed_with_no_prelude {
    #[::pleach::grammar(lexer = super::super::Token)]
    pub mod lexed {
        use super::super::Token;

        #[rule("+" _:Token::Number)]
        pub struct Signed(pub u8);
    }
}

#[derive(logos::Logos)]
enum Token {
    #[token("+")]
    Plus,
    #[regex("[0-9]+")]
    Number,
}

#[test]
fn a_grammar_needs_no_prelude() {
    assert_eq!(lexed_with_no_prelude::lexed::Signed::parse("+1").unwrap().0, 1);
    assert!(matches!(
        no_prelude::all::E::parse("(ba) plus [1: 2]"),
        Ok(no_prelude::all::E::Binary(..))
    ));
}

#[pleach::grammar(nocase)]
mod any_case {
    #[derive(Debug)]
    #[rule(_ _:("true" | "false"))]
    pub struct Flags(bool, bool);
}

#[pleach::grammar]
#[derive(Debug)]
#[rule(@nocase(_) _)]
struct Mixed(bool, bool);

#[test]
fn a_bool_follows_nocase() {
    assert_eq!(shown!(any_case::Flags, "TRUE False"), "Flags(true, false)");
    assert_eq!(shown!(Mixed, "FALSE true"), "Mixed(false, true)");
    assert!(Mixed::parse("true TRUE").is_err());
}

#[pleach::grammar]
#[derive(Debug)]
#[rule(_:r"a|ab(?:b{1}?)" r"b*")]
struct Lazy(String);

#[test]
fn a_lazy_exact_count_makes_a_pattern_lazy() {
    assert_eq!(shown!(Lazy, "abb"), r#"Lazy("a")"#);
}

#[pleach::grammar]
#[derive(Debug)]
enum Setting {
    #[rule("User" "="? _:r"\S+")]
    User(String),
    #[rule("host-name" host_name:r"\w+")]
    Host { host_name: String },
    #[rule("port" @token(r"[0-9]"+))]
    Port,
    #[rule("stop" @token('$' @end))]
    Halt,
    #[rule("go" _:r"\w+")]
    Target(String),
}

#[test]
fn a_value_is_not_named_like_its_keyword() {
    for (text, expected) in [
        ("User", "`=` or a value"),
        ("host-name", "a value"),
        ("port", "a value"),
        ("stop", "`$`"),
        ("go", "Target"),
    ] {
        let message = shown!(Setting, text);
        assert!(message.starts_with(&format!("expected {expected}")), "{message}");
    }
}
