//! Sequences, with the trivia between their items and the brackets among them.

use super::{Scope, Way};
use crate::analysis::brackets;
use crate::lower::{Frame, Op, Var};
use crate::model::{Expr, Kind};

impl<'g> Way<'_, '_, 'g> {
    pub(super) fn sequence(
        &mut self,
        expr: &'g Expr,
        items: &'g [Expr],
        scope: &mut Scope<'g>,
    ) -> Op {
        let is_solid: Vec<bool> =
            items.iter().map(|item| !self.lowerer.analysis.is_nullable(item)).collect();
        let (mut ops, mut start) = (Vec::new(), None);
        let suppliable = scope.repairable().map_or(Vec::new(), |(owner, variant)| {
            let is_whole = scope
                .elements
                .iter()
                .chain([&&variant.expr])
                .any(|whole| whole.unfilled().id == expr.id);
            self.lowerer.suppliable(items, is_whole, owner)
        });
        for (index, item) in items.iter().enumerate() {
            let mut op = self.expr(item, scope);
            if suppliable.contains(&index) {
                op = op.framed(Frame::Supplied);
            }
            if self.climb.as_ref().is_some_and(|climb| climb.operator.sequence.expr.id == expr.id) {
                op = self.operator_item(index, op);
            }
            let may_have_moved =
                items[..index].iter().any(|item| !matches!(item.kind, Kind::Look { .. }));
            if scope.trivia.is_none() || !may_have_moved {
                ops.push(op);
                continue;
            }
            let since = (!is_solid[..index].contains(&true))
                .then(|| *start.get_or_insert_with(|| self.var()));
            let next_solid = (index..items.len()).find(|&next| is_solid[next]);
            ops.push(match next_solid {
                Some(last) => Op::sequence([self.skip(since, &items[index..=last], scope), op]),
                None => self.tentatively_spaced(since, item, op, scope),
            });
        }
        for pair in brackets(items).into_iter().filter(|_| !scope.in_token) {
            let inside = Op::sequence(ops[pair.opener + 1..=pair.closer].iter_mut().map(Op::take));
            let frame = Frame::Brackets(pair.texts.0.len(), pair.texts.1.to_owned());
            ops[pair.closer] = inside.framed(frame);
        }
        Op::sequence(start.map(Op::Mark).into_iter().chain(ops))
    }

    /// An item that may be the end of its sequence without matching anything.
    pub(super) fn tentatively_spaced(
        &mut self,
        since: Option<Var>,
        item: &Expr,
        op: Op,
        scope: &Scope<'g>,
    ) -> Op {
        let (before, after) = (self.var(), self.var());
        let skip = self.skip(since, std::slice::from_ref(item), scope);
        Op::sequence([Op::Mark(before), skip, Op::Mark(after), op, Op::GiveBack { before, after }])
    }

    /// Skips the trivia before any of the `next` items.
    pub(super) fn skip(&mut self, since: Option<Var>, next: &[Expr], scope: &Scope<'g>) -> Op {
        let (Some(trivia), Some((_, variant))) = (scope.trivia, scope.owner) else {
            return Op::NOTHING;
        };
        let gap =
            !scope.is_discarded && next.iter().any(|item| self.lowerer.needs_gap(variant, item));
        Op::Skip { trivia: self.lowerer.trivia(trivia), since, gap }
    }
}
