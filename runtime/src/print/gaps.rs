//! What each gap of a draft must hold, and what it holds on one line.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::draft::{Draft, Mark};
use super::facts::{Facts, Room};
use super::seams::Seams;
use super::sites::Repairs;
use super::style::Class;
use super::syntax::{Syntax, count_lines, indent_at};
use crate::linked::Hint;

/// What a repair may make of a gap, in the order in which those are tried.
pub(super) mod way {
    pub const SPACE: u8 = 1;
    pub const LINE: u8 = 2;
    /// Only the line breaks that rules name.
    pub const LEAST: u8 = 3;
    /// A new line with one more level, which sets a block apart from the one before it.
    pub const DEEPER: u8 = 4;
    /// As it was, in a text that is formatted.
    pub const PINNED: u8 = 5;
}

#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub(super) struct Gap<'a> {
    pub room: Room,
    pub has_space: bool,
    /// The line breaks that it has in any case.
    pub lines: u8,
    /// Whether it had a blank line just before the token, or before the comments on the token's line.
    pub was_blank: bool,
    pub is_soft: bool,
    pub starts_element: bool,
    pub opens: bool,
    pub closes: bool,
    pub wraps: bool,
    pub is_deeper: bool,
    pub old: Option<Box<OldGap<'a>>>,
}

pub(super) enum OldGap<'a> {
    Pinned(String),
    /// Those that end a line or stand before one that does, and those on the line of the token.
    Comments {
        above: Vec<Comment<'a>>,
        inline: Vec<Comment<'a>>,
    },
}

pub(super) struct Comment<'a> {
    pub text: &'a str,
    pub lines_before: usize,
    /// Whether it was indented further than the token after it.
    pub was_deeper: bool,
    /// Whether it started straight below the start of the comment before it.
    pub was_aligned: bool,
}

impl<'a> Gap<'a> {
    pub fn pinned(&self) -> Option<&str> {
        if let Some(OldGap::Pinned(text)) = self.old.as_deref() { Some(text) } else { None }
    }

    pub fn comments(&self) -> (&[Comment<'a>], &[Comment<'a>]) {
        match self.old.as_deref() {
            Some(OldGap::Comments { above, inline }) => (above, inline),
            _ => (&[], &[]),
        }
    }

    /// Whether what was in it before breaks the line.
    pub fn was_broken(&self) -> bool {
        match self.old.as_deref() {
            Some(OldGap::Pinned(text)) => count_lines(text) > 0,
            Some(OldGap::Comments { above, .. }) => !above.is_empty(),
            None => false,
        }
    }

    pub fn is_hard(&self) -> bool {
        self.lines > 0 || self.was_broken()
    }
}

pub(super) struct Gaps<'a> {
    pub draft: &'a Draft<'a>,
    pub facts: &'a Facts,
    pub repairs: &'a Repairs,
    pub syntax: Option<&'a Syntax<'a>>,
    pub seams: Option<Seams<'a>>,
}

/// What the marks of one gap add up to.
#[derive(Default)]
struct Wishes {
    space: Option<bool>,
    lines: u8,
    breaks: u8,
    old_breaks: u8,
    is_aligned: bool,
    follows_prefix: bool,
}

