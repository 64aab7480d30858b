//! Finding what is intact in text that has been skipped.
//!
//! The head that would say what such text holds is broken. So each candidate rule is matched
//! strictly, as many times in a row as it can be, and the run that gets farthest is believed.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::failure::Tracking;
use pleach_core::limits::Budget;
use pleach_core::tape::Node;
use pleach_core::text::Input;

use super::attempt::{Scanner, attempt, strictly};
use super::pass::{Host, Pass, Recover};
use crate::rule::{Numbered, Vocabulary};

/// The bytes that fruitless searches may read, for each byte that is skipped. Beyond that no text
/// is searched twice, or each of many nested openers would be read up to the same mistake.
const WASTE_PER_BYTE: usize = 8;

/// The kind of a fallback's node, and the identity of its grammar.
pub(super) type StandIn = (u32, &'static u8);

/// A rule of some grammar.
type Candidate<H> = (Numbered<Recover<H>>, usize);

/// What a search has found, beside the nodes that it has put on the tape.
#[derive(Default)]
pub(crate) struct Salvage {
    /// Each match, with the index of its candidate.
    pub parts: Vec<(usize, Range<usize>)>,
    /// The pairs of brackets that no match holds.
    pub groups: Vec<Range<usize>>,
}

/// Searches a range for the elements of any list.
#[cfg(feature = "document")]
pub(crate) fn salvage_elements<H: Host>(p: &mut Pass<H>, range: Range<usize>) -> Salvage {
    let all = p.mode.lexicon.vocabularies().iter();
    let candidates: Vec<_> = all.flat_map(|own| candidates(own, own.elements)).collect();
    search(p, &candidates, range)
}

/// Puts a fallback on the tape, with the intact values in its range that it has fields for.
pub(super) fn stand_in<H: Host>(p: &mut Pass<H>, (kind, grammar): StandIn, range: Range<usize>) {
    let mut all = p.mode.lexicon.vocabularies().iter();
    let kept = all.find(|own| core::ptr::eq(own.identity, grammar)).and_then(|own| {
        let (_, rules) = own.fallbacks.iter().find(|(own, _)| *own == kind)?;
        Some(candidates(own, rules).collect::<Vec<_>>())
    });
    if let Some(kept) = kept {
        let before = p.tape.len();
        let Salvage { parts, .. } = search(p, &kept, range.clone());
        for field in 0..kept.len() {
            p.emit_count(Node::DATUM, parts.iter().filter(|(own, _)| *own == field).count());
        }
        // A syntax tree has its own search, for more kinds of node.
        if p.mode.host.keeps_discarded() {
            p.tape.truncate(before);
        }
    }
    p.emit(kind, range.start, range.end);
}

fn candidates<H: Host>(
    grammar: &Vocabulary<Recover<H>>,
    rules: &[usize],
) -> impl Iterator<Item = Candidate<H>> {
    rules.iter().map(|&rule| (grammar.rule, rule))
}

/// No rule sees the text after the range, so the work is bounded by its length.
fn search<H: Host>(p: &mut Pass<H>, candidates: &[Candidate<H>], range: Range<usize>) -> Salvage {
    if p.halted().is_some() {
        return Salvage::default();
    }
    let (limit, height, budget) = (p.input.end(), p.budget.height(), p.budget.clone());
    let none = |_: &mut Pass<H>, _| None;
    let parts = &mut (none, none, |_: &mut Pass<H>, _, _| None);
    p.end_text_at(range.end);
    let found = strictly(p, |p| {
        let (text, allowance) = (Scanner { p, parts }, range.len().saturating_mul(WASTE_PER_BYTE));
        let (end, found) = (range.end, Salvage::default());
        Search { text, candidates, end, allowance, read: 0, height, budget, found }.run(range.start)
    });
    p.end_text_at(limit);
    found
}

struct Search<'p, H: Host> {
    text: Scanner<'p, H>,
    candidates: &'p [Candidate<H>],
    end: usize,
    /// What is left of the bytes that may be wasted.
    allowance: usize,
    /// The farthest place that any match has failed at.
    read: usize,
    /// That of the tallest value so far.
    height: usize,
    /// As it was before the search.
    budget: Budget,
    found: Salvage,
}

