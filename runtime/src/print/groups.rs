//! What is measured before any line is broken, so that each decision takes constant time.

use alloc::vec::Vec;

use super::draft::{Draft, Mark};
use super::gaps::Gap;
use crate::linked::Hint;

/// A pair of brackets around a list, a `@wrap`, or the whole text. Places are those of gaps.
#[derive(Clone, Copy, Default)]
pub(super) struct Group {
    pub start: usize,
    pub end: usize,
    pub last_element: usize,
    /// A comment or a blank line stands between its own elements.
    pub is_forced: bool,
    /// Where the brackets open that end its last element, if those are not round.
    pub final_block: Option<usize>,
}

pub(super) struct Measures {
    /// In the order in which they start. The first is the whole text.
    pub groups: Vec<Group>,
    /// The width of all before each gap, on one line.
    offsets: Vec<usize>,
    /// For each gap, the first from there on that is always broken, or follows a token of several lines.
    next_hard: Vec<usize>,
    /// The first that may be broken.
    next_break: Vec<usize>,
}

impl Measures {
    pub fn new(draft: &Draft, gaps: &[Gap]) -> Measures {
        let (count, last) = (gaps.len(), gaps.len() - 1);
        let (mut offsets, mut offset) = (Vec::with_capacity(count + 1), 0);
        let (mut next_hard, mut next_break) =
            (alloc::vec![last; count + 1], alloc::vec![last; count + 1]);
        for (token, gap) in gaps.iter().enumerate() {
            let (width, has_lines) = first_line(draft.text(token));
            offsets.push(offset);
            offset += flat_width(gap) + width;
            if has_lines {
                next_hard[token + 1] = token + 1;
            }
        }
        offsets.push(offset);
        for token in (0..last).rev() {
            let gap = &gaps[token];
            let is_hard = next_hard[token] == token || gap.is_hard();
            let is_optional =
                (gap.is_soft || gap.wraps || gap.opens != gap.closes) && gap.room.has_lines;
            next_hard[token] = if is_hard { token } else { next_hard[token + 1] };
            next_break[token] = if is_hard || is_optional { token } else { next_break[token + 1] };
        }
        Measures { groups: groups(draft, gaps), offsets, next_hard, next_break }
    }

    /// From one gap up to another.
    pub fn width(&self, start: usize, end: usize) -> usize {
        self.offsets[end].saturating_sub(self.offsets[start])
    }

    pub fn next_hard(&self, gap: usize) -> usize {
        self.next_hard[gap]
    }

    pub fn next_break(&self, gap: usize) -> usize {
        self.next_break[gap]
    }
}

fn groups(draft: &Draft, gaps: &[Gap]) -> Vec<Group> {
    let last = gaps.len() - 1;
    let mut groups = Vec::from([Group { end: last, ..Group::default() }]);
    // What is open, with its group if it has one, and the innermost brackets around that.
    let mut open: Vec<(Option<usize>, usize)> = Vec::new();
    let (mut brackets, mut block) = (0, None);
    for (token, gap) in gaps.iter().enumerate() {
        let mut holder = brackets;
        for &mark in draft.marks(token) {
            match mark {
                Mark::Open(_) | Mark::Hint(Hint::Wrap) => {
                    open.push((Some(groups.len()), brackets));
                    if let Mark::Open(_) = mark {
                        (brackets, holder) = (groups.len(), groups.len());
                    }
                    groups.push(Group {
                        start: token,
                        end: last,
                        last_element: token,
                        ..Group::default()
                    });
                }
                Mark::Hint(Hint::Nest) | Mark::Indent => open.push((None, brackets)),
                Mark::Close | Mark::Hint(Hint::End) => {
                    let Some((group, outer)) = open.pop() else { continue };
                    brackets = outer;
                    let Some(own) = group.map(|own| &mut groups[own]) else { continue };
                    own.end = token;
                    own.final_block =
                        block.filter(|&(_, end)| end + 1 == token).map(|(start, _)| start);
                    if matches!(mark, Mark::Close)
                        && own.start < token
                        && !draft.text(token).starts_with(')')
                    {
                        block = Some((own.start, token));
                    }
                }
                _ => {}
            }
        }
        let (own, is_edge) = (&mut groups[holder], gap.opens || gap.closes);
        if gap.is_soft && !is_edge && token < last {
            own.last_element = token;
        }
        let is_inner = 0 < token && token < last;
        own.is_forced |= is_inner
            && ((gap.is_soft || is_edge) && gap.was_broken()
                || (gap.is_soft && !is_edge && gap.was_blank));
    }
    groups
}

/// A comment that ends a line may pass the margin.
pub(super) fn flat_width(gap: &Gap) -> usize {
    match gap.old {
        None => gap.has_space.into(),
        Some(_) => {
            let inline =
                gap.comments().1.iter().map(|own| 1 + first_line(own.text).0).sum::<usize>();
            gap.pinned().map_or(usize::from(gap.has_space) + inline, |text| first_line(text).0)
        }
    }
}

/// The width of a text's first line, and whether there are more.
#[inline]
fn first_line(text: &str) -> (usize, bool) {
    let end = text.bytes().position(|byte| byte == b'\n' || byte == b'\r');
    (width(&text[..end.unwrap_or(text.len())]), end.is_some())
}

/// Characters count, and not their shapes, so that a layout never depends on a feature.
#[inline]
pub(super) fn width(line: &str) -> usize {
    if line.is_ascii() { line.len() } else { line.chars().count() }
}
