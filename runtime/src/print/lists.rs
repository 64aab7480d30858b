//! Repetitions, options and `@any_order`.

use alloc::vec::Vec;

use super::counts::Counts;
use super::derive::{Derived, Deriver};
use super::draft::{Care, Step};
use super::edits::{Edit, OldList};
use super::old::Guide;
use super::sites::Site;
use crate::linked::{ItemId, List, SlotId};

/// How many more times than it must a repair may write something that has no values.
const MAX_EXTRA: usize = 8;

/// The next element of a list.
#[derive(Clone, Copy)]
struct Next {
    member: usize,
    /// The slot that has a value for it, if it has any.
    slot: Option<SlotId>,
    /// Its index in the old list.
    old: Option<usize>,
}

struct Progress<'a> {
    item: ItemId,
    list: &'a List,
    counts: Vec<u32>,
    /// The members that have failed, or made no progress.
    is_spent: Vec<bool>,
    extra: usize,
    edit: Option<Edit>,
    is_first: bool,
}

impl<'a> Deriver<'_, 'a, '_> {
    pub fn list(&mut self, item: ItemId, list: &'a List, guide: Guide) -> Derived {
        let facts = self.planner.facts;
        let has_values = self.has_values(item);
        let can_grow = !has_values && !facts.counts[list.members[0].item].halts;
        let ways = list.members[0].max.saturating_sub(list.members[0].min) as usize;
        let extra = if can_grow { self.decide(item, ways.min(MAX_EXTRA) + 1) } else { 0 };
        let may_be_empty = extra == 0 && list.members.iter().all(|own| own.min == 0);
        let Counts { own, after, .. } = &facts.counts[item];
        let is_wanted = || has_values && self.planner.queues.wanting(own, after).is_some();
        if may_be_empty && guide.piece().is_none() && !is_wanted() {
            return Ok(());
        }
        let edit =
            guide.piece().and_then(|piece| OldList::read(self.planner, list, piece)).map(Edit::new);
        let (counts, is_spent) =
            (alloc::vec![0; list.members.len()], alloc::vec![false; list.members.len()]);
        let mut progress = Progress { item, list, counts, is_spent, extra, edit, is_first: true };
        while let Some(next) = self.next(&progress) {
            let (taken, member) = (self.planner.queues.checkpoint(), list.members[next.member]);
            let outcome = self.attempt(|own| own.element(&mut progress, next));
            let is_due = progress.counts[next.member] < member.min;
            // A first element may be written only so that a separator with a value can follow.
            let is_stuck = next.slot.is_some()
                && self.planner.queues.checkpoint() == taken
                && (!progress.is_first || self.has_values(member.item));
            match outcome {
                Err(refusal) if is_due || !self.may_stop(item, next.slot) => return Err(refusal),
                Err(_) => progress.is_spent[next.member] = true,
                Ok(()) => {
                    (progress.is_spent[next.member], progress.is_first) =
                        (is_stuck && !is_due, false);
                }
            }
            progress.counts[next.member] += u32::from(!progress.is_spent[next.member]);
        }
        self.finish(progress)
    }

    /// Whether what follows a list has places for the values that are left.
    fn may_stop(&self, list: ItemId, slot: Option<SlotId>) -> bool {
        let after = &self.planner.facts.counts[list].after;
        slot.is_none_or(|slot| self.planner.queues.due(slot) <= after.of(slot).max as usize)
    }

    /// Old elements keep their order, and a new one comes after the last of its member, or else last.
    fn next(&self, progress: &Progress) -> Option<Next> {
        let all = (0..progress.counts.len()).filter(|&member| !progress.is_spent[member]);
        let rank = |next: &Next| match (next.old, &progress.edit) {
            (None, Some(edit)) if edit.continues(progress.list.members[next.member].item) => 0,
            (old, _) => old.map_or(usize::MAX, |old| old + 1),
        };
        let valued = all.filter_map(|member| self.next_of(progress, member)).min_by_key(rank);
        let filler =
            progress.edit.as_ref().and_then(|edit| edit.filler_before(valued.map(|own| own.old)));
        let filler = filler.and_then(|(old, item)| {
            let member = progress.list.members.iter().position(|own| own.item == item)?;
            let has_room = progress.counts[member] < progress.list.members[member].max
                && !progress.is_spent[member];
            has_room.then_some(Next { member, slot: None, old: Some(old) })
        });
        filler.or(valued)
    }

