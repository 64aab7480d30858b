//! How a planner ties the new value to the old text.

use alloc::vec::Vec;
use core::ops::Range;

use super::draft::{Mark, Step};
use super::old::{Guide, Old};
use super::pairing;
use super::plan::{Planner, Visit};
use super::slots::Slots;
use super::spares::Spare;
use super::stitches::{Claim, Middle, Part, Stitch};
use super::style::Class;
use super::syntax::PieceId;
use super::values::Value;
use crate::linked::{ItemId, Kind, RuleId, SlotId, VariantId, Wrapper};

impl<'a> Planner<'a, '_> {
    /// Pairs the values in the queues of an item's slots with those that were there before.
    pub fn pair(
        &mut self,
        slots: Slots<'a>,
        old: Option<Old<'a>>,
        parts: impl FnOnce(Value<'a>) -> Vec<(SlotId, Value<'a>)>,
        item: ItemId,
    ) {
        let (Some(text), Some(old)) = (self.old, old) else { return };
        let mut values = alloc::vec![Vec::new(); slots.facts.fills[slots.variant].len()];
        for (slot, whole) in old.value.map(parts).unwrap_or_default() {
            slots.spread(slot, whole, whole, &mut |slot, value, holder| {
                values[slot].push((value, holder));
            });
        }
        for slot in slots.facts.counts[item].own.slots() {
            let queue = self.queues.of(slot);
            queue.olds = text.align(slots, slot, old.piece, &values[slot]);
            queue.is_optional &= queue.olds.is_empty();
            pairing::pair(queue);
        }
    }

    /// What a `#[via]` was made from, which tells more of the old text than its way back does.
    pub fn as_parsed(&self, slots: Slots, slot: SlotId, old: Old<'a>, new: Value) -> Old<'a> {
        let wrappers = &slots.facts.linked.variants[slots.variant].slots[slot].wrappers;
        match self.old {
            Some(text) if wrappers.contains(&Wrapper::Via) && !old.is_like(new) => {
                Old { value: text.witness(slots, slot, false, old.piece), ..old }
            }
            _ => old,
        }
    }

    pub fn old_at(&self, slot: SlotId, piece: PieceId) -> Option<Old<'a>> {
        // Pieces are numbered from the end of the text.
        let olds = self.queues.olds(slot);
        olds.binary_search_by(|own| piece.cmp(&own.piece)).ok().map(|index| olds[index])
    }

    /// Goes through the structs that only hold a value of some rule.
    pub fn unwrapped(&self, old: Old<'a>, rule: RuleId) -> Option<Old<'a>> {
        let syntax = self.syntax?;
        let is_own = |&piece: &PieceId| {
            syntax
                .variant(piece, self.facts)
                .is_some_and(|own| self.facts.linked.variants[own].rule == rule)
        };
        let mut inward =
            core::iter::successors(Some(old.piece), |&piece| syntax.first_child(piece));
        inward.find(is_own).map(|piece| Old { piece, ..old })
    }

    pub fn guide_inside(&self, guide: Guide) -> Guide {
        match (guide, self.syntax) {
            (Guide::Piece(piece), Some(syntax)) if !syntax.is_token(piece) => {
                syntax.first_child(piece).map_or(Guide::Empty, Guide::Piece)
            }
            _ => Guide::None,
        }
    }

    /// Whether an old token began with the literal that an item does, such as its kind of quote.
    pub fn began_with(&self, old: Option<Old>, item: ItemId) -> bool {
        let Some((syntax, old)) = self.syntax.zip(old) else { return false };
        let first =
            self.facts.linked.sequence(&item).first().map(|&own| self.facts.linked.kind(own));
        let old_text = &syntax.text[syntax.span(old.piece)];
        syntax.is_token(old.piece)
            && matches!(first, Some(Kind::Literal { text, .. }) if old_text.starts_with(text))
    }

    /// The old gaps before the first token of a piece and after its last.
    pub fn gaps_around(&self, piece: PieceId) -> Option<(usize, usize)> {
        let tokens = self.syntax?.tokens_of(piece);
        (!tokens.is_empty()).then_some((tokens.start, tokens.end))
    }

    pub fn stitch(&mut self, stitch: Stitch) {
        self.mark(Mark::Stitch(stitch));
    }

    /// Gives the next token the white space that was before a piece, if that was all there was.
    pub fn space_as_before(&mut self, piece: PieceId) {
        if let Some((syntax, (gap, _))) = self.syntax.zip(self.gaps_around(piece))
            && syntax.text[syntax.gap(gap)].trim().is_empty()
        {
            self.stitch(Stitch::Middle(Middle::Like(gap)));
        }
    }

    pub fn reach(&mut self, old: Option<Old>) {
        self.reach_guide(old.map_or(Guide::None, |old| Guide::Piece(old.piece)));
    }

    pub fn leave(&mut self, old: Option<Old>) {
        self.leave_guide(old.map_or(Guide::None, |old| Guide::Piece(old.piece)));
    }

    #[inline]
    pub fn reach_guide(&mut self, guide: Guide) {
        if let Some((before, _)) = guide.piece().and_then(|piece| self.gaps_around(piece)) {
            self.stitch(Stitch::Reach(before));
        }
    }

    #[inline]
    pub fn leave_guide(&mut self, guide: Guide) {
        if let Some((_, after)) = guide.piece().and_then(|piece| self.gaps_around(piece)) {
            self.stitch(Stitch::Leave(after));
        }
    }

    pub fn stitched(&mut self, guide: Guide, work: impl FnOnce(&mut Self)) {
        self.reach_guide(guide);
        work(self);
        self.leave_guide(guide);
    }

    /// Copies a piece, with all the gaps inside it, as one token.
    pub fn verbatim(&mut self, piece: PieceId, item: ItemId) {
        let Some(syntax) = self.syntax else { return };
        let span = syntax.span(piece);
        let solid = syntax.solid(piece).unwrap_or(span.end..span.end);
        let text = &syntax.text[solid.clone()];
        let class = if self.facts.has_values(item) { Class::Text } else { Class::of(text) };
        let breaks = |range: Range<usize>| {
            syntax.text[range].contains(['\n', '\r']).then_some(Step::Mark(Mark::OldBreaks))
        };
        self.steps.extend(breaks(span.start..solid.start));
        self.steps.push(Step::Text(text.into(), item, class));
        self.steps.extend(breaks(solid.end..span.end));
    }

    /// Offers the text of an old value, given the piece of its variant, to any equal new one.
    pub fn spare(&mut self, old: Old<'a>, comments: Option<(usize, usize)>) {
        let variant = self.syntax.and_then(|syntax| syntax.variant(old.piece, self.facts));
        let (Some(variant), Some(value)) = (variant, old.value) else { return };
        let key = (self.facts.linked.variants[variant].rule, value);
        if self.spares.added.insert(old.piece) {
            self.spares.came_late |= self.spares.missed.contains(&key);
            self.spares.known.entry(key).or_default().push(Spare { piece: old.piece, comments });
        }
    }

    /// Writes a value that is new in its place with the tokens that it had in another, if it had any.
    pub fn reuse(&mut self, visit: Visit<'a>, variant: VariantId) -> bool {
        let Some(syntax) = self.syntax else { return false };
        visit.old.into_iter().for_each(|old| self.spare_with_fields(old));
        let key = (visit.rule, visit.value);
        // Its operands might need brackets here that they did not there.
        let is_safe = !visit.setting.reaches_into(self.facts, variant) || self.repairs.is_empty();
        let Some(spare) = self.spares.known.get_mut(&key).filter(|_| is_safe).and_then(Vec::pop)
        else {
            self.spares.missed.insert(key);
            return false;
        };
        self.spares.taken.push((key, spare));
        let claim = |gap: usize, part: Part| {
            Step::Mark(Mark::Stitch(Stitch::Claim(gap, part, Claim::Moved)))
        };
        self.steps.extend(spare.comments.map(|(before, _)| claim(before, Part::Lead)));
        self.steps.push(Step::Resume(syntax.tokens_of(spare.piece).start));
        self.steps.push(Step::Replay(spare.piece, visit.is_content));
        self.steps.extend(spare.comments.map(|(_, after)| claim(after, Part::Trail)));
        true
    }

    /// A value that is replaced may have been wrapped in its successor, or may share fields with it.
    fn spare_with_fields(&mut self, old: Old<'a>) {
        self.spare(old, None);
        let Some(variant) = self.syntax.and_then(|syntax| syntax.variant(old.piece, self.facts))
        else {
            return;
        };
        let (slots, own) =
            (Slots { facts: self.facts, variant }, &self.facts.linked.variants[variant]);
        if old.value.and_then(Value::variant)
            != Some(variant - self.facts.linked.rules[own.rule].variants.start)
        {
            return;
        }
        self.queues.reset(own.slots.len());
        self.pair(slots, Some(old), |old| slots.fields(old).collect(), own.root);
        for slot in self.facts.counts[own.root].own.slots() {
            for old in core::mem::take(&mut self.queues.of(slot).olds) {
                self.spare_filled(old, None);
            }
        }
    }

    /// [`spare`](Self::spare), given the piece of the item that holds the value.
    pub fn spare_filled(&mut self, old: Old<'a>, comments: Option<(usize, usize)>) {
        if let Some(piece) = self.syntax.and_then(|syntax| syntax.first_child(old.piece)) {
            self.spare(Old { piece, ..old }, comments);
        }
    }
}
