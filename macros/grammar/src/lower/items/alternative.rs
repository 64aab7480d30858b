//! The state that the lowering of one alternative carries along.

use crate::lower::climb::{Climb, Wanted};
use crate::lower::draft::Op;
use crate::lower::lowerer::{Lowerer, Spacing};
use crate::lower::recovery::Extent;
use crate::model::{Core, Expr, ExprId, Fill, Role, TriviaId, Variant};
use crate::program::{Data, Datum, Step, Var, kind};

/// One alternative of a function, with any types that are written out in it.
pub struct Alternative<'w, 'a, 'g> {
    pub(super) lowerer: &'w mut Lowerer<'a, 'g>,
    pub(super) spacing: Spacing,
    /// The operator that this alternative is, in an enum with levels.
    pub climb: Option<Climb<'a, 'g>>,
    /// The last variable in use.
    pub(super) vars: Var,
    /// How many variants are being lowered, one inside another.
    pub(super) depth: usize,
    pub(super) scope: Scope<'g>,
}

/// Where in a variant an expression stands.
#[derive(Default)]
pub struct Scope<'g> {
    /// Trivia has no variant.
    pub owner: Option<&'g Variant>,
    /// Passed on by a struct that adds only a span.
    pub wanted: Option<Wanted>,
    pub trivia: Option<TriviaId>,
    pub in_token: bool,
    /// Whether nothing here reaches the builder.
    pub is_discarded: bool,
    /// Whether a field keeps the text here just as it is, so that it is never laid out.
    pub is_verbatim: bool,
    pub labels: Vec<(&'g str, Var, Var)>,
    /// The expressions that could as well be types.
    pub elements: Vec<(&'g Expr, Extent)>,
    /// What the variant's own node carries, and the item whose span or count that is to be.
    pub payload: Option<Data>,
    pub payload_item: Option<ExprId>,
    pub steps: Vec<Step>,
}

impl<'w, 'a, 'g> Alternative<'w, 'a, 'g> {
    pub fn new(lowerer: &'w mut Lowerer<'a, 'g>, spacing: Spacing) -> Self {
        let scope = Scope::default();
        Alternative { lowerer, spacing, climb: None, vars: Var::SEED, depth: 0, scope }
    }

    pub(super) fn var(&mut self) -> Var {
        self.vars.fresh()
    }
}

impl<'g> Scope<'g> {
    pub fn of(variant: &'g Variant, spacing: Spacing) -> Self {
        let (trivia, in_token) = (spacing.of(variant), variant.is_token);
        Scope { owner: Some(variant), trivia, in_token, ..Scope::default() }
    }

    /// The variant, if recovery can repair anything here.
    pub fn repairable(&self) -> Option<&'g Variant> {
        self.owner.filter(|variant| !self.in_token && !self.is_discarded && !variant.backtracks)
    }

    /// The variant, if it builds a value.
    pub fn built(&self) -> Option<&'g Variant> {
        self.owner.filter(|variant| variant.role == Role::Node)
    }

    pub fn label(&self, label: &str) -> Option<(Var, Var)> {
        self.labels.iter().find(|(known, ..)| *known == label).map(|&(_, start, end)| (start, end))
    }

    /// Gets an item's span or count to the builder.
    pub fn carry(&mut self, item: &Expr, data: Data) -> (Datum, Op) {
        if self.payload_item == Some(item.id) {
            self.payload = Some(data);
            return (Datum::Node, Op::NOTHING);
        }
        (Datum::Stack, Op::emit(kind::DATUM, data))
    }
}

/// Whether a variant's node can carry something for one of its items.
pub fn has_room(variant: &Variant) -> bool {
    !variant.has_span() && !variant.backtracks
}

pub fn needs_span(fill: &Fill, variant: &Variant) -> bool {
    let slot = &variant.slots[fill.slot];
    slot.is_spanned() || (fill.source.is_text() && slot.core != Core::Presence)
}
