//! Nothing about precedence is guessed.

use super::Checker;
use crate::analysis::{Operator, wrapped};
use crate::collect::{Collect, PushAll};
use crate::diagnostic::Result;
use crate::model::{Binding, Core, Level, Rule, Variant};

/// What an operator's operands make it.
#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Infix(Binding),
    Prefix,
    Postfix,
}

impl Checker<'_, '_> {
    pub(super) fn operators_have_fitting_levels(&mut self) {
        for (rule, table) in self.grammar.rules.iter().zip(&self.analysis.tables) {
            for operator in &table.operators {
                let named = operator.named(&rule.variants);
                if operator.has_operand() && !named.is_broken && !operator.sequence.is_broken {
                    self.diagnostics.ok(level_fits(operator, named, table.has_levels));
                }
            }
        }
    }

    pub(super) fn levels_have_operands(&mut self) {
        // An enum of operators may be waiting for a variant that is half written.
        if self.variants().len() < self.grammar.variants().len() {
            return;
        }
        let mut used = Vec::new();
        for (Rule { variants, .. }, table) in self.grammar.rules.iter().zip(&self.analysis.tables) {
            for own in table.operators.iter().filter(|operator| operator.has_operand()) {
                used.push_all([variants[own.variant].id, own.sequence.id, own.named(variants).id]);
            }
        }
        for Variant { id, name, level, .. } in self.variants() {
            let Some(level) = level.filter(|_| !used.contains(id)) else { continue };
            let error = level.place.error(format!("`{name}` has a level, but no operand"));
            let help =
                "an operand is a required field of the enum's own type, first or last in the rule";
            self.diagnostics.push(error.help(help).help("if there is none, remove the level"));
        }
    }

    pub(super) fn levels_are_not_mixed(&mut self) {
        for table in &self.analysis.tables {
            let levels = table.operators.iter().filter_map(fixity).collect_vec();
            for (index, &(Level { number, place, .. }, own)) in levels.iter().enumerate() {
                let clashes = |(other, theirs): &&(Level, Fixity)| {
                    other.number == number && own.leaning() != theirs.leaning()
                };
                let Some((_, theirs)) = levels[..index].iter().find(clashes) else { continue };
                let message = format!("level {number} mixes {} with {}", own.name(), theirs.name());
                self.report(place, &message, "give one of them a level of its own");
            }
        }
    }

    pub(super) fn min_prec_is_on_operands(&mut self) {
        for Variant { slots, .. } in self.variants() {
            for slot in slots {
                let Some((_, place)) = slot.min_prec else { continue };
                if !slots.iter().any(|part| part.name == slot.name && self.has_levels(&part.core)) {
                    let message = "`#[min_prec]` needs a field whose type is an enum with levels";
                    let help = "remove it, or give the enum's operators their levels";
                    self.report(place, message, help);
                }
            }
        }
    }

    fn has_levels(&self, core: &Core) -> bool {
        let &Core::Rule(rule) = core else { return false };
        let rule = wrapped(self.grammar, rule);
        self.analysis.tables[rule].has_levels
            || self.grammar.rules[rule].variants.iter().any(|variant| variant.is_broken)
    }
}

fn level_fits(operator: &Operator, named: &Variant, has_levels: bool) -> Result<()> {
    let (name, place) = (&named.name, named.name.place);
    let is_infix = operator.left.is_some() && operator.right.is_some();
    match operator.level {
        None | Some(Level { binding: Binding::Unary, .. }) if is_infix => {
            let (place, n) = operator.level.map_or((place, 1), |level| (level.place, level.number));
            let message = format!("`{name}` has an operand at both ends, but no associativity");
            let help = format!("write `#[left({n})]`, `#[right({n})]` or `#[nonassoc({n})]` on it");
            Err(place.error(message).help(help))
        }
        None if has_levels => {
            let error = place.error(format!("`{name}` has an operand at one end, but no level"));
            Err(error.help("write `#[prec(n)]` on it; a higher level binds tighter"))
        }
        Some(Level { number, binding, place }) if !is_infix && binding != Binding::Unary => {
            let message =
                format!("`{name}` has an operand at only one end, so it cannot associate");
            Err(place.error(message).help(format!("write `#[prec({number})]`")))
        }
        _ => Ok(()),
    }
}

fn fixity(operator: &Operator) -> Option<(Level, Fixity)> {
    let level = operator.level?;
    match (operator.left, operator.right, level.binding) {
        (None, Some(_), Binding::Unary) => Some((level, Fixity::Prefix)),
        (Some(_), None, Binding::Unary) => Some((level, Fixity::Postfix)),
        (Some(_), Some(_), binding) if binding != Binding::Unary => {
            Some((level, Fixity::Infix(binding)))
        }
        _ => None,
    }
}

impl Fixity {
    /// Operators may share a level if they lean the same way.
    fn leaning(self) -> Binding {
        match self {
            Fixity::Infix(binding) => binding,
            Fixity::Prefix => Binding::Right,
            Fixity::Postfix => Binding::Left,
        }
    }

    fn name(self) -> String {
        match self {
            Fixity::Infix(binding) => format!("a `{}` operator", binding.attribute()),
            Fixity::Prefix => "a prefix operator".to_owned(),
            Fixity::Postfix => "a postfix operator".to_owned(),
        }
    }
}
