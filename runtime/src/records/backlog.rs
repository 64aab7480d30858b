//! The part of a stream that has arrived and is still needed, and where that stands in the whole.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::mem::take;
use core::ops::Range;

use pleach_core::error::{ErrorKind, Problem};

use crate::error::{Error, Position};

const BOM: char = '\u{FEFF}';
/// A block looks back so far for the start of its line.
const CONTEXT: usize = 260;
/// Stands for each byte that is not UTF-8, so that offsets stay those of the stream.
const STAND_IN: char = '?';

pub(super) struct Backlog {
    text: String,
    /// The start of a character whose end has not arrived.
    partial: Vec<u8>,
    /// The bytes that are not UTF-8, each after its offset in the text.
    bad_bytes: VecDeque<(usize, u8)>,
    /// The offset of the text in the stream.
    origin: u64,
    /// An offset in the text, from which later positions are counted.
    landmark: Cell<(usize, Position)>,
    /// Where the next record's trivia starts.
    pub next: usize,
    pub has_ended: bool,
}

impl Backlog {
    pub fn new() -> Self {
        let (text, partial, bad_bytes) = Default::default();
        let landmark = Cell::new((0, Position::START));
        Backlog { text, partial, bad_bytes, origin: 0, landmark, next: 0, has_ended: false }
    }

    pub fn push(&mut self, mut bytes: &[u8]) {
        while let Some((&byte, rest)) = bytes.split_first().filter(|_| !self.partial.is_empty()) {
            let mut joined = take(&mut self.partial);
            joined.push(byte);
            self.decode(&joined);
            bytes = rest;
        }
        self.decode(bytes);
        if self.is_at_start() && self.text.starts_with(BOM) {
            self.next = BOM.len_utf8();
            self.landmark.set((self.next, Position::START));
        }
    }

    fn decode(&mut self, mut bytes: &[u8]) {
        while let Err(failure) = str::from_utf8(bytes).map(|all| self.text.push_str(all)) {
            let (good, rest) = bytes.split_at(failure.valid_up_to());
            self.text.push_str(str::from_utf8(good).unwrap_or_default());
            if failure.error_len().is_none() {
                return self.partial.extend_from_slice(rest);
            }
            self.refuse(rest[0]);
            bytes = &rest[1..];
        }
    }

    fn refuse(&mut self, byte: u8) {
        // Reading goes on at the next line, so only the first of a line is ever reported.
        let since = self.bad_bytes.back().map(|&(at, _)| &self.text[at..]);
        if since.is_none_or(|own| own.len() > CONTEXT || own.contains(['\n', '\r'])) {
            self.bad_bytes.push_back((self.text.len(), byte));
        }
        self.text.push(STAND_IN);
    }

    pub fn end(&mut self) {
        for byte in take(&mut self.partial) {
            self.refuse(byte);
        }
        self.has_ended = true;
    }

    fn is_at_start(&self) -> bool {
        self.origin == 0 && self.next == 0
    }

    /// Where a block's first line may start.
    pub fn first_offset(&self) -> Option<usize> {
        (self.origin == 0).then(|| if self.text.starts_with(BOM) { BOM.len_utf8() } else { 0 })
    }

    /// The text up to its first bad byte.
    pub fn readable(&self) -> &str {
        &self.text[..self.bad_bytes.front().map_or(self.text.len(), |&(at, _)| at)]
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn pending(&self) -> usize {
        self.text.len() - self.next
    }

    /// Whether all that will ever be readable is.
    pub fn is_complete(&self) -> bool {
        self.has_ended && self.bad_bytes.is_empty()
    }

    pub fn bad_byte(&self) -> Option<Problem> {
        let &(at, byte) = self.bad_bytes.front()?;
        let is_mark = self.origin == 0 && at == 0 && byte >= 0xFE;
        let help = if is_mark {
            "this looks like UTF-16: convert the stream to UTF-8"
        } else {
            "convert the stream to UTF-8"
        };
        let message = format!("byte 0x{byte:02X} is not valid UTF-8");
        Some(Problem::new(ErrorKind::Encoding, (at..at + 1).into(), message).with_help(help))
    }

    /// Goes on after the next line break from `pos`. Gives false if none has arrived.
    pub fn pass_line(&mut self, pos: usize) -> bool {
        let end = self.text.as_bytes()[pos..]
            .iter()
            .position(|own| matches!(own, b'\n' | b'\r'))
            .map(|at| pos + at);
        // Half of a CRLF would be taken for a line of its own.
        let after = end.and_then(|end| match &self.text.as_bytes()[end..] {
            [b'\r', b'\n', ..] => Some(end + 2),
            [b'\r'] if !self.has_ended => None,
            _ => Some(end + 1),
        });
        self.next = after.or(end).unwrap_or(self.text.len());
        while self.bad_bytes.front().is_some_and(|&(at, _)| at < self.next) {
            self.bad_bytes.pop_front();
        }
        after.is_some()
    }

    /// Forgets the text before `next`, if that is enough to be worth moving the rest.
    pub fn trim(&mut self) {
        let cut = (0..=self.next.saturating_sub(CONTEXT))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
        if cut < self.pending().max(CONTEXT) {
            return;
        }
        self.count_to(self.next);
        self.text.drain(..cut);
        self.bad_bytes.iter_mut().for_each(|(at, _)| *at -= cut);
        self.landmark.get_mut().0 -= cut;
        (self.origin, self.next) = (self.origin + cut as u64, self.next - cut);
    }

    /// Moves the landmark on, though not into a CRLF.
    fn count_to(&self, pos: usize) {
        let (from, position) = self.landmark.get();
        let to = (pos - usize::from(self.text[..pos].ends_with('\r'))).max(from);
        self.landmark.set((to, position.at(from..to, &self.text)));
    }

    /// What to add to an offset in the text for a span. One that the stream is too long for counts
    /// from the start of its record.
    #[expect(clippy::cast_possible_truncation, reason = "it is added with wrapping")]
    pub fn shift(&self, record: Range<usize>) -> u32 {
        let fits = u32::try_from(self.origin + record.end as u64).is_ok();
        if fits { self.origin as u32 } else { (record.start as u32).wrapping_neg() }
    }

    /// The error of the record that starts at `start`, with its place in the stream.
    pub fn locate(&self, problem: Problem, start: usize) -> Error {
        let end = problem.spans().map(|own| own.range().end).max().unwrap_or(start);
        let at = (0..=problem.start().min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
        self.count_to(start.min(at));
        let (from, position) = self.landmark.get();
        let is_in_crlf = self.text[..at].ends_with('\r') && self.text[at..].starts_with('\n');
        let position = position.at(from..(at - usize::from(is_in_crlf)).max(from), &self.text);
        Error::placed(problem.shifted(self.shift(start.min(at)..end).into()), position)
    }
}
