//! pleach, with no tuning: the tree's types and a line of grammar on each.

use crate::harness::Tree;
use grammar::Json;
use pleach::Parse;

pub fn parse(src: &str) -> Option<Json<'_>> {
    Json::parse(src).ok()
}

pub fn matches(src: &str) -> Option<()> {
    Json::matches(src).then_some(())
}

#[pleach::grammar(skip(r"[ \t\n\r]+"))]
pub mod grammar {
    pub enum Json<'a> {
        #[rule("null")]
        Null,
        Bool(bool),
        #[token(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Num(f64),
        Str(Str<'a>),
        #[rule("[" _* % "," "]")]
        Arr(Vec<Json<'a>>),
        #[rule("{" _* % "," "}")]
        Obj(Vec<Member<'a>>),
    }

    #[rule(key ":" value)]
    pub struct Member<'a> {
        pub key: Str<'a>,
        pub value: Json<'a>,
    }

    #[token('"' _:r#"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"# '"')]
    pub struct Str<'a>(pub &'a str);
}

impl Tree for Json<'_> {
    fn checksum(&self) -> Option<u64> {
        as_shared(self).checksum()
    }
}

/// The peers' type has the same variants and the same size. This copy is not timed.
fn as_shared<'a>(json: &Json<'a>) -> super::Json<'a> {
    const { assert!(size_of::<Json>() == size_of::<super::Json>()) };
    match json {
        Json::Null => super::Json::Null,
        Json::Bool(value) => super::Json::Bool(*value),
        Json::Num(value) => super::Json::Num(*value),
        Json::Str(text) => super::Json::Str(text.0),
        Json::Arr(items) => super::Json::Arr(items.iter().map(as_shared).collect()),
        Json::Obj(members) => super::Json::Obj(
            members.iter().map(|member| (member.key.0, as_shared(&member.value))).collect(),
        ),
    }
}
