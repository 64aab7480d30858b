//! The items that give a field its value.

use super::{Scope, Use, Way, has_room, needs_span};
use crate::analysis::{called, wrapped};
use crate::lower::{Data, Frame, LevelArgument, Op, Step, terminals};
use crate::model::{Expr, Fill, Kind, RuleId, Source, Variant};

impl<'g> Way<'_, '_, 'g> {
    pub(super) fn fill(&mut self, expr: &'g Expr, fill: &'g Fill, scope: &mut Scope<'g>) -> Op {
        let Some((_, variant)) = scope.owner else { return Op::NEVER };
        let (mut op, inner) = match fill.item.kind {
            Kind::Rule { rule, .. } if fill.source == Source::Value => {
                let limited = variant.slots[fill.slot]
                    .min_prec
                    .map(|(level, _)| Use::At(LevelArgument::limited(level)));
                let wanted = self.climb.as_ref().and_then(|climb| climb.wanted(expr));
                let wanted = wanted
                    .or(limited.filter(|_| scope.wanted == Use::PLAIN))
                    .unwrap_or(scope.wanted);
                if let Some(op) = self.riding_operator(fill, (rule, wanted), scope) {
                    return self.observed_fill(op, fill, scope);
                }
                (self.value(&fill.item, rule, wanted), Vec::new())
            }
            _ => self.apart(&fill.item, scope),
        };
        op = self.observed_fill(op, fill, scope);
        let span = needs_span(fill, variant).then(|| {
            let (start, end) = (self.var(), self.var());
            let (datum, emit) = scope.carry(expr, Data::Span(start, end));
            op = Op::sequence([Op::Mark(start), op.take(), Op::Mark(end), emit]);
            datum
        });
        if scope.builds() {
            scope.steps.push(Step::Fill { slot: fill.slot, source: fill.source, span, inner });
        }
        op
    }

    /// An operator with no fields needs no node, if its parent's has room to say which it is.
    fn riding_operator(
        &mut self,
        fill: &Fill,
        (rule, wanted): (RuleId, Use),
        scope: &mut Scope<'g>,
    ) -> Option<Op> {
        let ((_, parent), Use::Variant(index)) = (scope.owner?, wanted) else { return None };
        let own = &self.lowerer.grammar.rules[rule];
        let is_plain = |variant: &Variant| {
            variant.is_bare() && variant.expr.walk().all(|expr| called(expr).is_none())
        };
        let is_free = has_room(parent) && scope.rider.is_none() && !needs_span(fill, parent);
        (is_free && own.is_enum && is_plain(&own.variants[index])).then(|| {
            scope.riding = Some(Data::Number(index));
            scope.steps.push(Step::Operator(fill.slot));
            terminals::expecting(self.matched(rule, index, Use::PLAIN).0, own.expecting.as_ref())
        })
    }

    /// A call of a type. What stands between an enum with levels and its operands is written out in
    /// place, so that one loop sees all the operators.
    fn value(&mut self, call: &Expr, rule: RuleId, wanted: Use) -> Op {
        let function = self.lowerer.function(rule, self.spacing);
        if self.climb.as_ref().is_some_and(|climb| climb.inlines(call)) {
            return self.variant(rule, 0, Use::PLAIN).framed(Frame::Inlined(function));
        }
        let inner = wrapped(self.lowerer.grammar, rule);
        match wanted {
            Use::Variant(variant) if inner == rule => terminals::expecting(
                self.variant(rule, variant, Use::PLAIN),
                self.lowerer.grammar.rules[rule].expecting.as_ref(),
            ),
            Use::At(level) if inner == rule || !self.lowerer.analysis.tables[inner].has_levels => {
                Op::call(function, level)
            }
            _ => self.variant(rule, 0, wanted),
        }
    }
}
