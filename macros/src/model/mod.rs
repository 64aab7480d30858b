//! A grammar as the user wrote it, with every name resolved and every default filled in.

mod expr;
mod slot;

pub use expr::{
    AnyOrder, Context, Count, Expr, Fill, Kind, Literal, Member, Repeat, Separator, Source,
};
pub use slot::{Builtin, Conversion, Core, Slot, SlotId, Via, Wrapper};

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::diagnostic::Place;
use crate::regex::CharSet;

/// An index into [`Grammar::rules`].
pub type RuleId = usize;
/// An index into [`Grammar::trivia`].
pub type TriviaId = usize;
/// An index into [`Grammar::hooks`].
pub type HookId = usize;

pub struct Grammar {
    pub rules: Vec<Rule>,
    /// The rules from this one on are uses of generic types that only aliases name.
    pub first_aliased: RuleId,
    /// One repetition of each kind of trivia.
    pub trivia: Vec<Expr>,
    /// The characters that may not follow a word.
    pub word: CharSet,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub from_str: bool,
    /// Whether a type's arguments grow for ever. The compiler refuses any code with a value of it.
    pub is_endless: bool,
    pub state: Option<TokenStream>,
    /// The paths of the user's functions that rules name.
    pub hooks: Vec<TokenStream>,
    pub lexer: Option<Lexer>,
}

pub struct Lexer {
    /// The type of its tokens.
    pub ty: syn::Path,
    /// The variants that rules name.
    pub variants: Vec<syn::Path>,
}

/// A struct or an enum.
pub struct Rule {
    pub ident: Ident,
    /// With its arguments.
    pub ty: TokenStream,
    pub docs: String,
    /// Whether another grammar has its rule. Then it has no variants here.
    pub is_foreign: bool,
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
pub struct Variant {
    /// The variant's name, or else the type's.
    pub ident: Ident,
    pub docs: String,
    pub role: Role,
    pub expr: Expr,
    pub fields: Vec<Field>,
    pub slots: Vec<Slot>,
    pub is_token: bool,
    pub backtracks: bool,
    pub highlight: Option<String>,
    /// The function that its type's `#[check]` names.
    pub check: Option<TokenStream>,
    pub trivia: Option<TriviaId>,
    pub level: Option<Level>,
    pub except: Option<Except>,
    pub expecting: Option<String>,
    /// Whether a mistake in it has been reported, so that what follows from that is not.
    pub is_broken: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It builds a value.
    Node,
    /// It passes on the value between its brackets.
    Grouping,
    /// It stands in for a broken value.
    Fallback,
}

pub struct Field {
    pub member: syn::Member,
    pub place: Place,
    pub content: Content,
    /// The value when the rule gives none.
    pub default: Option<Fallback>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Slot(SlotId),
    /// The node's own span.
    Span,
}

pub enum Fallback {
    Default,
    Expr(TokenStream),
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    Left,
    Right,
    Nonassoc,
    /// Prefix or postfix.
    Unary,
}

impl Binding {
    pub fn attribute(self) -> &'static str {
        match self {
            Binding::Left => "left",
            Binding::Right => "right",
            Binding::Nonassoc => "nonassoc",
            Binding::Unary => "prec",
        }
    }
}

/// The whole texts that a token refuses.
pub struct Except {
    pub keywords: bool,
    pub others: Vec<Expr>,
}

impl Grammar {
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
        self.rules.iter().flat_map(|rule| &rule.variants).flat_map(|variant| variant.expr.walk())
    }

    /// The words that `#[except(keywords)]` refuses.
    pub fn keywords(&self) -> impl Iterator<Item = &Literal> {
        self.exprs().filter_map(|expr| match &expr.kind {
            Kind::Literal(literal) if literal.reserved => Some(literal),
            _ => None,
        })
    }
}

impl Lexer {
    /// The name of one of the variants that rules name.
    pub fn name(&self, mention: usize) -> String {
        self.variants[mention].segments.last().map(|last| name_of(&last.ident)).unwrap_or_default()
    }
}

impl Rule {
    pub fn new(ident: Ident, ty: TokenStream) -> Rule {
        Rule {
            ident,
            ty,
            docs: String::new(),
            is_foreign: false,
            is_enum: false,
            variants: Vec::new(),
            fallback: None,
            trivia: None,
            longest: false,
            expecting: None,
        }
    }

    pub fn name(&self) -> String {
        name_of(&self.ident)
    }

    /// Its name with any type arguments, which tell the uses of a generic type apart.
    pub fn title(&self) -> String {
        let text = without_lifetimes(&self.ty);
        text.replace("<,", "<").replace("<>", "").replace(',', ", ")
    }

    /// The one sequence of a struct.
    pub fn sequence(&self) -> Option<&Variant> {
        self.variants.first().filter(|_| !self.is_enum)
    }
}

impl Variant {
    /// One with no fields, whose rule is yet to be read.
    pub fn new(ident: Ident, trivia: Option<TriviaId>) -> Variant {
        Variant {
            docs: String::new(),
            role: Role::Node,
            expr: Kind::Error.at(ident.span().into()),
            ident,
            fields: Vec::new(),
            slots: Vec::new(),
            is_token: false,
            backtracks: false,
            highlight: None,
            check: None,
            trivia,
            level: None,
            except: None,
            expecting: None,
            is_broken: false,
        }
    }

    pub fn name(&self) -> String {
        name_of(&self.ident)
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

    /// The rule's expression and those of `#[except]`.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.expr).chain(self.except.iter().flat_map(|except| &except.others))
    }
}

/// An identifier without its `r#`.
pub fn name_of(ident: &Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}

fn without_lifetimes(ty: &TokenStream) -> String {
    let (mut text, mut tokens) = (String::new(), ty.clone().into_iter());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Punct(quote) if quote.as_char() == '\'' => drop(tokens.next()),
            TokenTree::Ident(ident) => text += &name_of(&ident),
            TokenTree::Group(group) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Parenthesis => ["(", ")"],
                    Delimiter::Bracket => ["[", "]"],
                    _ => ["", ""],
                };
                text.extend([open, &without_lifetimes(&group.stream()), close]);
            }
            other => text += &other.to_string(),
        }
    }
    text
}
