//! The properties that an expression has if enough of its parts have them.

use crate::graph::fixed_point;
use crate::model::{Effect, Expr, Grammar, Kind, Variant};

#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    /// Some finite text matches it, lookaheads aside.
    Productive,
    /// It can match without consuming anything.
    Nullable,
    /// It can do so without the help of a lookahead or another test.
    Empty,
    /// It succeeds on any text.
    Infallible,
}

impl Property {
    pub(super) const ALL: [Property; 4] =
        [Property::Productive, Property::Nullable, Property::Empty, Property::Infallible];

    /// Whether each rule has it.
    pub(super) fn of_rules(self, grammar: &Grammar) -> Vec<bool> {
        fixed_point(grammar.rules.len(), false, |rule, known| {
            let variants = &grammar.rules[rule].variants;
            let has = |variant: &Variant| {
                (self != Property::Infallible || variant.except.is_none())
                    && self.holds(&variant.expr, known)
            };
            variants.iter().any(has) || (self == Property::Productive && variants.is_empty())
        })
    }

    /// Whether the expression has it, given which rules do.
    pub(super) fn holds(self, expr: &Expr, rules: &[bool]) -> bool {
        let holds = |part: &Expr| self.holds(part, rules);
        match (&expr.kind, self) {
            (Kind::Rule { rule, .. }, _) => rules[*rule],
            (Kind::Sequence(items), _) => items.iter().all(holds),
            (Kind::Choice(ways) | Kind::Longest(ways), _) => ways.iter().any(holds),
            (Kind::Repeat(repeat), Property::Productive) => repeat.min == 0 || holds(&repeat.item),
            // An iteration that consumes nothing does not count.
            (Kind::Repeat(repeat), _) => repeat.min == 0,
            (Kind::Regex { regex, .. }, _) if regex.pattern.is_nullable() => true,
            (kind, _) if !self.survives(kind.effect()) => false,
            (Kind::AnyOrder(any), _) => (any.members.iter())
                .all(|own| own.min == 0 || (self != Property::Empty && holds(&own.item))),
            (Kind::Look { .. }, _) => true,
            (Kind::Within(items), Property::Nullable) => holds(&items[0]),
            _ => expr.children().into_iter().all(holds),
        }
    }

    fn survives(self, effect: Effect) -> bool {
        match effect {
            Effect::None => true,
            Effect::Bookkeeping => self != Property::Infallible,
            Effect::Test => matches!(self, Property::Productive | Property::Nullable),
            Effect::Consumes => self == Property::Productive,
        }
    }
}
