//! A grammar as data. This crate is internal to `pleach`, and any version may change it.
//!
//! The macro writes a [`Grammar`] into one string, since a tree of constants would slow every
//! build, and the runtime's tools read it back. Both halves of the [`Codec`] come from the
//! declarations below. It holds all of the resolved grammar but Rust code and places in the source.

#![no_std]
#![allow(
    missing_docs,
    clippy::struct_excessive_bools,
    reason = "only pleach's own crates call it, and its types mirror the compiler's model"
)]

extern crate alloc;

mod codec;
#[cfg(test)]
mod tests;

pub use codec::Codec;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use codec::encoded;

/// An index into a grammar's rules.
pub type RuleId = usize;
/// An index into a grammar's kinds of trivia.
pub type TriviaId = usize;
/// An index into a variant's slots.
pub type SlotId = usize;

encoded! {
    #[derive(Default)]
    struct Grammar<'a> {
        rules: Vec<Rule<'a>>,
        /// One repetition of each kind of trivia.
        trivia: Vec<Expr<'a>>,
        /// The literals that `#[except(keywords)]` refuses, in order and each once.
        keywords: Vec<Literal<'a>>,
        /// The regular expression of the characters that may not follow a word.
        word: &'a str,
        has_lexer: bool,
        /// If it has `print`, the expressions with hints. They are numbered innermost first, through
        /// the trivia, and then each variant's rule and exceptions.
        layouts: Option<Vec<Hinted>>,
    }

    struct Hinted {
        expr: usize,
        layout: Layout,
    }

    /// One with no variants is another grammar's, which the generated code can find.
    struct Rule<'a> {
        /// Its name with any type arguments.
        title: &'a str,
        docs: &'a str,
        is_enum: bool,
        longest: bool,
        /// Any fallback is last.
        variants: Vec<Variant<'a>>,
        /// Loosest first.
        operators: Vec<Operator>,
        trivia: Option<TriviaId>,
        expecting: Option<&'a str>,
    }

    struct Variant<'a> {
        name: &'a str,
        docs: &'a str,
        role: Role,
        expr: Expr<'a>,
        fields: Vec<Field<'a>>,
        slots: Vec<Slot<'a>>,
        is_token: bool,
        backtracks: bool,
        has_check: bool,
        highlight: Option<&'a str>,
        expecting: Option<&'a str>,
        trivia: Option<TriviaId>,
        excepts_keywords: bool,
        exceptions: Vec<Expr<'a>>,
    }

    /// A variant with an operand and a level, or one such with one choice from its enum of operators.
    #[derive(Clone)]
    struct Operator {
        variant: usize,
        /// The variant, or the struct that it only holds.
        sequence: VariantId,
        level: u16,
        binding: Binding,
        /// The operands at the two ends, as indices into the sequence's items.
        left: Option<usize>,
        right: Option<usize>,
        /// The item that is an enum of operators, and the variant chosen there.
        choice: Option<usize>,
        chosen: Option<VariantId>,
    }

    struct Field<'a> {
        name: Option<&'a str>,
        content: Content,
        has_default: bool,
    }

    /// A part of a field's type that the rule fills.
    struct Slot<'a> {
        /// The field's name, or its number.
        name: &'a str,
        /// Outermost first.
        wrappers: Vec<Wrapper>,
        core: Core,
        has_converter: bool,
        highlight: Option<&'a str>,
        min_prec: Option<u16>,
    }

    enum Expr<'a> {
        Literal(literal: Literal<'a>),
        Regex(source: &'a str),
        Rule(rule: RuleId),
        /// A lexer's token, by the name of its variant.
        Lexeme(name: &'a str),
        Sequence(items: Vec<Expr<'a>>),
        Choice(ways: Vec<Expr<'a>>),
        Repeat(repeat: Repeat<'a>),
        AnyOrder(members: Vec<Repeat<'a>>, separator: Option<Separator<'a>>),
        /// With whether the item must match.
        Look(positive: bool, item: Box<Expr<'a>>),
        Fill(slot: SlotId, source: Source, item: Box<Expr<'a>>),
        Skipping(trivia: Option<TriviaId>, item: Box<Expr<'a>>),
        /// Any other `@` item: its name, its label, message or hook, and the items inside it. That
        /// of `indented` is a repetition of `aligned` ones.
        Special(name: &'a str, argument: Option<&'a str>, items: Vec<Expr<'a>>),
    }

    struct Literal<'a> {
        text: &'a str,
        nocase: bool,
        /// Whether a word character may not follow.
        bounded: bool,
        reserved: bool,
    }

    struct Repeat<'a> {
        item: Box<Expr<'a>>,
        min: u32,
        max: Option<u32>,
        separator: Option<Separator<'a>>,
    }

    struct Separator<'a> {
        item: Box<Expr<'a>>,
        trailing: bool,
    }
}

// The compiler's model uses these as they are.
encoded! {
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    struct VariantId {
        rule: RuleId,
        /// An index into the rule's variants. That of the fallback is just past the others.
        index: usize,
    }

    /// The hints that stand around an expression, and between its elements.
    #[derive(Clone, Default, PartialEq, Eq)]
    struct Layout {
        before: Vec<Hint>,
        between: Vec<Hint>,
        after: Vec<Hint>,
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Hint {
        Space,
        Tight,
        Line,
        Nest,
        Wrap,
        /// Of the innermost `Nest` or `Wrap`.
        End,
    }

    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    enum Role {
        /// It builds a value.
        #[default]
        Node,
        /// It passes on the value between its brackets.
        Grouping,
        /// It stands in for a broken value.
        Fallback,
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Binding {
        Left,
        Right,
        Nonassoc,
        /// Prefix or postfix.
        Unary,
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Content {
        Slot(slot: SlotId),
        /// The node's own span.
        Span,
    }

    /// Where a fill gets its value.
    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Source {
        /// The item is a type, and this is its value.
        Value,
        /// The text of the item that the rule captures.
        Text,
        /// The text of the type's own pattern.
        Builtin,
        /// The fills of the slot's children, which are in the item.
        Parts,
        /// The text of a setting's value, less any quotes and escapes.
        Quotable,
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Wrapper {
        Box,
        Rc,
        Arc,
        Spanned,
        /// It is a key of a set or a map, whose place is kept until repeats have been looked for.
        Key,
        /// `TryFrom`.
        Via,
    }

    #[derive(Clone, Default, PartialEq, Eq)]
    enum Core {
        Rule(rule: RuleId),
        /// The captured text itself.
        Text,
        /// The place of the captured text.
        Span,
        /// A type that has a pattern of its own.
        Builtin(builtin: Builtin),
        /// A `bool` that says whether its item was there.
        Presence,
        /// A type that is only ever converted from captured text.
        #[default]
        Other,
        Option(element: SlotId),
        List(element: SlotId),
        Tuple(parts: Vec<SlotId>),
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Builtin {
        Unsigned,
        Signed,
        Float,
        Bool,
        Char,
    }
}

/// An outline reaches a document as highlights with this prefix. One of [`OUTLINE_KINDS`] follows it
/// for an entry, and nothing for that entry's name.
pub const OUTLINE: &str = "\0outline ";

/// What `#[outline]` takes, in the order of the Language Server Protocol's kinds of symbol.
pub const OUTLINE_KINDS: &str = "file module namespace package class method property field \
    constructor enum interface function variable constant string number boolean array object key \
    null enum_member struct event operator type_parameter";

/// The hook that tells whether the type of a setting has a grammar.
pub const HAS_GRAMMAR: &str = "has grammar";

impl Expr<'_> {
    /// For a setting whose type need not have a grammar: its rule, the item that calls that, and the
    /// item that reads text in its place.
    #[must_use]
    pub fn rule_or_text(&self) -> Option<(RuleId, &Self, &Self)> {
        let Expr::Choice(ways) = self else { return None };
        let [by_rule @ Expr::Fill(_, _, call), Expr::Sequence(otherwise)] = &ways[..] else {
            return None;
        };
        let [Expr::Look(false, guard), by_text] = &otherwise[..] else { return None };
        match (&**call, &**guard) {
            (Expr::Rule(rule), Expr::Special(_, Some(HAS_GRAMMAR), _)) => {
                Some((*rule, by_rule, by_text))
            }
            _ => None,
        }
    }
}

impl Layout {
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.before.is_empty() && self.between.is_empty() && self.after.is_empty()
    }
}

impl Source {
    #[must_use]
    pub fn is_text(self) -> bool {
        !matches!(self, Source::Value | Source::Parts)
    }
}

impl Binding {
    #[must_use]
    pub fn attribute(self) -> &'static str {
        match self {
            Binding::Left => "left",
            Binding::Right => "right",
            Binding::Nonassoc => "nonassoc",
            Binding::Unary => "prec",
        }
    }
}
