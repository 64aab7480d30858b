//! Which slot of a rule each of the values inside a node belongs to.

use super::facts::Facts;
use super::values::{Value, tag};
use crate::linked::{Core, SlotId, VariantId};

#[derive(Clone, Copy)]
pub(super) struct Slots<'a> {
    pub facts: &'a Facts,
    pub variant: VariantId,
}

impl Slots<'_> {
    /// Hands over each value that an item of the rule will take, with its slot and what holds it.
    pub fn spread<'v>(
        self,
        slot: SlotId,
        value: Value<'v>,
        holder: Value<'v>,
        out: &mut impl FnMut(SlotId, Value<'v>, Value<'v>),
    ) {
        let is_presence =
            self.facts.linked.variants[self.variant].slots[slot].core == Core::Presence;
        match self.facts.fills[self.variant][slot] {
            _ if value.tag() == tag::REFUSED => out(slot, value, holder),
            Some(_) if !is_presence => out(slot, value, holder),
            Some(_) => value.children().for_each(|own| out(slot, own, value)),
            None => {
                self.parts(slot, value).for_each(|(part, own)| self.spread(part, own, value, out));
            }
        }
    }

    /// The elements of a container, or the parts of a tuple.
    pub fn parts(
        self,
        slot: SlotId,
        value: Value<'_>,
    ) -> impl Iterator<Item = (SlotId, Value<'_>)> {
        let slots = self.facts.linked.variants[self.variant].slots[slot].children();
        slots.iter().copied().cycle().zip(value.children())
    }

    pub fn fields(self, node: Value<'_>) -> impl Iterator<Item = (SlotId, Value<'_>)> {
        self.facts.linked.variants[self.variant].fields.iter().copied().zip(node.children())
    }
}
