//! Finding the stretches that start at a place.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::context::Lexemes;
use pleach_core::memo::Key;

use super::history::Hooks;
use super::notes::Note;
use super::stretches::{Run, Stretches, Summary, signed, unsigned};
use super::tokens::Tokens;

/// A site of the grammar, and a hash of its block's indent and its level of operators.
pub(super) type SiteKey = (usize, u64);

/// The addresses of a grammar's sites are consecutive, so few of them share one of so many slots.
const SLOTS: usize = 256;

/// All the stretches of a document.
#[derive(Default)]
pub(crate) struct StretchIndex {
    /// In the order of their keys and depths.
    all: Vec<Layer>,
    /// Sites, each with positions at which it has no stretch. That saves most matches a search.
    clear: Vec<(usize, Range<usize>)>,
    made: u64,
    pub(super) hooks: Hooks,
    pub(super) tokens: Tokens,
    /// Whether any pass has looked at an indent.
    pub(super) has_lines: bool,
}

/// The stretches of one site at one depth, which therefore never overlap.
struct Layer {
    key: SiteKey,
    depth: usize,
    stretches: Stretches,
}

impl StretchIndex {
    /// Notes that the text in a range has been replaced by so many bytes.
    pub(crate) fn edit(&mut self, range: Range<usize>, len: usize) {
        self.tokens.edit(&range, len);
        self.replace(range, len);
    }

    fn replace(&mut self, range: Range<usize>, len: usize) {
        self.clear.clear();
        let growth = signed(len) - signed(range.len());
        self.all.retain_mut(|layer| {
            layer.stretches.edit(signed(range.start), signed(range.end), growth);
            !layer.stretches.is_empty()
        });
    }

    /// Whether the stretches hold for the tokens of this pass. Those that do not are dropped.
    #[inline]
    pub(super) fn agrees_with(&mut self, lexemes: &Lexemes) -> bool {
        if lexemes.is_empty() {
            return self.tokens.is_empty();
        }
        let Some((lexer, tokens)) = lexemes.sole() else { return false };
        if let Some(changed) = self.tokens.update(lexer, tokens) {
            self.replace(changed.clone(), changed.len());
        }
        true
    }

    /// Drops what depends on tokens, once the text has no part that a lexer reads.
    pub(crate) fn forget_lexer(&mut self) {
        if !self.tokens.is_empty() {
            *self = StretchIndex::default();
        }
    }

    pub(super) fn insert(&mut self, key: SiteKey, depth: usize, own: Summary, notes: Vec<Note>) {
        let found = self.all.binary_search_by_key(&(key, depth), |layer| (layer.key, layer.depth));
        let index = found.unwrap_or_else(|index| {
            self.all.insert(index, Layer { key, depth, stretches: Stretches::default() });
            index
        });
        self.made += 1;
        self.all[index].stretches.insert(own, notes.into(), Key::mix(Key::mix(0, self.made), 0));
        if let Some((_, clear)) = self.clear.get_mut(key.0 % SLOTS) {
            clear.start = clear.start.max(unsigned(own.start) + 1);
        }
    }

    /// The end of a stretch of this site that starts at `pos`.
    #[inline]
    pub(super) fn end_from(&mut self, site: usize, pos: usize) -> Option<usize> {
        match self.clear.get(site % SLOTS) {
            Some((own, clear)) if *own == site && clear.contains(&pos) => None,
            _ => self.search(site, pos),
        }
    }

    fn search(&mut self, site: usize, pos: usize) -> Option<usize> {
        let (mut clear, mut end) = (0..usize::MAX, None);
        for layer in self.layers(site) {
            let (before, next) = layer.stretches.around(signed(pos));
            clear.start = clear.start.max(before.map_or(0, |before| unsigned(before) + 1));
            if let Some(next) = next {
                clear.end = clear.end.min(unsigned(next.start));
                end = end.max((next.start == signed(pos)).then(|| unsigned(next.end)));
            }
        }
        self.clear.resize(SLOTS, (0, 0..0));
        self.clear[site % SLOTS] = (site, clear);
        end
    }

    /// The longest run of this site from a start that fits. It may have been matched at any depth,
    /// so typing a bracket does not cost the text after it.
    pub(super) fn run(
        &self,
        key: SiteKey,
        start: Summary,
        fits: &impl Fn(&Summary) -> bool,
    ) -> Option<Run> {
        let runs = self.layers(key.0).filter(|layer| layer.key == key).map(|layer| {
            let mut run = Run { summary: start, notes: Vec::new() };
            layer.stretches.extend(0, &mut run, fits);
            run
        });
        runs.max_by_key(|run| run.summary.end).filter(|run| run.summary.items > 0)
    }

    fn layers(&self, site: usize) -> impl Iterator<Item = &Layer> {
        let first = self.all.partition_point(|layer| layer.key.0 < site);
        self.all[first..].iter().take_while(move |layer| layer.key.0 == site)
    }
}
