//! Whether a grammar's values have a size.

use crate::graph::Graph;
use crate::model::{Content, Core, Grammar, Role, RuleId, SlotId, Variant, Wrapper};

/// Whether no type holds itself without a pointer.
pub fn is_sized(grammar: &Grammar) -> bool {
    let mut holds = Graph(vec![Vec::new(); grammar.rules.len()]);
    for variant in grammar.variants() {
        for field in &variant.fields {
            if let (Role::Node, Content::Slot(slot)) = (variant.role, field.content) {
                add_held_in_place(variant, slot, &mut holds.0[variant.id.rule]);
            }
        }
    }
    (0..grammar.rules.len()).all(|rule| holds.path(rule, rule).is_none())
}

fn add_held_in_place(variant: &Variant, slot: SlotId, held: &mut Vec<RuleId>) {
    let own = &variant.slots[slot];
    match own.core {
        _ if own.wrappers.iter().any(|&wrapper| wrapper != Wrapper::Spanned) => {}
        Core::Rule(rule) => held.push(rule),
        Core::List(_) => {}
        _ => own.children().iter().for_each(|&child| add_held_in_place(variant, child, held)),
    }
}
