//! Where the comments and the white space of an old list go when its elements come, go or move.

use alloc::vec::Vec;
use std::collections::HashMap;

use super::draft::{Mark, Step};
use super::old::Old;
use super::pairing::still_in_order;
use super::plan::Planner;
use super::stitches::{Claim, Middle, Part, Stitch};
use super::syntax::{PieceId, Syntax};
use crate::linked::{ItemId, Kind, List};

#[derive(Clone, Copy)]
pub(super) struct OldElement {
    pub item: ItemId,
    pub piece: PieceId,
    /// The gaps before its first token and after its last, that of its separator included.
    pub gaps: Option<(usize, usize)>,
    /// It has no values, as a stray `;` has none.
    pub is_filler: bool,
    separator: Option<PieceId>,
}

pub(super) struct OldList(Vec<OldElement>);

struct NewElement {
    /// Its first step.
    start: usize,
    item: ItemId,
    old: Option<usize>,
    /// The variant of its value.
    kind: Option<usize>,
}

pub(super) struct Edit {
    olds: Vec<OldElement>,
    news: Vec<NewElement>,
    is_used: Vec<bool>,
    /// The fillers that have not been passed yet, last first.
    fillers: Vec<usize>,
}

impl OldList {
    pub fn read(planner: &Planner, list: &List, piece: PieceId) -> Option<OldList> {
        let syntax = planner.syntax.filter(|syntax| !syntax.is_token(piece))?;
        let mut elements: Vec<OldElement> = Vec::new();
        for piece in syntax.children(piece) {
            let (item, gaps) = (syntax.item(piece)?, planner.gaps_around(piece));
            match elements.last_mut() {
                Some(latest) if Some(item) == list.separator => {
                    latest.separator = Some(piece);
                    latest.gaps = latest.gaps.map(|own| (own.0, gaps.map_or(own.1, |own| own.1)));
                }
                _ => elements.push(OldElement {
                    item,
                    piece,
                    gaps,
                    is_filler: !fills(planner, syntax, piece),
                    separator: None,
                }),
            }
        }
        Some(OldList(elements))
    }
}

fn fills(planner: &Planner, syntax: &Syntax, piece: PieceId) -> bool {
    syntax.item(piece).filter(|&item| planner.facts.has_values(item)).is_some_and(|item| {
        matches!(planner.facts.linked.kind(item), Kind::Fill { .. })
            || syntax.is_token(piece)
            || syntax.children(piece).any(|child| fills(planner, syntax, child))
    })
}

impl Edit {
    pub fn new(OldList(olds): OldList) -> Edit {
        let fillers = (0..olds.len()).rev().filter(|&old| olds[old].is_filler).collect();
        Edit { is_used: alloc::vec![false; olds.len()], olds, news: Vec::new(), fillers }
    }

    pub fn element(&self, old: usize) -> OldElement {
        self.olds[old]
    }

    /// The old element that has a piece in it, unless that has been written already.
    pub fn holder(&self, piece: PieceId) -> Option<usize> {
        self.index_of(piece).filter(|&old| !self.is_used[old])
    }

    pub fn first_unused(&self, member: ItemId) -> Option<usize> {
        (0..self.olds.len()).find(|&old| self.olds[old].item == member && !self.is_used[old])
    }

    fn index_of(&self, piece: PieceId) -> Option<usize> {
        // Pieces are numbered from the end of the text, each before those inside it.
        Some(self.olds.partition_point(|own| own.piece > piece))
            .filter(|&old| old < self.olds.len())
    }

    /// The next filler, if it was before the next element with values, or there is none.
    #[expect(clippy::option_option, reason = "there may be no element, or a new one")]
    pub fn filler_before(&self, next: Option<Option<usize>>) -> Option<(usize, ItemId)> {
        let filler = *self.fillers.last()?;
        next.is_none_or(|old| old.is_some_and(|old| filler < old))
            .then(|| (filler, self.olds[filler].item))
    }

    /// Whether the last element was of this member.
    pub fn continues(&self, member: ItemId) -> bool {
        self.news.last().is_some_and(|last| last.item == member)
    }

