//! Every loop consumes, and every recursion ends.

use super::Checker;
use crate::analysis::called;
use crate::graph::{Graph, fixed_point};
use crate::model::{Context, Expr, Kind, RuleId};

impl Checker<'_, '_> {
    pub(super) fn repetitions_consume(&mut self) {
        let empty = fixed_point(self.grammar.rules.len(), false, |rule, empty| {
            self.grammar.rules[rule]
                .variants
                .iter()
                .any(|variant| is_plainly_empty(&variant.expr, empty))
        });
        let rules = self.variants().flat_map(|(_, variant)| variant.exprs());
        for expr in rules.chain(&self.grammar.trivia).flat_map(Expr::walk) {
            if let Kind::Repeat(repeat) = &expr.kind
                && repeat.max != Some(1)
                && is_plainly_empty(&repeat.item, &empty)
            {
                let item = repeat.item.as_fill().map_or(&repeat.item, |fill| &fill.item);
                let name = called(item).map(|rule| format!("`{}`", self.grammar.rules[rule].name));
                let name = name.as_deref().unwrap_or("this");
                let error = repeat
                    .item
                    .place
                    .error(format!("{name} is repeated, but it can match nothing"));
                self.diagnostics.push(error.help(match repeat.separator {
                    Some(_) => "make it consume something, or write `a+ % b` out as `a (b a)*`",
                    None => "make it consume something: `+` in place of `*`, or no `?`",
                }));
            }
        }
    }

    pub(super) fn types_can_finish(&mut self) {
        let rules = &self.grammar.rules;
        let finishes = fixed_point(rules.len(), false, |rule, finishes| {
            rules[rule].variants.is_empty()
                || rules[rule].variants.iter().any(|v| can_finish(&v.expr, finishes))
        });
        let needs = rules.iter().map(|rule| {
            let variants = rule.variants.iter();
            variants.flat_map(|variant| obstacles(&variant.expr, &finishes)).collect()
        });
        let needs = Graph(needs.collect());
        let mut reported = finishes.clone();
        for (id, rule) in rules.iter().enumerate() {
            if rule.variants.is_empty() && !rule.is_foreign {
                let error = rule.name.place.error("an enum with no variants matches nothing");
                self.diagnostics.push(error.help("add a variant, or mark it `#[plain]`"));
            }
            // A type that only uses a cycle is mended with it.
            let Some(cycle) = needs.path(id, id).filter(|_| !reported[id]) else { continue };
            (0..rules.len()).for_each(|other| reported[other] |= needs.path(other, id).is_some());
            let message = format!("`{}` can never finish: {}", rule.name, self.spell(&cycle));
            let error = rule.name.place.error(message);
            self.diagnostics.push(
                error.help("add a variant that leaves the cycle, or make a field in it optional"),
            );
        }
    }

    pub(super) fn lookaheads_stay_out_of_cycles(&mut self) {
        for (id, variant) in self.variants() {
            let edge = self.analysis.left_edge(&variant.expr);
            let looks = edge.into_iter().filter_map(|expr| match &expr.kind {
                Kind::Look { .. } => Some(expr),
                Kind::Within(items) => Some(&items[1]),
                _ => None,
            });
            for look in looks.chain(variant.exprs().skip(1)) {
                for call in self.analysis.left_edge(look) {
                    let Some(callee) =
                        called(call).filter(|&callee| self.analysis.leads_back(callee, id))
                    else {
                        continue;
                    };
                    let back = self.analysis.left_calls.path(callee, id).filter(|_| callee != id);
                    let cycle: Vec<RuleId> =
                        [id].into_iter().chain(back.unwrap_or(vec![id])).collect();
                    let message =
                        format!("this lookahead re-enters its own cycle: {}", self.spell(&cycle));
                    let help = "look ahead for something else, or after an item that consumes text";
                    self.diagnostics.push(call.place.error(message).help(help));
                }
            }
        }
    }

    /// Each growth step would match the exception against the whole token again.
    pub(super) fn growing_tokens_except_only_words(&mut self) {
        for (_, variant) in
            self.variants().filter(|(id, own)| self.leads_back(&own.expr, *id)).collect::<Vec<_>>()
        {
            for other in
                variant.exprs().skip(1).filter(|other| !matches!(other.kind, Kind::Literal(_)))
            {
                let error = other.place.error("a left-recursive token can refuse only words");
                self.diagnostics.push(error.help(
                    "write literals here, or put `#[except]` on a token that names this one",
                ));
            }
        }
    }

    fn spell(&self, cycle: &[RuleId]) -> String {
        cycle
            .iter()
            .map(|&rule| self.grammar.rules[rule].name.text.as_str())
            .collect::<Vec<_>>()
            .join(" -> ")
    }
}

/// Whether it can match nothing without the help of a lookahead.
fn is_plainly_empty(expr: &Expr, rules: &[bool]) -> bool {
    let mut inner = expr.children().into_iter();
    match &expr.kind {
        Kind::Regex { regex, .. } => regex.pattern.is_nullable(),
        Kind::Rule { rule, .. } => rules[*rule],
        Kind::Repeat(repeat) => repeat.min == 0,
        Kind::AnyOrder(any) => any.members.iter().all(|member| member.min == 0),
        Kind::Choice(_) | Kind::Longest(_) => inner.any(|way| is_plainly_empty(way, rules)),
        Kind::Sequence(_)
        | Kind::Token(_)
        | Kind::Keep { .. }
        | Kind::Fill(_)
        | Kind::Context { context: Context::Skipping(_) | Context::On(_), .. } => {
            inner.all(|item| is_plainly_empty(item, rules))
        }
        _ => false,
    }
}

fn can_finish(expr: &Expr, rules: &[bool]) -> bool {
    let mut inner = expr.children().into_iter();
    match &expr.kind {
        Kind::Rule { rule, .. } => rules[*rule],
        Kind::Repeat(repeat) => repeat.min == 0 || can_finish(&repeat.item, rules),
        Kind::AnyOrder(any) => any.members.iter().all(|m| m.min == 0 || can_finish(&m.item, rules)),
        Kind::Look { .. } => true,
        Kind::Choice(_) | Kind::Longest(_) => inner.any(|way| can_finish(way, rules)),
        _ => inner.all(|item| can_finish(item, rules)),
    }
}

/// The rules that keep an expression from finishing.
fn obstacles(expr: &Expr, rules: &[bool]) -> Vec<RuleId> {
    if can_finish(expr, rules) {
        return Vec::new();
    }
    let inner = expr.children().into_iter().flat_map(|inner| obstacles(inner, rules));
    called(expr).into_iter().chain(inner).collect()
}
