//! Which variables an operation reads and sets.

use std::collections::BTreeSet;

use super::leaves::{Action, Check, Data, Terminal, Test, Var};
use super::op::{Frame, Op};
use super::tree::Form;

impl Test {
    pub fn var(self) -> Option<Var> {
        match self {
            Test::Moved(var) | Test::Stayed(var) | Test::Below(var, _) | Test::AtLeast(var, _) => {
                Some(var)
            }
            _ => None,
        }
    }
}

#[expect(clippy::unnested_or_patterns, reason = "nested, they take a line for each name")]
impl<X: Form> Op<X> {
    /// The variables that it sets. A growth step has its own.
    pub fn sets(&self) -> BTreeSet<Var> {
        let (mut vars, mut pending) = (BTreeSet::new(), vec![self]);
        while let Some(op) = pending.pop() {
            match op {
                Op::Do(Action::Mark(var) | Action::Set(var, _)) => _ = vars.insert(*var),
                Op::Repeat(repeat) => vars.extend(repeat.counts.iter().flatten()),
                Op::Grow(_) => continue,
                _ => {}
            }
            pending.append(&mut op.children());
        }
        vars
    }

    /// Whether it, or any operation inside it, names a variable.
    pub fn names(mut self, var: Var) -> bool {
        self.vars_mut().iter().any(|own| **own == var)
            || self.children_mut().into_iter().any(|inner| inner.take().names(var))
    }

    /// The variables that this very operation names.
    pub fn vars_mut(&mut self) -> Vec<&mut Var> {
        use Test::{AtLeast, Below, Moved, Stayed};
        match self {
            Op::At(var, _)
            | Op::Skip { since: Some(var), .. }
            | Op::Frame(Frame::Within(var) | Frame::When(_, var), _)
            | Op::Check(Check::Refuse(var) | Check::Except { start: var, .. })
            | Op::Check(Check::On(_, var) | Check::WholeLexeme(var))
            | Op::Test(Moved(var) | Stayed(var) | Below(var, _) | AtLeast(var, _))
            | Op::Do(Action::Mark(var) | Action::Set(var, _) | Action::Count(var, _))
            | Op::Do(Action::Observe(_, var))
            | Op::Do(Action::Emit(_, Data::Count(var) | Data::Store(_, var))) => vec![var],
            Op::Read(Terminal::Same(a, b))
            | Op::Check(Check::Repeated { first: a, again: b, .. } | Check::Unchained(_, a, b))
            | Op::Do(Action::GiveBack(a, b) | Action::Emit(_, Data::Span(a, b))) => vec![a, b],
            Op::Repeat(repeat) => repeat.counts.iter_mut().flatten().collect(),
            _ => Vec::new(),
        }
    }
}

#[expect(clippy::unnested_or_patterns, reason = "as above")]
impl Op {
    /// The variables whose very values decide what it matches. Other marks are only ever asked
    /// whether anything has been consumed since.
    pub fn compares(&self) -> BTreeSet<Var> {
        let mut vars = BTreeSet::new();
        for op in self.walk() {
            match *op {
                Op::Read(Terminal::Same(start, end)) => vars.extend([start, end]),
                Op::Check(Check::Except { start: var, .. } | Check::On(_, var))
                | Op::Check(Check::WholeLexeme(var))
                | Op::Do(Action::Count(var, _))
                | Op::Frame(Frame::Within(var) | Frame::When(_, var), _)
                | Op::Test(Test::Below(var, _) | Test::AtLeast(var, _)) => _ = vars.insert(var),
                _ => {}
            }
        }
        vars
    }

    /// The variables that decide what it matches, and that it does not set itself.
    pub fn depends_on(&self) -> BTreeSet<Var> {
        &self.compares() - &self.sets()
    }
}
