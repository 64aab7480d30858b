//! Putting operations together, and going through their parts.

use super::leaves::{Action, Call, Data, FunctionId, LevelArgument, Test, Var};
use super::op::{Frame, Growth, Op, Plan, Repeat, State};

/// The operations that only one form of [`Op`] has.
pub trait Form: Sized {
    fn children(&self) -> Vec<&Op<Self>>;
    fn children_mut(&mut self) -> Vec<&mut Op<Self>>;
}

macro_rules! plan_children {
    ($plan:expr, $iter:ident) => {
        match $plan {
            Plan::Run { .. } => Vec::new(),
            Plan::Switch(switch) => switch.arms.$iter().map(|(_, arm)| arm).collect(),
            Plan::Backtracker(own) => own.states.$iter().map(|State { op, .. }| op).collect(),
            Plan::TokenPart(_, op) | Plan::UnlessHalted(op) | Plan::Rescanned(op) => vec![op],
        }
    };
}

impl Form for Plan {
    fn children(&self) -> Vec<&Op> {
        plan_children!(self, iter)
    }

    fn children_mut(&mut self) -> Vec<&mut Op> {
        plan_children!(self, iter_mut)
    }
}

macro_rules! children {
    ($op:expr, $iter:ident, $children:ident, $($borrow:tt)+) => {
        match $op {
            Op::Sequence(ops) | Op::Choice(ops) | Op::Longest(ops) => ops.$iter().collect(),
            Op::Repeat(repeat) => match $($borrow)+ **repeat {
                Repeat { first: Some(first), item, separator, skip, .. } => vec![first, item, separator, skip],
                Repeat { item, separator, skip, .. } => vec![item, separator, skip],
            },
            Op::Grow(growth) => vec![$($borrow)+ growth.step],
            Op::Line { skip, block: Some(block) } => vec![skip, block],
            Op::Frame(_, inner) | Op::At(_, inner) | Op::Line { skip: inner, .. } => vec![inner],
            Op::Extra(extra) => extra.$children(),
            _ => Vec::new(),
        }
    };
}

impl<X> Default for Op<X> {
    fn default() -> Self {
        Op::Sequence(Vec::new())
    }
}

impl<X: Form> Op<X> {
    pub const NOTHING: Self = Op::Sequence(Vec::new());
    pub const NEVER: Self = Op::Choice(Vec::new());

    pub fn sequence(ops: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for op in ops {
            match op {
                Op::Sequence(mut inner) => flat.append(&mut inner),
                op if op.is_never() => return Op::NEVER,
                op => flat.push(op),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Op::Sequence(flat) }
    }

    pub fn choice(ways: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for way in ways {
            flat.append(&mut way.into_ways());
        }
        if flat.len() == 1 { flat.remove(0) } else { Op::Choice(flat) }
    }

    /// It stays one with a single way, since a search must not go into that.
    pub fn longest(mut ways: Vec<Self>) -> Self {
        ways.retain(|way| !way.is_never());
        if ways.is_empty() { Op::NEVER } else { Op::Longest(ways) }
    }

    pub fn call(function: FunctionId, level: LevelArgument) -> Self {
        Op::Call(Call { function, level })
    }

    pub fn skip(trivia: FunctionId) -> Self {
        Op::Skip { trivia, since: None, gap: false }
    }

    pub fn mark(var: Var) -> Self {
        Op::Do(Action::Mark(var))
    }

    pub fn set(var: Var, value: usize) -> Self {
        Op::Do(Action::Set(var, value))
    }

    pub fn emit(kind: u32, data: Data) -> Self {
        Op::Do(Action::Emit(kind, data))
    }

    pub fn then(self, next: Self) -> Self {
        Op::sequence(vec![self, next])
    }

    pub fn or(self, other: Self) -> Self {
        Op::choice(vec![self, other])
    }

    /// This, or else nothing at all.
    pub fn only_if(self, is_wanted: bool) -> Self {
        if is_wanted { self } else { Op::NOTHING }
    }

    /// Fails where it would match nothing.
    pub fn consuming(self, start: Var) -> Self {
        Op::mark(start).then(self).then(Op::Test(Test::Moved(start)))
    }

    pub fn between(self, start: Var, end: Var) -> Self {
        Op::mark(start).then(self).then(Op::mark(end))
    }

    pub fn framed(self, frame: Frame) -> Self {
        match frame {
            Frame::Not if self.is_never() => Op::NOTHING,
            _ if self.is_never() => Op::NEVER,
            _ => Op::Frame(frame, Box::new(self)),
        }
    }

    pub fn at(self, var: Var) -> Self {
        if self.is_nothing() || self.is_never() { self } else { Op::At(var, Box::new(self)) }
    }

    /// A loop of this step, which shares nothing until `lower::sharing` has looked at it.
    pub fn grown(self, weight: usize) -> Self {
        Op::Grow(Box::new(Growth { step: self, weight, shared_by: None, longest_exception: 0 }))
    }

    /// Takes in the parts of any sequence in this sequence, or of any choice in this choice.
    pub fn flattened(self) -> Self {
        match self {
            Op::Sequence(ops) => Op::sequence(ops),
            Op::Choice(ways) => Op::choice(ways),
            op => op,
        }
    }

    pub fn is_never(&self) -> bool {
        matches!(self, Op::Choice(ways) if ways.is_empty())
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Op::Sequence(ops) if ops.is_empty())
    }

    /// The operations of a sequence, or else this one.
    pub fn parts(&self) -> &[Self] {
        if let Op::Sequence(ops) = self { ops } else { std::slice::from_ref(self) }
    }

    /// The ways of a choice, or else this one.
    pub fn into_ways(self) -> Vec<Self> {
        if let Op::Choice(ways) = self { ways } else { vec![self] }
    }

    pub fn children(&self) -> Vec<&Self> {
        children!(self, iter, children, &)
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        children!(self, iter_mut, children_mut, &mut)
    }

    /// This operation and all inside it, outermost first.
    pub fn walk(&self) -> Vec<&Self> {
        let (mut all, mut pending) = (Vec::new(), vec![self]);
        while let Some(op) = pending.pop() {
            all.push(op);
            pending.extend(op.children().into_iter().rev());
        }
        all
    }

    /// Whether it is, or has inside it, such an operation.
    pub fn contains(&self, is_such: &dyn Fn(&Self) -> bool) -> bool {
        is_such(self) || self.children().iter().any(|inner| inner.contains(is_such))
    }

    /// Replaces every operation in this one, innermost first, and keeps it flat.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(Self) -> Self) {
        for child in self.children_mut() {
            child.rewrite(change);
        }
        *self = change(self.take().flattened());
    }

    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }

    /// The function that this very operation calls.
    pub fn callee(&self) -> Option<FunctionId> {
        match self {
            Op::Call(Call { function, .. }) | Op::Skip { trivia: function, .. } => Some(*function),
            _ => None,
        }
    }

    pub fn callees(&self) -> Vec<FunctionId> {
        self.walk().into_iter().filter_map(Op::callee).collect()
    }
}

impl<X: Form> Repeat<X> {
    /// A repetition with nothing between its items, and no values.
    pub fn plain(item: Op<X>, min: u32, max: Option<u32>) -> Self {
        let (first, separator, skip, counts, list) = (None, Op::NOTHING, Op::NOTHING, None, None);
        Repeat { first, item, separator, skip, min, max, trailing: false, counts, list }
    }
}

impl<X> From<Repeat<X>> for Op<X> {
    fn from(repeat: Repeat<X>) -> Self {
        Op::Repeat(Box::new(repeat))
    }
}
