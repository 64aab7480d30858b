//! How many values of each slot an item takes, and how many the rest of its rule does. With those,
//! a way through a rule can be chosen without going back on it.

use alloc::vec::Vec;
use core::cell::OnceCell;

use crate::linked::{Frame, ItemId, Kind, Linked, List, SlotId, Source};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Bounds {
    pub min: u32,
    pub max: u32,
}

/// Those of the slots that are filled at all, in the order of the rule.
#[derive(Clone, Default)]
pub(super) struct Fills(Vec<(SlotId, Bounds)>);

#[derive(Clone, Default)]
pub(super) struct Counts {
    pub own: Fills,
    /// For a choice or a list, what comes after it, of the slots that it fills.
    pub after: Fills,
    /// Whether it has a `@same`, and so may change though it has no values.
    pub repeats_text: bool,
    /// Whether it has a label or an indented block, which a copy of its text would not set up.
    pub has_frames: bool,
    /// Whether every path through it ends the parse.
    pub halts: bool,
    /// See [`makes_up_text`]. Few items are asked, and the answer compiles regular expressions.
    pub makes_up_text: OnceCell<bool>,
}

impl Fills {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn slots(&self) -> impl Iterator<Item = SlotId> + Clone {
        self.0.iter().map(|(slot, _)| *slot)
    }

    pub fn of(&self, slot: SlotId) -> Bounds {
        self.0.iter().find(|own| own.0 == slot).map(|own| own.1).unwrap_or_default()
    }

    fn merged(&self, other: &Fills, join: fn(Bounds, Bounds) -> Bounds) -> Fills {
        let new = other.slots().filter(|&slot| self.slots().all(|own| own != slot));
        Fills(
            self.slots()
                .chain(new)
                .map(|slot| (slot, join(self.of(slot), other.of(slot))))
                .collect(),
        )
    }

    fn then(&self, next: &Fills) -> Fills {
        self.merged(next, |a, b| Bounds {
            min: a.min.saturating_add(b.min),
            max: a.max.saturating_add(b.max),
        })
    }

    fn or(&self, other: &Fills) -> Fills {
        self.merged(other, |a, b| Bounds { min: a.min.min(b.min), max: a.max.max(b.max) })
    }

    fn times(&self, min: u32, max: u32) -> Fills {
        let scale = |own: Bounds| Bounds {
            min: own.min.saturating_mul(min),
            max: own.max.saturating_mul(max),
        };
        Fills(self.0.iter().map(|&(slot, own)| (slot, scale(own))).collect())
    }

    fn only(&self, wanted: &Fills) -> Fills {
        Fills(wanted.slots().map(|slot| (slot, self.of(slot))).collect())
    }
}

pub(super) fn of(linked: &Linked) -> Vec<Counts> {
    let mut all: Vec<Counts> = Vec::new();
    // An item comes after those inside it.
    for (id, item) in linked.items.iter().enumerate() {
        let children = item.kind.children();
        let repeats_text =
            matches!(item.kind, Kind::Same(_)) || children.iter().any(|&own| all[own].repeats_text);
        let has_frames = matches!(item.kind, Kind::Framed(Frame::Keep(_) | Frame::Aligned, _))
            || children.iter().any(|&own| all[own].has_frames);
        let own = own(linked, &item.kind, &all);
        all.push(Counts {
            own,
            after: Fills::default(),
            repeats_text,
            has_frames,
            halts: always_meets(linked, id, false, |kind| matches!(kind, Kind::Fail)),
            makes_up_text: OnceCell::new(),
        });
    }
    for variant in &linked.variants {
        follow(linked, variant.root, &Fills::default(), &mut all);
    }
    all
}

fn own(linked: &Linked, kind: &Kind, known: &[Counts]) -> Fills {
    match kind {
        Kind::Fill { slot, source, item } => {
            let once = Fills([(*slot, Bounds { min: 1, max: 1 })].into());
            // A capture or a container may have other fields inside it.
            let parts =
                linked.items[*item].variant.map(|own| linked.variants[own].slots[*slot].children());
            let is_other = |own: &(SlotId, Bounds)| {
                *source != Source::Parts || !parts.unwrap_or_default().contains(&own.0)
            };
            once.then(&Fills(known[*item].own.0.iter().copied().filter(is_other).collect()))
        }
        Kind::Choice { ways, .. } => {
            let open = ways.iter().filter(|&&way| !known[way].halts);
            open.map(|&way| known[way].own.clone()).reduce(|a, b| a.or(&b)).unwrap_or_default()
        }
        Kind::List(list) => of_list(list, known, true),
        Kind::Look { .. } => Fills::default(),
        _ => kind.children().iter().fold(Fills::default(), |all, &item| all.then(&known[item].own)),
    }
}

fn of_list(list: &List, known: &[Counts], is_whole: bool) -> Fills {
    let least = |min: u32| if is_whole { min } else { 0 };
    let members = list.members.iter().map(|own| known[own.item].own.times(least(own.min), own.max));
    let separators = list.separator.map(|own| known[own].own.times(0, u32::MAX));
    members.chain(separators).fold(Fills::default(), |all, own| all.then(&own))
}

fn follow(linked: &Linked, item: ItemId, after: &Fills, all: &mut [Counts]) {
    let mut after = after.only(&all[item].own);
    match linked.kind(item) {
        Kind::Choice { ways, .. } => {
            for &way in ways {
                follow(linked, way, &after, all);
            }
            all[item].after = after;
        }
        kind @ Kind::List(list) => {
            let rest =
                if list.is_loop() { of_list(list, all, false).then(&after) } else { after.clone() };
            kind.children().into_iter().for_each(|inner| follow(linked, inner, &rest, all));
            all[item].after = after;
        }
        kind => {
            for inner in kind.children().into_iter().rev() {
                follow(linked, inner, &after, all);
                after = all[inner].own.then(&after);
            }
        }
    }
}

/// Whether an item cannot be written without characters that neither its rule nor a value names.
pub(super) fn makes_up_text(linked: &Linked, item: ItemId, is_named: bool) -> bool {
    always_meets(linked, item, is_named, |kind| match kind {
        Kind::Regex(pattern) => !pattern.has_plain_form(),
        _ => matches!(kind, Kind::Any),
    })
}

/// Whether every path through an item, and through the types that it names, meets one of some kind.
/// The fields of a type that `is_named` with no value have no values either.
fn always_meets(
    linked: &Linked,
    item: ItemId,
    is_named: bool,
    is_sought: fn(&Kind) -> bool,
) -> bool {
    let inside = |&own: &ItemId| always_meets(linked, own, is_named, is_sought);
    match linked.kind(item) {
        Kind::Sequence(items) => items.iter().any(inside),
        Kind::Choice { ways, .. } => ways.iter().all(inside),
        Kind::Framed(_, item) => inside(item),
        Kind::Fill { item, .. } => is_named && inside(item),
        Kind::Rule(rule) if !is_named => {
            let mut variants = linked.rules[*rule].variants.clone();
            variants.all(|own| always_meets(linked, linked.variants[own].root, true, is_sought))
        }
        kind => is_sought(kind),
    }
}
