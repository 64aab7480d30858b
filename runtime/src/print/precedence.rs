//! Where an operand needs brackets.

use alloc::vec::Vec;

use super::facts::Facts;
use super::values::Value;
use crate::linked::{Binding, ItemId, Kind, Linked, Operator, Role, RuleId, VariantId};

/// The level of left recursion that has none of its own.
const TIGHTEST: u32 = u32::MAX;

/// A variant with an operand at one end or both.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    /// The field that is an enum of operators, and the variant there.
    chosen: Option<(usize, usize)>,
    /// Whether the fields are those of a struct that the variant holds.
    is_held: bool,
    level: u32,
    is_nonassoc: bool,
    left: Option<ItemId>,
    right: Option<ItemId>,
    /// The loosest level that the right operand takes in.
    right_min: u32,
}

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
    fn is(&self, value: Value) -> bool {
        let Some((field, variant)) = self.chosen else { return true };
        let node = if self.is_held { value.children().next() } else { Some(value) };
        node.and_then(|node| node.children().nth(field)).and_then(Value::variant) == Some(variant)
    }

    fn breaks(&self, asked: Demand) -> bool {
        let least = if self.left.is_some() { asked.infix } else { asked.prefix };
        let takes_in =
            |next: u32| next >= self.right_min || (self.is_nonassoc && next == self.level);
        self.level < least.max(asked.outermost)
            || (self.right.is_some() && asked.follow.is_some_and(takes_in))
    }
}

/// Those of each variant.
pub(super) fn operations(linked: &Linked) -> Vec<Vec<Operation>> {
    let mut all = alloc::vec![Vec::new(); linked.variants.len()];
    for (rule, own) in linked.rules.iter().enumerate() {
        for operator in &own.operators {
            all[own.variants.start + operator.variant].push(declared(linked, rule, operator));
        }
    }
    for (variant, own) in all.iter_mut().enumerate().filter(|(_, own)| own.is_empty()) {
        own.extend(implied(linked, variant));
    }
    all
}

fn declared(linked: &Linked, rule: RuleId, operator: &Operator) -> Operation {
    let sequence = &linked.variants[linked.beside(rule, operator.sequence)];
    let item = |index: Option<usize>| {
        Some(value_in(linked, *linked.sequence(&sequence.root).get(index?)?))
    };
    let field = item(operator.choice).and_then(|item| match linked.kind(item) {
        Kind::Fill { slot, .. } => sequence.fields.iter().position(|own| own == slot),
        _ => None,
    });
    let (level, right) = (u32::from(operator.level), item(operator.right));
    let is_above = matches!(operator.binding, Binding::Left | Binding::Nonassoc);
    Operation {
        chosen: field.zip(operator.chosen.map(|own| own.index)),
        is_held: sequence.rule != rule,
        level,
        is_nonassoc: operator.binding == Binding::Nonassoc,
        left: item(operator.left),
        right,
        right_min: (level + u32::from(is_above)).max(right.map_or(0, |own| min_prec(linked, own))),
    }
}

/// A variant with no level binds tighter than all on its left, and takes in all on its right.
fn implied(linked: &Linked, variant: VariantId) -> Option<Operation> {
    let own = Some(&linked.variants[variant]).filter(|own| own.role == Role::Node)?;
    let &[first, .., last] = linked.sequence(&own.root) else { return None };
    let operand = |item: ItemId| {
        Some(value_in(linked, item))
            .filter(|&item| linked.held(item).map(|rule| family(linked, rule)) == Some(own.rule))
    };
    let (left, right) = (operand(first), operand(last));
    let right_min = right.map_or(0, |own| min_prec(linked, own));
    let operation = Operation {
        chosen: None,
        is_held: false,
        level: TIGHTEST,
        is_nonassoc: false,
        left,
        right,
        right_min,
    };
    left.or(right).map(|_| operation)
}

fn value_in(linked: &Linked, item: ItemId) -> ItemId {
    match linked.kind(item) {
        Kind::Framed(_, inner) => value_in(linked, *inner),
        _ => item,
    }
}

fn min_prec(linked: &Linked, item: ItemId) -> u32 {
    match (linked.kind(item), linked.items[item].variant) {
        (Kind::Fill { slot, .. }, Some(own)) => {
            linked.variants[own].slots[*slot].min_prec.map_or(0, u32::from)
        }
        _ => 0,
    }
}

/// The enum inside a struct that only holds it, as `Expr { kind, span }` does, or else the rule itself.
fn family(linked: &Linked, rule: RuleId) -> RuleId {
    let inner = |&rule: &RuleId| {
        let own = Some(&linked.rules[rule]).filter(|own| !own.is_enum)?;
        let root = &linked.variants[own.variants.clone()].first()?.root;
        if let [only] = *linked.sequence(root) { linked.held(only) } else { None }
    };
    core::iter::successors(Some(rule), inner).take(linked.rules.len()).last().unwrap_or(rule)
}
