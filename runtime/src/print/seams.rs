//! The gaps of an updated text, as far as they are made from old ones.
//!
//! An old gap has three parts: the comments that trail the token before it on that token's line, those
//! that lead up to the next token with no blank line between, and the middle. Each part's comments go
//! to the one new gap with the best claim to them. A line continuation leads, since it would join
//! the wrong line if it stayed behind.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use std::collections::HashMap;

use super::draft::{Draft, Mark};
use super::stitches::{Claim, Middle, Part, Stitch};
use super::style::Class;
use super::syntax::{Syntax, count_lines, indent_at};

pub(super) struct Seam {
    /// All of its text, if old white space decides that.
    pub text: Option<String>,
    pub comments: Vec<Range<usize>>,
}

const PARTS: [Part; 3] = [Part::Trail, Part::Middle, Part::Lead];

pub(super) struct Seams<'a> {
    draft: &'a Draft<'a>,
    syntax: &'a Syntax<'a>,
    /// For each part of an old gap, the best claim and the token whose gap has made it.
    owners: HashMap<(usize, Part), (Claim, usize)>,
}

impl<'a> Seams<'a> {
    pub fn new(draft: &'a Draft<'a>, syntax: &'a Syntax<'a>) -> Self {
        let mut seams = Seams { draft, syntax, owners: HashMap::new() };
        for token in 0..draft.tokens.len() {
            for (gap, part, claim) in seams.claims(token) {
                let best = seams.owners.entry((gap, part)).or_insert((claim, token));
                if claim.rank() > best.0.rank() {
                    *best = (claim, token);
                }
            }
        }
        seams
    }

    fn stitches(&self, token: usize) -> impl Iterator<Item = Stitch> {
        self.draft
            .marks(token)
            .iter()
            .filter_map(|mark| if let Mark::Stitch(own) = mark { Some(*own) } else { None })
    }

    fn middle(&self, token: usize) -> Middle {
        let (mut left, mut reached) = (None, Vec::new());
        for stitch in self.stitches(token) {
            match stitch {
                Stitch::Middle(middle) => return middle,
                // What is reached and left in one gap is gone, and its place with it.
                Stitch::Leave(_) if reached.pop().is_some() => {}
                Stitch::Leave(gap) => left = Some(gap),
                Stitch::Reach(gap) => reached.push(gap),
                Stitch::Claim(..) => {}
            }
        }
        left.filter(|own| reached.first() == Some(own)).map_or(Middle::Fresh, Middle::Own)
    }

    fn claims(&self, token: usize) -> Vec<(usize, Part, Claim)> {
        let mut claims = Vec::new();
        for stitch in self.stitches(token) {
            match stitch {
                Stitch::Leave(gap) => claims
                    .extend([Part::Trail, Part::Middle].map(|part| (gap, part, Claim::Beside))),
                Stitch::Reach(gap) => {
                    claims
                        .extend([Part::Middle, Part::Lead].map(|part| (gap, part, Claim::Beside)));
                }
                _ if self.passes_separator(token, stitch) => {}
                Stitch::Claim(gap, part, claim) => claims.push((gap, part, claim)),
                Stitch::Middle(_) => {}
            }
        }
        if let Some(before) = token.checked_sub(1) {
            claims.extend(self.stitches(before).filter_map(|stitch| match stitch {
                Stitch::Claim(gap, part, claim) if self.passes_separator(before, stitch) => {
                    Some((gap, part, claim))
                }
                _ => None,
            }));
        }
        if let Middle::Own(gap) = self.middle(token) {
            claims.extend(PARTS.map(|part| (gap, part, Claim::InPlace)));
        }
        claims
    }

    /// A value from another list knows nothing of its new separator, which its comments must follow.
    fn passes_separator(&self, token: usize, stitch: Stitch) -> bool {
        matches!(stitch, Stitch::Claim(_, Part::Trail, Claim::Moved))
            && self.draft.tokens[token].class == Class::Separator
    }

