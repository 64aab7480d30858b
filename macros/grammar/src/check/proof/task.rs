//! What is left of an expression part-way through a match.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use crate::analysis::{Analysis, choice_order};
use crate::collect::{Collect, PushAll};
use crate::effort::Work;
use crate::model::{
    Context, Expr, ExprId, Grammar, Kind, Literal, Repeat, RuleId, TriviaId, Variant,
};
use crate::regex::{CharSet, Regex};

/// The tasks to come, with the next one last.
pub type Stack<'g> = Vec<Task<'g>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Task<'g> {
    Item(ById<&'g Expr>, Scope<'g>),
    /// A literal, from this byte on.
    Text(ById<&'g Literal>, usize),
    /// No word character follows.
    Boundary,
    /// A regular expression, in this state.
    Regex(ById<&'g Regex>, usize),
    /// A repetition, after this many items. Counts that it cannot tell apart are one.
    Loop(ById<&'g Repeat>, Scope<'g>, u32),
    /// It is `firm` if it surely happens, and is not given back.
    Skip {
        trivia: TriviaId,
        firm: bool,
    },
    /// Something about which nothing is proved.
    Unknown,
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scope<'g> {
    /// There is none in trivia, where the types that are named skip nothing either.
    variant: Option<ById<&'g Variant>>,
    pub trivia: Option<TriviaId>,
}

impl<'g> Scope<'g> {
    pub const TRIVIA: Scope<'g> = Scope { variant: None, trivia: None };

    pub fn of(variant: &'g Variant) -> Self {
        let trivia = variant.trivia.filter(|_| !variant.is_token);
        Scope { variant: Some(ById(variant, variant.expr.id)), trivia }
    }

    /// The scope of an expression's children.
    pub fn inside(self, expr: &Expr) -> Self {
        match expr.kind {
            Kind::Token(_) => Scope { trivia: None, ..self },
            Kind::Context { context: Context::Skipping(trivia), .. } => Scope { trivia, ..self },
            _ => self,
        }
    }

    pub fn item(self, expr: &'g Expr) -> Task<'g> {
        Task::Item(ById(expr, expr.id), self)
    }

    pub(super) fn call(self, variant: &'g Variant) -> Task<'g> {
        if variant.backtracks {
            return Task::Unknown;
        }
        if self.variant.is_some() { Scope::of(variant) } else { self }.item(&variant.expr)
    }

    /// The items of a sequence, with the trivia between them.
    pub fn sequence(self, items: &'g [Expr], analysis: &Analysis) -> Vec<Task<'g>> {
        let (mut tasks, mut has_moved) = (Vec::new(), false);
        for (index, item) in items.iter().enumerate() {
            let is_solid = !analysis.is_nullable(item);
            tasks.push_all(self.skip(has_moved && is_solid).filter(|_| index > 0));
            tasks.push(self.item(item));
            has_moved |= is_solid;
        }
        tasks
    }

    pub(super) fn skip(self, firm: bool) -> Option<Task<'g>> {
        self.trivia.map(|trivia| Task::Skip { trivia, firm })
    }

    /// What an expression matches, less any field that it fills. A field with a level matches less
    /// than its type.
    fn unfilled(self, mut expr: &'g Expr) -> Option<&'g Expr> {
        while let Kind::Fill(fill) = &expr.kind {
            if self.variant.is_some_and(|variant| variant.0.slots[fill.slot].min_prec.is_some()) {
                return None;
            }
            expr = &fill.item;
        }
        Some(expr)
    }
}

impl<'g> Task<'g> {
    /// Whether both surely do the same at the same position.
    pub fn is_same(&self, other: &Task<'g>) -> bool {
        match (*self, *other) {
            (Task::Item(a, a_scope), Task::Item(b, b_scope)) => is_same(a.0, a_scope, b.0, b_scope),
            (Task::Skip { firm: true, .. }, _) => self == other,
            _ => false,
        }
    }

    pub(super) fn ends_at_boundary(&self) -> bool {
        let Task::Item(expr, scope) = *self else { return false };
        matches!(scope.unfilled(expr.0).map(|expr| &expr.kind), Some(Kind::Literal(literal)) if literal.bounded)
    }
}

fn is_same<'g>(a: &'g Expr, a_scope: Scope<'g>, b: &'g Expr, b_scope: Scope<'g>) -> bool {
    let (Some(a), Some(b)) = (a_scope.unfilled(a), b_scope.unfilled(b)) else { return false };
    let same_spacing = a_scope.trivia == b_scope.trivia;
    let is_alike = discriminant(&a.kind) == discriminant(&b.kind);
    let same_kind = match (&a.kind, &b.kind) {
        (Kind::Literal(a), Kind::Literal(b)) => {
            (&a.text, a.nocase, a.bounded, &a.joiners) == (&b.text, b.nocase, b.bounded, &b.joiners)
        }
        (Kind::Regex { regex: a, .. }, Kind::Regex { regex: b, .. }) => a.source == b.source,
        (Kind::Rule { rule: a, .. }, Kind::Rule { rule: b, .. }) => {
            a == b && a_scope.variant.is_some() == b_scope.variant.is_some()
        }
        (Kind::Look { positive: a, .. }, Kind::Look { positive: b, .. }) => a == b,
        (Kind::Repeat(a), Kind::Repeat(b)) => {
            let shape = |r: &Repeat| (r.min, r.max, r.separator.as_ref().map(|own| own.trailing));
            same_spacing && shape(a) == shape(b)
        }
        (Kind::Sequence(_), Kind::Sequence(_)) => same_spacing,
        (Kind::Choice(_) | Kind::Longest(_) | Kind::Token(_), _) => is_alike,
        (kind, _) => is_alike && matches!(kind, Kind::Any | Kind::End | Kind::Newline),
    };
    let (a_parts, b_parts) = (a.children(), b.children());
    let same_part = |at| is_same(a_parts[at], a_scope.inside(a), b_parts[at], b_scope.inside(b));
    same_kind && a_parts.len() == b_parts.len() && (0..a_parts.len()).all(same_part)
}

/// What an item is made of.
pub(super) enum Parts<'g> {
    Sequence(Vec<Task<'g>>),
    /// Ways in the order in which they are tried.
    Choice(Vec<Task<'g>>),
    /// A type, which each side opens in its own way.
    Rule(RuleId),
    /// It is not made of other tasks.
    Atom,
}

/// What both sides of a proof know of the grammar.
pub struct Prover<'a, 'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) analysis: &'a Analysis<'g>,
    /// Whether each rule is left-recursive, or has levels.
    pub(super) grows: Vec<bool>,
    /// The characters that each kind of trivia can start with.
    pub(super) trivia_starts: Vec<CharSet>,
}

impl<'a, 'g> Prover<'a, 'g> {
    pub fn new(grammar: &'g Grammar, analysis: &'a Analysis<'g>) -> Self {
        let grows = (0..grammar.rules.len())
            .map(|id| analysis.tables[id].has_levels || analysis.left_calls.path(id, id).is_some());
        let starts = grammar.trivia.iter().map(|trivia| analysis.first_chars(trivia));
        let (grows, trivia_starts) = (grows.collect_vec(), starts.collect_vec());
        Prover { grammar, analysis, grows, trivia_starts }
    }

    pub(super) fn parts(&self, expr: &'g Expr, scope: Scope<'g>) -> Parts<'g> {
        let Some(expr) = scope.unfilled(expr) else { return Parts::Sequence(vec![Task::Unknown]) };
        Parts::Sequence(match &expr.kind {
            Kind::Literal(own) if own.joiners.is_some() => {
                vec![Task::Text(ById(own, expr.id), 0), Task::Boundary, Task::Unknown]
            }
            Kind::Literal(own) if own.bounded => {
                vec![Task::Text(ById(own, expr.id), 0), Task::Boundary]
            }
            Kind::Literal(own) => vec![Task::Text(ById(own, expr.id), 0)],
            Kind::Regex { regex, .. } => vec![Task::Regex(ById(regex, expr.id), 1)],
            Kind::Sequence(items) if !Work::Advice.affords(items.len()) => vec![Task::Unknown],
            Kind::Choice(ways) if !Work::Advice.affords(ways.len() * (ways.len() / 8 + 1)) => {
                vec![Task::Unknown]
            }
            Kind::Sequence(items) => scope.sequence(items, self.analysis),
            Kind::Token(item) | Kind::Keep { item, .. } => vec![scope.inside(expr).item(item)],
            Kind::Repeat(repeat) => vec![Task::Loop(ById(repeat, expr.id), scope, 0)],
            Kind::Choice(ways) => {
                let ways = choice_order(ways, |way| way);
                return Parts::Choice(ways.into_iter().map(|way| scope.item(way)).collect_vec());
            }
            Kind::Rule { rule, .. } if !self.grammar.rules[*rule].is_foreign => {
                return Parts::Rule(*rule);
            }
            Kind::Any | Kind::Newline | Kind::End | Kind::Look { .. } | Kind::Longest(_) => {
                return Parts::Atom;
            }
            _ => vec![Task::Unknown],
        })
    }

    /// One more item of a repetition and the rest of it, unless it is full.
    pub(super) fn iteration(
        repeat: ById<&'g Repeat>,
        scope: Scope<'g>,
        count: u32,
    ) -> Option<Vec<Task<'g>>> {
        let Repeat { item, min, max, separator } = repeat.0;
        if *max == Some(count) {
            return None;
        }
        let mut tasks = Vec::new();
        if count > 0 {
            tasks.push_all(scope.skip(false));
            if let Some(separator) = separator {
                tasks.push(scope.item(&separator.expr));
                tasks.push_all(scope.skip(false));
            }
        }
        let next = if max.is_some() { count + 1 } else { (count + 1).min(*min.max(&1)) };
        tasks.push_all([scope.item(item), Task::Loop(repeat, scope, next)]);
        Some(tasks)
    }
}

/// A part of the grammar, compared by the expression that it belongs with.
#[derive(Clone, Copy)]
pub struct ById<T>(pub T, ExprId);

impl<T> PartialEq for ById<T> {
    fn eq(&self, other: &Self) -> bool {
        self.1 == other.1
    }
}

impl<T> Eq for ById<T> {}

impl<T> Hash for ById<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.1.hash(state);
    }
}
