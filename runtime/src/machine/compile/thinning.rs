//! Leaving out of a function what a mode would ignore. In generated code, the Rust compiler does this.

use alloc::collections::BTreeSet;

use pleach_grammar::program::{Action, Exit, Frame, Observation, Op, Plan, Var};

use super::loops::join_items;
use crate::machine::code::Detail;

pub fn thinned(body: &Op, detail: Detail) -> Op {
    let mut body = body.clone();
    body.rewrite(&mut |op| without_unheard(op, detail));
    let read = read_vars(&mut body);
    body.rewrite(&mut |op| match op {
        Op::Do(Action::Mark(var) | Action::Set(var, _)) if !read.contains(&var) => Op::NOTHING,
        Op::Repeat(mut repeat) => {
            repeat.counts.take_if(|counts| !counts.iter().any(|var| read.contains(var)));
            if detail < Detail::All {
                join_items(&mut repeat);
            }
            Op::Repeat(repeat)
        }
        op => op,
    });
    body
}

fn without_unheard(op: Op, detail: Detail) -> Op {
    use Observation::{Conversion, Item, Whole};
    match op {
        // The machine neither converts nor prints.
        Op::Do(Action::Observe(Conversion(..) | Whole { .. } | Item(_), _)) => Op::NOTHING,
        op if detail == Detail::All => op,
        Op::Do(Action::Observe(..)) => Op::NOTHING,
        Op::Frame(
            Frame::Token(_) | Frame::Expecting(_) | Frame::Brackets(..) | Frame::Supplied,
            inner,
        )
        | Op::Extra(Plan::TokenPart(_, inner)) => *inner,
        op if detail == Detail::Nodes => op,
        Op::Do(Action::Emit(..)) => Op::NOTHING,
        Op::Skip { trivia, since, .. } => Op::Skip { trivia, since, gap: false },
        op => op,
    }
}

fn read_vars(body: &mut Op) -> BTreeSet<Var> {
    let mut read = BTreeSet::new();
    body.rewrite(&mut |mut op| {
        match &op {
            Op::Do(Action::Mark(_) | Action::Set(..)) | Op::Repeat(_) => {}
            Op::Grow(growth) => read.extend(growth.shared_by.iter().flatten()),
            Op::Extra(Plan::Backtracker(own)) => {
                for state in &own.states {
                    if let Exit::Join(_, live) = &state.exit {
                        read.extend(live);
                    }
                }
            }
            _ => read.extend(op.vars_mut().into_iter().map(|var| *var)),
        }
        op
    });
    read
}
