//! The tokens that the stretches were matched with.
//!
//! A lexer may look any distance ahead and keep a state, so all the text is lexed in each pass. Where
//! the tokens then differ from these, that counts as an edit.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::context::Lexeme;

#[derive(Default)]
pub(super) struct Tokens {
    /// The lexer's address, or 0.
    lexer: usize,
    all: Vec<Lexeme>,
    /// Whether they are those of this pass.
    are_current: bool,
}

impl Tokens {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.lexer == 0
    }

    pub(super) fn begin_pass(&mut self) {
        self.are_current = false;
    }

    /// Drops the tokens in a range, and moves the later ones as the text has moved.
    #[expect(clippy::cast_possible_truncation, reason = "longer texts are refused up front")]
    pub(super) fn edit(&mut self, range: &Range<usize>, len: usize) {
        let moved = |pos: u32| (pos as usize - range.len() + len) as u32;
        self.all.retain_mut(|token| {
            let is_later = token.start as usize >= range.end;
            if is_later {
                (token.start, token.end) = (moved(token.start), moved(token.end));
            }
            is_later || token.end as usize <= range.start
        });
    }

    /// Takes the tokens of this pass, and gives the part of the text in which they are new.
    #[inline]
    pub(super) fn update(&mut self, lexer: usize, new: &[Lexeme]) -> Option<Range<usize>> {
        if core::mem::replace(&mut self.are_current, true) {
            return None;
        }
        let changed = if self.lexer == lexer { difference(&self.all, new) } else { Some(WHOLE) };
        if changed.is_some() {
            self.lexer = lexer;
            self.all = new.to_vec();
        }
        changed
    }
}

const WHOLE: Range<usize> = 0..u32::MAX as usize;

/// From the end of the tokens that both begin with, to the start of those that both end with.
fn difference(old: &[Lexeme], new: &[Lexeme]) -> Option<Range<usize>> {
    let is_same = |(old, new): &(&Lexeme, &Lexeme)| old == new;
    let first = old.iter().zip(new).take_while(is_same).count();
    let last = old[first..].iter().rev().zip(new[first..].iter().rev()).take_while(is_same).count();
    let start = new[..first].last().map_or(0, |token| token.end as usize);
    let end = new.get(new.len() - last).map_or(WHOLE.end, |token| token.start as usize);
    (first < old.len().max(new.len())).then_some(start..end)
}
