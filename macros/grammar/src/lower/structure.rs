//! Putting operations together, and going through their parts.

use super::{Call, Frame, FunctionId, LevelArgument, Op, Repeat, State, Var};

macro_rules! children {
    ($op:expr, $iter:ident, $($borrow:tt)+) => {
        match $op {
            Op::Sequence(ops) | Op::Choice(ops) | Op::Longest(ops) => ops.$iter().collect(),
            Op::Switch(switch) => switch.arms.$iter().map(|(_, arm)| arm).collect(),
            Op::Line { skip, block } => [skip].into_iter().chain(block).map(|inner| $($borrow)+ **inner).collect(),
            Op::Machine(machine) => machine.states.$iter().map(|State { op, .. }| op).collect(),
            Op::Repeat(repeat) => {
                let Repeat { first, item, separator, skip, .. } = $($borrow)+ **repeat;
                first.$iter().chain([item, separator, skip]).collect()
            }
            Op::Frame(_, inner) | Op::At(_, inner) | Op::Grow { step: inner, .. } => vec![$($borrow)+ **inner],
            _ => Vec::new(),
        }
    };
}

impl Op {
    pub const NOTHING: Op = Op::Sequence(Vec::new());
    pub const NEVER: Op = Op::Choice(Vec::new());

    pub fn sequence(ops: impl IntoIterator<Item = Op>) -> Op {
        let mut flat = Vec::new();
        for op in ops {
            match op {
                Op::Sequence(inner) => flat.extend(inner),
                op if op.is_never() => return Op::NEVER,
                op => flat.push(op),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Op::Sequence(flat) }
    }

    pub fn choice(ways: impl IntoIterator<Item = Op>) -> Op {
        let mut flat: Vec<Op> = ways.into_iter().flat_map(Op::into_ways).collect();
        if flat.len() == 1 { flat.remove(0) } else { Op::Choice(flat) }
    }

    pub fn longest(ways: impl IntoIterator<Item = Op>) -> Op {
        let ways: Vec<Op> = ways.into_iter().filter(|way| !way.is_never()).collect();
        if ways.len() > 1 { Op::Longest(ways) } else { Op::choice(ways) }
    }

    pub fn call(function: FunctionId, level: LevelArgument) -> Op {
        Op::Call(Call { function, level })
    }

    pub fn framed(self, frame: Frame) -> Op {
        match frame {
            Frame::Not if self.is_never() => Op::NOTHING,
            _ if self.is_never() => Op::NEVER,
            _ => Op::Frame(frame, Box::new(self)),
        }
    }

    pub fn at(self, var: Var) -> Op {
        if self.is_nothing() || self.is_never() { self } else { Op::At(var, Box::new(self)) }
    }

    pub fn is_never(&self) -> bool {
        matches!(self, Op::Choice(ways) if ways.is_empty())
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Op::Sequence(ops) if ops.is_empty())
    }

    /// The operations of a sequence, or else this one.
    pub fn parts(&self) -> &[Op] {
        match self {
            Op::Sequence(ops) => ops,
            _ => std::slice::from_ref(self),
        }
    }

    /// The ways of a choice, or else this one.
    pub fn into_ways(self) -> Vec<Op> {
        match self {
            Op::Choice(ways) => ways,
            way => vec![way],
        }
    }

    pub fn children(&self) -> Vec<&Op> {
        children!(self, iter, &)
    }

    pub fn children_mut(&mut self) -> Vec<&mut Op> {
        children!(self, iter_mut, &mut)
    }

    /// This operation and all inside it, outermost first.
    pub fn walk(&self) -> impl Iterator<Item = &Op> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// Replaces every operation in this one, innermost first.
    pub fn rewrite(&mut self, change: &mut impl FnMut(Op) -> Op) {
        self.children_mut().into_iter().for_each(|child| child.rewrite(change));
        *self = change(self.take());
    }

    pub fn take(&mut self) -> Op {
        std::mem::replace(self, Op::NOTHING)
    }

    /// The function that this very operation calls.
    pub fn callee(&self) -> Option<FunctionId> {
        match self {
            Op::Call(Call { function, .. }) | Op::Skip { trivia: function, .. } => Some(*function),
            _ => None,
        }
    }
}
