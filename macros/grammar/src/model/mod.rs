//! A grammar as the user wrote it, with every name resolved and every default filled in.

mod expr;
mod handles;
mod slot;

pub use expr::{
    AnyOrder, Context, Count, Effect, Expr, ExprId, Fill, Kind, Literal, Member, Repeat, Separator,
};
pub use handles::{Code, HookId, Name};
pub use pleach_description::OUTLINE_KINDS;
pub use pleach_description::{
    Binding, Builtin, Content, Core, Hint, Layout, Role, RuleId, SlotId, Source, TriviaId,
    VariantId, Wrapper,
};
pub use slot::{Conversion, Slot, Via};

use crate::collect::Collect;
use crate::diagnostic::Place;
use crate::regex::CharSet;

pub struct Grammar {
    pub rules: Vec<Rule>,
    /// One repetition of each kind of trivia.
    pub trivia: Vec<Expr>,
    /// The characters that may not follow a word.
    pub word: CharSet,
    pub word_source: String,
    /// The user's functions that rules name.
    pub hooks: Vec<Path>,
    pub lexer: Option<Lexer>,
    /// Whether its values can be printed, and its texts formatted.
    pub prints: bool,
}

/// The path of a function, or of a variant of a lexer's tokens.
pub struct Path {
    pub code: Code,
    /// All of it, as the grammar's description shows it.
    pub text: String,
    /// Its end, as errors call it.
    pub name: String,
}

pub struct Lexer {
    /// The type of its tokens.
    pub ty: Code,
    /// The variants that rules name.
    pub variants: Vec<Path>,
}

/// A struct or an enum.
#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub struct Rule {
    pub name: Name,
    /// Its name with any type arguments, which tell the uses of a generic type apart.
    pub title: String,
    /// With its arguments.
    pub ty: Code,
    pub docs: String,
    /// Whether another grammar has its rule. Then it has no variants here.
    pub is_foreign: bool,
    /// Whether a foreign type may turn out to have no grammar. Then its rule never matches.
    pub may_be_absent: bool,
    pub is_enum: bool,
    /// A struct has exactly one.
    pub variants: Vec<Variant>,
    /// The variant that is never parsed, and stands in for a broken value.
    pub fallback: Option<Variant>,
    /// What `parse` skips at both ends.
    pub trivia: Option<TriviaId>,
    pub longest: bool,
    pub expecting: Option<String>,
}

/// One sequence: a struct, a variant, or an enum's grouping brackets.
#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub struct Variant {
    pub id: VariantId,
    /// The variant's name, or else the type's.
    pub name: Name,
    pub docs: String,
    pub role: Role,
    pub expr: Expr,
    pub fields: Vec<Field>,
    pub slots: Vec<Slot>,
    pub is_token: bool,
    pub backtracks: bool,
    /// Whether it has an `@if`, so that what is hidden in this use of its type need not be in others.
    pub is_switched: bool,
    pub highlight: Option<String>,
    /// Its kind of entry in an editor's outline.
    pub outline: Option<String>,
    /// The function that its type's `#[check]` names.
    pub check: Option<Code>,
    pub trivia: Option<TriviaId>,
    pub level: Option<Level>,
    pub except: Option<Except>,
    pub expecting: Option<String>,
    /// Whether a mistake in it has been reported, so that what follows from that is not.
    pub is_broken: bool,
}

pub struct Field {
    /// A field of a tuple has none.
    pub name: Option<Name>,
    pub place: Place,
    pub content: Content,
    /// The value when the rule gives none.
    pub default: Option<Fallback>,
}

pub enum Fallback {
    Default,
    Expr(Code),
}

#[derive(Clone, Copy)]
pub struct Level {
    pub number: u16,
    pub binding: Binding,
    pub place: Place,
}

impl Level {
    /// The tightest level that a user may write. The two above it are the compiler's.
    pub const MAX: u16 = u16::MAX - 3;
}

/// The whole texts that a token refuses.
pub struct Except {
    pub keywords: bool,
    pub others: Vec<Expr>,
}

impl Grammar {
    /// Gives each variant and expression its identity. It is a front end's last step, and all
    /// later stages rely on it.
    pub fn number(&mut self) {
        let mut roots = self.trivia.iter_mut().collect_vec();
        for (rule, own) in self.rules.iter_mut().enumerate() {
            for (index, variant) in own.variants.iter_mut().chain(&mut own.fallback).enumerate() {
                variant.id = VariantId { rule, index };
                roots.push(&mut variant.expr);
                roots.extend(variant.except.iter_mut().flat_map(|except| &mut except.others));
            }
        }
        let mut count = 0;
        for root in roots {
            root.rewrite(&mut |expr| (expr.id, count) = (ExprId(count), count + 1));
        }
    }

    /// Those of all its rules, less any fallbacks.
    pub fn variants(&self) -> Vec<&Variant> {
        self.rules.iter().flat_map(|rule| &rule.variants).collect_vec()
    }

    /// The types that other grammars declare.
    pub fn guests(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().filter(|(_, rule)| rule.is_foreign)
    }

    /// Whether a rule is all of some trivia, or one of its choices.
    pub fn is_trivia(&self, id: RuleId) -> bool {
        fn is_alternative(id: RuleId, expr: &Expr) -> bool {
            match &expr.kind {
                Kind::Rule { rule, .. } => *rule == id,
                Kind::Choice(ways) | Kind::Longest(ways) => {
                    ways.iter().any(|way| is_alternative(id, way))
                }
                _ => false,
            }
        }
        self.trivia.iter().any(|trivia| is_alternative(id, trivia))
    }

    /// The items of all its rules, and all inside those.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.variants()
            .into_iter()
            .flat_map(|variant| variant.expr.walk())
            .collect_vec()
            .into_iter()
    }

    /// The words that `#[except(keywords)]` refuses.
    pub fn keywords(&self) -> impl Iterator<Item = &Literal> {
        self.exprs().filter_map(|expr| match &expr.kind {
            Kind::Literal(literal) if literal.reserved => Some(literal),
            _ => None,
        })
    }
}

impl Rule {
    /// The one sequence of a struct.
    pub fn sequence(&self) -> Option<&Variant> {
        self.variants.first().filter(|_| !self.is_enum)
    }
}

impl Variant {
    /// One with no fields, whose rule is yet to be read.
    pub fn new(name: Name, trivia: Option<TriviaId>) -> Variant {
        Variant { expr: Kind::Error.at(name.place), name, trivia, ..Variant::default() }
    }

    /// Whether its value is always the same, and is never refused.
    pub fn is_bare(&self) -> bool {
        self.fields.is_empty() && self.check.is_none()
    }

    /// Whether its node needs its own span.
    pub fn has_span(&self) -> bool {
        self.check.is_some() || self.fields.iter().any(|field| field.content == Content::Span)
    }

    /// The field whose own slot this is.
    pub fn field_of(&self, slot: SlotId) -> Option<&Field> {
        self.fields.iter().find(|field| field.content == Content::Slot(slot))
    }

    /// Whether the rule fills some part of the field of that name.
    pub fn fills_field(&self, name: &str) -> bool {
        self.expr.walk().filter_map(Expr::as_fill).any(|fill| self.slots[fill.slot].name == name)
    }

    /// What `#[except]` refuses beside keywords.
    pub fn exceptions(&self) -> &[Expr] {
        self.except.as_ref().map_or(&[], |except| &except.others)
    }

    /// The rule's expression and those of `#[except]`.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.expr).chain(self.exceptions())
    }
}
