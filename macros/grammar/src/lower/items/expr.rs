//! Each item of the notation, as operations.

use std::mem::{replace, take};

use super::alternative::Alternative;
use crate::analysis::{called, choice_order};
use crate::lower::draft::Op;
use crate::lower::lowerer::Spacing;
use crate::lower::recovery::Extent;
use crate::lower::terminals;
use crate::model::{Context, Expr, Kind, RuleId};
use crate::program::{Check, Data, Frame, LevelArgument, Observation, Step, Terminal};

impl<'g> Alternative<'_, '_, 'g> {
    /// A formatter is told what each item has matched.
    pub(super) fn expr(&mut self, expr: &'g Expr) -> Op {
        let is_laid_out = self.lowerer.grammar.prints && !self.scope.is_verbatim;
        let is_part = self.scope.repairable().is_some_and(|owner| owner.expr.id != expr.id);
        let is_trivia = called(expr).is_some_and(|rule| self.lowerer.grammar.is_trivia(rule));
        let op = self.unobserved(expr);
        if !is_laid_out || !is_part || is_trivia || op.is_zero_width() || op.is_nothing() {
            return op;
        }
        self.observe(op, None, vec![Observation::Item(expr.id.index())])
    }

    pub(super) fn unobserved(&mut self, expr: &'g Expr) -> Op {
        let (grammar, in_token) = (self.lowerer.grammar, self.scope.in_token);
        match &expr.kind {
            // A literal or a built-in number is one token of the lexer's.
            Kind::Literal(_) if grammar.lexer.is_some() => terminals::lower(expr, false),
            Kind::Regex { name, .. } if grammar.lexer.is_some() => {
                let start = self.var();
                let number = Op::mark(start).then(terminals::lower(expr, true));
                terminals::token(number.then(Op::Check(Check::WholeLexeme(start))), name, false)
            }
            Kind::Literal(_) | Kind::Regex { .. } | Kind::Any | Kind::Newline => {
                terminals::lower(expr, in_token)
            }
            Kind::Lexeme(variant) => Op::Read(Terminal::Lexeme(*variant)),
            Kind::Scan(hook) => {
                let name = grammar.hooks[*hook].name.replace('_', " ");
                terminals::token(Op::Read(Terminal::Scan(*hook)), &name, in_token)
            }
            Kind::End => Op::Check(Check::End),
            Kind::Fail(message) => Op::Read(Terminal::Fail(message.clone())),
            Kind::Error => Op::NEVER,
            Kind::Rule { rule, .. } => self.unwanted(*rule),
            Kind::Sequence(items) => self.sequence(expr, items),
            Kind::Choice(ways) => self.branch(expr, &choice_order(ways, |way| way), Op::choice),
            Kind::Longest(_) => self.branch(expr, &expr.children(), Op::longest),
            Kind::Repeat(repeat) => self.repeat(expr, repeat),
            Kind::AnyOrder(any) => self.any_order(expr, any),
            Kind::Look { positive: true, item } => self.discarded(item).framed(Frame::Ahead),
            Kind::Look { positive: false, item } => self.discarded(item).framed(Frame::Not),
            Kind::Token(item) => self.token(item),
            Kind::Fill(fill) => self.fill(expr, fill),
            Kind::Context { context, item } => self.context(*context, item),
            Kind::Within(items) => {
                let (start, outer, inner) =
                    (self.var(), self.expr(&items[0]), self.expr(&items[1]));
                Op::mark(start).then(outer).then(inner.framed(Frame::Within(start)))
            }
            Kind::Keep { label, item } => {
                // Each way of a choice may keep the same label.
                let marks = self.scope.label(label).unwrap_or_else(|| (self.var(), self.var()));
                self.scope.labels.push((label, marks.0, marks.1));
                self.expr(item).between(marks.0, marks.1)
            }
            Kind::Same(label) => {
                self.scope.label(label).map_or(Op::NEVER, |(a, b)| Op::Read(Terminal::Same(a, b)))
            }
        }
    }

