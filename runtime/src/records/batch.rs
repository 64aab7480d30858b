//! Matching the records of the text that has arrived.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use pleach_core::context::State;
use pleach_core::error::{ErrorKind, Problem};
use pleach_core::limits::Limits;
use pleach_core::recognizer::{AnyReach, Diagnose, Fast, Mode, Recognizer};
use pleach_core::tape::{Checkpoint, Node};
use pleach_core::text::Input;

use super::backlog::Backlog;
use super::window::Window;
use crate::rule::Recognize;

/// A batch ends after so many bytes, so that its tapes stay in the processor's cache.
const BATCH: usize = 64 << 10;
/// A lexer does not say how far it has looked, so this much must follow what it is trusted with.
const LEXER_MARGIN: usize = 1 << 20;
/// How far an error may quote its line.
const QUOTED: usize = 256;

/// The records that have matched, and are yet to be built.
#[derive(Default)]
pub(super) struct Batch {
    pub tape: Vec<Node>,
    pub records: VecDeque<Record>,
}

pub(super) struct Record {
    pub text: Range<usize>,
    pub nodes: Range<usize>,
}

/// Why a batch has ended.
pub(super) enum Stop {
    Full,
    /// The record that starts here needs more text, or there is only trivia.
    Starved(usize),
    /// The record that starts here is bad. With no problem, it has yet to be explained.
    Failed(usize, Option<Problem>),
}

/// One stream's settings and state.
pub(super) struct Matcher<S> {
    pub state: S,
    pub limits: Limits,
    pub max_record: usize,
    /// Whether the grammar has been seen to have a lexer.
    pub lexes: bool,
}

impl<S: State> Matcher<S> {
    /// Adds records to the batch, and moves the backlog on past them.
    pub fn fill<T: Recognize<S>, R: AnyReach>(
        &mut self,
        backlog: &mut Backlog,
        batch: &mut Batch,
    ) -> Stop {
        let (text, mut pos) = (self.visible(backlog), backlog.next);
        let mut p = self.begin(Window::<false>::new(text), Fast::<_, S, R>::default());
        let stop = loop {
            let before = p.checkpoint();
            let (start, end) = record::<T, _>(&mut p, pos, backlog.first_offset());
            let is_starved = is_starved(&p, p.input.examined, end.unwrap_or(start), text.len());
            match end.filter(|&end| p.halted().is_none() && end - start <= self.max_record) {
                Some(end) if !is_starved || self.is_complete(backlog) => {
                    batch.add(start..end, &mut p);
                    pos = end;
                }
                _ => {
                    break self.give_up(
                        &mut p,
                        before,
                        (start, end),
                        is_starved && !self.is_complete(backlog),
                    );
                }
            }
            if pos - backlog.next >= BATCH && p.context.lexemes.is_empty() {
                break Stop::Full;
            }
        };
        self.lexes |= !p.context.lexemes.is_empty();
        self.state = p.context.changes.take_state();
        backlog.next = pos;
        stop
    }

    fn give_up<M: Mode>(
        &self,
        p: &mut Recognizer<M>,
        before: Checkpoint,
        (start, end): (usize, Option<usize>),
        is_starved: bool,
    ) -> Stop {
        p.rewind(before);
        let halt = p.take_halt();
        p.end_text_at(usize::MAX);
        match end.filter(|_| halt.is_none()) {
            _ if is_starved || start == p.input.end() => Stop::Starved(start),
            Some(_) => Stop::Failed(start, Some(self.too_long(start))),
            None => Stop::Failed(start, halt.map(|own| *own)),
        }
    }

