//! Whether a grammar's values have a size.

use crate::graph::Graph;
use crate::model::{Content, Core, Grammar, Role, RuleId, SlotId, Variant, Wrapper};

/// Whether no type holds itself without a pointer.
pub fn is_sized(grammar: &Grammar) -> bool {
    let in_variant = |variant: &Variant| -> Vec<RuleId> {
        let held = variant.fields.iter().flat_map(|field| match field.content {
            Content::Slot(slot) if variant.role == Role::Node => held_in_place(variant, slot),
            _ => Vec::new(),
        });
        held.collect()
    };
    let holds =
        grammar.rules.iter().map(|rule| rule.variants.iter().flat_map(in_variant).collect());
    let holds = Graph(holds.collect());
    (0..grammar.rules.len()).all(|rule| holds.path(rule, rule).is_none())
}

fn held_in_place(variant: &Variant, slot: SlotId) -> Vec<RuleId> {
    let own = &variant.slots[slot];
    match own.core {
        _ if own.wrappers.iter().any(|&wrapper| wrapper != Wrapper::Spanned) => Vec::new(),
        Core::Rule(rule) => vec![rule],
        Core::List(_) => Vec::new(),
        _ => own.children().iter().flat_map(|&child| held_in_place(variant, child)).collect(),
    }
}