    fn context(&mut self, context: Context, item: &'g Expr) -> Op {
        match context {
            Context::Indented => {
                Op::Line { skip: self.skip(None, &[]).into(), block: Some(self.expr(item).into()) }
            }
            Context::Aligned => {
                Op::Line { skip: self.skip(None, &[]).into(), block: None }.then(self.expr(item))
            }
            Context::Skipping(trivia) => {
                let outer = (self.spacing, self.scope.trivia);
                (self.spacing, self.scope.trivia) = (Spacing::Forced(trivia), trivia);
                let op = self.expr(item);
                (self.spacing, self.scope.trivia) = outer;
                op
            }
            Context::When(hook) => {
                let start = self.var();
                Op::mark(start).then(self.expr(item).framed(Frame::When(hook, start)))
            }
            Context::On(hook) => {
                let start = self.var();
                Op::mark(start).then(self.expr(item)).then(Op::Check(Check::On(hook, start)))
            }
        }
    }

    pub(super) fn discarded(&mut self, expr: &'g Expr) -> Op {
        let outer = replace(&mut self.scope.is_discarded, true);
        let op = self.expr(expr);
        self.scope.is_discarded = outer;
        op
    }

    /// The operations of an expression, and its steps apart from those before it.
    pub(super) fn apart(&mut self, expr: &'g Expr) -> (Op, Vec<Step>) {
        let outer = take(&mut self.scope.steps);
        (self.expr(expr), replace(&mut self.scope.steps, outer))
    }

    fn token(&mut self, item: &'g Expr) -> Op {
        let outer = (self.scope.trivia.take(), replace(&mut self.scope.in_token, true));
        let op = self.expr(item);
        (self.scope.trivia, self.scope.in_token) = outer;
        match self.scope.owner.filter(|_| !self.scope.in_token) {
            Some(variant) => op.framed(Frame::Token(terminals::token_name(item, variant))),
            None => op,
        }
    }

    /// A type whose value is not kept.
    fn unwanted(&mut self, rule: RuleId) -> Op {
        let call = Op::call(self.lowerer.function(rule, self.spacing), LevelArgument::ANY);
        let (lowerer, scope) = (&*self.lowerer, &mut self.scope);
        if scope.is_discarded {
            return call;
        }
        // A seed's nodes are on the tape before the step that would discard them begins.
        if scope.built().is_some_and(|owner| lowerer.analysis.leads_back(rule, owner.id.rule)) {
            scope.steps.push(Step::Drop(rule));
            return call;
        }
        let is_trivia = scope.repairable().is_some() && lowerer.grammar.is_trivia(rule);
        call.framed(if is_trivia { Frame::Unwatched } else { Frame::Discard })
    }

    fn branch(&mut self, expr: &Expr, ways: &[&'g Expr], join: fn(Vec<Op>) -> Op) -> Op {
        let valued = ways.iter().filter(|way| way.has_values());
        self.scope.elements.extend(valued.map(|&way| (way, Extent::Part)));
        let ways = ways.iter().map(|way| self.apart(way)).collect();
        self.numbered(expr, ways, join)
    }

    /// Joins ways, and tells the builder which one matched if that matters to it.
    pub(super) fn numbered(&mut self, expr: &Expr, ways: Arms, join: fn(Vec<Op>) -> Op) -> Op {
        let (mut ops, arms): (Vec<_>, Vec<_>) = ways.into_iter().unzip();
        if arms.iter().all(Vec::is_empty) {
            return join(ops);
        }
        let taken = self.var();
        for (index, op) in ops.iter_mut().enumerate() {
            *op = op.take().then(Op::set(taken, index));
        }
        let (datum, emit) = self.scope.carry(expr, Data::Count(taken));
        self.scope.steps.push(Step::Branch { datum, arms });
        join(ops).then(emit)
    }
}

type Arms = Vec<(Op, Vec<Step>)>;
