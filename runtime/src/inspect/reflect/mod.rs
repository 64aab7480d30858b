//! A grammar as data, from [`Parse::grammar`](crate::Parse::grammar).
//!
//! A [`Grammar`] has [`Rule`]s, a rule has [`Variant`]s, and each of those has an [`Expr`]. It is
//! the grammar as it was written: left recursion is still there, and levels are [`Operator`]s.

// The functions here are `#[inline]` so that only a crate which calls them compiles them.
#[cfg(feature = "diagram")]
mod diagram;
mod ebnf;
mod expr;
mod linker;
#[cfg(feature = "diagram")]
mod page;
mod textmate;

pub use expr::{Expr, Separator};

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The rules of a type's grammar, and those that it reaches in others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grammar {
    /// The type's own rule comes first. The rest are by grammar, in the order of their declarations.
    pub rules: Vec<Rule>,
    /// One repetition of each kind of trivia.
    pub trivia: Vec<Expr>,
    /// The regular expression of the characters that may not follow a word.
    word: &'static str,
}

/// A struct or an enum.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// With any type arguments. A later rule of the same name has a number too, as in `Expr_2`.
    pub name: String,
    /// Its doc comment, as Markdown.
    pub docs: &'static str,
    /// Whether it has `#[longest]`.
    pub is_longest: bool,
    /// As they were written, with any `#[grouping]` last. A struct has one, and a fallback is none.
    pub variants: Vec<Variant>,
    /// Loosest first, whether their levels are on this enum, on its structs or on an enum of operators.
    pub operators: Vec<Operator>,
}

/// One alternative of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// A struct and a `#[grouping]` have none.
    pub name: Option<&'static str>,
    /// Its doc comment, as Markdown.
    pub docs: &'static str,
    /// Whether it has `#[token]`.
    pub is_token: bool,
    /// Whether it has `#[backtrack]`.
    pub backtracks: bool,
    /// What it skips between its items, as an index into [`Grammar::trivia`].
    pub trivia: Option<usize>,
    /// What it matches.
    pub expr: Expr,
    /// The whole texts that `#[except]` refuses, with any keywords spelled out.
    pub except: Vec<Expr>,
    /// Its `#[highlight]`, or that of its type.
    pub highlight: Option<&'static str>,
}

/// A variant with an operand and a level.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operator {
    /// The name of its variant, in the enum of operators if there is one.
    pub name: &'static str,
    /// A higher level binds tighter.
    pub level: u16,
    /// How it takes its operands.
    pub fixity: Fixity,
    /// What it matches, operands and all.
    pub expr: Expr,
}

/// How an [`Operator`] takes its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fixity {
    /// At both ends, with `#[left]`.
    Left,
    /// At both ends, with `#[right]`.
    Right,
    /// At both ends, with `#[nonassoc]`.
    Nonassoc,
    /// After it.
    Prefix,
    /// Before it.
    Postfix,
}

impl Grammar {
    /// The rule of that name.
    #[must_use]
    pub fn rule(&self, name: &str) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.name == name)
    }
}

/// Its name in lower case.
impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Fixity::Left => "left",
            Fixity::Right => "right",
            Fixity::Nonassoc => "nonassoc",
            Fixity::Prefix => "prefix",
            Fixity::Postfix => "postfix",
        })
    }
}

/// The first paragraph of a doc comment, on one line.
#[inline]
fn summary(docs: &str) -> String {
    let is_prose = |line: &&str| !line.is_empty() && !line.starts_with("```");
    docs.lines().map(str::trim).take_while(is_prose).collect::<Vec<_>>().join(" ")
}
