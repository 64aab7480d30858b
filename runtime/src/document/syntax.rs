//! The nodes of a syntax tree in one flat list, and what editors want of them.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use pleach_core::span::Span;

/// A token with a name that an editor can choose its colour by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Highlight {
    /// Where it stands.
    pub span: Span,
    /// `keyword`, `punctuation`, `number`, `comment`, or the name in a `#[highlight]`.
    pub name: &'static str,
}

/// The nodes of a tree, each before its children.
#[derive(Default)]
pub(super) struct Syntax {
    pub(super) entries: Vec<Entry>,
    pub(super) folds: Vec<Span>,
    /// The entries of the outline with their kinds, and their names with none. Outer ones are first.
    pub(super) outline: Vec<(Span, &'static str)>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) span: Span,
    /// A path if `is_rule`, and otherwise a literal or a name.
    pub(super) kind: &'static str,
    pub(super) is_rule: bool,
    pub(super) highlight: Option<&'static str>,
    /// The index after those of all its descendants.
    pub(super) after: usize,
}

impl Syntax {
    pub(super) fn highlights(&self, range: &Range<usize>) -> Vec<Highlight> {
        let overlaps = |entry: &&Entry| {
            entry.span.range().start < range.end
                && range.start < entry.span.range().end
                && !range.is_empty()
        };
        let entries = self.entries.iter().filter(overlaps);
        entries
            .filter_map(|entry| Some(Highlight { span: entry.span, name: entry.highlight? }))
            .collect()
    }

    /// The spans that can be folded, of one line or more.
    pub(super) fn folds(&self) -> Vec<Span> {
        let mut folds = self.folds.clone();
        folds.sort_by_key(|fold| (fold.range().end, Reverse(fold.range().start)));
        // Of those that one closer ends, the innermost is the most exact.
        folds.dedup_by_key(|fold| fold.range().end);
        folds.sort_by_key(|fold| (fold.range().start, Reverse(fold.range().end)));
        folds
    }
}
