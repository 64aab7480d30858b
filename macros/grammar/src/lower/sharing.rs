//! Letting growth loops share their steps, wherever their seeds start.
//!
//! What stands left of a seed matches nothing, so only its lookaheads can tell one start from
//! another. They are asked once before the loop, and loops with the same answers are alike.

use super::first::Firsts;
use crate::program::{Check, Frame, Function, Op, Plan, Var};

/// As many answers as the memo's key has room for.
const MAX_LOOKAHEADS: usize = 30;

pub fn share(functions: &mut [Function], firsts: &Firsts) {
    let before = functions.to_vec();
    for function in functions {
        function.body.rewrite(&mut |op| {
            let Op::Grow(mut growth) = op else { return op };
            let bodies = extensions(&growth.step, &before);
            let (questions, answers) = lookaheads(&bodies, &before, firsts).map(ask).unzip();
            (growth.longest_exception, growth.shared_by) = (longest_exception(&bodies), answers);
            questions.unwrap_or_default().then(Op::Grow(growth))
        });
    }
}

/// The lookaheads that a step runs where its seed starts, unless more than their answers matters.
fn lookaheads(bodies: &[&Op], functions: &[Function], firsts: &Firsts) -> Option<Vec<Op>> {
    let (mut found, mut all) = (Vec::new(), Vec::new());
    let mut seen = vec![false; functions.len()];
    for body in bodies {
        // A token's start does not matter to its exceptions once it is longer than all of them.
        let mut long = Op::clone(body);
        long.rewrite(&mut |op| {
            if let Op::Check(Check::Except { .. }) = op { Op::NOTHING } else { op }
        });
        let compared = long.compares();
        for op in body.walk() {
            let Op::At(Var::START, left) = op else { continue };
            if !left.sets().is_disjoint(&compared) {
                return None;
            }
            collect(left, functions, &mut seen, &mut found);
        }
    }
    let harmless = |op: Op| Op::Extra(Plan::UnlessHalted(op.into()));
    for op in found {
        // One that can halt must not do so unless the grammar comes to it. That is a third answer.
        match firsts.can_halt(&op) {
            true => all.extend([harmless(op.clone()), harmless(op.framed(Frame::Not))]),
            false => all.push(op),
        }
    }
    (all.len() <= MAX_LOOKAHEADS).then_some(all)
}

fn longest_exception(bodies: &[&Op]) -> usize {
    let mut longest = 0;
    for op in bodies.iter().flat_map(|body| body.walk()) {
        if let Op::Check(Check::Except { words, nocase, .. }) = op {
            // A character in another case may have more bytes.
            let scale = if *nocase { 4 } else { 1 };
            longest = words.iter().fold(longest, |most, word| most.max(word.len() * scale));
        }
    }
    longest
}

fn collect(empty: &Op, functions: &[Function], seen: &mut [bool], found: &mut Vec<Op>) {
    match empty {
        Op::Check(Check::End) | Op::Frame(Frame::Ahead | Frame::Not, _) => {
            found.extend(Some(detached(empty)).filter(|op| !found.contains(op)));
        }
        Op::Call(call) if std::mem::replace(&mut seen[call.function], true) => {}
        Op::Call(call) => collect(&functions[call.function].body, functions, seen, found),
        // It sees only the empty text.
        Op::Frame(Frame::Within(_), _) => {}
        _ => empty.children().into_iter().for_each(|op| collect(op, functions, seen, found)),
    }
}

/// A lookahead that can stand in another function. Every mark before it is at the start.
fn detached(lookahead: &Op) -> Op {
    let (own, mut lookahead) = (lookahead.sets(), lookahead.clone());
    lookahead.rewrite(&mut |mut op| {
        for var in op.vars_mut() {
            *var = if own.contains(var) { *var } else { Var::START };
        }
        op
    });
    lookahead
}

/// A step, and the bodies of the functions that go on from its seed.
fn extensions<'a>(op: &'a Op, functions: &'a [Function]) -> Vec<&'a Op> {
    let (mut bodies, mut pending, mut seen) = (Vec::new(), vec![op], vec![false; functions.len()]);
    while let Some(body) = pending.pop() {
        bodies.push(body);
        for id in body.callees() {
            if functions[id].takes_seed && !std::mem::replace(&mut seen[id], true) {
                pending.push(&functions[id].body);
            }
        }
    }
    bodies
}

/// Sets a variable for each lookahead, to one if it fails.
fn ask(lookaheads: Vec<Op>) -> (Op, Vec<Var>) {
    let mut vars =
        lookaheads.iter().filter_map(|op| op.sets().pop_last()).fold(Var::SEED, Var::max);
    let (mut questions, mut answers) = (Op::NOTHING, Vec::new());
    for lookahead in lookaheads {
        answers.push(vars.fresh());
        let failed = lookahead.framed(Frame::Not).then(Op::set(vars, 1));
        questions = questions.then(failed.or(Op::set(vars, 0)));
    }
    (questions.at(Var::START), answers)
}
