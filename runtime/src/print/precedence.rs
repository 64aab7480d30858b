//! Where an operand needs brackets.

use super::facts::Facts;
use super::operations::{Operation, family, min_prec};
use super::values::Value;
use crate::linked::{ItemId, RuleId, VariantId};

/// What a place asks of an operator of one enum, if that is to stand there without brackets.
#[derive(Clone, Copy, Default, PartialEq)]
struct Demand {
    rule: RuleId,
    /// The loosest level for one with a left operand, and for a prefix, on all of the left edge.
    infix: u32,
    prefix: u32,
    /// The loosest for the outermost one alone.
    outermost: u32,
    /// The level of the operator that comes next, which no right operand may take in.
    follow: Option<u32>,
}

/// What is asked of a value, and of the operands in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Setting {
    demand: Option<Demand>,
    operands: [Option<(ItemId, Demand)>; 2],
}

impl Setting {
    /// Whether a value needs brackets here, and the setting inside it if it has none.
    pub fn enter(self, facts: &Facts, variant: VariantId, value: Value) -> (bool, Setting) {
        let Some(own) = facts.operations[variant].iter().find(|own| own.is(value)) else {
            return (false, self);
        };
        let rule = facts.linked.variants[variant].rule;
        let free = Demand { rule, ..Demand::default() };
        let asked = self.demand.filter(|own| own.rule == rule).unwrap_or(free);
        let least = |item: ItemId| min_prec(&facts.linked, item);
        let left = own.left.map(|item| {
            (item, Demand { outermost: least(item), follow: Some(own.level), ..asked })
        });
        let right = own.right.map(|item| {
            (
                item,
                Demand { infix: own.right_min, prefix: least(item), follow: asked.follow, ..free },
            )
        });
        (own.breaks(asked), Setting { demand: None, operands: [left, right] })
    }

    /// Whether anything is asked of the operands, beyond what the value's own level does.
    pub fn reaches_into(self, facts: &Facts, variant: VariantId) -> bool {
        let is_wrapper = || facts.styles[facts.linked.variants[variant].root].is_whole;
        self.operands.iter().any(Option::is_some) && is_wrapper()
            || self.demand.is_some() && (is_wrapper() || !facts.operations[variant].is_empty())
    }

    /// The setting of the value that an item is.
    pub fn of_item(self, facts: &Facts, item: ItemId, rule: RuleId) -> Setting {
        let operand = self.operands.iter().flatten().find(|own| own.0 == item);
        let demand = match (operand, min_prec(&facts.linked, item)) {
            (Some(&(_, demand)), _) => demand,
            (None, 0) if facts.styles[item].is_whole => return self,
            (None, 0) => return Setting::default(),
            (None, least) => {
                let rule = family(&facts.linked, rule);
                Demand { rule, infix: least, prefix: least, ..Demand::default() }
            }
        };
        Setting { demand: Some(demand), operands: [None; 2] }
    }
}

impl Operation {
    fn breaks(&self, asked: Demand) -> bool {
        let least = if self.left.is_some() { asked.infix } else { asked.prefix };
        let takes_in =
            |next: u32| next >= self.right_min || (self.is_nonassoc && next == self.level);
        self.level < least.max(asked.outermost)
            || (self.right.is_some() && asked.follow.is_some_and(takes_in))
    }
}
