//! Finding the part of a rule that makes each nested container.
//!
//! In `("[" cells* "]")*`, each `cells*` is one inner list of a `Vec<Vec<Cell>>`. Such a part becomes
//! a fill of the container's own slot, so that later stages treat all depths alike.

use pleach_grammar::collect::Collect;
use pleach_grammar::model::{Core, Count, Expr, Kind, SlotId, Source, Variant};

pub fn enclose(variant: &mut Variant) {
    // A slot's children come before it, so this works from the inside out.
    for slot in 0..variant.slots.len() {
        let is_own = variant.field_of(slot).is_some();
        if is_own && variant.slots[slot].gathers() {
            continue;
        }
        let parent = |slot: &SlotId| variant.slots.iter().position(|p| p.children().contains(slot));
        let ancestors = std::iter::successors(parent(&slot), parent)
            .map(|slot| &variant.slots[slot].core)
            .collect_vec();
        match &variant.slots[slot].core {
            Core::Option(child) => enclose_options(&mut variant.expr, slot, *child),
            Core::Tuple(parts) => enclose_tuples(&mut variant.expr, slot, parts),
            Core::List(child) => {
                let is_repeated = ancestors.iter().any(|core| matches!(core, Core::List(_)));
                let lists = Lists { slot, child: *child, is_repeated, has_parent: !is_own };
                lists
                    .enclose(&mut variant.expr, matches!(ancestors.first(), Some(Core::Option(_))));
            }
            _ => {}
        }
    }
}

/// Makes one scope of the items of a sequence from `first` to `last`.
fn make_scope_of(items: &mut Vec<Expr>, first: usize, last: usize, slot: SlotId) {
    let place = items[first].place.to(items[last].place);
    let mut scope = Kind::Sequence(items.drain(first..=last).collect_vec()).at(place);
    scope.fill(slot, Source::Parts);
    items.insert(first, scope);
}

fn holds(expr: &Expr, slot: SlotId) -> bool {
    expr.walk().any(|inner| inner.fills(slot))
}

/// An option is the innermost part that may or may not fill its element.
fn enclose_options(expr: &mut Expr, slot: SlotId, child: SlotId) {
    let is_uncertain = |expr: &Expr| expr.count_fills(child) == Count::AT_MOST_ONCE;
    if expr.fills(child) || (is_uncertain(expr) && !expr.walk().skip(1).any(is_uncertain)) {
        return expr.fill(slot, Source::Parts);
    }
    expr.children_mut().into_iter().for_each(|inner| enclose_options(inner, slot, child));
}

/// A tuple is the shortest run of a sequence's items that has all its parts.
fn enclose_tuples(expr: &mut Expr, slot: SlotId, parts: &[SlotId]) {
    fn is_loose(expr: &Expr, slot: SlotId, part: SlotId) -> bool {
        !expr.fills(slot)
            && (expr.fills(part) || expr.children().iter().any(|e| is_loose(e, slot, part)))
    }
    expr.children_mut().into_iter().for_each(|inner| enclose_tuples(inner, slot, parts));
    let Kind::Sequence(items) = &mut expr.kind else {
        if parts.iter().all(|&part| expr.fills(part)) {
            expr.fill(slot, Source::Parts);
        }
        return;
    };
    loop {
        let firsts =
            parts.iter().map(|&part| items.iter().position(|item| is_loose(item, slot, part)));
        let Some(firsts) = firsts.collect_some() else { return };
        let (first, last) =
            firsts.iter().fold((usize::MAX, 0), |(a, z), &at| (a.min(at), z.max(at)));
        make_scope_of(items, first, last, slot);
    }
}

/// A list is the innermost repetition of its element, with any single elements beside that.
struct Lists {
    slot: SlotId,
    child: SlotId,
    /// Whether a list around it needs the outer repetitions for itself.
    is_repeated: bool,
    has_parent: bool,
}

impl Lists {
    /// With `leave_option`, the outermost option is left for the list's parent.
    fn enclose(&self, expr: &mut Expr, leave_option: bool) {
        if !holds(expr, self.child) {
            return;
        }
        let is_choice = matches!(expr.kind, Kind::Choice(_) | Kind::Longest(_));
        let is_option = matches!(expr.kind, Kind::Repeat(_)) && !expr.is_loop();
        let is_parents = (is_choice && self.has_parent) || (is_option && leave_option);
        let is_list = matches!(expr.kind, Kind::Repeat(_)) || is_choice || expr.fills(self.child);
        if is_list && !is_parents && self.is_one_list(expr) {
            return expr.fill(self.slot, Source::Parts);
        }
        if let Kind::Sequence(items) = &mut expr.kind {
            self.enclose_runs(items);
        }
        let inner = expr.children_mut().into_iter().filter(|inner| !inner.fills(self.slot));
        inner.for_each(|inner| self.enclose(inner, leave_option && !is_parents));
    }

    /// Makes one list of neighbours such as `item ("," item)*`.
    fn enclose_runs(&self, items: &mut Vec<Expr>) {
        let holders = (0..items.len()).filter(|&at| holds(&items[at], self.child)).collect_vec();
        let runs = holders.split(|&at| !self.is_one_list(&items[at])).collect_vec();
        for run in runs.into_iter().rev() {
            if let [first, .., last] = run {
                make_scope_of(items, *first, *last, self.slot);
            }
        }
    }

    fn is_one_list(&self, expr: &Expr) -> bool {
        !self.is_repeated || self.loops(expr) <= 1
    }

    /// The most loops around any one element.
    fn loops(&self, expr: &Expr) -> usize {
        let holders = expr.children().into_iter().filter(|inner| holds(inner, self.child));
        holders.map(|inner| self.loops(inner)).max().unwrap_or(0) + usize::from(expr.is_loop())
    }
}
