//! The variants that have an operand at one end, with their levels.

use alloc::vec::Vec;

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
    pub level: u32,
    pub is_nonassoc: bool,
    pub left: Option<ItemId>,
    pub right: Option<ItemId>,
    /// The loosest level that the right operand takes in.
    pub right_min: u32,
}

impl Operation {
    pub fn is(&self, value: Value) -> bool {
        let Some((field, variant)) = self.chosen else { return true };
        let node = if self.is_held { value.children().next() } else { Some(value) };
        node.and_then(|node| node.children().nth(field)).and_then(Value::variant) == Some(variant)
    }
}

/// Those of each variant.
pub(super) fn of(linked: &Linked) -> Vec<Vec<Operation>> {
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

pub(super) fn min_prec(linked: &Linked, item: ItemId) -> u32 {
    match (linked.kind(item), linked.items[item].variant) {
        (Kind::Fill { slot, .. }, Some(own)) => {
            linked.variants[own].slots[*slot].min_prec.map_or(0, u32::from)
        }
        _ => 0,
    }
}

/// The enum inside a struct that only holds it, as `Expr { kind, span }` does, or else the rule itself.
pub(super) fn family(linked: &Linked, rule: RuleId) -> RuleId {
    let inner = |&rule: &RuleId| {
        let own = Some(&linked.rules[rule]).filter(|own| !own.is_enum)?;
        let root = &linked.variants[own.variants.clone()].first()?.root;
        if let [only] = *linked.sequence(root) { linked.held(only) } else { None }
    };
    core::iter::successors(Some(rule), inner).take(linked.rules.len()).last().unwrap_or(rule)
}