    /// The gap before a token.
    pub fn seam(&self, token: usize) -> Seam {
        let is_own = |key: &(usize, Part)| {
            self.owners.get(key).is_some_and(|own| own.1 == token && own.0 != Claim::Dropped)
        };
        let mut owned: Vec<(usize, Part)> =
            self.claims(token).into_iter().map(|own| (own.0, own.1)).filter(is_own).collect();
        owned.sort_unstable_by_key(|&(gap, part)| (part, gap));
        owned.dedup();
        let parts = owned.iter().map(|&(gap, part)| (gap, part, self.part(gap, part)));
        let parts: Vec<_> =
            parts.filter(|own| !self.syntax.comments_in(&own.2).is_empty()).collect();
        let comments =
            parts.iter().flat_map(|own| self.syntax.comments_in(&own.2)).cloned().collect();
        let text = match self.middle(token) {
            Middle::Own(gap) if owned == PARTS.map(|part| (gap, part)) => {
                Some(self.syntax.text[self.syntax.gap(gap)].into())
            }
            Middle::Own(gap) | Middle::Like(gap) => Some(self.joined(token, gap, &parts)),
            Middle::Fresh => None,
        };
        Seam { text, comments }
    }

    /// Some comments, with the white space of an old gap between those that trail and those that lead.
    fn joined(&self, token: usize, gap: usize, parts: &[(usize, Part, Range<usize>)]) -> String {
        let old = self.syntax.text;
        let (middle, end) = (&old[self.part(gap, Part::Middle)], self.syntax.line_end);
        let last_line = |blank: &str| {
            String::from(&blank[blank.rfind(['\n', '\r']).map_or(blank.len(), |at| at + 1)..])
        };
        let mut blank = String::from(&middle[middle.trim_end().len()..]);
        if !middle.trim_end().is_empty()
            && !parts.iter().any(|own| (own.0, own.1) == (gap, Part::Middle))
        {
            blank = [end, &last_line(&blank)].concat();
        }
        let mut text = String::new();
        for (own, part, range) in parts.iter().filter(|own| own.1 != Part::Lead) {
            let is_detached = *part == Part::Middle && *own != gap;
            let piece = if *part == Part::Middle {
                old[range.clone()].trim_end()
            } else {
                &old[range.clone()]
            };
            text += if token == 0 && text.is_empty() { piece.trim_start() } else { piece };
            let is_last = token + 1 == self.draft.tokens.len();
            let ends_line =
                count_lines(&old[self.part(*own, Part::Middle)]) > 0 || range.end == old.len();
            let lines = if is_last { 0 } else { usize::from(ends_line) + usize::from(is_detached) };
            if count_lines(&blank) < lines {
                let indent = if count_lines(&blank) > 0 {
                    last_line(&blank)
                } else {
                    indent_at(old, range.end).into()
                };
                blank = end.repeat(lines) + &indent;
            }
        }
        text += &blank;
        parts.iter().filter(|own| own.1 == Part::Lead).for_each(|own| text += &old[own.2.clone()]);
        text
    }

    fn part(&self, gap: usize, part: Part) -> Range<usize> {
        let (text, whole) = (self.syntax.text, self.syntax.gap(gap));
        let comments = self.syntax.comments_in(&whole);
        let blank_before = |index: usize| {
            let start = index.checked_sub(1).map_or(whole.start, |before| comments[before].end);
            count_lines(&text[start..comments.get(index).map_or(whole.end, |own| own.start)])
        };
        let on_first_line = (0..=comments.len()).position(|index| blank_before(index) > 0);
        let closes = text[whole.end..].chars().next().is_none_or(|c| ",;)]}".contains(c));
        let trailing = if gap == 0 {
            0
        } else {
            on_first_line.unwrap_or(if closes { comments.len() } else { 0 })
        };
        let continued = comments.iter().position(|own| self.syntax.is_continuation(own));
        let trailing = continued.map_or(trailing, |first| first.min(trailing));
        let leading = (trailing..comments.len())
            .rev()
            .take_while(|&index| blank_before(index + 1) < 2)
            .count();
        let trail_end = comments[..trailing].last().map_or(whole.start, |own| own.end);
        let lead_start = comments.get(comments.len() - leading).map_or(whole.end, |own| own.start);
        match part {
            Part::Trail => whole.start..trail_end,
            Part::Middle => trail_end..lead_start,
            Part::Lead => lead_start..whole.end,
        }
    }
}
