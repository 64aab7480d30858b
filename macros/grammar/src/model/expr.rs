//! The expression of a rule.

use std::rc::Rc;

use pleach_description::{Layout, RuleId, SlotId, Source, TriviaId};

use super::{HookId, Name};
use crate::collect::Collect;
use crate::diagnostic::Place;
use crate::regex::{CharSet, Regex};

/// Tells an expression from all others of its grammar, once that is [numbered](super::Grammar::number).
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ExprId(pub(super) usize);

impl ExprId {
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Default)]
pub struct Expr {
    pub id: ExprId,
    pub kind: Kind,
    pub place: Place,
    pub layout: Layout,
}

#[derive(Clone, Default)]
pub enum Kind {
    Literal(Literal),
    /// `name` is what errors call it.
    Regex {
        regex: Rc<Regex>,
        name: String,
    },
    Any,
    End,
    Newline,
    Fail(String),
    /// `mention` is the type's name, where the rule spells it.
    Rule {
        rule: RuleId,
        mention: Option<Name>,
    },
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Longest(Vec<Expr>),
    Repeat(Box<Repeat>),
    AnyOrder(Box<AnyOrder>),
    Look {
        positive: bool,
        item: Box<Expr>,
    },
    /// Nothing is skipped inside.
    Token(Box<Expr>),
    Fill(Box<Fill>),
    Keep {
        label: String,
        item: Box<Expr>,
    },
    Same(String),
    /// An item in some setting.
    Context {
        context: Context,
        item: Box<Expr>,
    },
    /// The first item, and one that must match exactly its text.
    Within(Box<[Expr; 2]>),
    Scan(HookId),
    /// A token of the lexer's, by its index in [`Lexer::variants`](super::Lexer::variants).
    Lexeme(usize),
    /// Stands where a mistake has been reported.
    #[default]
    Error,
}

#[derive(Clone, Copy)]
pub enum Context {
    /// The item is a repetition of aligned ones.
    Indented,
    Aligned,
    Skipping(Option<TriviaId>),
    When(HookId),
    On(HookId),
}

impl Context {
    /// Whether it goes to a new line before its item.
    pub fn starts_line(self) -> bool {
        matches!(self, Context::Indented | Context::Aligned)
    }
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Literal {
    pub text: String,
    pub nocase: bool,
    /// Whether a word character may not follow.
    pub bounded: bool,
    /// What else may not follow a bounded one, as a hyphen goes on with a key.
    pub joiners: Option<CharSet>,
    /// Whether `#[except(keywords)]` refuses it.
    pub reserved: bool,
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Expr,
    pub min: u32,
    pub max: Option<u32>,
    pub separator: Option<Separator>,
}

#[derive(Clone)]
pub struct AnyOrder {
    pub members: Vec<Member>,
    pub separator: Option<Separator>,
}

/// An item of `@any_order`, and how often it may stand there. It has no separator of its own.
pub type Member = Repeat;

#[derive(Clone)]
pub struct Separator {
    pub expr: Expr,
    pub trailing: bool,
}

/// An item that gives a slot one value.
#[derive(Clone)]
pub struct Fill {
    pub slot: SlotId,
    pub source: Source,
    pub item: Expr,
    /// The field's name, where the rule spells it.
    pub mention: Option<Name>,
}

/// How often something happens on the paths through an expression. 2 means more than once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Count {
    pub min: u8,
    pub max: u8,
}

impl Count {
    pub const NEVER: Count = Count { min: 0, max: 0 };
    pub const ONCE: Count = Count { min: 1, max: 1 };
    pub const AT_MOST_ONCE: Count = Count { min: 0, max: 1 };

    fn plus(self, other: Count) -> Count {
        Count { min: (self.min + other.min).min(2), max: (self.max + other.max).min(2) }
    }

