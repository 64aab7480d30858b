//! Finishing a draft, by turning each rule that gives text back into a graph of states.
//!
//! The types that it names are written out in it, unless they are recursive. What is left whole,
//! such as those and regular expressions, is a *unit*, which keeps its first match.

mod states;

use super::draft::{Function, Hint, Hinted, Op, Repeat};
use super::lowerer::Lowerer;
use crate::analysis::Analysis;
use crate::diagnostic::Result;
use crate::program::{self, Action, Frame, Var};
use states::{can_give_back, is_open};

/// Bounds the types that are written out in one rule, which can double with each level of naming.
const MAX_WRITTEN_OUT: usize = 500;

pub fn expand(drafts: &[Function], lowerer: &Lowerer) -> Result<Vec<program::Function>> {
    let Lowerer { grammar, analysis, .. } = *lowerer;
    let mut functions = Vec::new();
    for draft @ &Function { rule, takes_level, takes_seed, .. } in drafts {
        // Growth steps declare their own variables, which must be left alone too.
        let lasts = draft.body.walk().into_iter().filter_map(|op| op.sets().pop_last());
        let vars = lasts.fold(Var::SEED, Var::max);
        let mut expander = Expander { drafts, analysis, vars, written_out: 0 };
        let body = draft.body.finish(&mut |hinted| expander.resolve(hinted));
        if let Some(rule) = rule.filter(|_| expander.written_out > MAX_WRITTEN_OUT) {
            let place = grammar.rules[rule].name.place;
            let error = place.error("`#[backtrack]` reaches through too many types here");
            return Err(error.help("put it on the smaller rules that need it"));
        }
        let (fallback, rest) = (draft.fallback.clone(), program::Function::default());
        functions.push(program::Function { rule, body, takes_level, takes_seed, fallback, ..rest });
    }
    Ok(functions)
}

struct Expander<'a, 'g> {
    drafts: &'a [Function],
    analysis: &'a Analysis<'g>,
    /// The last variable in use.
    vars: Var,
    written_out: usize,
}

impl Expander<'_, '_> {
    fn resolve(&mut self, Hinted(hint, inner): &Hinted) -> program::Op {
        if *hint != Hint::Backtrack {
            return inner.finish(&mut |hinted| self.resolve(hinted));
        }
        let mut op = Op::clone(inner);
        self.write_out(&mut op);
        op.rewrite(&mut |op| match op {
            Op::Extra(Hinted(hint, inner)) if hint != Hint::Unit => *inner,
            // The rest of a search is shared, so nothing in it may depend on an earlier mark.
            Op::Do(Action::Observe(..)) => Op::NOTHING,
            op => op,
        });
        states::of(&op, self.drafts, &mut self.vars)
    }

    fn write_out(&mut self, op: &mut Op) {
        if let Op::Call(call) = *op {
            return self.write_out_call(op, &self.drafts[call.function]);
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
        let is_recursive = |rule| self.analysis.is_recursive(rule);
        if self.written_out > MAX_WRITTEN_OUT || callee.rule.is_none_or(is_recursive) {
            return;
        }
        let (mut body, offset) = (callee.body.clone(), self.vars.0 + 1);
        body.rewrite(&mut |mut op| {
            for var in op.vars_mut() {
                var.0 += offset;
                self.vars = self.vars.max(*var);
            }
            op
        });
        self.write_out(&mut body);
        if can_give_back(&body) {
            *call = body;
        }
    }
}

fn without_nodes(op: Op) -> Op {
    match op {
        Op::Do(Action::Emit(..)) => Op::NOTHING,
        Op::Call(_) => op.framed(Frame::Discard),
        Op::Skip { trivia, since, .. } => Op::Skip { trivia, since, gap: false },
        Op::Repeat(repeat) => Repeat { counts: None, list: None, ..*repeat }.into(),
        op => op,
    }
}
