//! The form of a program that still has hints for the first passes, and no plan of how to run.

use crate::model::RuleId;
use crate::program::{self, Fallback, Form, FunctionId};

pub type Op = program::Op<Hinted>;
pub type Repeat = program::Repeat<Hinted>;

#[derive(Clone, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub struct Function {
    pub rule: Option<RuleId>,
    pub body: Op,
    /// For a rule, what the analysis has found.
    pub is_nullable: bool,
    pub takes_level: bool,
    pub takes_seed: bool,
    /// Whether all its growth is by operators, of which no two can match at one position.
    pub climbs_once: bool,
    pub fallback: Option<Fallback>,
}

#[derive(Clone, PartialEq)]
pub struct Hinted(pub Hint, pub Box<Op>);

#[derive(Clone, Copy, PartialEq)]
pub enum Hint {
    /// It is the body of that function, written out in place. Left recursion must see it as a call.
    Inlined(FunctionId),
    /// Its choices and repetitions give text back.
    Backtrack,
    /// It gives nothing back, even inside a rule that does.
    Unit,
}

impl Form for Hinted {
    fn children(&self) -> Vec<&Op> {
        vec![&self.1]
    }

    fn children_mut(&mut self) -> Vec<&mut Op> {
        vec![&mut self.1]
    }
}

impl Op {
    pub fn hinted(self, hint: Hint) -> Op {
        if self.is_never() { self } else { Op::Extra(Hinted(hint, Box::new(self))) }
    }

    /// Whether it can succeed without consuming anything.
    pub fn is_nullable(&self, functions: &[Function]) -> bool {
        let is_nullable = |op: &Op| op.is_nullable(functions);
        match self {
            _ if self.is_zero_width() => true,
            Op::Read(terminal) => terminal.is_nullable(),
            Op::Call(call) => functions[call.function].is_nullable,
            Op::Sequence(ops) => ops.iter().all(is_nullable),
            Op::Repeat(repeat) => repeat.min == 0 || repeat.first.as_ref().is_some_and(is_nullable),
            Op::Grow(_) | Op::Skip { .. } => true,
            Op::Line { .. } => false,
            _ => self.children().into_iter().any(is_nullable),
        }
    }

    /// The same choice, frame or hint, around other operations.
    pub fn map(&self, change: &mut dyn FnMut(&Op) -> Op) -> Op {
        match self {
            Op::Choice(ways) => Op::choice(ways.iter().map(change).collect()),
            Op::Longest(ways) => Op::longest(ways.iter().map(change).collect()),
            Op::Frame(frame, inner) => change(inner).framed(frame.clone()),
            Op::Extra(Hinted(hint, inner)) => change(inner).hinted(*hint),
            _ => self.clone(),
        }
    }

    /// The operation in a program's form, with something in place of each hinted one.
    pub fn finish(&self, resolve: &mut dyn FnMut(&Hinted) -> program::Op) -> program::Op {
        use program::Op as To;
        let mut finish = |op: &Op| op.finish(resolve);
        match self {
            Op::Read(terminal) => To::Read(terminal.clone()),
            Op::Check(check) => To::Check(check.clone()),
            Op::Test(test) => To::Test(*test),
            Op::Do(action) => To::Do(action.clone()),
            Op::Call(call) => To::Call(*call),
            &Op::Skip { trivia, since, gap } => To::Skip { trivia, since, gap },
            Op::Sequence(ops) => To::sequence(ops.iter().map(finish).collect()),
            Op::Choice(ways) => To::choice(ways.iter().map(finish).collect()),
            Op::Longest(ways) if ways.len() == 1 => finish(&ways[0]),
            Op::Longest(ways) => To::Longest(ways.iter().map(finish).collect()),
            Op::Repeat(repeat) => To::from(program::Repeat {
                first: repeat.first.as_ref().map(&mut finish),
                item: finish(&repeat.item),
                separator: finish(&repeat.separator),
                skip: finish(&repeat.skip),
                trailing: repeat.trailing,
                counts: repeat.counts,
                list: repeat.list.clone(),
                ..program::Repeat::plain(To::NOTHING, repeat.min, repeat.max)
            }),
            Op::Grow(growth) => finish(&growth.step).grown(growth.weight),
            Op::Frame(frame, inner) => To::Frame(frame.clone(), finish(inner).into()),
            Op::At(var, inner) => To::At(*var, finish(inner).into()),
            Op::Line { skip, block } => {
                let skip = finish(skip).into();
                To::Line { skip, block: block.as_deref().map(finish).map(Box::new) }
            }
            Op::Extra(hinted) => resolve(hinted),
        }
    }

    pub fn without_hints(&self) -> program::Op {
        self.finish(&mut |hinted| hinted.1.without_hints())
    }
}
