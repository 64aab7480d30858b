//! Each field gets as many values as its type holds, on every path.

use super::Checker;
use crate::collect::Collect;
use crate::diagnostic::{Diagnostic, Place, listed};
use crate::model::{Content, Core, Count, Expr, Kind, Role, SlotId, Source, Variant};

impl Checker<'_, '_> {
    pub(super) fn fields_are_filled(&mut self) {
        for variant in self.variants() {
            let splits = splits(variant);
            for Split { place, slots } in &splits {
                let names = listed(&slots.iter().map(|&at| &*variant.slots[at].name).collect_vec());
                let message = format!("the fields {names} are filled on only some paths");
                let help = "make each an `Option`, give each a `#[default]`, or give each path its own variant of an enum";
                self.report(*place, &message, help);
            }
            for field in &variant.fields {
                let Content::Slot(slot) = field.content else { continue };
                if !splits.iter().any(|split| split.slots.contains(&slot)) {
                    let usage = Usage { variant, field: field.place };
                    self.diagnostics.ok(usage.check_field(slot, field.default.is_some()));
                }
            }
        }
    }

    pub(super) fn lookaheads_fill_nothing(&mut self) {
        for variant in self.variants() {
            let looks = variant.expr.walk().filter(|expr| matches!(expr.kind, Kind::Look { .. }));
            for fill in looks.flat_map(Expr::walk).filter(|expr| expr.as_fill().is_some()) {
                let message = "a lookahead cannot fill a field, since it consumes nothing";
                self.report(fill.place, message, "name the field's type here instead");
            }
        }
    }
}

/// A choice or an option on account of which several fields are filled on only some paths.
struct Split {
    place: Place,
    slots: Vec<SlotId>,
}

/// Whether the rule must be reshaped as a whole, which makes anything else about its choices moot.
pub(super) fn splits_its_fields(variant: &Variant) -> bool {
    !splits(variant).is_empty()
}

fn splits(variant: &Variant) -> Vec<Split> {
    let is_sometimes = |expr: &Expr, slot| expr.count_fills(slot) == Count::AT_MOST_ONCE;
    let mut lacking = Vec::new();
    for field in &variant.fields {
        let (Content::Slot(slot), None) = (field.content, &field.default) else { continue };
        let is_required =
            !variant.slots[slot].gathers() && variant.slots[slot].core != Core::Presence;
        if is_required && is_sometimes(&variant.expr, slot) && !variant.expr.always_halts() {
            lacking.push(slot);
        }
    }
    let forks = (variant.expr.walk())
        .filter(|expr| matches!(expr.kind, Kind::Choice(_) | Kind::Longest(_) | Kind::Repeat(_)));
    let split = |fork: &Expr| {
        let slots = lacking.extract_if(.., |slot| is_sometimes(fork, *slot)).collect_vec();
        Split { place: fork.place, slots }
    };
    forks.map(split).filter(|split| split.slots.len() > 1).collect_vec()
}

/// One field's use in its rule.
struct Usage<'g> {
    variant: &'g Variant,
    field: Place,
}

type Verdict = Result<(), Diagnostic>;

impl Usage<'_> {
    fn check_field(&self, slot: SlotId, has_default: bool) -> Verdict {
        let (expr, own) = (&self.variant.expr, &self.variant.slots[slot]);
        if !self.variant.fills_field(&own.name) {
            return if has_default { Ok(()) } else { Err(self.never_filled(slot)) };
        }
        if own.gathers() {
            return self.check_children(slot, expr);
        }
        self.check_parts_are_enclosed(slot, expr)?;
        self.check_slot(slot, expr, Count { min: u8::from(!has_default), max: 1 })
    }

    /// Checks the fills of a container's children within one `scope` of it.
    fn check_children(&self, slot: SlotId, scope: &Expr) -> Verdict {
        let allowed = match self.variant.slots[slot].core {
            Core::Option(_) => Count::AT_MOST_ONCE,
            Core::List(_) => Count { min: 0, max: 2 },
            _ => Count::ONCE,
        };
        self.variant.slots[slot].children().iter().try_for_each(|&child| {
            self.check_parts_are_enclosed(child, scope)?;
            self.check_slot(child, scope, allowed)
        })
    }

    fn check_slot(&self, slot: SlotId, scope: &Expr, allowed: Count) -> Verdict {
        let own = &self.variant.slots[slot];
        let fills = scope.walk().filter(|expr| expr.fills(slot)).collect_vec();
        let count = scope.count_fills(slot);
        if count.max > allowed.max {
            return Err(self.too_often(slot, scope, &fills));
        }
        if count.min < allowed.min && own.core != Core::Presence && !scope.always_halts() {
            let Some(first) = fills.first() else { return Err(self.never_filled(slot)) };
            let message = format!("{} is filled on only some paths", self.name(slot));
            let help = "make it an `Option`, give it a `#[default]`, or fill it on every path";
            return Err(first.place.error(message).help(help));
        }
        fills.iter().filter_map(|expr| expr.as_fill()).try_for_each(|fill| match fill.source {
            Source::Parts => self.check_children(slot, &fill.item),
            _ if own.children().is_empty() => Ok(()),
            _ => Err(self.incomplete(slot, fill.item.place)),
        })
    }

    /// A part of a tuple that stands apart from the others has got no scope.
    fn check_parts_are_enclosed(&self, slot: SlotId, expr: &Expr) -> Verdict {
        if expr.fills(slot) {
            return Ok(());
        }
        if self.variant.slots[slot].children().iter().any(|&child| expr.fills(child)) {
            return Err(self.incomplete(slot, expr.place));
        }
        expr.children().into_iter().try_for_each(|inner| self.check_parts_are_enclosed(slot, inner))
    }

    fn incomplete(&self, slot: SlotId, place: Place) -> Diagnostic {
        let (name, field) = (self.name(slot), self.mention(slot));
        let help =
            format!("name each part once, in one sequence, as in `{field}.0 \"=\" {field}.1`");
        place.error(format!("this does not fill all parts of {name}")).help(help)
    }

    fn never_filled(&self, slot: SlotId) -> Diagnostic {
        if self.variant.role == Role::Grouping {
            let error = self.field.error("these brackets have nothing between them");
            return error.help(r#"write `_` for the value, as in `#[grouping("(" _ ")")]`"#);
        }
        let mention = self.mention(slot);
        let error = self.field.error(format!("the rule never fills {}", self.name(slot)));
        error.help(format!("write `{mention}` in the rule, or give the field a `#[default]`"))
    }

    fn too_often(&self, slot: SlotId, scope: &Expr, fills: &[&Expr]) -> Diagnostic {
        let (name, field) = (self.name(slot), self.mention(slot));
        let mut loops = scope.walk().filter(|expr| expr.is_loop());
        let Some(fill) = loops.find_map(|own| own.walk().find(|expr| expr.fills(slot))) else {
            let second = fills.last().map_or(self.field, |fill| fill.place);
            let error = second.error(format!("{name} is filled twice"));
            return error.help("make it a `Vec`, or add a field for this value");
        };
        let help =
            format!("make it a `Vec`, or capture the whole repetition, as in `{field}:(item+)`");
        fill.place.error(format!("{name} is repeated, but is not a collection")).help(help)
    }

    /// How a rule names the slot's field.
    fn mention(&self, slot: SlotId) -> &str {
        let name = &self.variant.slots[slot].name;
        if name.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { name }
    }

    fn name(&self, slot: SlotId) -> String {
        format!("the field `{}`", self.variant.slots[slot].name)
    }
}
