//! The values of one node that its rule has yet to take, by slot.

use alloc::vec::Vec;

use super::blame::{Reason, Refusal};
use super::counts::Fills;
use super::old::Old;
use super::slots::Slots;
use super::syntax::PieceId;
use super::values::{Value, tag};
use crate::linked::SlotId;

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub value: Value<'a>,
    /// What it is taken to be a version of.
    pub old: Option<Old<'a>>,
}

#[derive(Default)]
pub(super) struct Queue<'a> {
    pub entries: Vec<Entry<'a>>,
    next: usize,
    /// Its field has its default, so that all of it may be left out.
    pub is_optional: bool,
    /// The collection decides the order.
    pub is_set: bool,
    /// In the order of the old text.
    pub olds: Vec<Old<'a>>,
}

#[derive(Default)]
pub(super) struct Queues<'a> {
    queues: Vec<Queue<'a>>,
    /// Each slot that a value has been taken from, with the place of that.
    taken: Vec<(SlotId, usize)>,
}

impl<'a> Queues<'a> {
    pub fn reset(&mut self, slots: usize) {
        self.queues.resize_with(self.queues.len().max(slots), Queue::default);
        self.queues[..slots].iter_mut().for_each(Queue::clear);
        self.taken.clear();
    }

    pub fn load(
        &mut self,
        slots: Slots,
        holder: Value<'a>,
        values: impl Iterator<Item = (SlotId, Value<'a>)>,
    ) -> Result<(), Refusal> {
        let mut refused = None;
        for (slot, whole) in values {
            slots.spread(slot, whole, holder, &mut |slot, value, holder| {
                let queue = &mut self.queues[slot];
                (queue.is_optional, queue.is_set) = (whole.is_default(), holder.tag() == tag::SET);
                queue.entries.push(Entry { value, old: None });
                refused = refused.or(Some(value).filter(|own| own.tag() == tag::REFUSED));
            });
        }
        refused.map_or(Ok(()), |value| Err(Refusal::of(value, Reason::Told(value.text().into()))))
    }

    pub fn of(&mut self, slot: SlotId) -> &mut Queue<'a> {
        &mut self.queues[slot]
    }

    pub fn olds(&self, slot: SlotId) -> &[Old<'a>] {
        &self.queues[slot].olds
    }

    pub fn peek(&self, slot: SlotId) -> Option<Entry<'a>> {
        self.queues[slot].entries.get(self.queues[slot].next).copied()
    }

    pub fn waiting(&self, slot: SlotId) -> &[Entry<'a>] {
        self.queues[slot].entries.get(self.queues[slot].next..).unwrap_or_default()
    }

    pub fn take(&mut self, slot: SlotId) -> Option<Entry<'a>> {
        let entry = self.peek(slot)?;
        self.taken.push((slot, self.queues[slot].next));
        self.queues[slot].next += 1;
        Some(entry)
    }

    pub fn checkpoint(&self) -> usize {
        self.taken.len()
    }

    pub fn restore(&mut self, checkpoint: usize) {
        for (slot, next) in self.taken.drain(checkpoint..).rev() {
            self.queues[slot].next = next;
        }
    }

    fn left(&self, slot: SlotId) -> usize {
        self.queues[slot].entries.len().saturating_sub(self.queues[slot].next)
    }

    /// How many values must still be written.
    pub fn due(&self, slot: SlotId) -> usize {
        if self.queues[slot].is_optional && self.queues[slot].next == 0 {
            0
        } else {
            self.left(slot)
        }
    }

    /// Whether there are enough values for an item and for what comes after it.
    pub fn can_supply(&self, own: &Fills, after: &Fills) -> bool {
        own.slots()
            .all(|slot| own.of(slot).min as usize + after.of(slot).min as usize <= self.left(slot))
    }

    /// Whether there are places enough for the values of the slots in `after`.
    pub fn can_place(&self, own: &Fills, after: &Fills) -> bool {
        after.slots().all(|slot| {
            self.due(slot) <= own.of(slot).max.saturating_add(after.of(slot).max) as usize
        })
    }

    /// The first slot of an item that has values which what comes after it does not need.
    pub fn wanting(&self, own: &Fills, after: &Fills) -> Option<SlotId> {
        own.slots().find(|&slot| self.due(slot) > after.of(slot).min as usize)
    }
}

impl Queue<'_> {
    pub fn clear(&mut self) {
        self.entries.clear();
        self.olds.clear();
        (self.next, self.is_optional, self.is_set) = (0, false, false);
    }
}

impl Entry<'_> {
    pub fn old_piece(self) -> Option<PieceId> {
        self.old.map(|old| old.piece)
    }
}
