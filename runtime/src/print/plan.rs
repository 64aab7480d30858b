//! The steps that make a draft. Those of one value are planned at a time, and wait on a stack, so
//! that no tree is too deep.

use alloc::vec::Vec;

use super::blame::Refusal;
use super::draft::{Care, Draft, Mark, Scope, Step};
use super::facts::Facts;
use super::old::{Old, OldText};
use super::precedence::Setting;
use super::queues::Queues;
use super::sites::Repairs;
use super::spares::Spares;
use super::style::Breaks;
use super::syntax::Syntax;
use super::values::Value;
use crate::linked::{Frame, Hint, ItemId, Kind, RuleId};

/// A value that waits to be derived.
#[derive(Clone, Copy)]
pub(super) struct Visit<'a> {
    pub value: Value<'a>,
    pub rule: RuleId,
    /// The item that it is.
    pub item: ItemId,
    /// With the piece of its variant.
    pub old: Option<Old<'a>>,
    pub setting: Setting,
    pub is_content: bool,
    pub is_grouped: bool,
    /// The old gaps at the two ends of the innermost element around it.
    pub element: Option<(usize, usize)>,
}

pub(super) struct Planner<'a, 'r> {
    pub facts: &'a Facts,
    pub syntax: Option<&'a Syntax<'a>>,
    pub old: Option<&'a OldText<'a>>,
    pub repairs: &'r Repairs,
    pub care: Care,
    pub steps: Vec<Step<'a>>,
    /// One for each [`Step::Derive`].
    pub visits: Vec<Visit<'a>>,
    pub queues: Queues<'a>,
    pub spares: Spares<'a>,
}

impl<'a, 'r> Planner<'a, 'r> {
    pub fn new(facts: &'a Facts, repairs: &'r Repairs, care: Care) -> Self {
        let (steps, visits, queues, spares) = Default::default();
        Planner { facts, syntax: None, old: None, repairs, care, steps, visits, queues, spares }
    }

    /// Takes the steps that are planned, and all that they lead to.
    pub fn run(&mut self) -> Result<Draft<'a>, Refusal> {
        let mut draft = Draft::new(self.facts, self.care);
        self.steps.reverse();
        while let Some(step) = self.steps.pop() {
            let planned = self.steps.len();
            match step {
                Step::Derive => {
                    let Some(visit) = self.visits.pop() else { continue };
                    let waiting = self.visits.len();
                    self.derive(visit)?;
                    self.visits[waiting..].reverse();
                }
                Step::Replay(piece, is_content) => self.replay(piece, is_content),
                step => draft.apply(step)?,
            }
            self.steps[planned..].reverse();
        }
        Ok(draft)
    }

    pub fn mark(&mut self, mark: Mark) {
        self.steps.push(Step::Mark(mark));
    }

    #[inline]
    fn hints(&mut self, hints: &[Hint]) {
        for (index, &hint) in hints.iter().enumerate() {
            let is_second = hint == Hint::Line && hints[..index].contains(&Hint::Line);
            self.mark(if is_second { Mark::BlankLine } else { Mark::Hint(hint) });
        }
    }

    /// Plans what comes before an item, whatever it matches.
    #[inline]
    pub fn before(&mut self, item: ItemId) {
        let style = &self.facts.styles[item];
        self.hints(&self.facts.linked.items[item].layout.before);
        if style.closes {
            self.mark(Mark::Close);
        }
        if let Some(trivia) = style.trivia {
            self.mark(Mark::Allow(self.facts.room(Some(trivia))));
        }
    }

    #[inline]
    pub fn after(&mut self, item: ItemId) {
        let style = &self.facts.styles[item];
        if let Some(brackets) = style.opens {
            self.mark(Mark::Open(brackets));
        }
        if style.is_prefix {
            self.mark(Mark::Prefix);
        }
        self.hints(&self.facts.linked.items[item].layout.after);
    }

    /// Plans the start of a frame, and gives the step that ends it.
    pub fn open_frame(&mut self, frame: &'a Frame) -> Option<Step<'a>> {
        let (first, last) = match frame {
            Frame::Token => (Step::Enter(Scope::Token), Some(Step::Leave)),
            Frame::Keep(label) => (Step::Enter(Scope::Token), Some(Step::Keep(label))),
            Frame::Skipping(trivia) => (Step::Enter(Scope::Skipping(*trivia)), Some(Step::Leave)),
            Frame::Indented => (Step::Mark(Mark::Indent), Some(Step::Mark(Mark::Hint(Hint::End)))),
            Frame::Aligned => (Step::Mark(Mark::Aligned), None),
            Frame::Hook => return None,
        };
        self.steps.push(first);
        last
    }

    /// Plans what comes before an element of a list, and after any separator.
    pub fn before_element(&mut self, list: ItemId, is_first: bool, is_content: bool) {
        let own = &self.facts.linked.items[list];
        if !is_first {
            self.hints(&own.layout.between);
        }
        if matches!(&own.kind, Kind::List(list) if list.is_loop()) {
            self.mark(Mark::Element);
        }
        self.soft_break(list, is_content);
    }

    pub fn soft_break(&mut self, list: ItemId, is_content: bool) {
        match self.facts.styles[list].breaks {
            Breaks::Always => self.mark(Mark::Soft),
            Breaks::AsContent if is_content => self.mark(Mark::Soft),
            _ => {}
        }
    }

    /// Whether a value is all that some brackets hold, given whether the value around it is.
    pub fn is_content(&self, item: ItemId, outer: bool) -> bool {
        self.facts.styles[item].is_content || (outer && self.facts.styles[item].is_whole)
    }
}
