//! Hooks change the state only where that can be undone, and a lexer's grammar reads only tokens.

use super::Checker;
use crate::analysis::called;
use crate::graph::fixed_point;
use crate::model::{Context, Effect, Expr, Kind, Source};

impl Checker<'_, '_> {
    pub(super) fn changes_can_be_undone(&mut self) {
        let changing = self.rules_that(&|expr, known| change_in(expr, known).is_some());
        for change in self.grammar.trivia.iter().filter_map(|trivia| change_in(trivia, &changing)) {
            let message = "trivia cannot change the state, since it is skipped many times";
            self.report(
                change.place,
                message,
                "match this in a rule, where `@on` runs in its turn",
            );
        }
        let changing = self.rules_that(&|expr, known| self.empty_change_in(expr, known).is_some());
        for variant in self.variants() {
            for sequence in self.analysis.left_edge(&variant.expr) {
                let Kind::Sequence(items) = &sequence.kind else { continue };
                let recurses = |item| self.analysis.is_left_recursive(item, variant.id.rule);
                let call = self.analysis.leading(items).iter().rposition(recurses);
                for item in &items[..call.unwrap_or(0)] {
                    let Some(change) = self.empty_change_in(item, &changing) else { continue };
                    let message = "the state cannot be changed left of a left-recursive call";
                    let help = "that call is matched first: put `@on` around it, or after it";
                    self.report(change.place, message, help);
                }
            }
        }
    }

    /// The rules with a variant for which something holds, given the rules for which it does.
    fn rules_that(&self, holds: &dyn Fn(&Expr, &[bool]) -> bool) -> Vec<bool> {
        fixed_point(self.grammar.rules.len(), false, |rule, known| {
            self.grammar.rules[rule].variants.iter().any(|variant| holds(&variant.expr, known))
        })
    }

    /// A change that the expression makes even where it matches nothing.
    fn empty_change_in<'e>(&self, expr: &'e Expr, rules: &[bool]) -> Option<&'e Expr> {
        match expr.kind {
            Kind::Look { .. } | Kind::Repeat(_) => None,
            _ if !self.analysis.is_nullable(expr) => None,
            _ if is_change(expr, rules) => Some(expr),
            _ => expr.children().into_iter().find_map(|inner| self.empty_change_in(inner, rules)),
        }
    }

    pub(super) fn lexed_rules_read_tokens(&mut self) {
        if self.grammar.lexer.is_some() {
            self.variants().into_iter().for_each(|variant| self.refuse_characters(&variant.expr));
        }
    }

    fn refuse_characters(&mut self, expr: &Expr) {
        let reads_characters = match &expr.kind {
            Kind::Fill(own) if own.source == Source::Builtin => match own.item.kind {
                Kind::Any => false,
                _ => return,
            },
            Kind::Literal(_) | Kind::Lexeme(_) | Kind::Fail(_) | Kind::Error => false,
            Kind::Context { context: Context::Skipping(_), .. } => true,
            other => matches!(other.effect(), Effect::Consumes),
        };
        if !reads_characters {
            return expr.children().into_iter().for_each(|inner| self.refuse_characters(inner));
        }
        let message = "this reads characters, but the grammar reads a lexer's tokens";
        self.report(expr.place, message, "write a literal, or a variant such as `Token::Name`");
    }
}

/// The first of the parts that changes the state, given which rules do.
fn change_in<'e>(expr: &'e Expr, rules: &[bool]) -> Option<&'e Expr> {
    expr.walk().find(|part| is_change(part, rules))
}

fn is_change(expr: &Expr, rules: &[bool]) -> bool {
    matches!(expr.kind, Kind::Context { context: Context::On(_), .. })
        || called(expr).is_some_and(|rule| rules[rule])
}
