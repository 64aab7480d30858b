//! From the notes of a pass to the nodes of a tree, with leaves for all the text between them.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::error::Expected;
use pleach_core::span::Span;
use pleach_core::tape::Node;
use pleach_core::text::Input;
use pleach_description::OUTLINE;

use super::comments::Comments;
use super::journal::{Note, PASSED};
use super::syntax::{Entry, Syntax};
use crate::recovery::{Host, Pass, Scanner};

/// Only the part of the tree that overlaps `wanted` has all its leaves.
pub(super) fn build_tree<H: Host>(
    p: &mut Pass<H>,
    tape: &[Node],
    notes: &[Note],
    wanted: Range<usize>,
    comments: Comments,
) -> Syntax {
    p.end_text_at(usize::MAX);
    let (ordered, whole) = (in_order(tape), 0..p.input.end());
    let syntax = Syntax { entries: Vec::with_capacity(ordered.len() * 3 / 2), ..Syntax::default() };
    let none = |_: &mut Pass<H>, _| None;
    let text = Scanner { p, parts: &mut (none, none, |_: &mut Pass<H>, _, _| None) };
    let mut builder =
        TreeBuilder { text, syntax, wanted, comments, pos: 0, open: Vec::new(), named: Vec::new() };
    builder.open("document", whole.clone(), false);
    // With no value, all the text is broken.
    if tape.is_empty() && builder.reach(&whole) {
        builder.open("error", whole.clone(), false);
    }
    for node in ordered {
        let range = node.start as usize..node.end as usize;
        match node.kind {
            Node::FIRST_GENERATED.. => builder.add(range, Note::of(node, notes)),
            _ if !builder.reach(&range) => {}
            PASSED => builder.pos = range.end,
            _ => builder.open("error", range, false),
        }
    }
    builder.advance(whole.end);
    builder.syntax
}

/// The end of the piece of trivia that a text starts with, or `None` if its lexer owns the trivia.
pub(super) fn leading_trivia<H: Host>(p: &mut Pass<H>) -> Option<usize> {
    p.end_text_at(usize::MAX);
    let none = |_: &mut Pass<H>, _| None;
    let mut text = Scanner { p, parts: &mut (none, none, |_: &mut Pass<H>, _, _| None) };
    let end = text.first_match(0, |own| own.trivia);
    end.or(text.p.context.lexemes.is_empty().then_some(0))
}

/// The nodes of the tape that have some text, outermost first and in the order of the text.
fn in_order(tape: &[Node]) -> Vec<Node> {
    let leads: BTreeMap<u32, u32> = tape
        .iter()
        .filter(|node| node.kind == Node::LEAD)
        .map(|node| (node.start, node.end))
        .collect();
    let trimmed = |&node: &Node| {
        let lead = match node.kind {
            PASSED => return Some(node),
            Node::SKIPPED | Node::FIRST_GENERATED.. => leads.get(&node.start).copied(),
            _ => return None,
        };
        let start = lead.filter(|&token| token < node.end).unwrap_or(node.start);
        (start < node.end).then_some(Node { start, ..node })
    };
    let mut nodes = Vec::with_capacity(tape.len());
    nodes.extend(tape.iter().rev().filter_map(trimmed));
    nodes.sort_by_key(|node| u64::from(node.start) << 32 | u64::from(!node.end));
    nodes
}

struct TreeBuilder<'p, H: Host> {
    text: Scanner<'p, H>,
    syntax: Syntax,
    wanted: Range<usize>,
    comments: Comments<'p>,
    /// The end of the last leaf.
    pos: usize,
    /// The entries that have not ended yet.
    open: Vec<usize>,
    /// The highlights that are in force, each with its end.
    named: Vec<(&'static str, usize)>,
}

