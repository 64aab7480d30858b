//! What a document is told: the nodes of its tree, their highlights, and what may refuse a value.

use super::{Scope, Way};
use crate::lower::{Expected, Frame, Observation, Op, Var};
use crate::model::{Fill, RuleId, Source, Variant, Wrapper};

impl<'g> Way<'_, '_, 'g> {
    pub(super) fn observed(&mut self, op: Op, rule: RuleId, variant: &Variant) -> Op {
        let own = &self.lowerer.grammar.rules[rule];
        let path = if own.is_enum {
            format!("{}::{}", own.name, variant.name)
        } else {
            own.name.to_string()
        };
        let mut wrappers = variant.slots.iter().flat_map(|slot| &slot.wrappers);
        let needs_values = variant.backtracks
            || wrappers.any(|wrapper| matches!(wrapper, Wrapper::Key | Wrapper::Via));
        let whole = (needs_values || variant.check.is_some())
            .then_some(Observation::Whole { rule, is_check: !needs_values });
        // A token of fixed text is known by that, which also gives it its highlight.
        let is_token =
            variant.is_token && !matches!(&op, Op::Frame(Frame::Token(Expected::Literal(_)), _));
        let highlight = variant.highlight.clone().map(Observation::Highlight);
        let observations = [Some(Observation::Node { path, is_token }), highlight, whole];
        self.observe(
            op,
            (self.depth == 0).then_some(Var::START),
            observations.into_iter().flatten().collect(),
        )
    }

    pub(super) fn observed_fill(&mut self, op: Op, fill: &Fill, scope: &Scope<'g>) -> Op {
        let Some((rule, variant)) = scope.owner.filter(|_| scope.builds()) else { return op };
        let slot = &variant.slots[fill.slot];
        let conversion = (variant.id.rule == rule && slot.converts(fill.source))
            .then_some(Observation::Conversion(rule, variant.id.index, fill.slot));
        let highlight = slot
            .highlight
            .clone()
            .filter(|_| fill.source != Source::Parts)
            .map(Observation::Highlight);
        self.observe(op, None, conversion.into_iter().chain(highlight).collect())
    }

    /// `start` is where the operation starts, if that is marked already.
    fn observe(&mut self, op: Op, start: Option<Var>, observations: Vec<Observation>) -> Op {
        if observations.is_empty() {
            return op;
        }
        let own = start.unwrap_or_else(|| self.var());
        let observed = observations.into_iter().map(|observation| Op::Observe(observation, own));
        Op::sequence(
            start.is_none().then_some(Op::Mark(own)).into_iter().chain([op]).chain(observed),
        )
    }
}
