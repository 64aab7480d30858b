//! Sequences, with the trivia between their items and the brackets among them.

use super::alternative::Alternative;
use crate::analysis::brackets;
use crate::lower::draft::Op;
use crate::lower::recovery::Extent;
use crate::model::{Expr, Kind};
use crate::program::{Action, Frame, Var};

impl<'g> Alternative<'_, '_, 'g> {
    pub(super) fn sequence(&mut self, expr: &'g Expr, items: &'g [Expr]) -> Op {
        let consumes: Vec<bool> =
            items.iter().map(|item| !self.lowerer.analysis.is_nullable(item)).collect();
        let (mut ops, mut start) = (Vec::new(), None);
        let suppliable = self.scope.repairable().map_or(Vec::new(), |variant| {
            let mut known = [(&variant.expr, Extent::Whole)]
                .into_iter()
                .chain(self.scope.elements.iter().copied());
            let extent = known.find(|(own, _)| own.unfilled().id == expr.id).map(|own| own.1);
            self.lowerer.suppliable(items, extent, variant.id.rule)
        });
        for (index, item) in items.iter().enumerate() {
            // A watcher hears of a literal in any case, and rules that begin alike must stay alike.
            let is_literal = matches!(item.kind, Kind::Literal(_));
            let mut op = if is_literal { self.unobserved(item) } else { self.expr(item) };
            if suppliable.contains(&index) {
                op = op.framed(Frame::Supplied);
            }
            let climb = self.climb.as_mut();
            if let Some(climb) = climb.filter(|climb| climb.operator.sequence.expr.id == expr.id) {
                op = climb.item(index, op, &mut self.vars);
            }
            let is_first = items[..index].iter().all(|item| matches!(item.kind, Kind::Look { .. }));
            if self.scope.trivia.is_some() && !is_first {
                let has_moved = consumes[..index].contains(&true);
                let since = (!has_moved).then(|| *start.get_or_insert_with(|| self.var()));
                op = match (index..items.len()).find(|&next| consumes[next]) {
                    Some(last) => self.skip(since, &items[index..=last]).then(op),
                    None => self.tentatively_spaced(since, item, op),
                };
            }
            ops.push(op);
        }
        for pair in if self.scope.in_token { Vec::new() } else { brackets(items) } {
            let inside = ops[pair.opener + 1..=pair.closer].iter_mut().map(Op::take).collect();
            let frame = Frame::Brackets(pair.texts.0.len(), pair.texts.1.to_owned());
            ops[pair.closer] = Op::sequence(inside).framed(frame);
        }
        start.map_or(Op::NOTHING, Op::mark).then(Op::sequence(ops))
    }

    /// An item that may be the end of its sequence without matching anything.
    pub(super) fn tentatively_spaced(&mut self, since: Option<Var>, item: &Expr, op: Op) -> Op {
        let (before, after) = (self.var(), self.var());
        let skip = self.skip(since, std::slice::from_ref(item));
        skip.between(before, after).then(op).then(Op::Do(Action::GiveBack(before, after)))
    }

    /// Skips the trivia before any of the `next` items.
    pub(super) fn skip(&mut self, since: Option<Var>, next: &[Expr]) -> Op {
        let Some((trivia, owner)) = self.scope.trivia.zip(self.scope.owner) else {
            return Op::NOTHING;
        };
        let gap = !self.scope.is_discarded && next.iter().any(|e| self.lowerer.needs_gap(owner, e));
        Op::Skip { trivia: self.lowerer.trivia(trivia), since, gap }
    }
}
