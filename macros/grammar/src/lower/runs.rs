//! Finding the parts of tokens that are one class of characters, or a run of one.
//!
//! A run is scanned many bytes at a time, so it pays to find them however the token was written.

use super::first::{First, Firsts};
use crate::program::Terminal::One;
use crate::program::{Frame, Function, Op, Plan, Repeat};
use crate::regex::CharSet;

/// `'a' | 'b'` is a class, and so is `!'"' @any`.
pub fn merge_classes(functions: &mut [Function]) {
    for function in functions {
        function.body.rewrite(&mut |op| match op {
            Op::Choice(ways) => Op::choice(merged(ways, |a, b| Some(one(a)?.union(b)))),
            Op::Sequence(ops) => Op::sequence(merged(ops, |a, b| match a {
                Op::Frame(Frame::Not, refused) => Some(b.without(one(refused)?)),
                _ => None,
            })),
            op => op,
        });
    }
}

/// Joins each class with what stands before it, for as long as the two make one.
fn merged(ops: Vec<Op>, join: fn(&Op, &CharSet) -> Option<CharSet>) -> Vec<Op> {
    let mut merged = Vec::new();
    for mut op in ops {
        while let Some(class) = merged.last().and_then(|last| join(last, one(&op)?)) {
            op = Op::Read(One(class));
            merged.pop();
        }
        merged.push(op);
    }
    merged
}

pub fn merge_runs(functions: &mut [Function], firsts: &Firsts) {
    for function in functions {
        function.body.rewrite(&mut |op| match op {
            Op::Choice(ways) => optional_run(&ways).unwrap_or(Op::Choice(ways)),
            Op::Repeat(repeat) => merge_repeat(*repeat, firsts),
            op => op,
        });
        function.lone_space = lone_space(&function.body, firsts);
    }
}

/// One space is the commonest trivia. In a grammar with comments, it is worth a test of its own.
fn lone_space(body: &Op, firsts: &Firsts) -> Option<CharSet> {
    let Op::Choice(ways) = body else { return None };
    let Some(Op::Frame(Frame::Trivia, pieces)) = ways.first() else { return None };
    let Op::Repeat(repeat) = &**pieces else { return None };
    let ways = repeat.item.clone().into_ways();
    let taker = ways.iter().find(|way| firsts.first(way).admits(b' '))?;
    class_of(taker)?.contains(' ').then(|| CharSet::starting_with(firsts.first(pieces).bytes))
}

fn optional_run(ways: &[Op]) -> Option<Op> {
    let star = |op: &Op| Some(run(class_of(op).filter(|_| one(op).is_none())?, true));
    match ways {
        // Trivia that is one run cannot fail.
        [Op::Frame(Frame::Trivia, pieces), nothing] if nothing.is_nothing() => {
            Some(star(pieces)?.framed(Frame::Trivia))
        }
        [way, nothing] if nothing.is_nothing() => star(way),
        _ => None,
    }
}

fn merge_repeat(repeat: Repeat, firsts: &Firsts) -> Op {
    let min = repeat.min;
    if min > 1 || repeat != Repeat::plain(repeat.item.clone(), min, None) {
        return repeat.into();
    }
    let is_run = |_: &&CharSet| min == 0 || !firsts.first(&repeat.item).may_pass;
    if let Some(class) = class_of(&repeat.item).filter(is_run) {
        return run(class, min == 0);
    }
    // In `(plain | escape)*`, the class takes a whole run each time. Nothing tried before it may
    // start with one of its characters, or end the loop by matching nothing.
    let Op::Choice(mut ways) = repeat.item else { return repeat.into() };
    let mut earlier = First::default();
    for way in &mut ways {
        let first = firsts.first(way);
        let is_free = !earlier.may_pass && !earlier.bytes.overlaps(first.bytes);
        if let Some(class) = one(way).filter(|_| is_free) {
            *way = run(class, false);
        }
        earlier = earlier.or(first);
    }
    let class = ways.first().and_then(class_of).filter(|_| min == 0 && !earlier.may_pass);
    let Some(star) = class.map(|class| run(class, true)) else {
        return Repeat::plain(Op::Choice(ways), min, None).into();
    };
    // The commonest shape needs no dispatch between the run and the rest.
    let other = Op::choice(ways.split_off(1)).then(star.clone());
    star.then(Repeat::plain(other, 0, None).into())
}

fn one(op: &Op) -> Option<&CharSet> {
    if let Op::Read(One(class)) = op { Some(class) } else { None }
}

fn class_of(op: &Op) -> Option<&CharSet> {
    if let Op::Extra(Plan::Run { class, .. }) = op { Some(class) } else { one(op) }
}

fn run(class: &CharSet, may_be_empty: bool) -> Op {
    Op::Extra(Plan::Run { class: class.clone(), may_be_empty })
}
