//! A text as its grammar has read it: what each item matched, its tokens, and its comments.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::tape::Node;

use super::facts::Facts;
use super::parsers::{LITERAL, Parsers};
use crate::error::Error;
use crate::linked::{Core, Frame, ItemId, Kind, Source, VariantId};

pub(super) type PieceId = usize;
const NONE: u32 = u32::MAX;

/// What one item has matched. An item that matched nothing has no piece.
#[derive(Clone, Copy)]
struct Piece {
    /// None for a literal that is directly in a sequence.
    item: u32,
    start: u32,
    end: u32,
    first_child: u32,
    next: u32,
    is_token: bool,
}

pub(super) struct Syntax<'t> {
    pub text: &'t str,
    /// The first, if there are any, is the root's variant.
    pieces: Vec<Piece>,
    /// Line breaks are left out even where a rule names them, and so are in the gaps.
    pub tokens: Vec<Range<usize>>,
    pub comments: Vec<Range<usize>>,
    /// The starts of the comments, such as a `\`, that only carry a line on to the next token.
    continuations: Vec<usize>,
    /// What new lines end with.
    pub line_end: &'static str,
}

impl<'t> Syntax<'t> {
    pub fn read(text: &'t str, facts: &Facts, parsers: &Parsers) -> Result<Syntax<'t>, Error> {
        let mut syntax = Syntax::without_comments(text, &(parsers.notes)(text)?, facts);
        let mut splitter = (parsers.splitter)(text);
        let has_lines_that_matter = facts.room.iter().any(|room| !room.has_lines);
        let mut pieces = Vec::new();
        for index in 0..=syntax.tokens.len() {
            let Range { mut start, end } = syntax.gap(index);
            while let Some(blank) =
                text[start..end].find(|c: char| !c.is_whitespace() && c != '\u{feff}')
            {
                // A comment's rule may begin with white space, or be one with that of white space.
                let from = |start: usize| splitter(start, end);
                let piece = [start + blank, start]
                    .into_iter()
                    .filter_map(from)
                    .find(|&own| own > start + blank);
                let piece = start + blank..piece.unwrap_or(end);
                syntax.add_comments(piece.clone());
                start = piece.end;
                pieces.push(piece);
            }
            if has_lines_that_matter {
                syntax.add_continuations(&pieces, end);
            }
            pieces.clear();
        }
        syntax.line_end = syntax.first_line_end();
        Ok(syntax)
    }

    /// One inside a token or a comment is the last resort. Those are never rewritten, so formatting
    /// could make one of them the first, and a second pass would then change all the others.
    fn first_line_end(&self) -> &'static str {
        let is_in = |spans: &[Range<usize>], at: usize| {
            let next = spans.get(spans.partition_point(|own| own.end <= at));
            next.is_some_and(|own| own.contains(&at))
        };
        let is_free = |&at: &usize| !is_in(&self.tokens, at) && !is_in(&self.comments, at);
        let mut all = self.text.match_indices(['\n', '\r']).map(|own| own.0);
        match all.clone().find(is_free).or_else(|| all.next()).map(|at| self.text.split_at(at)) {
            Some((before, rest)) if before.ends_with('\r') || rest.starts_with("\r\n") => "\r\n",
            Some((_, rest)) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// The notes have each item after those inside it, so they are read from the last.
    fn without_comments(text: &'t str, notes: &[Node], facts: &Facts) -> Syntax<'t> {
        let (pieces, tokens, comments, continuations) = Default::default();
        let mut syntax = Syntax { text, pieces, tokens, comments, continuations, line_end: "\n" };
        // The pieces that are open, each with the first item of the grammar inside it.
        let mut open: Vec<(PieceId, ItemId)> = Vec::new();
        let mut floor = NONE;
        for note in notes.iter().rev().filter(|note| note.kind >= Node::FIRST_GENERATED) {
            if note.end > floor {
                continue;
            }
            while open.pop_if(|own| note.end <= syntax.pieces[own.0].start).is_some() {}
            let number = (note.kind - Node::FIRST_GENERATED) as usize;
            let item = (number != LITERAL).then(|| open.last().map_or(0, |own| own.1) + number - 1);
            let id = syntax.add(item, *note, open.last().map(|own| own.0));
            match item.and_then(|item| grammar_inside(facts, item)) {
                Some(grammar) => open.push((id, facts.linked.grammars[grammar].items.start)),
                None => {
                    (floor, syntax.pieces[id].is_token) = (note.start, true);
                    syntax
                        .tokens
                        .extend((!syntax.is_line_break(id, facts)).then(|| syntax.span(id)));
                }
            }
        }
        syntax.tokens.reverse();
        syntax
    }

    #[expect(clippy::cast_possible_truncation, reason = "there are no more than nodes on a tape")]
    fn add(
        &mut self,
        item: Option<ItemId>,
        Node { start, end, .. }: Node,
        parent: Option<PieceId>,
    ) -> PieceId {
        let id = self.pieces.len();
        let next = parent.map_or(NONE, |parent| {
            core::mem::replace(&mut self.pieces[parent].first_child, id as u32)
        });
        let item = item.map_or(NONE, |item| item as u32);
        self.pieces.push(Piece { item, start, end, first_child: NONE, next, is_token: false });
        id
    }

    /// A run of comments that a rule reads as one is told apart if each of its lines begins alike.
    fn add_comments(&mut self, piece: Range<usize>) {
        let own = &self.text[piece.clone()];
        let sign = own.chars().next().unwrap_or_default();
        let lines = || own.split_inclusive('\n').filter(|line| !line.trim().is_empty());
        let is_run = lines().all(|line| line.trim_start().starts_with(sign));
        for part in lines().filter(|_| is_run).chain((!is_run).then_some(own)) {
            let part = part.trim_start();
            let (start, solid) =
                (part.as_ptr().addr() - self.text.as_ptr().addr(), part.trim_end().len());
            // Spaces up to the end of the line are a comment's own.
            let spaces = self.text[start + solid..].find(|c: char| c != ' ' && c != '\t');
            let reaches_end =
                spaces.is_none_or(|len| self.text[start + solid + len..].starts_with(['\n', '\r']));
            let len = if reaches_end {
                part.len().min(solid + spaces.unwrap_or(part.len()))
            } else {
                solid
            };
            self.comments.push(start..start + len);
        }
    }

    /// Takes the pieces of a gap that are a sign with its line break, if no other break follows them.
    fn add_continuations(&mut self, pieces: &[Range<usize>], mut end: usize) {
        let (text, known) = (self.text, self.continuations.len());
        for piece in pieces.iter().rev() {
            if count_lines(&text[piece.end..end]) > 0 {
                break;
            }
            if is_sign_and_break(&text[piece.clone()]) {
                self.continuations.insert(known, piece.start);
                end = piece.start;
            }
        }
    }

    pub fn is_continuation(&self, comment: &Range<usize>) -> bool {
        self.continuations.binary_search(&comment.start).is_ok()
    }

    pub fn root(&self) -> Option<PieceId> {
        (!self.pieces.is_empty()).then_some(0)
    }

    pub fn item(&self, piece: PieceId) -> Option<ItemId> {
        Some(self.pieces[piece].item).filter(|&item| item != NONE).map(|item| item as usize)
    }

    pub fn span(&self, piece: PieceId) -> Range<usize> {
        self.pieces[piece].start as usize..self.pieces[piece].end as usize
    }

    pub fn children(&self, piece: PieceId) -> impl Iterator<Item = PieceId> + Clone {
        let valid = |id: u32| (id != NONE).then_some(id as usize);
        core::iter::successors(valid(self.pieces[piece].first_child), move |&own| {
            valid(self.pieces[own].next)
        })
    }

    pub fn first_child(&self, piece: PieceId) -> Option<PieceId> {
        self.children(piece).next()
    }

    /// Whether nothing is known of what is inside a piece.
    pub fn is_token(&self, piece: PieceId) -> bool {
        self.pieces[piece].is_token
    }

    /// The variant of which a piece is all.
    pub fn variant(&self, piece: PieceId, facts: &Facts) -> Option<VariantId> {
        facts.linked.items[self.item(piece).filter(|&own| facts.is_root(own))?].variant
    }

    /// The piece of each item of a sequence.
    pub fn aligned(
        &self,
        items: &[ItemId],
        piece: Option<PieceId>,
        facts: &Facts,
    ) -> impl Iterator<Item = (ItemId, Option<PieceId>)> {
        let mut children = piece.into_iter().flat_map(|piece| self.children(piece)).peekable();
        items.iter().map(move |&item| {
            let is_literal =
                matches!(facts.linked.kind(item), Kind::Literal { text, .. } if !text.is_empty());
            (item, children.next_if(|&own| self.item(own) == (!is_literal).then_some(item)))
        })
    }

    /// Whether a token is only line breaks, and no field's.
    pub fn is_line_break(&self, piece: PieceId, facts: &Facts) -> bool {
        is_line_break(&self.text[self.span(piece)])
            && self.item(piece).is_none_or(|own| !facts.has_values(own))
    }

    /// The indices of the tokens in a piece.
    pub fn tokens_of(&self, piece: PieceId) -> Range<usize> {
        let span = self.span(piece);
        let index = |pos: usize| self.tokens.partition_point(|token| token.start < pos);
        index(span.start)..index(span.end)
    }

    /// From a piece's first token to its last, if it has any.
    pub fn solid(&self, piece: PieceId) -> Option<Range<usize>> {
        let tokens = &self.tokens[self.tokens_of(piece)];
        Some(tokens.first()?.start..tokens.last()?.end)
    }

    /// The text before the token of this index, or after the last.
    pub fn gap(&self, index: usize) -> Range<usize> {
        let first = if self.text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let start = index.checked_sub(1).map_or(first, |before| self.tokens[before].end);
        start..self.tokens.get(index).map_or(self.text.len(), |token| token.start)
    }

    pub fn comments_in(&self, span: &Range<usize>) -> &[Range<usize>] {
        let index = |pos: usize| self.comments.partition_point(|comment| comment.start < pos);
        &self.comments[index(span.start)..index(span.end.max(span.start))]
    }
}

/// The grammar of the items inside an item's piece, unless that is one token.
fn grammar_inside(facts: &Facts, item: ItemId) -> Option<usize> {
    let (linked, own) = (&facts.linked, &facts.linked.items[item]);
    let variant = &linked.variants[own.variant?];
    let called = |item: ItemId| match linked.kind(item) {
        Kind::Rule(rule) => {
            Some(linked.rules[*rule].grammar).filter(|&own| linked.grammars[own].prints)
        }
        _ => None,
    };
    match &own.kind {
        _ if variant.is_token || variant.backtracks => None,
        Kind::Rule(_) => called(item),
        Kind::Fill { source: Source::Value, item, .. } => called(*item),
        Kind::Fill { source: Source::Parts, .. } => Some(own.grammar),
        Kind::Fill { slot, .. } => {
            (variant.slots[*slot].core == Core::Presence).then_some(own.grammar)
        }
        Kind::Framed(Frame::Token, _) => None,
        Kind::Sequence(_) | Kind::Choice { .. } | Kind::List(_) | Kind::Framed(..) => {
            Some(own.grammar)
        }
        _ => None,
    }
}

/// Whether some trivia has no words on its first line, and takes a line break at its end.
fn is_sign_and_break(text: &str) -> bool {
    let first_line = text.split(['\n', '\r']).next().unwrap_or_default();
    text.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
        && !first_line.contains(char::is_alphanumeric)
}

pub(super) fn is_line_break(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte == b'\n' || byte == b'\r')
}

/// LF, CRLF and CR are one each.
pub(super) fn count_lines(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends = |&(at, &byte): &(usize, &u8)| {
        byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    bytes.iter().enumerate().filter(ends).count()
}

/// The indent of the first token that begins an indented line.
pub(super) fn indent_unit<'t>(syntax: &Syntax<'t>) -> Option<&'t str> {
    (0..syntax.tokens.len()).find_map(|token| {
        let gap = &syntax.text[syntax.gap(token)];
        let line = &gap[gap.rfind(['\n', '\r'])? + 1..];
        (!line.is_empty() && line.trim_start_matches([' ', '\t']).is_empty()).then_some(line)
    })
}

/// The white space that begins the line of a place.
pub(super) fn indent_at(text: &str, pos: usize) -> &str {
    let line = text[text[..pos].rfind(['\n', '\r']).map_or(0, |at| at + 1)..]
        .trim_start_matches('\u{feff}');
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
