//! What the builder does for each kind of tape node.

use crate::model::{RuleId, SlotId, Source};

/// The kind of a node that only carries a span or a count. The runtime has the same figure.
pub const DATUM: u32 = 0;
/// The kinds of the nodes that act on the builder's registers, as the runtime has them.
pub const MARK: u32 = 6;
pub const SET: u32 = 7;
pub const BUMP: u32 = 8;
pub const INDIRECT: u32 = 9;
pub const NO_REGISTER: usize = u32::MAX as usize;
/// The kinds below this one are the runtime's, which has the same figure.
const FIRST_KIND: u32 = 16;

pub enum Reduction {
    /// Builds a value. The steps are in the order of the text, and run backwards.
    Variant { rule: RuleId, variant: usize, steps: Vec<Step> },
    /// Sets the seed aside, while the empty items left of it are built on the same stack.
    Hold(RuleId),
    /// Puts the seed back on top.
    Release(RuleId),
    /// Builds any variant that has no fields, by its index. With one kind for all, the builder has no
    /// branch to mispredict on each operator.
    Bare(RuleId),
    /// Builds the variant that stands in for a broken value.
    Fallback(RuleId),
}

/// One part of a rule, as far as values are concerned.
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

/// The reductions of a grammar, each with its kind of node.
#[derive(Default)]
pub struct Reductions(Vec<Reduction>);

impl Reductions {
    /// The kind for a reduction, which is the same each time that a variant is lowered.
    pub fn kind(&mut self, reduction: Reduction) -> u32 {
        let known = self.iter().find(|(_, known)| known.identity() == reduction.identity());
        let known = known.map(|(kind, _)| kind);
        known.unwrap_or_else(|| {
            self.0.push(reduction);
            self.iter().last().map_or(FIRST_KIND, |(kind, _)| kind)
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &Reduction)> {
        (FIRST_KIND..).zip(&self.0)
    }
}

impl Reduction {
    /// The rule whose stack it acts on.
    pub fn rule(&self) -> RuleId {
        match *self {
            Reduction::Variant { rule, .. }
            | Reduction::Hold(rule)
            | Reduction::Release(rule)
            | Reduction::Bare(rule)
            | Reduction::Fallback(rule) => rule,
        }
    }

    fn identity(&self) -> impl PartialEq + use<> {
        let variant = match self {
            Reduction::Variant { variant, steps, .. } => {
                Some((*variant, steps.iter().any(|step| matches!(step, Step::Operator(_)))))
            }
            _ => None,
        };
        (std::mem::discriminant(self), self.rule(), variant)
    }
}
