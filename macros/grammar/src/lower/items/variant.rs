//! A whole variant: its span, its exceptions, what a document is told of it, and its node.

use pleach_description::OUTLINE;

use std::mem::replace;

use super::alternative::{Alternative, Scope, has_room, needs_span};
use crate::lower::climb::Wanted;
use crate::lower::draft::{Hint, Op};
use crate::lower::terminals;
use crate::model::{Expr, Kind, Role, RuleId, TriviaId, Variant, Wrapper};
use crate::program::{Action, Check, Data, Expected, Frame, Observation, Reduction, Var};

impl<'g> Alternative<'_, '_, 'g> {
    pub fn trivia(&mut self, trivia: TriviaId) -> Op {
        self.scope = Scope { in_token: true, is_discarded: true, ..Scope::default() };
        self.expr(&self.lowerer.grammar.trivia[trivia])
    }

    /// Matches a variant, and appends the node that builds it.
    pub fn variant(&mut self, rule: RuleId, index: usize, wanted: Wanted) -> Op {
        let own = &self.lowerer.grammar.rules[rule];
        let (op, scope) = self.matched(&own.variants[index], wanted);
        let (reduction, data) = match &own.variants[index] {
            variant if variant.role == Role::Grouping => return op,
            variant if variant.is_bare() && scope.steps.is_empty() && own.is_enum => {
                (Reduction::Bare, Data::Number(index))
            }
            _ => (Reduction::Variant(index, scope.steps), scope.payload.unwrap_or(Data::None)),
        };
        op.then(Op::emit(self.lowerer.reductions.kind(rule, reduction), data))
    }

    /// Matches what follows the left operand of a variant, and builds nothing.
    pub fn after_operand(&mut self, variant: &'g Variant, left: usize) -> Op {
        self.scope = Scope { is_discarded: true, ..Scope::of(variant, self.spacing) };
        let (items, start) = (variant.expr.items(), self.var());
        backtracking(self.sequence(&items[left], &items[left + 1..]), variant).consuming(start)
    }

    /// Matches a variant. The scope says what its node would need.
    pub(super) fn matched(&mut self, variant: &'g Variant, wanted: Wanted) -> (Op, Scope<'g>) {
        let outer = replace(&mut self.scope, Scope::of(variant, self.spacing));
        self.scope.wanted = Some(wanted).filter(|&wanted| wanted != Wanted::ANY);
        let fits = |item: &&Expr| has_room(variant) && self.has_payload(item, variant);
        self.scope.payload_item = variant.expr.items().iter().rfind(fits).map(|item| item.id);

        // These come first, so that variants which begin alike also have the same variables.
        let span = variant.has_span().then(|| (self.var(), self.var()));
        self.depth += 1;
        let mut op = backtracking(self.expr(&variant.expr), variant);
        self.depth -= 1;
        op = terminals::named(self.refuse_exceptions(op, variant), variant);
        if variant.role != Role::Grouping {
            op = self.observed(op, variant);
            if let Some((start, end)) = span {
                (op, self.scope.payload) = (op.between(start, end), Some(Data::Span(start, end)));
            }
        }
        if self.lowerer.grammar.prints {
            let whole = vec![Observation::Item(variant.expr.id.index())];
            op = self.observe(op, (self.depth == 0).then_some(Var::START), whole);
        }
        (op, replace(&mut self.scope, outer))
    }

    /// Whether an item has a span or a count that its variant's node could carry.
    fn has_payload(&self, item: &Expr, variant: &Variant) -> bool {
        match &item.kind {
            // An empty span is placed by the trivia before it, so it must be read before later trivia.
            Kind::Fill(fill) => needs_span(fill, variant) && !self.lowerer.needs_gap(variant, item),
            Kind::Choice(_) | Kind::Longest(_) | Kind::Repeat(_) => {
                item.walk().any(|part| part.as_fill().is_some())
            }
            _ => false,
        }
    }

    fn refuse_exceptions(&mut self, token: Op, variant: &'g Variant) -> Op {
        let Some(except) = &variant.except else { return token };
        let (start, mut others) = (self.var(), Op::NEVER);
        let mut words = if except.keywords { self.lowerer.keywords.clone() } else { Vec::new() };
        for other in &except.others {
            match &other.kind {
                Kind::Literal(literal) => words.push(literal),
                _ => others = others.or(self.discarded(other).framed(Frame::Within(start))),
            }
        }
        let has_others = !others.is_never();
        let allowed = others.framed(Frame::Not).or(Op::Check(Check::Refuse(start)));
        let refusals = terminals::except(start, &words).then(allowed.only_if(has_others));
        Op::mark(start).then(token).then(refusals)
    }

    /// Tells a document of the variant's node, its highlight, and what may refuse its value.
    fn observed(&mut self, op: Op, variant: &Variant) -> Op {
        let (rule, name) = (variant.id.rule, &variant.name);
        let own = &self.lowerer.grammar.rules[rule];
        let path = if own.is_enum { format!("{}::{name}", own.name) } else { own.name.to_string() };
        // A token of fixed text is known by that, which also gives it its highlight.
        let is_fixed = matches!(&op, Op::Frame(Frame::Token(Expected::Literal(_)), _));
        let mut all = vec![Observation::Node { path, is_token: variant.is_token && !is_fixed }];
        all.extend(variant.highlight.clone().map(Observation::Highlight));
        let entry = variant.outline.as_ref().map(|kind| format!("{OUTLINE}{kind}"));
        all.extend(entry.map(Observation::Highlight));
        let refuses = |wrapper: &Wrapper| matches!(wrapper, Wrapper::Key | Wrapper::Via);
        let needs_values = variant.backtracks
            || variant.slots.iter().any(|slot| slot.wrappers.iter().any(refuses));
        if needs_values || variant.check.is_some() {
            all.push(Observation::Whole { rule, is_check: !needs_values });
        }
        self.observe(op, (self.depth == 0).then_some(Var::START), all)
    }

    /// `start` is where the operation starts, if that is marked already.
    pub(super) fn observe(&mut self, op: Op, start: Option<Var>, all: Vec<Observation>) -> Op {
        if all.is_empty() {
            return op;
        }
        let own = start.unwrap_or_else(|| self.var());
        let marked = Op::mark(own).only_if(start.is_none()).then(op);
        all.into_iter().fold(marked, |op, seen| op.then(Op::Do(Action::Observe(seen, own))))
    }
}

fn backtracking(op: Op, variant: &Variant) -> Op {
    if variant.backtracks { op.hinted(Hint::Backtrack) } else { op }
}