    fn or(self, other: Count) -> Count {
        Count { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    fn times(self, min: u32, max: Option<u32>) -> Count {
        let scale =
            |count: u8, times: u32| (count * u8::try_from(times.min(2)).unwrap_or(2)).min(2);
        Count { min: scale(self.min, min), max: scale(self.max, max.unwrap_or(2)) }
    }
}

/// What an item does beside matching its children. The analyses go by this, and not by its kind.
#[derive(Clone, Copy)]
pub enum Effect {
    None,
    /// It keeps a count, or changes a setting or the state.
    Bookkeeping,
    /// It may refuse what its children match, or match without moving on.
    Test,
    /// It consumes text of its own, or never succeeds.
    Consumes,
}

impl Kind {
    /// An `@if` that does not hold. As a lookahead, it leaves the operands of its rule as they are.
    pub fn off(place: Place) -> Kind {
        Kind::Look { positive: true, item: Kind::Choice(Vec::new()).at(place).into() }
    }

    pub fn at(self, place: Place) -> Expr {
        Expr { id: ExprId::default(), kind: self, place, layout: Layout::default() }
    }

    #[allow(clippy::match_same_arms, reason = "one arm would take a line for each kind")]
    pub fn effect(&self) -> Effect {
        use Kind as K;
        match self {
            K::Rule { .. } | K::Sequence(_) | K::Choice(_) | K::Longest(_) => Effect::None,
            K::Token(_) | K::Fill(_) | K::Keep { .. } => Effect::None,
            K::Context { context, .. } if context.starts_line() => Effect::Consumes,
            K::Context { context: Context::When(_), .. } => Effect::Test,
            K::Context { .. } | K::Repeat(_) | K::AnyOrder(_) => Effect::Bookkeeping,
            K::End | K::Look { .. } | K::Same(_) | K::Within(_) => Effect::Test,
            K::Literal(_) | K::Regex { .. } | K::Any | K::Newline => Effect::Consumes,
            K::Fail(_) | K::Scan(_) | K::Lexeme(_) | K::Error => Effect::Consumes,
        }
    }
}

macro_rules! children {
    ($kind:expr, $iter:ident, $as_ref:ident, $($borrow:tt)+) => {
        match $kind {
            Kind::Sequence(items) | Kind::Choice(items) | Kind::Longest(items) => items.$iter().collect_vec(),
            Kind::Repeat(repeat) => {
                let Repeat { item, separator, .. } = $($borrow)+ **repeat;
                std::iter::once(item).chain(separator.$as_ref().map(|s| $($borrow)+ s.expr)).collect_vec()
            }
            Kind::AnyOrder(any) => {
                let AnyOrder { members, separator } = $($borrow)+ **any;
                let members = members.$iter().map(|member| $($borrow)+ member.item);
                members.chain(separator.$as_ref().map(|s| $($borrow)+ s.expr)).collect_vec()
            }
            Kind::Look { item, .. } | Kind::Token(item) | Kind::Keep { item, .. } | Kind::Context { item, .. } => vec![$($borrow)+ **item],
            Kind::Within(items) => items.$iter().collect_vec(),
            Kind::Fill(fill) => vec![$($borrow)+ fill.item],
            Kind::Literal(_) | Kind::Regex { .. } | Kind::Any | Kind::End | Kind::Newline
            | Kind::Fail(_) | Kind::Rule { .. } | Kind::Same(_) | Kind::Scan(_) | Kind::Lexeme(_) | Kind::Error => Vec::new(),
        }
    };
}

impl Expr {
    /// One of our own regular expressions.
    pub fn regex(source: &str, name: &str, place: Place) -> Expr {
        let kind =
            Regex::new(source).map(|regex| Kind::Regex { regex: regex.into(), name: name.into() });
        kind.unwrap_or(Kind::Error).at(place)
    }

    pub fn children(&self) -> Vec<&Expr> {
        children!(&self.kind, iter, as_ref, &)
    }

    /// A number of fills of the slot that every match has at least.
    pub fn fewest_fills(&self, slot: SlotId) -> u32 {
        let times = |item: &Expr, min: u32| item.fewest_fills(slot).saturating_mul(min);
        let each = self.children().into_iter().map(|child| child.fewest_fills(slot));
        match &self.kind {
            _ if self.fills(slot) => 1,
            Kind::Choice(_) | Kind::Longest(_) => each.min().unwrap_or(0),
            Kind::Repeat(repeat) => times(&repeat.item, repeat.min),
            Kind::AnyOrder(any) => {
                any.members.iter().map(|own| times(&own.item, own.min)).fold(0, u32::saturating_add)
            }
            _ => each.fold(0, u32::saturating_add),
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        children!(&mut self.kind, iter_mut, as_mut, &mut)
    }

    /// This expression and all inside it, outermost first.
    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// Changes every expression in this one, innermost first.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Expr)) {
        self.children_mut().into_iter().for_each(|child| child.rewrite(change));
        change(self);
    }

    /// Puts this expression inside another.
    pub fn wrap(&mut self, outer: impl FnOnce(Expr) -> Kind) {
        let mut inner = std::mem::take(&mut self.kind).at(self.place);
        inner.layout.between = std::mem::take(&mut self.layout.between);
        self.kind = outer(inner);
    }

    /// Makes it fill a slot, whose field the rule does not name here.
    pub fn fill(&mut self, slot: SlotId, source: Source) {
        self.wrap(|item| Kind::Fill(Box::new(Fill { slot, source, item, mention: None })));
    }

    /// The same for its first item.
    pub fn fill_first(&mut self, slot: SlotId, source: Source) {
        match &mut self.kind {
            Kind::Sequence(items) if !items.is_empty() => items[0].fill(slot, source),
            _ => self.fill(slot, source),
        }
    }

    /// The items of a sequence, or else this one item.
    pub fn items(&self) -> &[Expr] {
        match &self.kind {
            Kind::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn as_fill(&self) -> Option<&Fill> {
        match &self.kind {
            Kind::Fill(fill) => Some(fill),
            _ => None,
        }
    }

    /// What it matches, less any fields that it fills.
    pub fn unfilled(&self) -> &Expr {
        self.as_fill().map_or(self, |fill| fill.item.unfilled())
    }

    /// What stands between the elements of a list.
    pub fn separator(&self) -> Option<&Separator> {
        match &self.kind {
            Kind::Repeat(repeat) => repeat.separator.as_ref(),
            Kind::AnyOrder(any) => any.separator.as_ref(),
            _ => None,
        }
    }

    /// Whether it is a repetition of more than one.
    pub fn is_loop(&self) -> bool {
        matches!(&self.kind, Kind::Repeat(repeat) if repeat.max != Some(1))
    }

    /// Whether it fills a field or names a type.
    pub fn has_values(&self) -> bool {
        self.walk().any(|part| matches!(part.kind, Kind::Fill(_) | Kind::Rule { .. }))
    }

    pub fn fills(&self, slot: SlotId) -> bool {
        self.as_fill().is_some_and(|fill| fill.slot == slot)
    }

    /// How often a match passes through an expression for which `counts` holds.
    pub fn count(&self, counts: &dyn Fn(&Expr) -> bool) -> Count {
        if counts(self) {
            return Count::ONCE;
        }
        let inner = self.children().into_iter();
        match &self.kind {
            Kind::Choice(_) | Kind::Longest(_) => {
                let ways = inner.filter(|way| !way.always_halts()).map(|way| way.count(counts));
                ways.reduce(Count::or).unwrap_or(Count::NEVER)
            }
            Kind::Repeat(repeat) => {
                let items = repeat.item.count(counts).times(repeat.min, repeat.max);
                let Some(Separator { expr, trailing }) = &repeat.separator else { return items };
                let most = repeat.max.map(|max| max.saturating_sub(u32::from(!trailing)));
                items.plus(expr.count(counts).times(repeat.min.saturating_sub(1), most))
            }
            Kind::AnyOrder(any) => {
                let members = any.members.iter().map(|m| m.item.count(counts).times(m.min, m.max));
                let separators = any.separator.iter().map(|s| s.expr.count(counts).times(0, None));
                members.chain(separators).fold(Count::NEVER, Count::plus)
            }
            _ => inner.map(|child| child.count(counts)).fold(Count::NEVER, Count::plus),
        }
    }

    pub fn count_fills(&self, slot: SlotId) -> Count {
        self.count(&|expr| expr.fills(slot))
    }

    /// Whether it is an `@if` that does not hold, or a sequence with one.
    pub fn is_switched_off(&self) -> bool {
        let is_never = |own: &Expr| matches!(&own.kind, Kind::Choice(ways) if ways.is_empty());
        self.items()
            .iter()
            .any(|own| matches!(&own.kind, Kind::Look { positive: true, item } if is_never(item)))
    }

    /// Whether every path through it ends the parse with `@fail`, or is switched off.
    pub fn always_halts(&self) -> bool {
        match &self.kind {
            Kind::Fail(_) => true,
            Kind::Sequence(items) => items.iter().any(Expr::always_halts),
            Kind::Choice(ways) | Kind::Longest(ways) => ways.iter().all(Expr::always_halts),
            Kind::Token(item) => item.always_halts(),
            _ => self.is_switched_off(),
        }
    }

    /// What errors call a part of this rule that goes by `name`. A name that spells a literal beside
    /// the part would read as that literal.
    pub fn name_for(&self, part: &Expr, name: &str) -> String {
        let letters = |text: &str| text.replace(['_', '-'], "").to_lowercase();
        let spells = |expr: &&Expr| matches!(&expr.kind, Kind::Literal(own) if letters(&own.text) == letters(name));
        let is_misleading = self.walk().filter(spells).count() > part.walk().filter(spells).count();
        if is_misleading { "a value" } else { name }.to_owned()
    }

    /// The literal that it begins with, if that is written in it directly.
    pub fn leading_literal(&self) -> Option<&Literal> {
        match &self.kind {
            Kind::Literal(literal) => Some(literal),
            Kind::Sequence(items) => items.first()?.leading_literal(),
            Kind::Token(item) | Kind::Keep { item, .. } => item.leading_literal(),
            Kind::Context { context, item } if !context.starts_line() => item.leading_literal(),
            Kind::Fill(fill) => fill.item.leading_literal(),
            _ => None,
        }
    }
}

impl Literal {
    /// The characters that match the one at a byte offset, and the offset of the next if there is one.
    pub fn class_at(&self, at: usize) -> (CharSet, Option<usize>) {
        let c = self.text[at..].chars().next().unwrap_or_default();
        let class = if self.nocase { CharSet::in_any_case(c) } else { CharSet::from_iter([c]) };
        (class, Some(at + c.len_utf8()).filter(|&next| next < self.text.len()))
    }

    /// Whether this literal's text is a proper prefix of the other's.
    pub fn is_prefix_of(&self, other: &Literal) -> bool {
        let nocase = self.nocase || other.nocase;
        if !nocase {
            return other.text.len() > self.text.len() && other.text.starts_with(&self.text);
        }
        let fold = crate::regex::fold;
        let mut longer = other.text.chars().map(fold);
        self.text.chars().map(fold).all(|c| longer.next() == Some(c)) && longer.next().is_some()
    }
}
