//! The stretches of one site that have been matched, in a balanced tree with relative positions.
//!
//! An edit shifts all later stretches by changing one path. Each subtree knows whether its
//! stretches join up, so a list is passed over in logarithmic time however long it is.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::items::Edge;

use super::notes::Note;

/// What is known of some whole elements in a row, or of one match. Its positions count from an origin.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub(super) start: i64,
    pub(super) end: i64,
    /// The end of the text that the match depends on.
    pub(super) examined: i64,
    /// Its farthest failure.
    pub(super) reach: i64,
    pub(super) items: usize,
    pub(super) height: usize,
    /// How much nesting it needs.
    pub(super) depth: usize,
    /// Hashes of the history of the state, at its start and at its end.
    pub(super) history: [u64; 2],
    /// For a match in a grammar with blocks, a hash of what stands before it on its line, or else 0.
    pub(super) lead: u32,
    pub(super) edge: Edge,
    /// Whether it was matched as trivia or as a lookahead, where some failures do not count.
    pub(super) is_quiet: bool,
    /// Whether there may be a list in it.
    pub(super) has_lists: bool,
    /// Whether it has no gaps and no notes.
    pub(super) is_plain: bool,
}

/// A treap. The offset of its root counts from the start of the text.
#[derive(Default)]
pub(super) struct Stretches(Option<Box<Tree>>);

struct Tree {
    /// From the start of its parent's stretch to that of its own, which is the origin of the rest.
    offset: i64,
    priority: u64,
    own: Summary,
    notes: Box<[Note]>,
    all: Summary,
    children: [Stretches; 2],
}

/// Stretches that join up, from some position on.
pub(super) struct Run {
    pub(super) summary: Summary,
    pub(super) notes: Vec<Note>,
}

impl Summary {
    pub(super) fn empty_at(pos: i64, history: u64) -> Summary {
        Summary {
            start: pos,
            end: pos,
            examined: pos,
            reach: pos,
            items: 0,
            height: 0,
            depth: 0,
            history: [history; 2],
            lead: 0,
            edge: Edge::CLOSED,
            is_quiet: false,
            has_lists: false,
            is_plain: true,
        }
    }

    fn moved(self, by: i64) -> Summary {
        Summary {
            start: self.start + by,
            end: self.end + by,
            examined: self.examined + by,
            reach: self.reach + by,
            ..self
        }
    }

    fn then(self, next: Summary) -> Summary {
        Summary {
            start: self.start,
            end: next.end,
            examined: self.examined.max(next.examined),
            reach: self.reach.max(next.reach),
            items: self.items + next.items,
            height: self.height.max(next.height),
            depth: self.depth.max(next.depth),
            history: [self.history[0], next.history[1]],
            lead: self.lead.max(next.lead),
            edge: next.edge,
            is_quiet: self.is_quiet || next.is_quiet,
            has_lists: self.has_lists || next.has_lists,
            is_plain: self.is_plain && next.is_plain && self.leads_to(&next),
        }
    }

    fn leads_to(&self, next: &Summary) -> bool {
        self.end == next.start && self.history[1] == next.history[0]
    }
}

impl Stretches {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Adds a stretch in place of any that it overlaps. Its notes count from its start.
    pub(super) fn insert(&mut self, summary: Summary, notes: Box<[Note]>, priority: u64) {
        let (before, rest) = core::mem::take(self).split(&|own| own.end <= summary.start);
        let (_, after) = rest.split(&|own| own.start < summary.end);
        let own = Summary { is_plain: notes.is_empty(), ..summary.moved(-summary.start) };
        let new = Tree {
            offset: summary.start,
            priority,
            own,
            notes,
            all: own,
            children: Default::default(),
        };
        *self = before.join(Stretches(Some(Box::new(new)))).join(after);
    }

    /// Drops the stretches that depend on the replaced text, and moves the later ones.
    pub(super) fn edit(&mut self, start: i64, end: i64, growth: i64) {
        let Some(tree) = &mut self.0 else { return };
        // An element may have looked at the byte before it, to see whether it starts a line.
        if tree.offset + tree.all.start > end {
            tree.offset += growth;
        } else if tree.offset + tree.all.examined > start {
            let origin = tree.offset;
            tree.children.iter_mut().for_each(|own| own.edit(start - origin, end - origin, growth));
            if origin > end {
                tree.offset += growth;
                tree.children
                    .iter_mut()
                    .flat_map(|own| &mut own.0)
                    .for_each(|own| own.offset -= growth);
            } else if origin + tree.own.examined > start {
                *self = tree.take(0).join(tree.take(1));
                return;
            }
            tree.sum_up();
        }
    }

