//! Lines and indents, in one pass. As in Oppen's printer, a group is broken if it does not fit
//! together with what follows it up to the next place for a break.

use alloc::string::String;
use alloc::vec::Vec;

use super::draft::{Draft, Mark};
use super::gaps::{Comment, Gap};
use super::groups::{Group, Measures, flat_width, width};
use super::style::{Brackets, Class};
use crate::linked::Hint;

/// How lines are written.
#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    pub width: usize,
    pub line_end: &'a str,
    /// One level of indentation.
    pub unit: &'a str,
}

/// Some levels on top of the white space that began an old line.
#[derive(Clone, Copy, Default)]
struct Indent<'a> {
    base: &'a str,
    levels: usize,
}

#[derive(Clone, Copy, Default)]
struct Level<'a> {
    indent: Indent<'a>,
    /// That of the innermost `@indented`.
    block: Indent<'a>,
    /// Whether the innermost brackets are broken.
    is_broken: bool,
}

/// What the marks of a gap have led to.
#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "each mark sets its own")]
struct Decision<'a> {
    is_broken: bool,
    /// It is a place where a line may start, so that one there is no continuation.
    is_planned: bool,
    is_aligned: bool,
    starts_level: bool,
    /// The indent of the first level that ends here.
    ended: Option<Indent<'a>>,
}

pub(super) struct Laid {
    pub text: String,
    /// Where each token ends.
    pub ends: Vec<usize>,
}

struct Writer<'a> {
    draft: &'a Draft<'a>,
    gaps: &'a [Gap<'a>],
    page: Page<'a>,
    measures: Measures,
    next_group: usize,
    level: Level<'a>,
    outer: Vec<Level<'a>>,
    text: String,
    column: usize,
}

pub(super) fn lay_out(draft: &Draft, gaps: &[Gap], page: Page, start: &str) -> Laid {
    let measures = Measures::new(draft, gaps);
    let (whole, last) = (measures.groups[0], gaps.len() - 1);
    let flat = measures.width(0, last);
    let is_broken = whole.is_forced || measures.next_hard(1) < last || flat > page.width;
    let (level, outer) = (Level { is_broken, ..Level::default() }, Vec::new());
    let mut text = String::with_capacity(flat + flat / 2);
    text += start;
    let mut writer =
        Writer { draft, gaps, page, measures, next_group: 1, level, outer, text, column: 0 };
    let ends = (0..=last).map(|token| writer.token(token)).collect();
    Laid { text: writer.text, ends }
}

impl Indent<'_> {
    fn deeper(self) -> Self {
        Indent { levels: self.levels + 1, ..self }
    }
}

impl<'a> Writer<'a> {
    fn token(&mut self, token: usize) -> usize {
        let gap = &self.gaps[token];
        let decision = self.decide(token, gap);
        match gap.pinned() {
            Some(text) => self.pinned(text, &decision),
            None if gap.old.is_none() && !decision.is_broken && token > 0 => {
                self.space(gap, gap.has_space);
            }
            None => self.gap(token, gap, &decision),
        }
        self.write(self.draft.text(token));
        self.text.len()
    }

