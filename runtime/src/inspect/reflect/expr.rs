//! The items of a rule.

use alloc::boxed::Box;
use alloc::vec::Vec;

/// An item of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expr {
    /// `"text"` or `'c'`
    #[non_exhaustive]
    Literal {
        /// What it matches.
        text: &'static str,
        /// Whether that is in any letter case.
        nocase: bool,
    },
    /// A regular expression, written in the rule or built into a number.
    Regex(&'static str),
    /// A type, as an index into [`Grammar::rules`](super::Grammar::rules).
    Rule(usize),
    /// A lexer's token, by the name of its variant.
    Lexeme(&'static str),
    /// `a b`
    Sequence(Vec<Expr>),
    /// `a | b`
    Choice(Vec<Expr>),
    /// `a?`, `a*`, `a+` or `a{1,4}`
    #[non_exhaustive]
    Repeat {
        /// What is repeated.
        item: Box<Expr>,
        /// The fewest times.
        min: u32,
        /// The most, if there is a limit.
        max: Option<u32>,
        /// What stands between two.
        separator: Option<Separator>,
    },
    /// `@any_order(a, b?)`
    #[non_exhaustive]
    AnyOrder {
        /// Each is a [`Expr::Repeat`] that says how often it may stand there.
        members: Vec<Expr>,
        /// What stands between two.
        separator: Option<Separator>,
    },
    /// `&a` or `!a`
    #[non_exhaustive]
    Lookahead {
        /// Whether the item must match.
        is_positive: bool,
        /// What is looked for.
        item: Box<Expr>,
    },
    /// An item that gives a field a value.
    #[non_exhaustive]
    Field {
        /// The field's name, or its number.
        name: &'static str,
        /// Its `#[min_prec]`.
        min_prec: Option<u16>,
        /// Its `#[highlight]`.
        highlight: Option<&'static str>,
        /// What it matches.
        item: Box<Expr>,
    },
    /// Any other item that begins with `@`.
    #[non_exhaustive]
    Special {
        /// Such as `newline` or `indented`.
        name: &'static str,
        /// Its label, its message or the path of its hook.
        argument: Option<&'static str>,
        /// The items inside it. For `@longest`, they are the alternatives.
        items: Vec<Expr>,
    },
}

/// What follows `%` or `%%`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Separator {
    /// What it matches.
    pub item: Box<Expr>,
    /// Whether it may follow the last item too.
    pub may_trail: bool,
}

impl Expr {
    /// This item and all inside it, in the order of the rule. It does not enter the types named.
    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = Vec::from([self]);
        core::iter::from_fn(move || {
            let next = pending.pop()?;
            let (items, separator) = next.parts();
            pending.extend(separator.map(|separator| &*separator.item));
            pending.extend(items.iter().rev());
            Some(next)
        })
    }

    #[inline]
    pub(super) fn parts(&self) -> (&[Expr], Option<&Separator>) {
        match self {
            Expr::Literal { .. } | Expr::Regex(_) | Expr::Rule(_) | Expr::Lexeme(_) => (&[], None),
            Expr::Sequence(items) | Expr::Choice(items) | Expr::Special { items, .. } => {
                (items, None)
            }
            Expr::Lookahead { item, .. } | Expr::Field { item, .. } => {
                (core::slice::from_ref(item), None)
            }
            Expr::Repeat { item, separator, .. } => {
                (core::slice::from_ref(item), separator.as_ref())
            }
            Expr::AnyOrder { members, separator } => (members, separator.as_ref()),
        }
    }

    /// The same item, less what changes nothing about the text that it matches.
    #[inline]
    pub(super) fn bare(&self) -> &Expr {
        match self {
            Expr::Field { item, .. }
            | Expr::Repeat { item, min: 1, max: Some(1), separator: None } => item.bare(),
            Expr::Sequence(items) if items.len() == 1 => items[0].bare(),
            _ => self,
        }
    }
}
