//! The items that give a field its value.

use pleach_description::OUTLINE;

use super::alternative::{Alternative, has_room, needs_span};
use crate::analysis::{called, wrapped};
use crate::lower::climb::Wanted;
use crate::lower::draft::{Hint, Op};
use crate::lower::terminals;
use crate::model::{Core, Expr, Fill, Kind, RuleId, Source};
use crate::program::{Data, LevelArgument, Observation, Step};

impl<'g> Alternative<'_, '_, 'g> {
    pub(super) fn fill(&mut self, expr: &'g Expr, fill: &'g Fill) -> Op {
        let Some(variant) = self.scope.owner else { return Op::NEVER };
        let (op, inner) = match fill.item.kind {
            Kind::Rule { rule, .. } if fill.source == Source::Value => {
                let min_prec = variant.slots[fill.slot].min_prec;
                let limited = min_prec.map(|(level, _)| Wanted::At(LevelArgument::limited(level)));
                let wanted = self.climb.as_ref().and_then(|climb| climb.wanted(expr));
                let wanted = wanted.or(self.scope.wanted).or(limited).unwrap_or(Wanted::ANY);
                if let Some(op) = self.operator_as_payload(fill, rule, wanted) {
                    return self.observed_fill(op, fill);
                }
                (self.value(&fill.item, rule, wanted), Vec::new())
            }
            _ => {
                let is_kept =
                    fill.source != Source::Parts && variant.slots[fill.slot].core != Core::Presence;
                let outer = self.scope.is_verbatim;
                self.scope.is_verbatim |= is_kept;
                let lowered = self.apart(&fill.item);
                self.scope.is_verbatim = outer;
                lowered
            }
        };
        let (mut op, mut span) = (self.observed_fill(op, fill), None);
        if needs_span(fill, variant) {
            let (start, end) = (self.var(), self.var());
            let (datum, emit) = self.scope.carry(expr, Data::Span(start, end));
            (op, span) = (op.between(start, end).then(emit), Some(datum));
        }
        if self.scope.built().is_some() {
            self.scope.steps.push(Step::Fill { slot: fill.slot, source: fill.source, span, inner });
        }
        op
    }

    /// An operator with no fields needs no node, if its parent's has room to say which it is.
    fn operator_as_payload(&mut self, fill: &Fill, rule: RuleId, wanted: Wanted) -> Option<Op> {
        let (parent, Wanted::Variant(index)) = (self.scope.owner?, wanted) else { return None };
        let own = &self.lowerer.grammar.rules[rule];
        let variant = own.variants.get(index).filter(|variant| own.is_enum && variant.is_bare())?;
        let is_free = has_room(parent) && self.scope.payload_item.is_none();
        let is_plain = variant.expr.walk().all(|expr| called(expr).is_none());
        (is_free && is_plain && !needs_span(fill, parent)).then(|| {
            self.scope.payload = Some(Data::Number(index));
            self.scope.steps.push(Step::Operator(fill.slot));
            terminals::expecting(self.matched(variant, Wanted::ANY).0, own.expecting.as_ref())
        })
    }

    /// A call of a type. What stands between an enum with levels and its operands is written out in
    /// place, so that one loop sees all the operators.
    fn value(&mut self, call: &Expr, rule: RuleId, wanted: Wanted) -> Op {
        let function = self.lowerer.function(rule, self.spacing);
        if self.climb.as_ref().is_some_and(|climb| climb.inlines(call)) {
            return self.variant(rule, 0, Wanted::ANY).hinted(Hint::Inlined(function));
        }
        let inner = wrapped(self.lowerer.grammar, rule);
        let name = self.lowerer.grammar.rules[rule].expecting.as_ref();
        let has_levels = self.lowerer.analysis.tables[inner].has_levels;
        match wanted {
            Wanted::Variant(variant) if inner == rule => {
                terminals::expecting(self.variant(rule, variant, Wanted::ANY), name)
            }
            Wanted::At(level) if inner == rule || !has_levels => Op::call(function, level),
            _ => self.variant(rule, 0, wanted),
        }
    }

    /// Tells a document of the field's conversion and its highlight.
    fn observed_fill(&mut self, op: Op, fill: &Fill) -> Op {
        let Some(variant) = self.scope.built() else { return op };
        let (slot, mut all) = (&variant.slots[fill.slot], Vec::new());
        all.extend(
            slot.converts(fill.source).then_some(Observation::Conversion(variant.id, fill.slot)),
        );
        let highlight = slot.highlight.clone().filter(|_| fill.source != Source::Parts);
        all.extend(highlight.map(Observation::Highlight));
        let names_entry =
            variant.outline.is_some() && slot.name == "name" && fill.source != Source::Parts;
        all.extend(names_entry.then(|| Observation::Highlight(OUTLINE.into())));
        self.observe(op, None, all)
    }
}