    /// The last start before `pos`, and the first stretch from there on.
    pub(super) fn around(&self, pos: i64) -> (Option<i64>, Option<Range<i64>>) {
        let (mut before, mut next, mut origin, mut rest) = (None, None, 0, self);
        while let Some(tree) = &rest.0 {
            origin += tree.offset;
            if origin < pos {
                before = Some(origin);
            } else {
                next = Some(origin..origin + tree.own.end);
            }
            rest = &tree.children[usize::from(origin < pos)];
        }
        (before, next)
    }

    /// Lengthens a run for as long as the whole `fits`. Gives whether it may go on after this tree.
    pub(super) fn extend(
        &self,
        origin: i64,
        run: &mut Run,
        fits: &impl Fn(&Summary) -> bool,
    ) -> bool {
        let Some(tree) = &self.0 else { return true };
        let origin = origin + tree.offset;
        let (all, own) = (tree.all.moved(origin), tree.own.moved(origin));
        if all.end <= run.summary.end || (all.is_plain && run.add(all, fits)) {
            return true;
        }
        if own.start >= run.summary.end {
            if !tree.children[0].extend(origin, run, fits) || !run.add(own, fits) {
                return false;
            }
            run.notes.extend(tree.notes.iter().map(|note| note.moved(origin)));
        }
        tree.children[1].extend(origin, run, fits)
    }

    /// The stretches for which the test holds, which must come first, and the others.
    fn split(self, is_before: &impl Fn(Summary) -> bool) -> (Stretches, Stretches) {
        let Some(mut tree) = self.0 else { return Default::default() };
        if is_before(tree.own.moved(tree.offset)) {
            let (before, after) = tree.take(1).split(is_before);
            (tree.with(1, before).into(), after)
        } else {
            let (before, after) = tree.take(0).split(is_before);
            (before, tree.with(0, after).into())
        }
    }

    fn join(self, later: Stretches) -> Stretches {
        match (self.0, later.0) {
            (Some(mut first), Some(second)) if first.priority >= second.priority => {
                let joined = first.take(1).join(second.into());
                first.with(1, joined).into()
            }
            (Some(first), Some(mut second)) => {
                let joined = Stretches::from(first).join(second.take(0));
                second.with(0, joined).into()
            }
            (first, second) => Stretches(first.or(second)),
        }
    }

    fn moved(mut self, by: i64) -> Stretches {
        if let Some(tree) = &mut self.0 {
            tree.offset += by;
        }
        self
    }
}

impl From<Box<Tree>> for Stretches {
    fn from(tree: Box<Tree>) -> Self {
        Stretches(Some(tree))
    }
}

impl Tree {
    /// Takes a child out, as a tree with the same origin as this one has.
    fn take(&mut self, side: usize) -> Stretches {
        core::mem::take(&mut self.children[side]).moved(self.offset)
    }

    fn with(mut self: Box<Self>, side: usize, child: Stretches) -> Box<Tree> {
        self.children[side] = child.moved(-self.offset);
        self.sum_up();
        self
    }

    fn sum_up(&mut self) {
        let [before, after] = self
            .children
            .each_ref()
            .map(|child| child.0.as_ref().map(|tree| tree.all.moved(tree.offset)));
        let all = before.map_or(self.own, |before| before.then(self.own));
        self.all = after.map_or(all, |after| all.then(after));
    }
}

impl Run {
    fn add(&mut self, next: Summary, fits: &impl Fn(&Summary) -> bool) -> bool {
        let longer = Some(self.summary.then(next))
            .filter(|longer| self.summary.leads_to(&next) && fits(longer));
        longer.map(|longer| self.summary = longer).is_some()
    }
}

/// Texts are shorter than 4 GiB, so neither of these loses anything.
pub(super) fn signed(pos: usize) -> i64 {
    i64::try_from(pos).unwrap_or(i64::MAX)
}

pub(super) fn unsigned(pos: i64) -> usize {
    usize::try_from(pos).unwrap_or(0)
}
