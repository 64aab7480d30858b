//! Finding the stretches that start at a place.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::memo::Key;

use super::notes::Note;
use super::stretches::{Run, Stretches, Summary, signed, unsigned};

/// A list of the grammar, and the indent of its block.
pub(super) type ListKey = (usize, u64);

/// All the stretches of a document.
#[derive(Default)]
pub(crate) struct StretchIndex {
    all: Vec<Level>,
    /// No stretch starts at these positions, which saves most items a search.
    clear: Range<usize>,
    made: u64,
}

/// The stretches of one list of the grammar at one depth, which therefore never overlap.
struct Level {
    key: ListKey,
    depth: usize,
    stretches: Stretches,
}

impl StretchIndex {
    /// Notes that the text in a range has been replaced by so many bytes.
    pub(crate) fn edit(&mut self, range: Range<usize>, len: usize) {
        self.clear = 0..0;
        self.all.retain_mut(|level| {
            level.stretches.edit(
                signed(range.start),
                signed(range.end),
                signed(len) - signed(range.len()),
            );
            !level.stretches.is_empty()
        });
    }

    pub(super) fn insert(
        &mut self,
        key: ListKey,
        depth: usize,
        summary: Summary,
        notes: Vec<Note>,
    ) {
        let index = self
            .all
            .iter()
            .position(|level| (level.key, level.depth) == (key, depth))
            .unwrap_or_else(|| {
                self.all.push(Level { key, depth, stretches: Stretches::default() });
                self.all.len() - 1
            });
        self.made += 1;
        self.all[index].stretches.insert(
            summary,
            notes.into(),
            Key::mix(Key::mix(0, self.made), 0),
        );
        self.clear.start = self.clear.start.max(unsigned(summary.start) + 1);
    }

    /// The end of a stretch of this list that starts at `pos`.
    #[inline]
    pub(super) fn end_from(&mut self, key: ListKey, pos: usize) -> Option<usize> {
        if self.clear.contains(&pos) { None } else { self.search(key, pos) }
    }

    fn search(&mut self, key: ListKey, pos: usize) -> Option<usize> {
        let (mut clear, mut end) = (0..usize::MAX, None);
        for level in &self.all {
            let (before, next) = level.stretches.around(signed(pos));
            clear.start = clear.start.max(before.map_or(0, |before| unsigned(before) + 1));
            clear.end = clear.end.min(next.map_or(usize::MAX, |next| unsigned(next.start)));
            end = end.max(
                next.filter(|next| level.key == key && next.start == signed(pos))
                    .map(|next| unsigned(next.end)),
            );
        }
        self.clear = clear;
        end
    }

    /// The longest run of this list from `pos` that fits. It may have been matched at any depth,
    /// so typing a bracket does not cost the text after it.
    pub(super) fn run(
        &self,
        key: ListKey,
        pos: usize,
        fits: &impl Fn(&Summary) -> bool,
    ) -> Option<Run> {
        let runs = self.all.iter().filter(|level| level.key == key).map(|level| {
            let mut run = Run { summary: Summary::empty_at(signed(pos)), notes: Vec::new() };
            level.stretches.extend(0, &mut run, fits);
            run
        });
        runs.max_by_key(|run| run.summary.end).filter(|run| run.summary.items > 0)
    }
}
