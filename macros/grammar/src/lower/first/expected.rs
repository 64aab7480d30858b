//! The items that an operation can begin with, as errors name them.

use std::collections::BTreeSet;
use std::mem::{replace, take};

use super::bytes::Firsts;
use crate::program::{Check, Expected, Frame, Function, Op, Plan, Terminal};

/// How many `#[expecting]` names, one inside another, completion looks through.
const MAX_NESTED_NAMES: usize = 8;

/// All that the operations report when they fail where they start.
pub fn expected<'o>(
    mut ops: Vec<&'o Op>,
    functions: &'o [Function],
    firsts: &Firsts,
) -> Vec<Expected> {
    let mut all = leading(&mut ops, functions, firsts);
    for _ in 0..MAX_NESTED_NAMES {
        for item in leading(&mut ops, functions, firsts) {
            if let (false, Expected::Literal(text)) = (all.contains(&item), item) {
                all.insert(Expected::Hidden(text));
            }
        }
    }
    all.into_iter().collect()
}

/// The items that are tried first. What stands under a name of its own is left in `ops`.
fn leading<'o>(
    ops: &mut Vec<&'o Op>,
    functions: &'o [Function],
    firsts: &Firsts,
) -> BTreeSet<Expected> {
    let (mut pending, mut all, mut seen) =
        (take(ops), BTreeSet::new(), vec![false; functions.len()]);
    let is_last = |op: &Op| !firsts.first(op).may_pass || matches!(op, Op::Frame(Frame::Ahead, _));
    while let Some(op) = pending.pop() {
        match op {
            Op::Read(Terminal::Literal(own)) => _ = all.insert(Expected::Literal(own.text.clone())),
            Op::Check(Check::End) => _ = all.insert(Expected::End),
            Op::Frame(Frame::Token(name), inner) | Op::Extra(Plan::TokenPart(name, inner)) => {
                all.extend((!firsts.first(inner).may_pass).then(|| name.clone()));
            }
            Op::Frame(Frame::Expecting(name), inner) => {
                all.insert(Expected::Name(name.clone()));
                ops.push(inner);
            }
            Op::Extra(Plan::Backtracker(backtracker)) => pending.push(&backtracker.plain),
            Op::Frame(Frame::Not | Frame::Within(_) | Frame::Trivia, _) | Op::At(..) => {}
            Op::Call(call) if !replace(&mut seen[call.function], true) => {
                pending.push(&functions[call.function].body);
            }
            Op::Sequence(ops) => pending.extend(ops.split_inclusive(is_last).next().unwrap_or(&[])),
            Op::Repeat(repeat) if repeat.first.is_none() => pending.push(&repeat.item),
            _ => pending.append(&mut op.children()),
        }
    }
    all
}