impl<H: Host> Search<'_, H> {
    fn run(mut self, start: usize) -> Salvage {
        let (mut token, mut is_after_break, mut open) =
            (self.after_trivia(start), false, Vec::new());
        while token < self.end {
            let is_opener = self.text.is_opener(token);
            let may_start = is_after_break || is_opener || self.text.indent_at(token).is_some();
            let end = if may_start { self.take_run(token) } else { None };
            is_after_break = end.is_some() || is_opener || self.is_delimiter(token);
            let passed = end.unwrap_or_else(|| self.token_end(token));
            if end.is_none() && is_opener {
                open.push(token);
            } else if end.is_none() && self.text.is_closing_bracket(token) {
                self.found.groups.extend(open.pop().map(|opener| opener..passed));
            }
            token = self.after_trivia(passed);
        }
        self.text.p.budget.replace_height(self.height);
        self.found
    }

    /// Keeps the best run that starts at this token, and gives its end.
    fn take_run(&mut self, token: usize) -> Option<usize> {
        if self.allowance == 0 && token < self.read {
            return None;
        }
        let (start, mut reach) = (self.text.p.checkpoint(), token);
        let mut best = (0, Vec::new());
        for index in 0..self.candidates.len() {
            let run = self.run_of(index, token, &mut reach);
            self.text.p.rewind(start);
            let worth = |run: &[Range<usize>]| (run.last().map(|last| last.end), run.len());
            if worth(&run) > worth(&best.1) {
                best = (index, run);
            }
        }
        let (index, run) = best;
        let end = run.last().map(|last| last.end);
        self.allowance = self.allowance.saturating_sub(reach.saturating_sub(end.unwrap_or(token)));
        self.read = self.read.max(reach);
        for part in run {
            if self.element(index, part.start, &mut reach).is_some() {
                self.height = self.height.max(self.text.p.budget.height());
                self.found.parts.push((index, part));
            }
        }
        end
    }

    /// The matches of one candidate in a row, up to the last that the text after it bears out.
    fn run_of(&mut self, index: usize, mut token: usize, reach: &mut usize) -> Vec<Range<usize>> {
        let (mut run, mut borne_out) = (Vec::new(), 0);
        while let Some(end) = self.element(index, token, reach) {
            run.push(token..end);
            token = self.after_trivia(end);
            if self.is_finished(end, token) {
                borne_out = run.len();
            }
            if self.is_delimiter(token) {
                let after = self.token_end(token);
                token = self.after_trivia(after);
            }
        }
        run.truncate(borne_out);
        run
    }

    /// Matches a candidate, as a line of a block if it starts one. Not even a limit ends the parse.
    fn element(&mut self, index: usize, token: usize, reach: &mut usize) -> Option<usize> {
        let (indent, (rule, number)) = (self.text.indent_at(token), self.candidates[index]);
        let p = &mut *self.text.p;
        let start = p.checkpoint();
        let outer = indent.map(|own| p.context.indentation.open(&mut p.input, token - own..token));
        p.budget.replace_height(0);
        let tried = attempt(p, Tracking::Place, token, &mut |p, pos| rule(p, pos, number));
        if let Some(outer) = outer {
            p.context.indentation.close(outer);
        }
        let stopped = self.ignore_limit();
        *reach = tried.reach.max(tried.end.or(stopped).unwrap_or(0)).max(*reach);
        let end = tried.end.filter(|&end| end > token);
        if end.is_none() {
            self.text.p.rewind(start);
        }
        end
    }

    /// Whether a match that ends before this token is more than the start of something broken.
    fn is_finished(&mut self, end: usize, next: usize) -> bool {
        let last = self.text.p.input.before(end);
        next >= self.end
            || self.text.indent_at(next).is_some()
            || self.is_delimiter(next)
            || self.text.is_closer(next)
            || self.text.is_terminator(last)
            || self.text.ends_block(end)
    }

    fn is_delimiter(&mut self, token: usize) -> bool {
        matches!(self.text.p.peek(token), b',' | b';') || self.text.is_terminator(token)
    }

    fn token_end(&mut self, token: usize) -> usize {
        let end = self.text.token_end(token);
        self.ignore_limit();
        end.max(token + 1)
    }

    /// Passes white space, and the trivia of any grammar.
    fn after_trivia(&mut self, mut pos: usize) -> usize {
        loop {
            while self.text.p.peek(pos).is_ascii_whitespace() {
                pos += 1;
            }
            let piece = self.text.first_match(pos, |own| own.trivia);
            self.ignore_limit();
            match piece {
                Some(end) => pos = end,
                None => return pos,
            }
        }
    }

    /// Goes on after any limit that has been passed, and gives where that was.
    fn ignore_limit(&mut self) -> Option<usize> {
        let limit = self.text.p.take_halt()?;
        self.text.p.end_text_at(self.end);
        self.text.p.budget = self.budget.clone();
        Some(limit.start())
    }
}
