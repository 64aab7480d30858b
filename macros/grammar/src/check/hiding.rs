//! Alternatives that can never be chosen, and items that trivia never leaves any text for.

use super::Checker;
use super::fields::splits_its_fields;
use super::proof::{Scope, Task, sample};
use crate::analysis::{Operator, Table, called, choice_order};
use crate::collect::{Collect, PushAll};
use crate::diagnostic::Place;
use crate::effort::Work;
use crate::model::{Expr, Kind, Repeat, Role, RuleId, TriviaId};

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
    kind: Contest,
    can_hide: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Contest {
    Seed,
    Step,
    /// Length decides rather than order, so only a twin, with this level if any, hides it.
    Longest(Option<u16>),
}

impl<'g> Checker<'_, 'g> {
    pub(super) fn variants_can_be_chosen(&mut self) {
        let searched = self.searched();
        for (id, Table { operators, .. }) in self.analysis.tables.iter().enumerate() {
            if operators.len() > 1 && !searched[id] {
                let variants = operators.iter().filter_map(|operator| self.variant(id, operator));
                self.report_hidden(&variants.collect_vec());
            }
        }
    }

    pub(super) fn ways_can_be_chosen(&mut self) {
        let searched = self.searched();
        for variant in self.variants() {
            if variant.backtracks
                || variant.is_switched
                || searched[variant.id.rule]
                || splits_its_fields(variant)
            {
                continue;
            }
            let edge = self.analysis.left_edge(&variant.expr);
            for (choice, scope) in scoped(&variant.expr, Scope::of(variant)) {
                let at_edge = edge.iter().any(|expr| expr.id == choice.id);
                self.check_choice(choice, scope, at_edge.then_some(variant.id.rule));
            }
        }
        for trivia in &self.grammar.trivia {
            for (choice, scope) in scoped(trivia, Scope::TRIVIA) {
                self.check_choice(choice, scope, None);
            }
        }
    }

    pub(super) fn trivia_leaves_items_alone(&mut self) {
        for variant in self.variants() {
            for (expr, scope) in scoped(&variant.expr, Scope::of(variant)) {
                let Some(trivia) = scope.trivia else { continue };
                let after_trivia = match (&expr.kind, expr.separator()) {
                    (Kind::Sequence(items), _) => &items[self.analysis.leading(items).len()..],
                    (Kind::Repeat(_), Some(separator)) => std::slice::from_ref(&separator.expr),
                    _ => &[],
                };
                for item in after_trivia {
                    self.check_not_eaten(item, scope, trivia);
                }
            }
        }
    }

    /// The types in which a rule that backtracks can come back for a later alternative.
    fn searched(&self) -> Vec<bool> {
        let (mut searched, mut pending) = (vec![false; self.grammar.rules.len()], Vec::new());
        for variant in self.variants().into_iter().filter(|variant| variant.backtracks) {
            pending.push_all(variant.expr.walk().filter_map(called));
        }
        while let Some(rule) = pending.pop() {
            if !self.analysis.is_recursive(rule) && !std::mem::replace(&mut searched[rule], true) {
                pending.extend_from_slice(&self.analysis.calls.0[rule]);
            }
        }
        searched
    }

    fn variant(&self, id: RuleId, operator: &Operator<'g>) -> Option<Alternative<'g>> {
        let variant = &self.grammar.rules[id].variants[operator.variant];
        let is_open = operator.sequence.backtracks || operator.sequence.is_switched;
        if variant.is_broken || is_open || operator.choice.is_some() {
            return None;
        }
        let (expr, items) = (&variant.expr, operator.sequence.expr.items());
        let mut tasks = Scope::of(operator.sequence).sequence(items, self.analysis);
        let kind = match operator.level {
            Some(level) if operator.left.is_some() || !operator.has_operand() => {
                Contest::Longest(Some(level.number))
            }
            _ if self.grammar.rules[id].longest => Contest::Longest(None),
            _ if !self.analysis.is_left_recursive(expr, id) => Contest::Seed,
            _ if operator.left == Some(0) && !self.analysis.is_nullable_rule(id) => {
                tasks.remove(0);
                Contest::Step
            }
            _ => return None,
        };
        // A step that adds nothing does not count, and a prefix operator may be ruled out by its level.
        let adds_text = || items.iter().skip(1).any(|item| !self.analysis.is_nullable(item));
        let is_prefix = operator.level.is_some() && operator.is_prefix();
        let can_hide =
            variant.except.is_none() && !is_prefix && (kind != Contest::Step || adds_text());
        let (name, place) = match variant.role {
            Role::Grouping => ("the grouping".to_owned(), expr.place),
            Role::Node | Role::Fallback => (format!("`{}`", variant.name), variant.name.place),
        };
        Some(Alternative { name, place, expr, scope: Scope::of(variant), tasks, kind, can_hide })
    }

    /// `owner` is the rule at whose left edge the choice stands, if it does.
    fn check_choice(&mut self, choice: &'g Expr, scope: Scope<'g>, owner: Option<RuleId>) {
        let (ways, kind) = match &choice.kind {
            Kind::Choice(ways) => {
                (choice_order(ways.iter().enumerate(), |(_, way)| way), Contest::Seed)
            }
            Kind::Longest(ways) => (ways.iter().enumerate().collect_vec(), Contest::Longest(None)),
            _ => return,
        };
        let grows = |way: &Expr| owner.is_some_and(|id| self.analysis.is_left_recursive(way, id));
        let ways = ways.into_iter().filter(|(_, way)| !grows(way)).map(|(index, expr)| {
            let (name, tasks) = (format!("alternative {}", index + 1), vec![scope.item(expr)]);
            Alternative { name, place: expr.place, expr, scope, tasks, kind, can_hide: true }
        });
        self.report_hidden(&ways.collect_vec());
    }

    fn report_hidden(&mut self, alternatives: &[Alternative<'g>]) {
        for (index, later) in alternatives.iter().enumerate() {
            if !Work::Advice.affords(index) {
                return;
            }
            let hides = |own| Some((own, self.hides(own, later)?));
            let Some((earlier, how)) = alternatives[..index].iter().find_map(hides) else {
                continue;
            };
            let (winner, loser) = (&earlier.name, &later.name);
            let message = format!("{loser} can never be chosen, because {winner} {how}");
            let mut error = later.place.error(message);
            if let Some(text) = sample(self.grammar, later.expr, later.scope) {
                error = error.help(format!("on the input {text:?}, {winner} is taken"));
            }
            self.diagnostics.push(match later.kind {
                Contest::Longest(_) => error.help("remove one of them, or spell them differently"),
                _ => error.help(format!("put {loser} first, or make {winner} more particular")),
            });
        }
    }

    fn hides(&self, earlier: &Alternative<'g>, later: &Alternative<'g>) -> Option<&'static str> {
        let (first, second) = (&earlier.tasks, &later.tasks);
        let are_same =
            || first.len() == second.len() && first.iter().zip(second).all(|(a, b)| a.is_same(b));
        match later.kind {
            kind if !earlier.can_hide || earlier.kind != kind => None,
            _ if are_same() => Some("matches the same text"),
            Contest::Longest(_) => None,
            _ if self.prover.always_succeed(first) => Some("always matches"),
            _ if self.prover.covers(first, second) => {
                Some("matches the start of all that it would")
            }
            _ => None,
        }
    }

    /// Checks each thing that the item can begin with, where trivia has just been skipped.
    fn check_not_eaten(&mut self, item: &'g Expr, scope: Scope<'g>, trivia: TriviaId) {
        let piece = &self.grammar.trivia[trivia];
        let is_spaced = |repeat: &Repeat| scope.trivia.is_some() && repeat.separator.is_none();
        let inner = match &item.kind {
            Kind::Sequence(items) => items.first().into_iter().collect_vec(),
            Kind::Repeat(own) if !item.is_loop() || is_spaced(own) => vec![&own.item],
            Kind::Repeat(_) | Kind::AnyOrder(_) | Kind::Within(_) => return,
            _ => item.children(),
        };
        let is_leaf = inner.is_empty()
            && !self.analysis.is_nullable(item)
            && !self.analysis.is_nullable(piece);
        if is_leaf && self.prover.covers(&[Scope::TRIVIA.item(piece)], &[scope.item(item)]) {
            let message =
                "this can never match, because the trivia before it always takes its text";
            let help = r#"narrow the trivia, as in `#[skip(r"[ \t]+")]`, or join the items with `@token(...)`"#;
            self.report(item.place, message, help);
        }
        for inner in inner {
            self.check_not_eaten(inner, scope.inside(item), trivia);
        }
    }
}

/// Each part of an expression, with its scope.
fn scoped<'g>(expr: &'g Expr, scope: Scope<'g>) -> Vec<(&'g Expr, Scope<'g>)> {
    let mut all = vec![(expr, scope)];
    for inner in expr.children() {
        all.append(&mut scoped(inner, scope.inside(expr)));
    }
    all
}
