//! The tokens of a text, and what is known of the gaps between them.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::blame::{Reason, Refusal};
use super::facts::{Facts, Room};
use super::sites::{Site, Spot};
use super::stitches::Stitch;
use super::style::{Brackets, Class};
use crate::linked::{Hint, ItemId, TriviaId, VariantId, Verdict};

/// Something that stands in a gap.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Hint(Hint),
    /// Two of `@line`.
    BlankLine,
    /// A line break that a rule names.
    Break,
    /// Any number of those in an old text.
    OldBreaks,
    /// The start of an `@indented`, which [`Hint::End`] ends.
    Indent,
    Aligned,
    /// An element of a loop comes next.
    Element,
    /// The line is broken here if the innermost brackets do not fit on one.
    Soft,
    Open(Brackets),
    Close,
    /// The last token is a prefix operator.
    Prefix,
    /// A rule names its trivia here.
    Allow(Room),
    Stitch(Stitch),
}

/// What decides the trivia between the tokens inside it.
#[derive(Clone, Copy)]
pub(super) enum Scope {
    /// With the address of the value, or where its old text starts.
    Node(VariantId, usize),
    Token,
    Skipping(Option<TriviaId>),
}

pub(super) enum Step<'a> {
    Mark(Mark),
    Text(Cow<'a, str>, ItemId, Class),
    /// An old token, which has the comments that were before it.
    Replayed(&'a str, ItemId),
    /// The next old token has this index, and comes without the gap before it.
    Resume(usize),
    Enter(Scope),
    Leave,
    /// The end of a scope whose text has a label.
    Keep(&'a str),
    Same(&'a str, ItemId),
    /// The current value could be written in so many ways.
    Choice(Site, u8),
    /// The next value that waits to be derived.
    Derive,
    /// The old piece of a variant, and whether it is all that some brackets hold.
    Replay(usize, bool),
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    text_end: usize,
    marks_end: usize,
    pub item: ItemId,
    pub class: Class,
    /// That of the gap before it.
    pub room: Room,
    /// As in [`Scope::Node`].
    pub owner: usize,
    /// The old gap whose comments come before it.
    pub old_gap: Option<usize>,
}

#[derive(Clone, Copy)]
struct Frame {
    room: Room,
    /// What a `@skipping` has put in force for the types of a grammar.
    skipping: Option<(usize, Room)>,
    variant: Option<VariantId>,
    owner: usize,
    tokens: usize,
    marks: usize,
    labels: usize,
    spots: usize,
}

/// How much care is taken.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Care {
    /// Enough for nearly every value.
    Quick,
    /// Spots are recorded, for a repair.
    Recording,
    /// Every token is checked too, to find one to blame.
    Strict,
}

/// Its last token is empty, and stands for the end of the text.
pub(super) struct Draft<'a> {
    facts: &'a Facts,
    care: Care,
    text: String,
    marks: Vec<Mark>,
    pub tokens: Vec<Token>,
    pub spots: Vec<Spot>,
    frames: Vec<Frame>,
    /// How many frames hold both the last token and the next.
    shared: usize,
    labels: Vec<(&'a str, Range<usize>)>,
    next_old: usize,
    is_resumed: bool,
}

impl<'a> Draft<'a> {
    pub fn new(facts: &'a Facts, care: Care) -> Self {
        let room = facts.room(facts.linked.rules[facts.root].trivia);
        let outermost = Frame {
            room,
            skipping: None,
            variant: None,
            owner: 0,
            tokens: 0,
            marks: 0,
            labels: 0,
            spots: 0,
        };
        let (text, marks, tokens, spots, labels) = Default::default();
        let frames = [outermost].into();
        Draft {
            facts,
            care,
            text,
            marks,
            tokens,
            spots,
            frames,
            shared: 1,
            labels,
            next_old: 0,
            is_resumed: false,
        }
    }

    pub fn text(&self, token: usize) -> &str {
        &self.text[self.start_of(token)..self.tokens[token].text_end]
    }

    /// That of the gap before a token.
    pub fn gap_site(&self, token: usize) -> Site {
        let before = token.checked_sub(1).map_or(ItemId::MAX, |before| self.tokens[before].item);
        Site::Gap(before, self.tokens[token].item)
    }

    fn start_of(&self, token: usize) -> usize {
        token.checked_sub(1).map_or(0, |before| self.tokens[before].text_end)
    }

    /// Those in the gap before a token.
    pub fn marks(&self, token: usize) -> &[Mark] {
        let start = token.checked_sub(1).map_or(0, |before| self.tokens[before].marks_end);
        &self.marks[start..self.tokens[token].marks_end]
    }

    #[inline]
    pub fn apply(&mut self, step: Step<'a>) -> Result<(), Refusal> {
        match step {
            Step::Mark(mark) => self.marks.push(mark),
            Step::Text(text, ..) if text.is_empty() => {}
            Step::Text(text, item, class) => self.token(&text, item, class, None),
            Step::Replayed(text, item) => {
                let old_gap = (!core::mem::take(&mut self.is_resumed)).then_some(self.next_old);
                self.token(text, item, self.facts.styles[item].class, old_gap);
                self.next_old += 1;
            }
            Step::Resume(index) => (self.next_old, self.is_resumed) = (index, true),
            Step::Enter(scope) => self.enter(scope),
            Step::Leave => return self.leave(),
            Step::Keep(label) => {
                let start = self.start_of(self.innermost().tokens);
                self.leave()?;
                self.labels.push((label, start..self.text.len()));
            }
            Step::Same(label, item) => {
                let kept = self.labels.iter().rfind(|own| own.0 == label);
                let text = kept.map(|own| String::from(&self.text[own.1.clone()]));
                return self.apply(Step::Text(text.unwrap_or_default().into(), item, Class::Text));
            }
            Step::Choice(site, ways) => self.record(site, ways),
            Step::Derive | Step::Replay(..) => {}
        }
        Ok(())
    }

    pub fn finish(&mut self, old_gap: Option<usize>) {
        self.token("", 0, Class::Text, old_gap);
    }

    fn innermost(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn token(&mut self, text: &str, item: ItemId, class: Class, old_gap: Option<usize>) {
        self.text.push_str(text);
        let (room, owner) = (self.frames[self.shared - 1].room, self.innermost().owner);
        let (text_end, marks_end) = (self.text.len(), self.marks.len());
        self.tokens.push(Token { text_end, marks_end, item, class, room, owner, old_gap });
        self.shared = self.frames.len();
    }

    fn enter(&mut self, scope: Scope) {
        let (linked, outer) = (&self.facts.linked, self.innermost());
        let mut frame = Frame {
            room: Room::default(),
            variant: None,
            tokens: self.tokens.len(),
            marks: self.marks.len(),
            labels: self.labels.len(),
            spots: self.spots.len(),
            ..*outer
        };
        match scope {
            Scope::Token => frame.skipping = None,
            Scope::Skipping(trivia) => {
                frame.room = self.facts.room(trivia);
                let variant = self.frames.iter().rev().find_map(|own| own.variant);
                let grammar = variant.map(|own| linked.rules[linked.variants[own].rule].grammar);
                frame.skipping = grammar.map(|grammar| (grammar, frame.room));
            }
            Scope::Node(variant, owner) => {
                let own = &linked.variants[variant];
                let applies = |(grammar, _): &(usize, Room)| {
                    !own.is_token && *grammar == linked.rules[own.rule].grammar
                };
                (frame.variant, frame.owner) = (Some(variant), owner);
                frame.skipping = outer.skipping.filter(applies);
                let usual = self.facts.room(own.trivia.filter(|_| !own.is_token));
                frame.room = frame.skipping.map_or(usual, |(_, room)| room);
            }
        }
        self.frames.push(frame);
    }

    fn leave(&mut self) -> Result<(), Refusal> {
        let Some(frame) = self.frames.pop() else { return Ok(()) };
        self.shared = self.shared.min(self.frames.len());
        let Some(variant) = frame.variant else { return Ok(()) };
        self.labels.truncate(frame.labels);
        if frame.tokens == self.tokens.len() {
            // A formatter never sees a value that has no text, and a printer should agree with it.
            let own = self.marks.split_off(frame.marks);
            let is_layout =
                |mark: &Mark| matches!(mark, Mark::Hint(_) | Mark::BlankLine | Mark::Indent);
            self.marks.extend(own.into_iter().filter(|mark| !is_layout(mark)));
        }
        if let Some(spot) = self.spots.get_mut(frame.spots).filter(|own| own.address == frame.owner)
        {
            spot.tokens.end = self.tokens.len();
        }
        let text = || &self.text[self.start_of(frame.tokens)..];
        let linked = &self.facts.linked;
        if self.care == Care::Strict
            && linked.variants[variant].is_token
            // With no values, its text is the printer's own choice, and a repair can make another.
            && self.facts.has_values(linked.variants[variant].root)
            && linked.verdict_of_variant(variant, text()) == Verdict::Reserved
        {
            return Err(Refusal { address: frame.owner, reason: Reason::Reserved(text().into()) });
        }
        Ok(())
    }

    fn record(&mut self, site: Site, ways: u8) {
        let (address, next) = (self.innermost().owner, self.tokens.len());
        self.spots.push(Spot { site, address, ways, tokens: next..next + 1 });
    }
}
