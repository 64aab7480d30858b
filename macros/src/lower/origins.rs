//! Letting growth loops share their steps, wherever their seeds start.
//!
//! What stands left of a seed matches nothing, so only its lookaheads can tell one start from
//! another. They are asked once before the loop, and loops with the same answers are alike.

use super::{Frame, Function, Op, Var};

/// As many answers as the memo's key has room for.
const MAX_PROBES: usize = 30;

pub fn share(functions: &mut [Function]) {
    let before = functions.to_vec();
    for function in functions {
        function.body.rewrite(&mut |op| match op {
            Op::Grow { step, weight, .. } => match probes(&step, &before) {
                Some(probes) => {
                    let (asking, answers) = ask(probes);
                    Op::sequence([asking, Op::Grow { step, weight, shared_by: Some(answers) }])
                }
                None => Op::Grow { step, weight, shared_by: None },
            },
            Op::Sequence(ops) => Op::sequence(ops),
            op => op,
        });
    }
}

/// The lookaheads that a step runs where its seed starts, unless more than their answers matters.
fn probes(step: &Op, functions: &[Function]) -> Option<Vec<Op>> {
    let mut probes = Vec::new();
    for body in reached(step, functions, |function| function.takes_seed) {
        for op in body.walk() {
            let Op::At(Var::START, left) = op else { continue };
            if !left.sets().is_disjoint(&body.compares()) {
                return None;
            }
            collect(left, functions, &mut probes);
        }
    }
    let can_be_asked = probes.len() <= MAX_PROBES && !probes.iter().any(|op| halts(op, functions));
    can_be_asked.then_some(probes)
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

/// Whether it can end the parse, and so must not run unless the grammar comes to it.
fn halts(op: &Op, functions: &[Function]) -> bool {
    let mut ops = reached(op, functions, |_| true).into_iter().flat_map(Op::walk);
    ops.any(|op| matches!(op, Op::Fail(_) | Op::Unchained { .. }))
}

/// `op`, and the bodies that it leads to through calls of some functions.
fn reached<'a>(
    op: &'a Op,
    functions: &'a [Function],
    enters: fn(&Function) -> bool,
) -> Vec<&'a Op> {
    let (mut bodies, mut pending, mut seen) = (Vec::new(), vec![op], vec![false; functions.len()]);
    while let Some(body) = pending.pop() {
        bodies.push(body);
        for id in body.walk().filter_map(Op::callee) {
            if enters(&functions[id]) && !std::mem::replace(&mut seen[id], true) {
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