impl<'a> Gaps<'a> {
    pub fn resolve(&self) -> Vec<Gap<'a>> {
        let mut is_deferred = false;
        let each = (0..self.draft.tokens.len()).map(|token| {
            let mut gap = self.gap(token);
            // A line is broken after a separator, though the element may begin with that.
            gap.is_soft |= core::mem::take(&mut is_deferred);
            if self.draft.tokens[token].class == Class::Separator && !gap.opens {
                is_deferred = core::mem::take(&mut gap.is_soft);
            }
            gap
        });
        each.collect()
    }

    fn gap(&self, token: usize) -> Gap<'a> {
        let (mut gap, wishes) = self.read_marks(token);
        let (is_first, is_last) = (token == 0, token + 1 == self.draft.tokens.len());
        let repair = self.repairs.way(self.draft.gap_site(token), self.draft.tokens[token].owner);
        let is_required = wishes.old_breaks > 0 || wishes.is_aligned;
        let required = wishes.breaks.max(u8::from(is_required && !is_first));
        let is_empty_pair = gap.opens && gap.closes;
        let own = &self.draft.tokens[token];
        // An empty statement is most often the end of the last one.
        let is_stray = own.class == Class::Separator && self.facts.is_root(own.item);
        let has_lines = !is_first
            && !is_empty_pair
            && !is_stray
            && (gap.room.has_lines || required > 0 || is_last);
        let most = if gap.opens || gap.closes || is_last { 1 } else { 2 };
        gap.lines = required.max(if has_lines { wishes.lines.min(most) } else { 0 });
        gap.has_space = !is_first && !is_last && !is_empty_pair && self.has_space(token, &wishes);
        match repair {
            way::SPACE => gap.has_space = true,
            way::LINE => gap.lines = gap.lines.max(1),
            way::DEEPER => (gap.lines, gap.is_deeper) = (gap.lines.max(1), true),
            way::LEAST => {
                (gap.lines, gap.has_space) =
                    (required.max(wishes.breaks.saturating_add(wishes.old_breaks)), false);
                gap.room.has_lines = false;
            }
            _ => {}
        }
        gap.has_space &= gap.room.space.is_some();
        if let Some(syntax) = self.syntax {
            self.add_old(&mut gap, token, syntax, (repair, required));
        }
        gap
    }

    fn read_marks(&self, token: usize) -> (Gap<'a>, Wishes) {
        let (mut gap, mut wishes) =
            (Gap { room: self.draft.tokens[token].room, ..Gap::default() }, Wishes::default());
        for &mark in self.draft.marks(token) {
            match mark {
                Mark::Hint(Hint::Space) => wishes.space = Some(true),
                Mark::Hint(Hint::Tight) => wishes.space = Some(false),
                Mark::Hint(Hint::Line) => wishes.lines = wishes.lines.max(1),
                Mark::Hint(Hint::Wrap) => gap.wraps = true,
                Mark::BlankLine => wishes.lines = 2,
                Mark::Break => wishes.breaks = wishes.breaks.saturating_add(1),
                Mark::OldBreaks => wishes.old_breaks = wishes.old_breaks.saturating_add(1),
                Mark::Aligned => wishes.is_aligned = true,
                Mark::Element => gap.starts_element = true,
                Mark::Soft => gap.is_soft = true,
                Mark::Open(_) => gap.opens = true,
                Mark::Close => gap.closes = true,
                Mark::Prefix => wishes.follows_prefix = true,
                Mark::Allow(room) => gap.room = room,
                Mark::Hint(Hint::Nest | Hint::End) | Mark::Indent | Mark::Stitch(_) => {}
            }
        }
        (gap, wishes)
    }

    fn has_space(&self, token: usize, wishes: &Wishes) -> bool {
        let (left, right) = (self.draft.tokens[token - 1].class, self.draft.tokens[token].class);
        let is_prefixed = wishes.follows_prefix && left == Class::Symbol;
        if wishes
            .space
            .unwrap_or(!is_prefixed && !left.is_tight_after() && !right.is_tight_before())
        {
            return true;
        }
        let (before, after) = (self.draft.text(token - 1), self.draft.text(token));
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        (before.ends_with(is_word) && after.starts_with(is_word))
            || (is_prefixed && self.facts.would_join(before, after))
    }

    fn add_old(
        &self,
        gap: &mut Gap<'a>,
        token: usize,
        syntax: &'a Syntax<'a>,
        (repair, required): (u8, u8),
    ) {
        let is_last = token + 1 == self.draft.tokens.len();
        if let Some(old) = self.draft.tokens[token].old_gap {
            let range = syntax.gap(old);
            if repair == way::PINNED || (self.seams.is_none() && self.repairs.pins(old)) {
                gap.old = Some(OldGap::Pinned(syntax.text[range].into()).into());
            } else if !range.is_empty() {
                lay(gap, syntax, syntax.comments_in(&range), range.end, is_last);
                gap.was_blank &= repair != way::LEAST;
            }
        } else if let Some(seam) = self.seams.as_ref().map(|seams| seams.seam(token)) {
            let is_enough = |text: &String| {
                repair == 0
                    && count_lines(text) >= required.into()
                    && (!text.is_empty() || !self.would_join(token))
            };
            match (seam.text.filter(is_enough), seam.comments.last()) {
                (Some(text), _) => gap.old = Some(OldGap::Pinned(text).into()),
                (None, Some(last)) => {
                    let rest = &syntax.text[last.end..];
                    lay(
                        gap,
                        syntax,
                        &seam.comments,
                        syntax.text.len() - rest.trim_start().len(),
                        is_last,
                    );
                }
                (None, None) => {}
            }
        }
    }

    /// Whether two words meet where there may be a space.
    fn would_join(&self, token: usize) -> bool {
        let wishes = Wishes { space: Some(false), ..Wishes::default() };
        token > 0 && self.draft.tokens[token].room.space.is_some() && self.has_space(token, &wishes)
    }
}

/// Gives a gap some comments, which were followed by a token at `next`.
fn lay<'a>(
    gap: &mut Gap<'a>,
    syntax: &Syntax<'a>,
    comments: &[Range<usize>],
    next: usize,
    is_last: bool,
) {
    let text = syntax.text;
    let lines_before = |pos: usize| count_lines(&text[text[..pos].trim_end().len()..pos]);
    let ends_line = |own: &Range<usize>| {
        let rest = &text[own.end..if own.end <= next { next } else { text.len() }];
        text[own.end..].trim_start().is_empty()
            || count_lines(&rest[..rest.len() - rest.trim_start().len()]) > 0
    };
    let above = if is_last {
        comments.len()
    } else {
        comments.iter().rposition(ends_line).map_or(0, |last| last + 1)
    };
    let lines = lines_before(comments.get(above).map_or(next, |own| own.start));
    gap.was_blank = lines > 1 && !is_last;
    gap.lines = gap.lines.max(u8::from(is_last && lines > 0));
    if comments.is_empty() {
        return;
    }
    let column =
        |pos: usize| text[..pos].chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
    let comment = |index: usize| {
        let own = &comments[index];
        let lines_before = lines_before(own.start);
        let was_deeper =
            lines_before > 0 && indent_at(text, own.start).len() > indent_at(text, next).len();
        let is_below = |last: &Range<usize>| {
            count_lines(&text[last.clone()]) == 0 && column(last.start) == column(own.start)
        };
        let was_aligned =
            was_deeper && lines_before == 1 && comments[..index].last().is_some_and(is_below);
        Comment { text: &text[own.clone()], lines_before, was_deeper, was_aligned }
    };
    let [above, inline] = [0..above, above..comments.len()].map(|own| own.map(comment).collect());
    gap.old = Some(OldGap::Comments { above, inline }.into());
}