impl<H: Host> TreeBuilder<'_, H> {
    fn add(&mut self, range: Range<usize>, note: &Note) {
        match *note {
            // A group may start anywhere, so it has no say in where the leaves end.
            Note::Group => self.syntax.folds.push(range.into()),
            Note::Highlight(name) if name.starts_with(OUTLINE) => {
                self.syntax.outline.push((range.into(), &name[OUTLINE.len()..]));
            }
            // A highlight of a token's only field, or of a part of the token, is the token's.
            Note::Highlight(name) if range.start < self.pos => {
                self.syntax
                    .entries
                    .last_mut()
                    .into_iter()
                    .for_each(|own| own.highlight = Some(name));
            }
            _ if !self.reach(&range) => {}
            Note::Highlight(name) => self.named.push((name, range.end)),
            Note::Node { path, is_token: false } => self.open(path, range, true),
            Note::Node { path, is_token: true } => self.token(path, range.end, true, None),
            Note::Token(Expected::Literal(text)) => self.token(text, range.end, false, Some(text)),
            Note::Token(Expected::Name(name)) => self.token(name, range.end, false, None),
            _ => {}
        }
    }

    /// Goes on to a range, and gives whether a node can stand there: after all leaves, in one parent.
    fn reach(&mut self, range: &Range<usize>) -> bool {
        range.start >= self.pos && {
            self.advance(range.start);
            let parent = self.open.last().map(|&parent| self.syntax.entries[parent].span);
            parent.is_some_and(|parent| parent.range().end >= range.end)
        }
    }

    fn open(&mut self, kind: &'static str, range: Range<usize>, is_rule: bool) {
        self.open.push(self.syntax.entries.len());
        self.syntax.entries.push(Entry {
            span: range.into(),
            kind,
            is_rule,
            highlight: None,
            after: self.syntax.entries.len() + 1,
        });
    }

    /// Goes on to `end`, ending the entries that end on the way and filling the gaps.
    fn advance(&mut self, end: usize) {
        while let Some(&index) = self.open.last() {
            let own = self.syntax.entries[index];
            self.fill(end.min(own.span.range().end), own.kind == "error" && !own.is_rule);
            if own.span.range().end > end {
                break;
            }
            self.open.pop();
            self.syntax.entries[index].after = self.syntax.entries.len();
            // A rule such as a function, which ends with a word, is a block without brackets.
            let last = self.syntax.entries.last().filter(|last| last.highlight == Some("keyword"));
            if own.is_rule && last.is_some_and(|last| self.text.is_closer(last.span.range().start))
            {
                self.syntax.folds.push(own.span);
            }
        }
        self.named.retain(|&(_, until)| until > end);
    }

    fn token(&mut self, kind: &'static str, end: usize, is_rule: bool, literal: Option<&str>) {
        let own = match literal {
            _ if self.is_number(end) => Some("number"),
            Some(text) if text.contains(char::is_alphabetic) => Some("keyword"),
            Some(text) if !text.trim().is_empty() => Some("punctuation"),
            _ => None,
        };
        self.leaf(kind, end, is_rule, self.named.last().map(|(name, _)| *name).or(own));
    }

    /// Whether the token that ends here starts as a number does.
    fn is_number(&mut self, end: usize) -> bool {
        let mut bytes = (self.pos..end).take(8).map(|at| self.text.p.input.byte(at));
        bytes.find(|byte| !b"+-.".contains(byte)).is_some_and(|byte| byte.is_ascii_digit())
            && bytes.all(|byte| byte != b' ')
    }

    /// Makes leaves of text that no token has: trivia, or what recovery has skipped.
    fn fill(&mut self, end: usize, is_broken: bool) {
        if self.pos < end && (end <= self.wanted.start || self.pos >= self.wanted.end) {
            self.pos = end;
        }
        while self.pos < end {
            let start = self.pos;
            let blank = self.blank_end(start, end);
            if blank > start {
                self.leaf("whitespace", blank, false, None);
            } else if let Some(comment) = self.comment_end(start, end, is_broken) {
                let text = self.text.p.input.slice(start..comment);
                let trimmed = start + text.trim_end().len();
                let word = text.find(char::is_whitespace).map_or(comment, |len| start + len);
                match self.comments.includes(&text) {
                    true => self.leaf("comment", trimmed, false, Some("comment")),
                    // A comment may follow in the same piece.
                    false => self.leaf("whitespace", word, false, None),
                }
            } else {
                let token = self.text.token_end(start).min(end);
                self.leaf("text", token, false, None);
            }
        }
    }

    /// The end of the piece of trivia at `pos`, in a gap between tokens that ends at `end`. In
    /// broken text, the gap may have tokens of its own.
    fn comment_end(&mut self, pos: usize, end: usize, is_broken: bool) -> Option<usize> {
        let piece = self.text.first_match(pos, |own| own.trivia).map(|found| found.min(end));
        let p = &mut *self.text.p;
        let is_lexers = piece.is_none() && !is_broken && !p.context.lexemes.is_empty();
        piece.or(is_lexers.then(|| (pos..end).find(|&at| p.peek(at) == b'\n').unwrap_or(end)))
    }

    fn blank_end(&mut self, mut pos: usize, end: usize) -> usize {
        while let Some(c) = self
            .text
            .p
            .input
            .char_at(pos)
            .filter(|&c| pos < end && (c.is_whitespace() || c == '\u{FEFF}'))
        {
            pos += c.len_utf8();
        }
        pos
    }

    fn leaf(
        &mut self,
        kind: &'static str,
        end: usize,
        is_rule: bool,
        highlight: Option<&'static str>,
    ) {
        let (span, after) = (Span::from(self.pos..end), self.syntax.entries.len() + 1);
        // Only a tree of the whole text is asked for its folds.
        let is_whole = self.wanted.len() >= self.text.p.input.end();
        let is_foldable = is_whole && kind != "whitespace" && span.range().len() > 2;
        if is_foldable && self.text.p.input.slice(span.range()).trim().contains(['\n', '\r']) {
            self.syntax.folds.push(span);
        }
        self.syntax.entries.push(Entry { span, kind, is_rule, highlight, after });
        self.pos = end;
    }
}
