//! Which variables an operation reads and sets.

use std::collections::BTreeSet;

use super::{Data, Frame, Lexeme, Op, Operand, Test, Var};

impl Op {
    /// The variables that it sets. A growth step has its own.
    pub fn sets(&self) -> BTreeSet<Var> {
        let own = match self {
            Op::Mark(var) | Op::Set(var, _) => vec![*var],
            Op::Repeat(repeat) => repeat.counts.into_iter().flat_map(<[Var; 2]>::from).collect(),
            Op::Grow { .. } => return BTreeSet::new(),
            _ => Vec::new(),
        };
        self.children().into_iter().flat_map(Op::sets).chain(own).collect()
    }

    /// The variables whose very values decide what it matches. Other marks are only ever asked
    /// whether anything has been consumed since.
    pub fn compares(&self) -> BTreeSet<Var> {
        let own = |op: &Op| match *op {
            Op::Same(start, end) => vec![start, end],
            Op::Except { start: var, .. }
            | Op::Count { var, .. }
            | Op::On(_, var)
            | Op::Lexeme(Lexeme::Since(var))
            | Op::Frame(Frame::Within(var) | Frame::When(_, var), _)
            | Op::Test(Test::Below(var, _) | Test::AtLeast(var, _)) => vec![var],
            _ => Vec::new(),
        };
        self.walk().flat_map(own).collect()
    }

    /// The variables that decide what it matches, and that it does not set itself.
    pub fn depends_on(&self) -> BTreeSet<Var> {
        &self.compares() - &self.sets()
    }

    /// The variables that this very operation names.
    pub fn vars_mut(&mut self) -> Vec<&mut Var> {
        match self {
            Op::At(var, _)
            | Op::Observe(_, var)
            | Op::Mark(var)
            | Op::Set(var, _)
            | Op::Count { var, .. }
            | Op::Refuse(var)
            | Op::Except { start: var, .. }
            | Op::Skip { since: Some(var), .. }
            | Op::On(_, var)
            | Op::Lexeme(Lexeme::Since(var))
            | Op::Frame(Frame::Within(var) | Frame::When(_, var), _)
            | Op::Test(
                Test::Moved(var) | Test::Stayed(var) | Test::Below(var, _) | Test::AtLeast(var, _),
            )
            | Op::Emit {
                data: Some(Data::Count(var) | Data::Register(_, Operand::Var(var))),
                ..
            } => vec![var],
            Op::Same(a, b)
            | Op::GiveBack { before: a, after: b }
            | Op::Repeated { first: a, again: b, .. }
            | Op::Unchained { operator: (a, b), .. }
            | Op::Emit { data: Some(Data::Span(a, b)), .. } => vec![a, b],
            Op::Repeat(repeat) => repeat.counts.iter_mut().flat_map(|(a, b)| [a, b]).collect(),
            _ => Vec::new(),
        }
    }
}
