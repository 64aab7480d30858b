//! Letting growth loops share their steps, wherever their seeds start.
//!
//! What stands left of a seed matches nothing, so only its lookaheads can tell one start from
//! another. They are asked once before the loop, and loops with the same answers are alike.

use super::first::Firsts;
use super::{Frame, Function, Op, Var};

/// As many answers as the memo's key has room for.
const MAX_PROBES: usize = 30;

pub fn share(functions: &mut [Function]) {
    let (before, firsts) = (functions.to_vec(), Firsts::of(functions));
    for function in functions {
        function.body.rewrite(&mut |op| match op {
            Op::Grow { step, weight, .. } => {
                let bodies = extensions(&step, &before);
                let longest_exception = longest_exception(&bodies);
                let (asking, shared_by) = probes(&bodies, &before, &firsts).map(ask).unzip();
                let growth = Op::Grow { step, weight, shared_by, longest_exception };
                Op::sequence(asking.into_iter().chain([growth]))
            }
            Op::Sequence(ops) => Op::sequence(ops),
            op => op,
        });
    }
}

/// The lookaheads that a step runs where its seed starts, unless more than their answers matters.
fn probes(bodies: &[&Op], functions: &[Function], firsts: &Firsts) -> Option<Vec<Op>> {
    let mut probes = Vec::new();
    for body in bodies {
        let compared = without_exceptions(body).compares();
        for op in body.walk() {
            let Op::At(Var::START, left) = op else { continue };
            if !left.sets().is_disjoint(&compared) {
                return None;
            }
            collect(left, functions, &mut probes);
        }
    }
    // One that can halt must not do so unless the grammar comes to it. That is a third answer.
    let harmless = |probe: Op| match firsts.can_halt(&probe) {
        true => [probe.clone(), probe.framed(Frame::Not)]
            .map(|op| op.framed(Frame::UnlessHalted))
            .into(),
        false => vec![probe],
    };
    let probes: Vec<Op> = probes.into_iter().flat_map(harmless).collect();
    (probes.len() <= MAX_PROBES).then_some(probes)
}

/// A token's start does not matter to its exceptions once it is longer than all of them.
fn without_exceptions(body: &Op) -> Op {
    let mut body = body.clone();
    body.rewrite(&mut |op| if matches!(op, Op::Except { .. }) { Op::NOTHING } else { op });
    body
}

fn longest_exception(bodies: &[&Op]) -> usize {
    let longest = |op: &Op| match op {
        // A character in another case may have more bytes.
        Op::Except { words, nocase, .. } => {
            words.iter().map(|word| word.len() * if *nocase { 4 } else { 1 }).max()
        }
        _ => None,
    };
    bodies.iter().flat_map(|body| body.walk()).filter_map(longest).max().unwrap_or(0)
}

fn collect(empty: &Op, functions: &[Function], probes: &mut Vec<Op>) {
    match empty {
        Op::End | Op::Frame(Frame::Ahead | Frame::Not, _) => {
            let probe = detached(empty);
            if !probes.contains(&probe) {
                probes.push(probe);
            }
        }
        Op::Call(call) => collect(&functions[call.function].body, functions, probes),
        // It sees only the empty text.
        Op::Frame(Frame::Within(_), _) => {}
        _ => empty.children().into_iter().for_each(|op| collect(op, functions, probes)),
    }
}

/// A probe that can stand in another function. Every mark before it is at the start.
fn detached(probe: &Op) -> Op {
    let (own, mut probe) = (probe.sets(), probe.clone());
    probe.rewrite(&mut |mut op| {
        op.vars_mut()
            .into_iter()
            .filter(|var| !own.contains(var))
            .for_each(|var| *var = Var::START);
        op
    });
    probe
}

/// A step, and the bodies of the functions that go on from its seed.
fn extensions<'a>(op: &'a Op, functions: &'a [Function]) -> Vec<&'a Op> {
    let (mut bodies, mut pending, mut seen) = (Vec::new(), vec![op], vec![false; functions.len()]);
    while let Some(body) = pending.pop() {
        bodies.push(body);
        for id in body.walk().filter_map(Op::callee) {
            if functions[id].takes_seed && !std::mem::replace(&mut seen[id], true) {
                pending.push(&functions[id].body);
            }
        }
    }
    bodies
}

/// Sets a variable for each probe, to one if it fails.
fn ask(probes: Vec<Op>) -> (Op, Vec<Var>) {
    let used = probes.iter().flat_map(Op::sets).max().unwrap_or(Var::SEED);
    let answers: Vec<Var> = (1..=probes.len()).map(|offset| Var(used.0 + offset)).collect();
    let questions = probes.into_iter().zip(&answers).map(|(probe, &answer)| {
        let failed = Op::sequence([probe.framed(Frame::Not), Op::Set(answer, 1)]);
        Op::choice([failed, Op::Set(answer, 0)])
    });
    (Op::sequence(questions).at(Var::START), answers)
}
