//! Alternatives that can never be chosen, and items that trivia never leaves any text for.

use super::Checker;
use super::fields::splits_its_fields;
use super::proof::{Scope, Task, sample};
use crate::analysis::{Operator, called, choice_order};
use crate::diagnostic::Place;
use crate::model::{Expr, Kind, Role, RuleId, TriviaId, Variant};

/// One way of a choice, or one variant of an enum.
struct Alternative<'g> {
    /// As messages call it.
    name: String,
    place: Place,
    expr: &'g Expr,
    scope: Scope<'g>,
    /// What it matches. For a growth step, that is what follows the seed.
    tasks: Vec<Task<'g>>,
    /// Only alternatives of one kind compete.
    kind: Rivalry,
    can_hide: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Rivalry {
    Seed,
    Step,
    /// Length decides rather than order, so only a twin, with this level if any, hides it.
    Longest(Option<u16>),
}

impl<'g> Checker<'_, 'g> {
    pub(super) fn variants_can_be_chosen(&mut self) {
        let searched = self.searched();
        for (id, table) in self
            .analysis
            .tables
            .iter()
            .enumerate()
            .filter(|(id, table)| table.operators.len() > 1 && !searched[*id])
        {
            let variants: Vec<_> =
                table.operators.iter().filter_map(|operator| self.variant(id, operator)).collect();
            self.report_hidden(&variants);
        }
    }

    pub(super) fn ways_can_be_chosen(&mut self) {
        let searched = self.searched();
        let is_checked = |v: &Variant| !v.backtracks && !splits_its_fields(v);
        for (id, variant) in self.variants().filter(|(id, v)| is_checked(v) && !searched[*id]) {
            let edge = self.analysis.left_edge(&variant.expr);
            for (choice, scope) in scoped(&variant.expr, Scope::of(variant)) {
                let at_edge = edge.iter().any(|expr| expr.id == choice.id);
                self.check_choice(choice, scope, at_edge.then_some(id));
            }
        }
        for (choice, scope) in
            self.grammar.trivia.iter().flat_map(|trivia| scoped(trivia, Scope::TRIVIA))
        {
            self.check_choice(choice, scope, None);
        }
    }

    pub(super) fn trivia_leaves_items_alone(&mut self) {
        for (_, variant) in self.variants() {
            for (expr, scope) in scoped(&variant.expr, Scope::of(variant)) {
                let Some(trivia) = scope.trivia else { continue };
                let after_trivia = match &expr.kind {
                    Kind::Sequence(items) => items
                        .iter()
                        .skip_while(|item| self.analysis.is_nullable(item))
                        .skip(1)
                        .collect(),
                    Kind::Repeat(repeat) => {
                        repeat.separator.iter().map(|separator| &separator.expr).collect()
                    }
                    _ => Vec::new(),
                };
                for item in after_trivia {
                    self.check_not_eaten(item, scope, trivia);
                }
            }
        }
    }

    /// The types in which a rule that backtracks can come back for a later alternative.
    fn searched(&self) -> Vec<bool> {
        let mut searched = vec![false; self.grammar.rules.len()];
        let rules = self.variants().filter(|(_, variant)| variant.backtracks);
        let mut pending: Vec<RuleId> =
            rules.flat_map(|(_, v)| v.expr.walk().filter_map(called)).collect();
        while let Some(rule) = pending.pop() {
            if !self.analysis.is_recursive(rule) && !std::mem::replace(&mut searched[rule], true) {
                pending.extend(&self.analysis.calls.0[rule]);
            }
        }
        searched
    }

    fn variant(&self, id: RuleId, operator: &Operator<'g>) -> Option<Alternative<'g>> {
        let variant = &self.grammar.rules[id].variants[operator.variant];
        if variant.is_broken || operator.sequence.backtracks || operator.choice.is_some() {
            return None;
        }
        let scope = Scope::of(operator.sequence);
        let mut tasks = scope.sequence(operator.sequence.expr.items(), self.analysis);
        let kind = match operator.level {
            Some(level) if operator.left.is_some() || !operator.has_operand() => {
                Rivalry::Longest(Some(level.number))
            }
            _ if self.grammar.rules[id].longest => Rivalry::Longest(None),
            _ if !self.leads_back(&variant.expr, id) => Rivalry::Seed,
            _ if operator.left == Some(0) && !self.analysis.is_nullable_rule(id) => {
                tasks.remove(0);
                Rivalry::Step
            }
            _ => return None,
        };
        // A step that adds nothing does not count, and a prefix operator may be ruled out by its level.
        let adds_text = || {
            operator
                .sequence
                .expr
                .items()
                .iter()
                .skip(1)
                .any(|item| !self.analysis.is_nullable(item))
        };
        let is_prefix = operator.level.is_some() && operator.is_prefix();
        let can_hide =
            variant.except.is_none() && !is_prefix && (kind != Rivalry::Step || adds_text());
        let (name, place) = describe(variant);
        Some(Alternative {
            name,
            place,
            expr: &variant.expr,
            scope: Scope::of(variant),
            tasks,
            kind,
            can_hide,
        })
    }

    /// `owner` is the rule at whose left edge the choice stands, if it does.
    fn check_choice(&mut self, choice: &'g Expr, scope: Scope<'g>, owner: Option<RuleId>) {
        let (ways, kind) = match &choice.kind {
            Kind::Choice(ways) => {
                (choice_order(ways.iter().enumerate(), |(_, way)| way), Rivalry::Seed)
            }
            Kind::Longest(ways) => (ways.iter().enumerate().collect(), Rivalry::Longest(None)),
            _ => return,
        };
        let seeds = ways
            .into_iter()
            .filter(|(_, way)| !owner.is_some_and(|owner| self.leads_back(way, owner)));
        let ways = seeds.map(|(index, expr)| {
            let (name, tasks) = (format!("alternative {}", index + 1), vec![scope.item(expr)]);
            Alternative { name, place: expr.place, expr, scope, tasks, kind, can_hide: true }
        });
        self.report_hidden(&ways.collect::<Vec<_>>());
    }

    pub(super) fn leads_back(&self, expr: &Expr, owner: RuleId) -> bool {
        self.analysis
            .left_edge(expr)
            .into_iter()
            .filter_map(called)
            .any(|callee| self.analysis.leads_back(callee, owner))
    }

    fn report_hidden(&mut self, alternatives: &[Alternative<'g>]) {
        for (index, later) in alternatives.iter().enumerate() {
            let mut rivals = alternatives[..index]
                .iter()
                .filter(|earlier| earlier.can_hide && earlier.kind == later.kind);
            let Some((earlier, how)) =
                rivals.find_map(|earlier| Some((earlier, self.hides(earlier, later)?)))
            else {
                continue;
            };
            let mut error = later.place.error(format!(
                "{} can never be chosen, because {} {how}",
                later.name, earlier.name
            ));
            if let Some(text) = sample(self.grammar, later.expr, later.scope) {
                error = error.help(format!("on the input {text:?}, {} is taken", earlier.name));
            }
            self.diagnostics.push(match later.kind {
                Rivalry::Longest(_) => error.help("remove one of them, or spell them differently"),
                _ => error.help(format!(
                    "put {} first, or make {} more particular",
                    later.name, earlier.name
                )),
            });
        }
    }

    fn hides(&self, earlier: &Alternative<'g>, later: &Alternative<'g>) -> Option<&'static str> {
        let (first, second) = (&earlier.tasks, &later.tasks);
        if first.len() == second.len() && first.iter().zip(second).all(|(a, b)| a.is_same(b)) {
            return Some("matches the same text");
        }
        match later.kind {
            Rivalry::Longest(_) => None,
            _ if self.prover.always_succeed(first) => Some("always matches"),
            _ => self
                .prover
                .covers(first, second)
                .then_some("matches the start of all that it would"),
        }
    }

    /// Checks each thing that the item can begin with, where trivia has just been skipped.
    fn check_not_eaten(&mut self, item: &'g Expr, scope: Scope<'g>, trivia: TriviaId) {
        let piece = &self.grammar.trivia[trivia];
        let inner = match &item.kind {
            Kind::Sequence(items) => items.first().into_iter().collect(),
            Kind::Repeat(repeat)
                if repeat.max == Some(1)
                    || (scope.trivia.is_some() && repeat.separator.is_none()) =>
            {
                vec![&repeat.item]
            }
            Kind::Repeat(_) | Kind::AnyOrder(_) | Kind::Within(_) => return,
            _ => item.children(),
        };
        let is_leaf = inner.is_empty()
            && !self.analysis.is_nullable(item)
            && !self.analysis.is_nullable(piece);
        if is_leaf && self.prover.covers(&[Scope::TRIVIA.item(piece)], &[scope.item(item)]) {
            let error = item
                .place
                .error("this can never match, because the trivia before it always takes its text");
            let help = r#"narrow the trivia, as in `#[skip(r"[ \t]+")]`, or join the items with `@token(...)`"#;
            self.diagnostics.push(error.help(help));
        }
        for inner in inner {
            self.check_not_eaten(inner, scope.inside(item), trivia);
        }
    }
}

fn describe(variant: &Variant) -> (String, Place) {
    match variant.role {
        Role::Grouping => ("the grouping".to_owned(), variant.expr.place),
        Role::Node | Role::Fallback => (format!("`{}`", variant.name), variant.name.place),
    }
}

/// Each part of an expression, with its scope.
fn scoped<'g>(expr: &'g Expr, scope: Scope<'g>) -> Vec<(&'g Expr, Scope<'g>)> {
    let inner = expr.children().into_iter().flat_map(|inner| scoped(inner, scope.inside(expr)));
    [(expr, scope)].into_iter().chain(inner).collect()
}
