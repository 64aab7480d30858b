//! Finding the farthest failure, and what would have been accepted there.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{Mode, Recognizer};
use crate::text::Input;
use crate::{Error, Expected};

/// The mode of the second pass, which explains why the first one failed.
pub struct Diagnose<I> {
    pub(crate) diagnosis: Diagnosis,
    input: PhantomData<I>,
}

impl<I> Default for Diagnose<I> {
    fn default() -> Self {
        Diagnose { diagnosis: Diagnosis::default(), input: PhantomData }
    }
}

impl<I: Input> Mode for Diagnose<I> {
    type Input = I;

    const DIAGNOSES: bool = true;

    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
        Some(&mut self.diagnosis)
    }
}

/// The farthest failure so far.
#[derive(Default)]
pub struct Diagnosis {
    farthest: usize,
    clues: Vec<Clue>,
    pub(super) hearing: Hearing,
}

/// What becomes of a failure.
#[derive(Clone, Copy, Default)]
pub(super) enum Hearing {
    /// It is recorded.
    #[default]
    Open,
    /// Only its place counts, as how far the token got.
    Token { reached: usize },
    /// It is no sign of a mistake: trivia, or a negative lookahead.
    Muted,
}

impl Hearing {
    /// Which of them it is, in two bits.
    pub(super) fn number(self) -> u64 {
        match self {
            Hearing::Open => 0,
            Hearing::Token { .. } => 1,
            Hearing::Muted => 2,
        }
    }
}

/// One thing that failed at the farthest position.
#[derive(Clone, Copy)]
pub(super) enum Clue {
    One(Expected),
    Many(&'static [Expected]),
    /// A token that began at `start` and stopped here.
    Inside {
        token: Expected,
        start: usize,
    },
}

impl Diagnosis {
    #[inline]
    pub(super) fn record(&mut self, pos: usize, clue: Clue) {
        match &mut self.hearing {
            Hearing::Open if pos >= self.farthest => {
                if pos > self.farthest {
                    self.farthest = pos;
                    self.clues.clear();
                }
                self.clues.push(clue);
            }
            Hearing::Token { reached } => *reached = pos.max(*reached),
            Hearing::Open | Hearing::Muted => {}
        }
    }

    /// Whether a failure at `pos` would be recorded.
    pub(super) fn is_open_at(&self, pos: usize) -> bool {
        matches!(self.hearing, Hearing::Open) && pos >= self.farthest
    }

    /// How many clues stand at `pos`.
    pub(super) fn clues_at(&self, pos: usize) -> usize {
        if pos == self.farthest { self.clues.len() } else { 0 }
    }

    /// Puts one name in place of the clues at `pos` after the first `kept`.
    pub(super) fn rename(&mut self, pos: usize, kept: usize, name: &'static str) {
        if self.clues_at(pos) > kept {
            self.clues.truncate(kept);
            self.clues.push(Clue::One(Expected::Name(name)));
        }
    }

    pub(crate) fn into_error(self, text: &str) -> Error {
        let rest = text.get(self.farthest..).unwrap_or_default();
        let (mut expected, mut inside) = (Vec::new(), None);
        for clue in self.clues {
            match clue {
                Clue::One(item) => expected.push(item),
                Clue::Many(items) => expected.extend(items),
                Clue::Inside { token, start } => inside = inside.or(Some((token, start))),
            }
        }
        match inside {
            Some((Expected::Name(name) | Expected::Literal(name), start))
                if expected.is_empty() =>
            {
                let opener = start + text[start..].chars().next().map_or(0, char::len_utf8);
                Error::inside_token(self.farthest, rest, name)
                    .with_related((start..opener).into(), "it starts here")
            }
            _ => Error::unexpected(self.farthest, rest, expected),
        }
    }
}

impl<M: Mode> Recognizer<M> {
    /// Notes what a dispatch on the next byte could accept, since it tries only some of it.
    #[inline]
    pub fn expect(&mut self, pos: usize, items: &'static [Expected]) {
        self.record(pos, Clue::Many(items));
    }

    /// Fails at `pos`, with nothing that could be named as expected.
    #[inline]
    pub fn mismatch<T>(&mut self, pos: usize) -> Option<T> {
        self.expect(pos, &[]);
        None
    }

    #[inline]
    pub(super) fn record(&mut self, pos: usize, clue: Clue) {
        if let Some(diagnosis) = self.mode.diagnosis() {
            diagnosis.record(pos, clue);
        }
    }
}