    pub fn own_separator(&self) -> Option<PieceId> {
        self.olds[self.news.last()?.old?].separator
    }

    pub fn usual_separator(&self) -> Option<PieceId> {
        self.olds.first()?.separator
    }

    pub fn trails(&self) -> bool {
        self.olds.last().is_some_and(|last| last.separator.is_some())
    }

    pub fn add(&mut self, start: usize, item: ItemId, old: Option<usize>, kind: Option<usize>) {
        if let Some(old) = old {
            self.is_used[old] = true;
            self.fillers.pop_if(|filler| *filler == old);
        }
        self.news.push(NewElement { start, item, old, kind });
    }

    /// Adds stitches among the steps of the list. `outer` has the gaps of the element around it.
    pub fn stitch(
        self,
        planner: &mut Planner,
        list: ItemId,
        outer: Option<(usize, usize)>,
        trails: bool,
    ) {
        let order: Vec<Option<usize>> = self.news.iter().map(|own| own.old).collect();
        if order.iter().copied().eq((0..self.olds.len()).map(Some)) {
            return;
        }
        let Some(syntax) = planner.syntax else { return };
        let owned = self.olds.iter().map(|old| Owned::of(old, outer, syntax)).collect();
        let mut stitcher =
            Stitcher { edit: &self, syntax, owned, likes: HashMap::new(), passed: 1 };
        stitcher.release(planner, list);
        let first = self.news.first().map_or(planner.steps.len(), |own| own.start);
        let mut steps = planner.steps.split_off(first).into_iter().enumerate().peekable();
        for (index, stays) in still_in_order(&order).into_iter().enumerate() {
            let end = self.news.get(index + 1).map_or(usize::MAX, |next| next.start - first);
            stitcher.before(planner, index, stays);
            planner
                .steps
                .extend(core::iter::from_fn(|| steps.next_if(|own| own.0 < end).map(|own| own.1)));
            stitcher.after(planner, index, index + 1 < order.len() || trails);
        }
        stitcher.pass(planner, self.olds.len());
    }
}

/// The gaps whose comments are an element's own, and not those of an element around it.
#[derive(Clone, Copy, Default)]
struct Owned {
    lead: Option<usize>,
    trail: Option<usize>,
}

impl Owned {
    fn of(old: &OldElement, outer: Option<(usize, usize)>, syntax: &Syntax) -> Owned {
        let Some((before, after)) = old.gaps else { return Owned::default() };
        let shares_start = outer.is_some_and(|own| own.0 == before);
        let has_own_line = !shares_start && syntax.text[syntax.gap(before)].contains(['\n', '\r']);
        let shares_end = outer.is_some_and(|own| own.1 == after) && !has_own_line;
        Owned { lead: (!shares_start).then_some(before), trail: (!shares_end).then_some(after) }
    }
}

struct Stitcher<'e> {
    edit: &'e Edit,
    syntax: &'e Syntax<'e>,
    owned: Vec<Owned>,
    /// For each kind of element, the gap before the nearest old one.
    likes: HashMap<(ItemId, Option<usize>), usize>,
    /// The first old element whose gap may still have comments that stand by themselves.
    passed: usize,
}

