//! Finding the parts of tokens that are one class of characters, or a run of one.
//!
//! A run is scanned many bytes at a time, so it pays to find them however the token was written.

use super::first::Firsts;
use super::{Frame, Function, Op, Repeat};
use crate::regex::CharSet;

pub fn merge(functions: &mut [Function]) {
    let firsts = Firsts::of(functions);
    for function in functions {
        function.body.rewrite(&mut |op| match op {
            Op::Choice(ways) => merge_choice(ways),
            Op::Sequence(ops) => merge_sequence(ops),
            Op::Repeat(repeat) => merge_repeat(*repeat, &firsts),
            op => op,
        });
        function.lone_space = lone_space(&function.body, &firsts);
    }
}

/// One space is the commonest trivia. In a grammar with comments, it is worth a test of its own.
fn lone_space(body: &Op, firsts: &Firsts) -> Option<CharSet> {
    let Op::Choice(ways) = body else { return None };
    let Some(Op::Frame(Frame::Trivia, pieces)) = ways.first() else { return None };
    let Op::Repeat(repeat) = &**pieces else { return None };
    let ways = repeat.item.clone().into_ways();
    let may_take_space = |way: &&Op| {
        let first = firsts.first(way);
        first.is_nullable || first.bytes.contains(b' ')
    };
    let is_plain = class_of(ways.iter().find(may_take_space)?)?.contains(' ');
    is_plain.then(|| CharSet::starting_with(firsts.first(pieces).bytes))
}

fn merge_choice(ways: Vec<Op>) -> Op {
    let mut merged: Vec<Op> = Vec::new();
    for way in ways {
        match (merged.last_mut(), &way) {
            (Some(Op::One(last)), Op::One(class)) => *last = last.union(class),
            _ => merged.push(way),
        }
    }
    match merged.as_slice() {
        // Trivia that is one run cannot fail.
        [Op::Frame(Frame::Trivia, pieces), nothing] if nothing.is_nothing() => match &**pieces {
            Op::Run { class, .. } => star(class).framed(Frame::Trivia),
            _ => Op::choice(merged),
        },
        [Op::Run { class, .. }, nothing] if nothing.is_nothing() => star(class),
        _ => Op::choice(merged),
    }
}

/// `!'"' @any` is a class.
fn merge_sequence(ops: Vec<Op>) -> Op {
    let mut merged: Vec<Op> = Vec::new();
    for mut op in ops {
        while let (Some(Op::Frame(Frame::Not, refused)), Op::One(class)) = (merged.last(), &op)
            && let Op::One(refused) = &**refused
        {
            op = Op::One(class.without(refused));
            merged.pop();
        }
        merged.push(op);
    }
    Op::sequence(merged)
}

fn merge_repeat(repeat: Repeat, firsts: &Firsts) -> Op {
    if repeat.min > 1 || repeat != Repeat::plain(repeat.item.clone(), repeat.min, None) {
        return repeat.into();
    }
    if let Some(class) = class_of(&repeat.item)
        .filter(|_| repeat.min == 0 || !firsts.first(&repeat.item).is_nullable)
    {
        return Op::Run { class: class.clone(), may_be_empty: repeat.min == 0 };
    }
    // In `(plain | escape)*`, the class takes a whole run each time. Nothing tried before it may
    // start with one of its characters, or end the loop by matching nothing.
    let Op::Choice(mut ways) = repeat.item else { return repeat.into() };
    let mut earlier = firsts.first(&Op::NEVER);
    for way in &mut ways {
        let first = firsts.first(way);
        if let Op::One(class) = way
            && !earlier.is_nullable
            && !earlier.bytes.overlaps(class.first_bytes())
        {
            *way = Op::Run { class: class.clone(), may_be_empty: false };
        }
        earlier = earlier.or(first);
    }
    match ways
        .first()
        .and_then(class_of)
        .filter(|_| repeat.min == 0 && !earlier.is_nullable)
        .map(star)
    {
        // The commonest shape needs no dispatch between the run and the rest.
        Some(run) => {
            let other = Op::choice(ways.split_off(1));
            Op::sequence([run.clone(), Repeat::plain(Op::sequence([other, run]), 0, None).into()])
        }
        None => Repeat::plain(Op::Choice(ways), repeat.min, None).into(),
    }
}

fn class_of(op: &Op) -> Option<&CharSet> {
    match op {
        Op::One(class) | Op::Run { class, .. } => Some(class),
        _ => None,
    }
}

fn star(class: &CharSet) -> Op {
    Op::Run { class: class.clone(), may_be_empty: true }
}
