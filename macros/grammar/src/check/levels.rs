//! Nothing about precedence is guessed.

use super::Checker;
use crate::analysis::{Operator, wrapped};
use crate::diagnostic::Diagnostic;
use crate::model::{Binding, Core, Level, Rule, Variant};

/// What an operator's operands make it.
#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Infix(Binding),
    Prefix,
    Postfix,
}

impl<'g> Checker<'_, 'g> {
    pub(super) fn operators_have_fitting_levels(&mut self) {
        for (rule, table) in self.grammar.rules.iter().zip(&self.analysis.tables) {
            for operator in table.operators.iter().filter(|operator| operator.has_operand()) {
                let named = operator
                    .choice
                    .map_or(&rule.variants[operator.variant], |choice| choice.chosen);
                if named.is_broken || operator.sequence.is_broken {
                    continue;
                }
                if let Some(mistake) = misfit(operator, named, table.has_levels) {
                    self.diagnostics.push(mistake);
                }
            }
        }
    }

    pub(super) fn levels_have_operands(&mut self) {
        let used: Vec<&Variant> = self
            .operators()
            .flat_map(|(rule, operator)| {
                let chosen = operator.choice.map(|choice| choice.chosen);
                [&rule.variants[operator.variant], operator.sequence].into_iter().chain(chosen)
            })
            .collect();
        // An enum of operators may be waiting for a variant that is half written.
        let is_whole = self.variants().count()
            == self.grammar.rules.iter().map(|rule| rule.variants.len()).sum();
        for (_, variant) in self.variants().filter(|_| is_whole) {
            if let Some(level) =
                variant.level.filter(|_| !used.iter().any(|used| used.id == variant.id))
            {
                let error =
                    level.place.error(format!("`{}` has a level, but no operand", variant.name));
                let help = "an operand is a required field of the enum's own type, first or last in the rule";
                self.diagnostics.push(error.help(help).help("if there is none, remove the level"));
            }
        }
    }

    pub(super) fn levels_are_not_mixed(&mut self) {
        for table in &self.analysis.tables {
            let levels: Vec<(Level, Fixity)> = table.operators.iter().filter_map(fixity).collect();
            for (index, &(level, own)) in levels.iter().enumerate() {
                let clashes = |(other, theirs): &&(Level, Fixity)| {
                    other.number == level.number && !own.may_share(*theirs)
                };
                if let Some((_, theirs)) = levels[..index].iter().find(clashes) {
                    let message = format!(
                        "level {} mixes {} with {}",
                        level.number,
                        own.name(),
                        theirs.name()
                    );
                    self.diagnostics.push(
                        level.place.error(message).help("give one of them a level of its own"),
                    );
                }
            }
        }
    }

    pub(super) fn min_prec_is_on_operands(&mut self) {
        for (_, variant) in self.variants() {
            let has_levels = |core: &Core| match *core {
                Core::Rule(rule) => {
                    let rule = wrapped(self.grammar, rule);
                    self.analysis.tables[rule].has_levels
                        || self.grammar.rules[rule].variants.iter().any(|v| v.is_broken)
                }
                _ => false,
            };
            for slot in &variant.slots {
                let mut parts = variant.slots.iter().filter(|part| part.name == slot.name);
                if let Some((_, place)) =
                    slot.min_prec.filter(|_| !parts.any(|part| has_levels(&part.core)))
                {
                    let error = place
                        .error("`#[min_prec]` needs a field whose type is an enum with levels");
                    self.diagnostics
                        .push(error.help("remove it, or give the enum's operators their levels"));
                }
            }
        }
    }

    fn operators(&self) -> impl Iterator<Item = (&'g Rule, &Operator<'g>)> {
        let tables = self.grammar.rules.iter().zip(&self.analysis.tables);
        let all = tables
            .flat_map(|(rule, table)| table.operators.iter().map(move |operator| (rule, operator)));
        all.filter(|(_, operator)| operator.has_operand())
    }
}

fn misfit(operator: &Operator, named: &Variant, has_levels: bool) -> Option<Diagnostic> {
    let (name, place) = (&named.name, named.name.place);
    let is_infix = operator.left.is_some() && operator.right.is_some();
    match operator.level {
        None | Some(Level { binding: Binding::Unary, .. }) if is_infix => {
            let (place, n) = operator.level.map_or((place, 1), |level| (level.place, level.number));
            let error =
                place.error(format!("`{name}` has an operand at both ends, but no associativity"));
            Some(
                error.help(format!(
                    "write `#[left({n})]`, `#[right({n})]` or `#[nonassoc({n})]` on it"
                )),
            )
        }
        None if has_levels => {
            let error = place.error(format!("`{name}` has an operand at one end, but no level"));
            Some(error.help("write `#[prec(n)]` on it; a higher level binds tighter"))
        }
        Some(level) if !is_infix && level.binding != Binding::Unary => {
            let error = level
                .place
                .error(format!("`{name}` has an operand at only one end, so it cannot associate"));
            Some(error.help(format!("write `#[prec({})]`", level.number)))
        }
        _ => None,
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
    fn may_share(self, other: Fixity) -> bool {
        let leaning = |fixity| match fixity {
            Fixity::Infix(binding) => binding,
            Fixity::Prefix => Binding::Right,
            Fixity::Postfix => Binding::Left,
        };
        leaning(self) == leaning(other)
    }

    fn name(self) -> String {
        match self {
            Fixity::Infix(binding) => format!("a `{}` operator", binding.attribute()),
            Fixity::Prefix => "a prefix operator".to_owned(),
            Fixity::Postfix => "a postfix operator".to_owned(),
        }
    }
}
