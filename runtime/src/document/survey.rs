//! From what a pass has seen to the nodes of a tree, with leaves for all the text between them.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem::take;
use core::ops::Range;

use super::Pass;
use crate::recognize::Seen;
use crate::tape::Node;
use crate::text::Input;
use crate::{Expected, Span, State};

/// A token with a name that an editor can choose its colour by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Highlight {
    /// Where it stands.
    pub span: Span,
    /// `keyword`, `punctuation`, `number`, `comment`, or the name in a `#[highlight]`.
    pub name: &'static str,
}

/// The nodes of a tree, each before its children.
pub(super) struct Survey {
    pub(super) entries: Vec<Entry>,
    folds: Vec<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) span: Span,
    /// A path if `is_rule`, and otherwise a literal or a name.
    pub(super) kind: &'static str,
    pub(super) is_rule: bool,
    pub(super) highlight: Option<&'static str>,
    /// The index after those of all its descendants.
    pub(super) after: usize,
}

/// Something on the tape that has a span.
#[derive(Clone, Copy)]
enum Sight {
    Seen(Seen),
    Skipped,
    Passed,
}

impl Survey {
    /// Only the part of the tree that overlaps `wanted` has all its leaves.
    pub(super) fn of<S: State>(p: &mut Pass<S>, tape: &[Node], wanted: Range<usize>) -> Survey {
        let (mut nodes, seen) = (in_order(tape), take(&mut p.observer.sights));
        // A fold may start anywhere, so it has no say in where the leaves end.
        let is_fold = |node: &mut Node| {
            let index = node.kind.checked_sub(Node::FIRST_GENERATED);
            index.is_some_and(|index| matches!(seen[index as usize], Seen::Fold))
        };
        let folds =
            nodes.extract_if(.., is_fold).map(|Node { start, end, .. }| Span { start, end });
        let folds = folds.collect();
        p.halted = None;
        p.input.end_at(usize::MAX);
        let (entries, len) = (Vec::with_capacity(nodes.len() * 3 / 2), p.input.end());
        let survey = Survey { entries, folds };
        let mut surveyor =
            Surveyor { p, survey, wanted, pos: 0, open: Vec::new(), named: Vec::new() };
        surveyor.open("document", (0..len).into(), false);
        // With no value, all the text is broken.
        if tape.is_empty() {
            surveyor.add((0..len).into(), Sight::Skipped);
        }
        for Node { kind, start, end } in nodes {
            let sight = match kind {
                Node::SKIPPED => Sight::Skipped,
                Node::PASSED => Sight::Passed,
                _ => Sight::Seen(seen[(kind - Node::FIRST_GENERATED) as usize]),
            };
            surveyor.add(Span { start, end }, sight);
        }
        surveyor.advance(len);
        surveyor.survey
    }

    pub(super) fn highlights(&self, range: &Range<usize>) -> Vec<Highlight> {
        let overlaps = |entry: &&Entry| {
            entry.span.range().start < range.end
                && range.start < entry.span.range().end
                && !range.is_empty()
        };
        let entries = self.entries.iter().filter(overlaps);
        entries
            .filter_map(|entry| Some(Highlight { span: entry.span, name: entry.highlight? }))
            .collect()
    }

    /// The spans that can be folded, of one line or more.
    pub(super) fn folds(&self) -> Vec<Span> {
        let mut folds = self.folds.clone();
        folds.sort_by_key(|fold| (fold.end, Reverse(fold.start)));
        // Of those that one closer ends, the innermost is the most exact.
        folds.dedup_by_key(|fold| fold.end);
        folds.sort_by_key(|fold| (fold.start, Reverse(fold.end)));
        folds
    }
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
            Node::PASSED => return Some(node),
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

struct Surveyor<'p, 'r, S: State> {
    p: &'p mut Pass<'r, S>,
    survey: Survey,
    wanted: Range<usize>,
    /// The end of the last leaf.
    pos: usize,
    /// The entries that have not ended yet.
    open: Vec<usize>,
    /// The highlights that are in force, each with its end.
    named: Vec<(&'static str, u32)>,
}

impl<S: State> Surveyor<'_, '_, S> {
    fn add(&mut self, span: Span, sight: Sight) {
        let range = span.range();
        if range.start < self.pos {
            // A highlight of a token's only field, or of a part of the token, is the token's.
            if let (Sight::Seen(Seen::Highlight(name)), Some(token)) =
                (sight, self.survey.entries.last_mut())
            {
                token.highlight = Some(name);
            }
            return;
        }
        self.advance(range.start);
        if self.open.last().is_none_or(|&parent| self.survey.entries[parent].span.end < span.end) {
            return;
        }
        match sight {
            Sight::Passed => self.pos = range.end,
            Sight::Skipped => self.open("error", span, false),

            Sight::Seen(Seen::Highlight(name)) => self.named.push((name, span.end)),
            Sight::Seen(Seen::Node { path, is_token: false }) => self.open(path, span, true),
            Sight::Seen(Seen::Node { path, is_token: true }) => {
                self.token(path, range.end, true, None);
            }
            Sight::Seen(Seen::Token(Expected::Literal(text))) => {
                self.token(text, range.end, false, Some(text));
            }
            Sight::Seen(Seen::Token(Expected::Name(name))) => {
                self.token(name, range.end, false, None);
            }
            Sight::Seen(Seen::Token(Expected::End) | Seen::Fold) => {}
        }
    }

    fn open(&mut self, kind: &'static str, span: Span, is_rule: bool) {
        self.open.push(self.survey.entries.len());
        self.survey.entries.push(Entry {
            span,
            kind,
            is_rule,
            highlight: None,
            after: self.survey.entries.len() + 1,
        });
    }

    /// Goes on to `end`, ending the entries that end on the way and filling the gaps.
    fn advance(&mut self, end: usize) {
        while let Some(&index) = self.open.last() {
            let own = self.survey.entries[index];
            self.fill(end.min(own.span.range().end), own.kind == "error" && !own.is_rule);
            if own.span.range().end > end {
                break;
            }
            self.open.pop();
            self.survey.entries[index].after = self.survey.entries.len();
            // A rule such as a function, which ends with a word, is a block without brackets.
            let last = self.survey.entries.last().filter(|last| last.highlight == Some("keyword"));
            if own.is_rule && last.is_some_and(|last| self.p.is_closer(last.span.range().start)) {
                self.survey.folds.push(own.span);
            }
        }
        self.named.retain(|&(_, until)| until as usize > end);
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
        let mut bytes = (self.pos..end).take(8).map(|at| self.p.input.byte(at));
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
            } else if let Some(comment) = self.p.comment_end(start, end, is_broken) {
                let text = self.p.input.slice(start..comment);
                let trimmed = start + text.trim_end().len();
                self.leaf("comment", trimmed, false, Some("comment"));
            } else {
                let token = self.p.pass_token(start).min(end);
                self.leaf("text", token, false, None);
            }
        }
    }

    fn blank_end(&mut self, mut pos: usize, end: usize) -> usize {
        while let Some(c) = self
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
        let (span, after) = (Span::from(self.pos..end), self.survey.entries.len() + 1);
        // Only a survey of the whole text is asked for its folds.
        let is_whole = self.wanted.len() >= self.p.input.end();
        let is_foldable = is_whole && kind != "whitespace" && span.range().len() > 2;
        if is_foldable && self.p.input.slice(span.range()).trim().contains(['\n', '\r']) {
            self.survey.folds.push(span);
        }
        self.survey.entries.push(Entry { span, kind, is_rule, highlight, after });
        self.pos = end;
    }
}
