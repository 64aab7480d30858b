//! Turning each rule that gives text back into a graph of states.
//!
//! The types that it names are written out in it, unless they are recursive. What is left whole,
//! such as those and regular expressions, is a *unit*, which keeps its first match.

mod machine;

use super::{Frame, Function, Op, Repeat, Var};
use crate::analysis::Analysis;
use crate::diagnostic::Result;
use crate::model::Grammar;

/// Bounds the types that are written out in one rule, which can double with each level of naming.
const MAX_WRITTEN_OUT: usize = 500;

pub fn expand(functions: &mut [Function], grammar: &Grammar, analysis: &Analysis) -> Result<()> {
    let is_frame = |op: &Op| matches!(op, Op::Frame(Frame::Backtrack, _));
    let backtracks = functions.iter().any(|function| function.body.walk().any(is_frame));
    let plain = if backtracks { functions.to_vec() } else { Vec::new() };
    for function in functions {
        let next_var = function.body.walk().flat_map(Op::sets).max();
        let next_var = next_var.map_or(Var::FIRST_FREE, |last| Var(last.0 + 1));
        let mut expander = Expander { plain: &plain, analysis, next_var, written_out: 0 };
        expander.find(&mut function.body);
        if let Some(rule) = function.rule.filter(|_| expander.written_out > MAX_WRITTEN_OUT) {
            let place = grammar.rules[rule].name.place;
            let error = place.error("`#[backtrack]` reaches through too many types here");
            return Err(error.help("put it on the smaller rules that need it"));
        }
        function.body.rewrite(&mut |op| match op {
            Op::Frame(Frame::Unit, inner) => *inner,
            Op::Sequence(ops) => Op::sequence(ops),
            Op::Choice(ways) => Op::choice(ways),
            op => op,
        });
    }
    Ok(())
}

struct Expander<'a, 'g> {
    plain: &'a [Function],
    analysis: &'a Analysis<'g>,
    next_var: Var,
    written_out: usize,
}

impl Expander<'_, '_> {
    fn find(&mut self, op: &mut Op) {
        let Op::Frame(Frame::Backtrack, inner) = op else {
            return op.children_mut().into_iter().for_each(|inner| self.find(inner));
        };
        self.write_out(inner);
        inner.rewrite(&mut |op| match op {
            Op::Frame(Frame::Backtrack, inner) => *inner,
            // The rest of a search is shared, so nothing in it may depend on an earlier mark.
            Op::Observe(..) => Op::NOTHING,
            op => op,
        });
        *op = if can_give_back(inner) {
            machine::of(inner.take(), self.plain, &mut self.next_var)
        } else {
            inner.take()
        };
    }

    fn write_out(&mut self, op: &mut Op) {
        if let Op::Call(call) = *op {
            return self.write_out_call(op, &self.plain[call.function]);
        }
        if is_open(op) {
            op.children_mut().into_iter().for_each(|inner| self.write_out(inner));
        }
        if let Op::Frame(Frame::Discard, inner) = op
            && can_give_back(inner)
        {
            inner.rewrite(&mut without_nodes);
            *op = inner.take();
        }
    }

    fn write_out_call(&mut self, call: &mut Op, callee: &Function) {
        self.written_out += 1;
        if self.written_out > MAX_WRITTEN_OUT
            || callee.rule.is_none_or(|rule| self.analysis.is_recursive(rule))
        {
            return;
        }
        let (mut body, offset) = (callee.body.clone(), self.next_var.0);
        body.rewrite(&mut |mut op| {
            for var in op.vars_mut() {
                var.0 += offset;
                self.next_var.0 = self.next_var.0.max(var.0 + 1);
            }
            op
        });
        self.write_out(&mut body);
        if can_give_back(&body) {
            *call = body;
        }
    }
}

/// Whether the search goes into this operation, rather than take it as a unit.
fn is_open(op: &Op) -> bool {
    use Frame::{Backtrack, Brackets, Discard, Expecting, Supplied, Token};
    matches!(
        op,
        Op::Sequence(_)
            | Op::Choice(_)
            | Op::Repeat(_)
            | Op::Frame(Token(_) | Expecting(_) | Discard | Backtrack | Brackets(..) | Supplied, _)
    )
}

fn can_give_back(op: &Op) -> bool {
    matches!(op, Op::Repeat(_))
        || matches!(op, Op::Choice(ways) if ways.len() > 1)
        || (is_open(op) && op.children().into_iter().any(can_give_back))
}

fn without_nodes(op: Op) -> Op {
    match op {
        Op::Emit { .. } => Op::NOTHING,
        Op::Call(_) => op.framed(Frame::Discard),
        Op::Skip { trivia, since, .. } => Op::Skip { trivia, since, gap: false },
        Op::Repeat(repeat) => Repeat { counts: None, list: None, ..*repeat }.into(),
        op => op,
    }
}
