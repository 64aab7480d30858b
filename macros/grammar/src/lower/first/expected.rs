//! The items that an operation can begin with, as errors name them.

use std::mem::{replace, take};

use super::bytes::Firsts;
use crate::collect::PushAll;
use crate::program::{Check, Expected, Frame, Function, Op, Plan, Terminal};

/// How many `#[expecting]` names, one inside another, completion looks through.
const MAX_NESTED_NAMES: usize = 8;

/// All that the operations report when they fail where they start.
pub fn expected<'o>(ops: Vec<&'o Op>, functions: &'o [Function], firsts: &Firsts) -> Vec<Expected> {
    let is_last = |op: &Op| !firsts.first(op).may_pass || matches!(op, Op::Frame(Frame::Ahead, _));
    // What stands under a name of its own waits for the next round.
    let (mut all, mut named) = (Vec::new(), ops);
    for round in 0..=MAX_NESTED_NAMES {
        let (mut pending, mut seen) = (take(&mut named), vec![false; functions.len()]);
        let mut add = |item| match item {
            _ if round == 0 => all.insert_sorted(item),
            Expected::Literal(text) if !all.contains(&item) => {
                all.insert_sorted(Expected::Hidden(text));
            }
            _ => {}
        };
        while let Some(op) = pending.pop() {
            match op {
                Op::Read(Terminal::Literal(own)) => add(Expected::Literal(own.text.clone())),
                Op::Check(Check::End) => add(Expected::End),
                Op::Frame(Frame::Token(name), inner) | Op::Extra(Plan::TokenPart(name, inner)) => {
                    if !firsts.first(inner).may_pass {
                        add(name.clone());
                    }
                }
                Op::Frame(Frame::Expecting(name), inner) => {
                    add(Expected::Name(name.clone()));
                    named.push(inner);
                }
                Op::Extra(Plan::Backtracker(backtracker)) => pending.push(&backtracker.plain),
                Op::Frame(Frame::Not | Frame::Within(_) | Frame::Trivia, _) | Op::At(..) => {}
                Op::Call(call) if !replace(&mut seen[call.function], true) => {
                    pending.push(&functions[call.function].body);
                }
                Op::Sequence(ops) => {
                    pending.push_all(ops.split_inclusive(is_last).next().unwrap_or(&[]));
                }
                Op::Repeat(repeat) if repeat.first.is_none() => pending.push(&repeat.item),
                _ => pending.append(&mut op.children()),
            }
        }
    }
    all
}
