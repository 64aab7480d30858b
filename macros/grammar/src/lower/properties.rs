//! What can be told about an operation at a glance.

use super::{Frame, Function, Lexeme, Op, Test};

impl Op {
    /// Whether it plainly never moves the position on.
    pub fn is_still(&self) -> bool {
        matches!(
            self,
            Op::Mark(_)
                | Op::Set(..)
                | Op::Count { .. }
                | Op::Test(_)
                | Op::Observe(..)
                | Op::Emit { .. }
                | Op::At(..)
                | Op::End
                | Op::On(..)
                | Op::Lexeme(Lexeme::Since(_))
                | Op::Missing(..)
                | Op::Repeated { .. }
                | Op::Applied { .. }
                | Op::Unchained { .. }
                | Op::Except { .. }
                | Op::GiveBack { .. }
                | Op::Frame(Frame::Ahead | Frame::Not | Frame::Within(_), _)
        )
    }

    /// Whether it plainly cannot fail.
    pub fn is_certain(&self) -> bool {
        match self {
            Op::Sequence(ops) => ops.iter().all(Op::is_certain),
            Op::Choice(ways) => ways.iter().any(Op::is_certain),
            Op::At(_, inner) | Op::Frame(Frame::Rescanned, inner) => inner.is_certain(),
            Op::Run { may_be_empty, .. } => *may_be_empty,
            Op::Mark(_)
            | Op::Set(..)
            | Op::Count { .. }
            | Op::Emit { .. }
            | Op::Applied { .. }
            | Op::Observe(..)
            | Op::Skip { .. }
            | Op::GiveBack { .. } => true,
            _ => false,
        }
    }

    /// A skip with a condition, as a choice. First sets take it that such a skip does nothing before
    /// the first token, which is untrue once it is parted from the start of its sequence.
    pub fn tested_skip(&self) -> Option<Op> {
        let &Op::Skip { trivia, since: Some(since), gap } = self else { return None };
        let skip = Op::Skip { trivia, since: None, gap };
        Some(Op::choice([Op::sequence([Op::Test(Test::Moved(since)), skip]), Op::NOTHING]))
    }

    /// Whether it can reach a hook, given which functions can.
    pub fn has_hooks(&self, functions: impl Fn(usize) -> bool) -> bool {
        self.walk().any(|op| {
            matches!(op, Op::Scan(_) | Op::On(..) | Op::Frame(Frame::When(..), _) | Op::Embed(_))
                || op.callee().is_some_and(&functions)
        })
    }

    /// Whether it can succeed without consuming anything.
    pub fn is_nullable(&self, functions: &[Function]) -> bool {
        match self {
            _ if self.is_still() => true,
            Op::Sequence(ops) => ops.iter().all(|op| op.is_nullable(functions)),
            Op::Choice(ways) | Op::Longest(ways) => {
                ways.iter().any(|way| way.is_nullable(functions))
            }
            Op::Repeat(repeat) => {
                repeat.min == 0 || repeat.first.as_ref().is_some_and(|op| op.is_nullable(functions))
            }
            Op::Frame(_, inner) => inner.is_nullable(functions),
            Op::Machine(machine) => machine.plain.is_nullable(functions),
            Op::Call(call) => functions[call.function].is_nullable,
            Op::Run { may_be_empty, .. } => *may_be_empty,
            Op::Automaton(automaton) => automaton.states[1].accepts,
            Op::Lexeme(Lexeme::Gap) | Op::Grow { .. } | Op::Skip { .. } | Op::Same(..) => true,
            _ => false,
        }
    }
}