    /// Offsets must fit on the tape, however much has been pushed at once.
    fn visible<'t>(&self, backlog: &'t Backlog) -> &'t str {
        let text = backlog.readable();
        let most = backlog.next + self.max_record * 2 + BATCH + LEXER_MARGIN * 2;
        &text[..(0..=most.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)]
    }

    /// How much text may have to follow a record.
    pub fn margin(&self) -> usize {
        if self.lexes { LEXER_MARGIN } else { 0 }
    }

    pub fn sees_all(&self, backlog: &Backlog) -> bool {
        self.visible(backlog).len() == backlog.readable().len()
    }

    fn is_complete(&self, backlog: &Backlog) -> bool {
        backlog.is_complete() && self.sees_all(backlog)
    }

    /// The error of the next record. It gives none while more text could change its wording.
    #[cold]
    pub fn explain<T: Recognize<S>>(&mut self, backlog: &Backlog, start: usize) -> Option<Problem> {
        let (text, from) = (self.visible(backlog), backlog.next);
        let mut p = self.begin(Window::<true>::new(text), Diagnose::<_, S>::new(()));
        let item =
            &mut |p: &mut Recognizer<_>, pos| record::<T, _>(p, pos, backlog.first_offset()).1;
        p.probe(from, *item);
        let last = p.input.examined.clamp(start + 1, text.len().max(start + 1)) - 1;
        let rest = text.as_bytes().get(last..).unwrap_or_default();
        let line =
            rest.iter().take(QUOTED).position(|own| matches!(own, b'\n' | b'\r')).map(|at| at + 1);
        let is_last = backlog.has_ended || backlog.bad_byte().is_some();
        let quoted =
            line.or((rest.len() >= QUOTED + 4 || is_last).then_some(QUOTED.min(rest.len())));
        let problem = quoted.map(|len| match last - start > self.max_record {
            true => self.too_long(start),
            false => {
                let end = (last + len..text.len()).find(|&at| text.is_char_boundary(at));
                p.end_text_at(end.filter(|_| p.context.lexemes.is_empty()).unwrap_or(usize::MAX));
                p.explain(from, item)
            }
        });
        self.state = p.context.changes.take_state();
        problem
    }

    /// Where the last line starts, if only whole pieces of trivia stand before it. They need not be kept.
    pub fn idle_end<T: Recognize<S>>(&mut self, backlog: &Backlog, start: usize) -> Option<usize> {
        let text = &self.visible(backlog)[..start];
        let blank =
            text.char_indices().next_back().filter(|_| text[backlog.next..].trim().is_empty());
        let cut =
            text.rfind(['\n', '\r']).filter(|&at| at > backlog.next).or(blank.map(|(at, _)| at))?;
        let mut p = self.begin(Window::<true>::new(text), Diagnose::<_, S>::new(()));
        let is_rest_trivia = p.probe(cut, T::__skip) == Some(start);
        p.end_text_at(cut);
        let is_whole =
            p.probe(backlog.next, T::__skip) == Some(cut) && p.context.lexemes.is_empty();
        self.state = p.context.changes.take_state();
        (is_rest_trivia && is_whole).then_some(cut)
    }

    pub fn too_long(&self, start: usize) -> Problem {
        let message = format!(
            "this record is longer than the limit `max_record` of {} bytes",
            self.max_record
        );
        Problem::new(ErrorKind::Limit, (start..start).into(), message)
            .with_help("raise it with `.max_record(n)`")
    }

    fn begin<M: Mode<State = S>>(&mut self, input: M::Input, mode: M) -> Recognizer<M> {
        Recognizer::new(input, mode, self.limits, take(&mut self.state))
    }
}

/// Where the record after `pos` starts, and ends if it matches. `first` is the start of the stream.
#[inline]
fn record<T: Recognize<M::State>, M: Mode>(
    p: &mut Recognizer<M>,
    pos: usize,
    first: Option<usize>,
) -> (usize, Option<usize>) {
    let start = T::__skip(p, pos).unwrap_or(pos);
    if first == Some(pos) {
        p.context.indentation.set_leading(pos..start);
    }
    p.emit_gap(pos, start);
    p.budget.replace_height(0);
    (start, T::__recognize(p, start).filter(|&end| end > start).or_else(|| p.mismatch(start)))
}

fn is_starved<M: Mode>(p: &Recognizer<M>, examined: usize, end: usize, len: usize) -> bool {
    examined > len || (!p.context.lexemes.is_empty() && end + LEXER_MARGIN > len)
}

impl Batch {
    fn add<M: Mode>(&mut self, text: Range<usize>, p: &mut Recognizer<M>) {
        let (first, mut nodes) = (self.tape.len(), p.take_tape());
        self.tape.append(&mut nodes);
        p.tape = nodes;
        self.records.push_back(Record { text, nodes: first..self.tape.len() });
    }
}