    fn next_of(&self, progress: &Progress, member: usize) -> Option<Next> {
        let (facts, queues) = (self.planner.facts, &self.planner.queues);
        let (own, count) = (progress.list.members[member], progress.counts[member]);
        let (fills, after) = (&facts.counts[own.item].own, &facts.counts[progress.item].after);
        let of_separator = || {
            let separator = progress.list.separator.filter(|_| fills.is_empty())?;
            let slot = queues.wanting(&facts.counts[separator].own, after)?;
            let is_last = queues.due(slot) == after.of(slot).min as usize + 1;
            (progress.is_first || !is_last || !self.ends_otherwise(progress.item)).then_some(slot)
        };
        let wanted = || {
            queues
                .wanting(fills, after)
                .filter(|_| queues.can_supply(fills, after))
                .or_else(of_separator)
        };
        let slot = self.has_values(progress.item).then(wanted).flatten();
        let extra = if member == 0 { progress.extra } else { 0 };
        if count >= own.max || (slot.is_none() && count as usize >= own.min as usize + extra) {
            return None;
        }
        let old = progress.edit.as_ref().zip(slot).and_then(|(edit, slot)| {
            let mut taken = queues.waiting(slot).iter().take(fills.of(slot).max.max(1) as usize);
            let holder = taken.find_map(|entry| edit.holder(entry.old_piece()?));
            holder.or_else(|| (own.max == 1).then(|| edit.first_unused(own.item))?)
        });
        Some(Next { member, slot, old })
    }

    fn element(&mut self, progress: &mut Progress<'a>, next: Next) -> Derived {
        let member = progress.list.members[next.member].item;
        if !progress.is_first {
            self.separator(progress)?;
        }
        let start = self.planner.steps.len();
        self.planner.before_element(progress.item, progress.is_first, self.visit.is_content);
        let kind = next.slot.and_then(|slot| self.planner.queues.peek(slot)?.value.variant());
        let old = progress.edit.as_ref().zip(next.old).map(|(edit, old)| edit.element(old));
        let guide = old.filter(|old| old.item == member);
        if let Some(old) = guide.filter(|_| progress.list.is_loop()) {
            (self.leading, self.visit.element) = (next.slot, old.gaps);
        }
        match guide {
            Some(old) if next.slot.is_none() && self.has_values(member) && old.is_filler => {
                self.planner.stitched(Guide::Piece(old.piece), |planner| {
                    planner.verbatim(old.piece, member);
                });
            }
            _ => self.item(member, guide.map_or(Guide::None, |old| Guide::Piece(old.piece)))?,
        }
        if let Some(edit) = &mut progress.edit {
            edit.add(start, member, guide.and(next.old), kind);
        }
        Ok(())
    }

    /// The one that was after the last element, or else one like its neighbours'.
    fn separator(&mut self, progress: &Progress<'a>) -> Derived {
        let Some(item) = progress.list.separator else { return Ok(()) };
        let edit = progress.edit.as_ref();
        match (edit.and_then(Edit::own_separator), edit.and_then(Edit::usual_separator)) {
            (Some(piece), _) => self.item(item, Guide::Piece(piece)),
            (None, Some(piece)) if !self.has_values(item) => {
                self.planner.space_as_before(piece);
                self.planner.before(item);
                self.planner.verbatim(piece, item);
                self.planner.after(item);
                Ok(())
            }
            _ => self.item(item, Guide::None),
        }
    }

    /// Whether a repair has asked for a trailing separator, or for none where there was one.
    fn ends_otherwise(&self, list: ItemId) -> bool {
        self.planner.repairs.way(Site::Trailing(list), self.visit.value.address()) > 0
    }

    fn finish(&mut self, mut progress: Progress<'a>) -> Derived {
        let facts = self.planner.facts;
        let separator =
            progress.list.separator.filter(|_| progress.list.may_trail && !progress.is_first);
        let is_wanted = |own: ItemId| match self.has_values(own) {
            true => self
                .planner
                .queues
                .wanting(&facts.counts[own].own, &facts.counts[progress.item].after)
                .is_some(),
            false => {
                progress.edit.as_ref().is_some_and(Edit::trails)
                    != self.ends_otherwise(progress.item)
            }
        };
        let trails = separator.is_some_and(is_wanted);
        if separator.is_some() && self.planner.care > Care::Quick {
            self.planner.steps.push(Step::Choice(Site::Trailing(progress.item), 2));
        }
        if trails {
            self.separator(&progress)?;
        }
        if let Some(edit) = progress.edit.take() {
            edit.stitch(self.planner, progress.item, self.visit.element, trails);
        }
        if !progress.is_first {
            self.planner.soft_break(progress.item, self.visit.is_content);
        }
        Ok(())
    }
}
