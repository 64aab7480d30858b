//! A grammar and all that it reaches, joined, for the tools that write text.
//!
//! Rules, variants, items and kinds of trivia are each numbered through all of the grammars.

mod forms;
mod linker;
mod matcher;

pub(crate) use matcher::Verdict;

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;

pub(crate) use pleach_description::{
    Binding, Core, Hint, Layout, Operator, Role, SlotId, Source, Wrapper,
};
use pleach_grammar::regex::Regex;

pub(crate) type RuleId = usize;
pub(crate) type VariantId = usize;
pub(crate) type ItemId = usize;
pub(crate) type TriviaId = usize;

#[derive(Default)]
pub(crate) struct Linked {
    pub grammars: Vec<Grammar>,
    pub rules: Vec<Rule>,
    pub variants: Vec<Variant>,
    pub items: Vec<Item>,
    /// One repetition of each kind.
    pub trivia: Vec<ItemId>,
}

pub(crate) struct Grammar {
    pub rules: Range<RuleId>,
    pub items: Range<ItemId>,

    /// With whether each is in any letter case.
    pub keywords: Vec<(String, bool)>,
    pub word: Pattern,
    pub has_lexer: bool,
    pub prints: bool,
}

pub(crate) struct Rule {
    pub grammar: usize,
    pub title: String,
    pub is_enum: bool,

    /// Any fallback is last.
    pub variants: Range<VariantId>,
    /// They name variants as their own grammar numbers them.
    pub operators: Vec<Operator>,
    pub trivia: Option<TriviaId>,
}

pub(crate) struct Variant {
    pub rule: RuleId,
    pub name: String,
    pub role: Role,
    pub root: ItemId,
    /// The slot of each field that has one.
    pub fields: Vec<SlotId>,
    pub slots: Vec<Slot>,
    pub is_token: bool,
    pub backtracks: bool,
    pub trivia: Option<TriviaId>,
    pub excepts_keywords: bool,
    pub exceptions: Vec<ItemId>,
}

pub(crate) struct Slot {
    pub name: String,
    pub core: Core,
    pub wrappers: Vec<Wrapper>,
    pub min_prec: Option<u16>,
}

pub(crate) struct Item {
    pub kind: Kind,
    pub layout: Layout,
    pub grammar: usize,
    /// Trivia has none.
    pub variant: Option<VariantId>,
}

pub(crate) enum Kind {
    Literal {
        text: String,
        nocase: bool,
        bounded: bool,
    },
    Regex(Pattern),
    Any,
    End,
    Newline,
    Fail,
    /// What only the user's code can read: a lexer's token, or a scan.
    Opaque,
    Same(String),
    Rule(RuleId),
    Sequence(Vec<ItemId>),
    Choice {
        ways: Vec<ItemId>,
    },
    List(List),
    Look {
        positive: bool,
        item: ItemId,
    },
    Fill {
        slot: SlotId,
        source: Source,
        item: ItemId,
    },
    Within([ItemId; 2]),
    Framed(Frame, ItemId),
}

/// The setting of an item.
pub(crate) enum Frame {
    Token,
    Keep(String),
    Indented,
    Aligned,
    Skipping(Option<TriviaId>),
    Hook,
}

/// A repetition, which has one member, or an `@any_order`.
pub(crate) struct List {
    pub members: Vec<Member>,
    pub separator: Option<ItemId>,
    pub may_trail: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub item: ItemId,
    pub min: u32,
    /// `u32::MAX` is no bound.
    pub max: u32,
}

/// A regular expression, which is compiled when it is first needed.
pub(crate) struct Pattern {
    source: String,
    compiled: OnceCell<Option<Regex>>,
    first_form: OnceCell<Option<String>>,
}

impl Pattern {
    fn new(source: &str) -> Pattern {
        Pattern { source: source.into(), compiled: OnceCell::new(), first_form: OnceCell::new() }
    }

    pub fn regex(&self) -> Option<&Regex> {
        self.compiled.get_or_init(|| Regex::new(&self.source).ok()).as_ref()
    }
}

impl Kind {
    pub fn children(&self) -> Vec<ItemId> {
        match self {
            Kind::Sequence(items) | Kind::Choice { ways: items, .. } => items.clone(),
            Kind::List(list) => {
                list.members.iter().map(|own| own.item).chain(list.separator).collect()
            }
            Kind::Look { item, .. } | Kind::Fill { item, .. } | Kind::Framed(_, item) => {
                [*item].into()
            }
            Kind::Within(items) => items.into(),
            _ => Vec::new(),
        }
    }
}

impl List {
    /// Whether it is more than an option.
    pub fn is_loop(&self) -> bool {
        !matches!(self.members[..], [Member { max: 1, .. }])
    }
}

impl Slot {
    pub fn children(&self) -> &[SlotId] {
        match &self.core {
            Core::Option(child) | Core::List(child) => core::slice::from_ref(child),
            Core::Tuple(parts) => parts,
            _ => &[],
        }
    }
}

impl Linked {
    pub fn kind(&self, item: ItemId) -> &Kind {
        &self.items[item].kind
    }

    /// The items of a sequence, or else this one item.
    pub fn sequence<'a>(&'a self, item: &'a ItemId) -> &'a [ItemId] {
        match self.kind(*item) {
            Kind::Sequence(items) => items,
            _ => core::slice::from_ref(item),
        }
    }

    /// The type of the value that an item is.
    pub fn held(&self, item: ItemId) -> Option<RuleId> {
        let Kind::Fill { source: Source::Value, item, .. } = self.kind(item) else { return None };
        if let Kind::Rule(rule) = self.kind(*item) { Some(*rule) } else { None }
    }

    /// A variant as its type is written: `Expr::Add`, or `Block`.
    pub fn title(&self, variant: VariantId) -> String {
        let own = &self.variants[variant];
        match &self.rules[own.rule] {
            rule if rule.is_enum => alloc::format!("{}::{}", rule.title, own.name),
            rule => rule.title.clone(),
        }
    }

    /// A variant that one of a rule's operators names.
    pub fn beside(&self, rule: RuleId, local: pleach_description::VariantId) -> VariantId {
        let first = self.grammars[self.rules[rule].grammar].rules.start;
        self.rules[first + local.rule].variants.start + local.index
    }

    /// The kind of trivia of which a rule is all, or one choice.
    pub fn as_trivia(&self, rule: RuleId) -> Option<TriviaId> {
        fn offers(linked: &Linked, item: ItemId, rule: RuleId) -> bool {
            match linked.kind(item) {
                Kind::Rule(own) => *own == rule,
                Kind::Choice { ways, .. } => ways.iter().any(|&way| offers(linked, way, rule)),
                _ => false,
            }
        }
        (0..self.trivia.len()).find(|&trivia| offers(self, self.trivia[trivia], rule))
    }
}
