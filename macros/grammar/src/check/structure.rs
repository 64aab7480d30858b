//! Every loop consumes, and every recursion ends.

use super::Checker;
use crate::analysis::{Property, called};
use crate::collect::{Collect, PushAll};
use crate::graph::Graph;
use crate::model::{Expr, Kind, RuleId};

impl Checker<'_, '_> {
    pub(super) fn repetitions_consume(&mut self) {
        for expr in self.roots().into_iter().flat_map(Expr::walk) {
            let Kind::Repeat(repeat) = &expr.kind else { continue };
            if !expr.is_loop() || !self.analysis.is(Property::Empty, &repeat.item) {
                continue;
            }
            let item = repeat.item.as_fill().map_or(&repeat.item, |fill| &fill.item);
            let name = called(item).map(|rule| format!("`{}`", self.grammar.rules[rule].name));
            let name = name.as_deref().unwrap_or("this");
            let help = match repeat.separator {
                Some(_) => "make it consume something, or write `a+ % b` out as `a (b a)*`",
                None => "make it consume something: `+` in place of `*`, or no `?`",
            };
            let message = format!("{name} is repeated, but it can match nothing");
            self.report(repeat.item.place, &message, help);
        }
    }

    pub(super) fn types_can_finish(&mut self) {
        let rules = &self.grammar.rules;
        let mut needs = Graph(vec![Vec::new(); rules.len()]);
        for variant in self.grammar.variants() {
            self.add_obstacles(&variant.expr, &mut needs.0[variant.id.rule]);
        }
        let mut reported = self.analysis.rules_that_are(Property::Productive).to_vec();
        for (id, rule) in rules.iter().enumerate() {
            if rule.variants.is_empty() && !rule.is_foreign {
                let message = "an enum with no variants matches nothing";
                self.report(rule.name.place, message, "add a variant, or mark it `#[plain]`");
            }
            // A type that only uses a cycle is mended with it.
            let Some(cycle) = needs.path(id, id).filter(|_| !reported[id]) else { continue };
            (0..rules.len()).for_each(|other| reported[other] |= needs.path(other, id).is_some());
            let message = format!("`{}` can never finish: {}", rule.name, self.spell(&cycle));
            let help = "add a variant that leaves the cycle, or make a field in it optional";
            self.report(rule.name.place, &message, help);
        }
    }

    /// Adds the rules that keep an expression from finishing.
    fn add_obstacles(&self, expr: &Expr, obstacles: &mut Vec<RuleId>) {
        if !self.analysis.is(Property::Productive, expr) {
            obstacles.push_all(called(expr));
            expr.children().into_iter().for_each(|inner| self.add_obstacles(inner, obstacles));
        }
    }

    pub(super) fn lookaheads_stay_out_of_cycles(&mut self) {
        for variant in self.variants() {
            for expr in self.analysis.left_edge(&variant.expr) {
                match &expr.kind {
                    Kind::Look { .. } => self.refuse_cycles(expr, variant.id.rule),
                    Kind::Within(items) => self.refuse_cycles(&items[1], variant.id.rule),
                    _ => {}
                }
            }
            variant.exceptions().iter().for_each(|own| self.refuse_cycles(own, variant.id.rule));
        }
    }

    fn refuse_cycles(&mut self, look: &Expr, owner: RuleId) {
        for call in self.analysis.left_edge(look) {
            let back = called(call).and_then(|callee| match callee == owner {
                true => Some(vec![owner]),
                false => self.analysis.left_calls.path(callee, owner),
            });
            let Some(mut cycle) = back else { continue };
            cycle.insert(0, owner);
            let message = format!("this lookahead re-enters its own cycle: {}", self.spell(&cycle));
            let help = "look ahead for something else, or after an item that consumes text";
            self.report(call.place, &message, help);
        }
    }

    /// Each growth step would match the exception against the whole token again.
    pub(super) fn growing_tokens_except_only_words(&mut self) {
        for variant in self.variants() {
            for other in variant.exceptions() {
                let is_word = matches!(other.kind, Kind::Literal(_));
                if !is_word && self.analysis.is_left_recursive(&variant.expr, variant.id.rule) {
                    let help =
                        "write literals here, or put `#[except]` on a token that names this one";
                    self.report(other.place, "a left-recursive token can refuse only words", help);
                }
            }
        }
    }

    fn spell(&self, cycle: &[RuleId]) -> String {
        let names = cycle.iter().map(|&rule| self.grammar.rules[rule].name.to_string());
        names.collect_vec().join(" -> ")
    }
}
