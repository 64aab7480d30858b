//! Hooks change the state only where that can be undone, and a lexer's grammar reads only tokens.

use super::Checker;
use crate::analysis::called;
use crate::graph::fixed_point;
use crate::model::{Context, Expr, Kind, Source};

impl Checker<'_, '_> {
    pub(super) fn changes_can_be_undone(&mut self) {
        let rules = &self.grammar.rules;
        let changing = fixed_point(rules.len(), false, |rule, known| {
            rules[rule]
                .variants
                .iter()
                .any(|variant| change_in(variant.expr.walk(), known).is_some())
        });
        for change in
            self.grammar.trivia.iter().filter_map(|trivia| change_in(trivia.walk(), &changing))
        {
            let error = change
                .place
                .error("trivia cannot change the state, since it is skipped many times");
            self.diagnostics.push(error.help("match this in a rule, where `@on` runs in its turn"));
        }
        let changing_when_empty = fixed_point(rules.len(), false, |rule, known| {
            rules[rule]
                .variants
                .iter()
                .any(|variant| self.empty_change_in(&variant.expr, known).is_some())
        });
        for (id, variant) in self.variants() {
            for sequence in self.analysis.left_edge(&variant.expr) {
                let Kind::Sequence(items) = &sequence.kind else { continue };
                let solid = items.iter().position(|item| !self.analysis.is_nullable(item));
                let edge = &items[..solid.map_or(items.len(), |index| index + 1)];
                let left =
                    &edge[..edge.iter().rposition(|item| self.leads_back(item, id)).unwrap_or(0)];
                for change in left
                    .iter()
                    .filter_map(|item| self.empty_change_in(item, &changing_when_empty))
                    .collect::<Vec<_>>()
                {
                    let error = change
                        .place
                        .error("the state cannot be changed left of a left-recursive call");
                    self.diagnostics.push(
                        error.help("that call is matched first: put `@on` around it, or after it"),
                    );
                }
            }
        }
    }

    /// A change that the expression makes even where it matches nothing.
    fn empty_change_in<'e>(&self, expr: &'e Expr, rules: &[bool]) -> Option<&'e Expr> {
        if !self.analysis.is_nullable(expr)
            || matches!(expr.kind, Kind::Look { .. } | Kind::Repeat(_))
        {
            return None;
        }
        let mut inner = expr.children().into_iter();
        change_in([expr].into_iter(), rules)
            .or_else(|| inner.find_map(|inner| self.empty_change_in(inner, rules)))
    }

    pub(super) fn lexed_rules_read_tokens(&mut self) {
        let variants = self.variants().filter(|_| self.grammar.lexer.is_some());
        let mut pending: Vec<&Expr> = variants.map(|(_, variant)| &variant.expr).collect();
        pending.reverse();
        while let Some(expr) = pending.pop() {
            let reads_characters = match &expr.kind {
                Kind::Fill(fill)
                    if fill.source == Source::Builtin && !matches!(fill.item.kind, Kind::Any) =>
                {
                    continue;
                }
                Kind::Regex { .. } | Kind::Any | Kind::Newline | Kind::Scan(_) => true,
                Kind::Context { context, .. } => {
                    !matches!(context, Context::When(_) | Context::On(_))
                }
                _ => false,
            };
            if reads_characters {
                let error = expr
                    .place
                    .error("this reads characters, but the grammar reads a lexer's tokens");
                self.diagnostics
                    .push(error.help("write a literal, or a variant such as `Token::Name`"));
            } else {
                pending.extend(expr.children().into_iter().rev());
            }
        }
    }
}

/// The first of the parts that changes the state, given which rules do.
fn change_in<'e>(mut parts: impl Iterator<Item = &'e Expr>, rules: &[bool]) -> Option<&'e Expr> {
    parts.find(|part| {
        matches!(part.kind, Kind::Context { context: Context::On(_), .. })
            || called(part).is_some_and(|rule| rules[rule])
    })
}
