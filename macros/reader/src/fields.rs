//! The meanings of a field that depend on how the whole rule uses it.

use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::model::{
    Builtin, Content, Core, Count, Expr, Kind, Role, Slot, SlotId, Source, Variant, Via, Wrapper,
};

pub fn settle(variant: &mut Variant) {
    adopt_foreign_types(variant);
    capture_whole_match(variant);
    for index in 0..variant.fields.len() {
        if let Content::Slot(slot) = variant.fields[index].content {
            convert_whole_container(variant, slot);
        }
    }
    for slot in 0..variant.slots.len() {
        if says_presence(variant, slot) {
            variant.slots[slot].core = Core::Presence;
        }
    }
    keep_compared_fields(variant);
}

/// A type that is not known is another grammar's, if the rule names its field with no capture.
fn adopt_foreign_types(variant: &mut Variant) {
    for fill in variant.expr.walk().filter_map(Expr::as_fill) {
        if let (Source::Value, Kind::Rule { rule, .. }) = (fill.source, &fill.item.kind) {
            variant.slots[fill.slot].core = Core::Rule(*rule);
        }
    }
}

/// If the rule never names the only value field, that field takes the whole match.
fn capture_whole_match(variant: &mut Variant) {
    let is_named = |slot: SlotId| variant.fills_field(&variant.slots[slot].name);
    let mut fields = variant.fields.iter().filter_map(|field| match field.content {
        Content::Slot(slot) if field.default.is_none() || is_named(slot) => Some(slot),
        _ => None,
    });
    let (Some(own), None) = (fields.next(), fields.next()) else { return };
    if variant.role == Role::Grouping || is_named(own) {
        return;
    }
    let chain = containers(variant, own);
    let (slot, is_converted) = (chain[chain.len() - 1], variant.slots[own].converter.is_some());
    let is_text = |&slot: &SlotId| {
        !matches!(variant.slots[slot].core, Core::Rule(_) | Core::List(_) | Core::Tuple(_))
    };
    if is_converted || chain.iter().all(is_text) {
        variant.expr.fill(slot, Source::Text);
    }
}

/// A converter or `#[via]` gives the outermost part of the type that the rule's count of captures allows.
fn convert_whole_container(variant: &mut Variant, own: SlotId) {
    let chain = containers(variant, own);
    let element = chain[chain.len() - 1];
    let is_plain =
        variant.slots[element].converter.is_none() && variant.slots[element].via.is_none();
    let mut count = variant.expr.count_fills(element);
    if is_plain || count == Count::NEVER {
        return;
    }
    let target = chain.into_iter().find(|&slot| {
        let is_needed = match variant.slots[slot].core {
            Core::Option(_) => count != Count::ONCE,
            Core::List(_) => count.max > 1 || count.min == 0,
            _ => false,
        };
        count.min = 1;
        !is_needed
    });
    let Some(target) = target else { return };
    if target != element {
        let Slot { wrappers, core, conversion, via, ty, .. } = variant.slots[element].clone();
        let whole = &mut variant.slots[target];
        whole.core = Core::Other;
        if let Some(via) = via {
            whole.conversion = conversion;
            whole.wrappers.push_all(wrappers.into_iter().skip_while(|&own| own != Wrapper::Via));
            (whole.core, whole.via) =
                (core, Some(Via { to: std::mem::replace(&mut whole.ty, ty), ..via }));
        }
    } else if !variant.slots[target].children().is_empty() && variant.slots[target].via.is_none() {
        variant.slots[target].core = Core::Other;
    }
    variant.expr.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Fill(fill) if fill.slot == element => fill.slot = target,
        _ => {}
    });
}

/// A slot, its element if it is an option or a list, that one's element, and so on.
fn containers(variant: &Variant, slot: SlotId) -> Vec<SlotId> {
    let element = |&slot: &SlotId| match variant.slots[slot].core {
        Core::Option(child) | Core::List(child) => Some(child),
        _ => None,
    };
    std::iter::successors(Some(slot), element).collect_vec()
}

/// Whether this is a `bool` of its own that is captured, and only on some paths.
fn says_presence(variant: &Variant, slot: SlotId) -> bool {
    let own = &variant.slots[slot];
    let is_plain = own.converter.is_none() && own.wrappers.is_empty();
    if own.core != Core::Builtin(Builtin::Bool) || !is_plain {
        return false;
    }
    let is_captured = |expr: &Expr| {
        expr.as_fill().is_some_and(|fill| fill.slot == slot && fill.source == Source::Text)
    };
    let in_option = |expr: &Expr| matches!(&expr.kind, Kind::Repeat(r) if (r.min, r.max) == (0, Some(1)) && is_captured(&r.item));
    let holds = |own: &Slot| matches!(&own.core, Core::Tuple(parts) if parts.contains(&slot));
    if variant.slots.iter().any(holds) {
        return variant.expr.walk().any(in_option);
    }
    variant.field_of(slot).is_some() && variant.expr.count(&is_captured) == Count::AT_MOST_ONCE
}

/// `@same(field)` compares with the field's text, as if that were kept under the field's name.
fn keep_compared_fields(variant: &mut Variant) {
    let labels = variant.expr.walk().filter_map(|expr| match &expr.kind {
        Kind::Same(label) => Some(label.clone()),
        _ => None,
    });
    let labels = labels.collect_vec();
    variant.expr.rewrite(&mut |expr| {
        let name = expr.as_fill().map(|fill| &variant.slots[fill.slot].name);
        if let Some(label) = name.filter(|name| labels.contains(name)) {
            expr.wrap(|item| Kind::Keep { label: label.clone(), item: item.into() });
        }
    });
}