    fn decide(&mut self, token: usize, gap: &Gap) -> Decision<'a> {
        let is_inner = 0 < token && token + 1 < self.gaps.len();
        let can_break = is_inner && gap.room.has_lines;
        let is_planned = gap.lines > 0 || gap.is_soft || gap.opens || gap.closes || !is_inner;
        let is_soft = can_break && gap.is_soft && !gap.opens && self.level.is_broken;
        let mut own =
            Decision { is_broken: gap.is_hard() || is_soft, is_planned, ..Decision::default() };
        for &mark in self.draft.marks(token) {
            match mark {
                Mark::Open(brackets) => {
                    let group = self.next_group();
                    let is_broken = can_break && self.must_break(group, brackets);
                    self.push(is_broken && brackets.indents).is_broken = is_broken;
                    (own.is_broken, own.starts_level) = (own.is_broken || is_broken, true);
                }
                Mark::Hint(Hint::Wrap) => {
                    let group = self.next_group();
                    let is_free = !own.is_broken && can_break && gap.pinned().is_none();
                    let wraps =
                        (own.is_broken && !own.is_planned) || (is_free && self.wrap_helps(group));
                    self.push(wraps);
                    (own.is_broken, own.is_planned) =
                        (own.is_broken || wraps, own.is_planned || wraps);
                }
                Mark::Hint(Hint::Nest) => (_, own.starts_level) = (self.push(true), true),
                Mark::Indent => {
                    let block = self.level.block.deeper();
                    (*self.push(false), own.starts_level) =
                        (Level { indent: block, block, is_broken: false }, true);
                }
                Mark::Close | Mark::Hint(Hint::End) => {
                    own.is_broken |=
                        matches!(mark, Mark::Close) && can_break && self.level.is_broken;
                    let inner =
                        core::mem::replace(&mut self.level, self.outer.pop().unwrap_or_default());
                    let is_deeper = inner.indent.levels != self.level.indent.levels
                        || inner.indent.base != self.level.indent.base;
                    own.ended = own.ended.or(is_deeper.then_some(inner.indent));
                }
                Mark::Aligned => own.is_aligned = true,
                _ => {}
            }
        }
        if gap.is_deeper && own.is_aligned {
            self.level.block = self.level.block.deeper();
            self.level.indent = self.level.block;
        }
        own
    }

    fn next_group(&mut self) -> Group {
        self.next_group += 1;
        self.measures.groups[self.next_group - 1]
    }

    fn push(&mut self, indents: bool) -> &mut Level<'a> {
        self.outer.push(self.level);
        self.level.indent.levels += usize::from(indents);
        &mut self.level
    }

    fn fits(&self, start: usize, end: usize) -> bool {
        self.column + self.measures.width(start, end) <= self.page.width
    }

    fn must_break(&self, group: Group, brackets: Brackets) -> bool {
        if group.is_forced || group.start == group.end {
            return group.is_forced;
        }
        let hard = Some(self.measures.next_hard(group.start)).filter(|&own| own <= group.end);
        if hard.is_none() && self.fits(group.start, self.measures.next_break(group.end + 1)) {
            return false;
        }
        // A block as the last argument stays on the line of the call.
        let first_break = hard.into_iter().chain(group.final_block).min();
        !(brackets.is_round
            && first_break
                .is_some_and(|own| own > group.last_element && self.fits(group.start, own)))
    }

    /// It does if all then fits, or if not even the start fits otherwise.
    fn wrap_helps(&self, Group { start, end, .. }: Group) -> bool {
        let whole = self.measures.next_break(end.max(start + 1));
        let indent = self.columns(self.level.indent.deeper());
        if start == end || self.column <= indent || self.fits(start, whole) {
            return false;
        }
        let alone = self.measures.width(start, whole) - flat_width(&self.gaps[start]).min(1);
        let is_one_line = self.measures.next_hard(start + 1) >= end;
        (is_one_line && indent + alone <= self.page.width)
            || !self.fits(start, self.measures.next_break(start + 1))
    }

    fn pinned(&mut self, text: &'a str, decision: &Decision) {
        self.write(text);
        if let Some(at) = text.rfind(['\n', '\r']) {
            let line = &text[at + 1..];
            let base = &line[..line.len() - line.trim_start().len()];
            self.level.indent = Indent { base, levels: 0 };
            if decision.is_aligned {
                self.level.block = self.level.indent;
            }
        }
    }

    fn gap(&mut self, token: usize, gap: &Gap, decision: &Decision<'a>) {
        let (above, inline) = gap.comments();
        let follows_block = token > 0 && self.draft.text(token - 1).ends_with('}');
        let indent = match decision {
            Decision { is_aligned: true, .. } => self.level.block,
            _ if gap.is_deeper => self.level.indent.deeper(),
            Decision { is_planned: false, .. } if !follows_block => self.level.indent.deeper(),
            _ => self.level.indent,
        };
        // Empty brackets enclose their comments, even where a `@nest` for their elements was not met.
        let inside = decision.ended.or((gap.opens && gap.closes).then(|| indent.deeper()));
        // A blank line that a hint asks for is above any comments, and none is first in a block.
        let (mut least, mut most) =
            (usize::from(gap.lines), if decision.starts_level { 1 } else { 2 });
        // The column of a comment after a token, which may go on in the lines below.
        let mut margin = None;
        for comment in above {
            if comment.lines_before == 0 || self.text.is_empty() || (token == 0 && self.column == 0)
            {
                self.space(gap, self.column > 0);
                margin = (token > 0 && gap.room.space == Some(' ')).then_some(self.column);
            } else if let Some(column) = margin.filter(|_| comment.was_aligned) {
                self.new_lines(1, gap, Indent::default());
                self.write(&" ".repeat(column));
            } else {
                margin = None;
                let is_inside = comment.was_deeper || !gap.starts_element;
                let lines = comment.lines_before.min(most).max(least.min(2));
                self.new_lines(lines, gap, inside.filter(|_| is_inside).unwrap_or(indent));
                (least, most) = (least.min(1), 2);
            }
            self.write(comment.text);
            most = if token == 0 { 2 } else { most };
        }
        let is_last = token + 1 == self.gaps.len();
        if is_last {
            return self.new_lines(least, gap, Indent::default());
        }
        if decision.is_broken {
            let ends_block =
                gap.closes || (decision.ended.is_some() && !gap.starts_element && gap.lines > 0);
            let kept = if gap.was_blank && !ends_block { most } else { 1 };
            self.new_lines(kept.max(least), gap, indent);
        } else if token == 0 && decision.is_aligned {
            self.new_lines(0, gap, indent);
        }
        self.inline(token, gap, inline, decision.is_broken);
    }

    fn inline(&mut self, token: usize, gap: &Gap, comments: &[Comment], is_broken: bool) {
        let is_at_start =
            is_broken || token == 0 || self.draft.tokens[token - 1].class == Class::Opener;
        for (index, comment) in comments.iter().enumerate() {
            self.space(gap, index > 0 || !is_at_start);
            self.write(comment.text);
        }
        let is_spaced = if comments.is_empty() {
            gap.has_space && !is_broken
        } else {
            !self.draft.tokens[token].class.is_tight_before()
        };
        self.space(gap, is_spaced);
    }

    #[inline]
    fn space(&mut self, gap: &Gap, is_wanted: bool) {
        if let Some(space) = gap.room.space.filter(|_| is_wanted) {
            self.text.push(space);
            self.column += 1;
        }
    }

    fn new_lines(&mut self, count: usize, gap: &Gap, indent: Indent) {
        (0..count).for_each(|_| self.text += self.page.line_end);
        self.column = 0;
        // An indented block reads its own white space, whatever the trivia is.
        let is_block =
            gap.is_deeper || (indent.levels > 0 && indent.levels == self.level.block.levels);
        if gap.room.space.is_some() || is_block || !indent.base.is_empty() {
            let unit = if gap.room.space == Some('\t') { "\t" } else { self.page.unit };
            self.text += indent.base;
            (0..indent.levels).for_each(|_| self.text += unit);
            self.column = self.columns(indent);
        }
    }

    fn columns(&self, indent: Indent) -> usize {
        indent.base.len() + indent.levels * self.page.unit.len()
    }

    #[inline]
    fn write(&mut self, text: &str) {
        self.text += text;
        self.column = match text.bytes().rposition(|byte| byte == b'\n' || byte == b'\r') {
            Some(at) => width(&text[at + 1..]),
            None => self.column + width(text),
        };
    }
}
