//! How values are built from the tape.
//!
//! The tape has its nodes in postorder, and the builder has a stack of values for each rule. A
//! node's kind selects a [`Reduction`], which pops the parts of a value and pushes the whole.

use crate::model::{RuleId, SlotId, Source};

/// The kinds of node that the runtime reads by itself. It has the same figures.
pub mod kind {
    /// It only carries a span or a count, for a later reduction to pop.
    pub const DATUM: u32 = 0;
    /// These three write a position to a register, write a count to it, and add to that.
    pub const MARK: u32 = 6;
    pub const SET: u32 = 7;
    pub const BUMP: u32 = 8;
    /// The next node carries what is in two registers. For a count, the first is `NO_REGISTER`.
    pub const INDIRECT: u32 = 9;
    pub const NO_REGISTER: usize = u32::MAX as usize;
    pub const FIRST_REDUCTION: u32 = 16;
}

/// What a kind of node does to the stack of its rule.
#[derive(PartialEq)]
pub enum Reduction {
    /// Builds the variant of this index. The steps are in the order of the text, and run backwards.
    Variant(usize, Vec<Step>),
    /// Sets the seed aside, while the empty items left of it are built on the same stack.
    Hold,
    /// Puts the seed back on top.
    Release,
    /// Builds any variant that has no fields, by its index. With one kind for all, the builder has no
    /// branch to mispredict on each operator.
    Bare,
    /// Builds the variant that stands in for a broken value. The steps fill its collections.
    Fallback(Vec<Step>),
}

/// One part of a rule, as far as values are concerned.
#[derive(PartialEq)]
pub enum Step {
    Fill {
        slot: SlotId,
        source: Source,
        span: Option<Datum>,
        inner: Vec<Step>,
    },
    /// Fills a slot with the variant, which has no fields, whose index the node carries.
    Operator(SlotId),
    /// The datum says which arm matched.
    Branch {
        datum: Datum,
        arms: Vec<Vec<Step>>,
    },
    /// The datum counts the items. If the separator has steps, another on the stack counts the
    /// trailing ones.
    Loop {
        datum: Datum,
        item: Vec<Step>,
        separator: Vec<Step>,
    },
    /// Throws away a value that had to be built, since it may be a seed.
    Drop(RuleId),
}

/// Where a span or a count is.
#[derive(Clone, Copy, PartialEq)]
pub enum Datum {
    /// On the variant's own node, which has room for one.
    Node,
    Stack,
}

/// The reductions of a grammar, each after its kind of node and its rule.
#[derive(Default)]
pub struct Reductions(pub Vec<(u32, RuleId, Reduction)>);

impl Reductions {
    /// The kind for a reduction, which is the same each time that a variant is lowered.
    pub fn kind(&mut self, rule: RuleId, reduction: Reduction) -> u32 {
        if let Some(known) = self.0.iter().find(|known| known.1 == rule && known.2 == reduction) {
            return known.0;
        }
        let kind = self.0.last().map_or(kind::FIRST_REDUCTION, |last| last.0 + 1);
        self.0.push((kind, rule, reduction));
        kind
    }
}