impl Stitcher<'_> {
    /// Drops the comments of the elements that are gone, unless they turn up in another list.
    fn release<'a>(&mut self, planner: &mut Planner<'a, '_>, list: ItemId) {
        let (edit, mut stitches) = (self.edit, Vec::new());
        for (owned, _) in self.owned.iter().zip(&edit.is_used).filter(|(_, is_used)| !**is_used) {
            stitches.extend(owned.lead.map(|gap| Stitch::Claim(gap, Part::Lead, Claim::Dropped)));
            stitches.extend(owned.trail.map(|gap| Stitch::Claim(gap, Part::Trail, Claim::Dropped)));
        }
        let slots = planner.facts.counts[list].own.slots();
        let values: Vec<Old<'a>> =
            slots.flat_map(|slot| planner.queues.olds(slot)).copied().collect();
        for value in values {
            let inside = |&old: &usize| {
                self.syntax
                    .span(edit.olds[old].piece)
                    .contains(&self.syntax.span(value.piece).start)
            };
            let Some(old) = edit.index_of(value.piece).filter(inside) else { continue };
            let (own, owned) = (edit.olds[old], self.owned[old]);
            if let Some((gap, _)) = own.gaps.filter(|_| old > 0) {
                self.likes
                    .entry((own.item, value.value.and_then(super::values::Value::variant)))
                    .or_insert(gap);
            }
            if !edit.is_used[old] {
                planner.spare_filled(value, owned.lead.zip(owned.trail));
            }
        }
        // They must come before any claim of the elements around this list, wherever that is.
        planner.steps.extend(stitches.into_iter().map(|own| Step::Mark(Mark::Stitch(own))));
    }

    fn before(&mut self, planner: &mut Planner, index: usize, stays: bool) {
        let new = &self.edit.news[index];
        let own_gap = new
            .old
            .filter(|&old| old > 0)
            .and_then(|old| self.edit.olds[old].gaps)
            .map(|own| own.0);
        let paragraph = new.old.filter(|_| stays).and_then(|old| self.lost_paragraph(old));
        if let Some(old) = new.old.filter(|_| stays) {
            self.pass(planner, old + 1);
            self.likes.extend(own_gap.map(|gap| ((new.item, new.kind), gap)));
        }
        if index > 0 {
            planner.stitch(Stitch::Middle(match own_gap {
                Some(gap) if stays => paragraph.map_or(Middle::Own(gap), Middle::Like),
                _ => own_gap.or_else(|| self.like(new)).map_or(Middle::Fresh, Middle::Like),
            }));
        }
        if let Some(gap) = new.old.and_then(|old| self.owned[old].lead) {
            planner.stitch(Stitch::Claim(gap, Part::Lead, Claim::Element));
        }
    }

    /// The blank line before a removed element, unless the next one that stays has its own.
    fn lost_paragraph(&self, next: usize) -> Option<usize> {
        let blank_before = |old: usize| {
            let gap = self.edit.olds[old].gaps?.0;
            let mut lines = self.syntax.text[self.syntax.gap(gap)].split_inclusive('\n').skip(1);
            lines.any(|line| line.ends_with('\n') && line.trim().is_empty()).then_some(gap)
        };
        let mut removed = (self.passed..next).filter(|&old| !self.edit.is_used[old]);
        removed.find_map(blank_before).filter(|_| blank_before(next).is_none())
    }

    fn like(&self, new: &NewElement) -> Option<usize> {
        let before = |old: &OldElement| old.gaps.map(|own| own.0);
        let nearest = self
            .edit
            .olds
            .get(1..)
            .and_then(|later| later.get(self.passed.saturating_sub(2)).or(later.last()));
        let begins_line =
            |&gap: &usize| gap > 0 && self.syntax.text[self.syntax.gap(gap)].contains(['\n', '\r']);
        let first = || self.owned.first()?.lead.filter(begins_line);
        self.likes
            .get(&(new.item, new.kind))
            .copied()
            .or_else(|| nearest.and_then(before))
            .or_else(first)
    }

    fn after(&self, planner: &mut Planner, index: usize, has_separator: bool) {
        let Some(old) = self.edit.news[index].old else { return };
        let before_separator = planner.gaps_around(self.edit.olds[old].piece).map(|own| own.1);
        let is_cut = |gap: &usize| {
            !has_separator && self.edit.olds[old].gaps.is_some_and(|own| own.1 != *gap)
        };
        for gap in before_separator.filter(is_cut).into_iter().chain(self.owned[old].trail) {
            planner.stitch(Stitch::Claim(gap, Part::Trail, Claim::Element));
        }
    }

    /// Keeps here the comments that stood by themselves before the old elements up to this one.
    fn pass(&mut self, planner: &mut Planner, end: usize) {
        let passed = self.edit.olds.get(self.passed..end).unwrap_or_default();
        for (gap, _) in passed.iter().filter_map(|old| old.gaps) {
            planner.stitch(Stitch::Claim(gap, Part::Middle, Claim::Element));
        }
        self.passed = self.passed.max(end);
    }
}
