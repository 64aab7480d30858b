//! What can be told about an operation at a glance.

use super::leaves::{Action, Check, FunctionId, Terminal, Test};
use super::op::{Frame, Op, Plan};
use super::tree::Form;

/// What an alternative that has failed may have left behind, for its choice to take back.
#[derive(Clone, Copy, PartialEq)]
pub enum Leftovers {
    Nothing,
    /// Only what an observer was told.
    Notes,
    /// Also nodes on the tape, or changes to the context.
    Anything,
}

impl Terminal {
    pub fn is_nullable(&self) -> bool {
        match self {
            Terminal::Automaton(automaton) => automaton.states[1].accepts,
            _ => matches!(self, Terminal::Same(..) | Terminal::BetweenLexemes),
        }
    }
}

impl<X: Form> Op<X> {
    /// Whether it plainly never moves the position on.
    pub fn is_zero_width(&self) -> bool {
        self.is_lookahead() || matches!(self, Op::Check(_) | Op::Test(_) | Op::Do(_) | Op::At(..))
    }

    pub fn is_lookahead(&self) -> bool {
        matches!(self, Op::Frame(Frame::Ahead | Frame::Not | Frame::Within(_), _))
    }

    /// A skip with a condition, as a choice. First sets take it that such a skip does nothing before
    /// the first token, which is untrue once it is parted from the start of its sequence.
    pub fn tested_skip(&self) -> Option<Self> {
        let &Op::Skip { trivia, since: Some(since), gap } = self else { return None };
        let skip = Op::Skip { trivia, since: None, gap };
        Some(Op::Test(Test::Moved(since)).then(skip).or(Op::NOTHING))
    }
}

impl Op {
    /// Whether it plainly cannot fail.
    pub fn is_infallible(&self) -> bool {
        match self {
            Op::Sequence(ops) => ops.iter().all(Op::is_infallible),
            Op::Choice(ways) => ways.iter().any(Op::is_infallible),
            Op::At(_, inner) | Op::Extra(Plan::Rescanned(inner)) => inner.is_infallible(),
            Op::Extra(Plan::Run { may_be_empty, .. }) => *may_be_empty,
            _ => matches!(self, Op::Do(_) | Op::Skip { .. }),
        }
    }

    /// Whether it can reach a hook, given which functions can.
    pub fn has_hooks(&self, functions: &dyn Fn(FunctionId) -> bool) -> bool {
        self.contains(&|op| match op {
            Op::Read(Terminal::Scan(_) | Terminal::Embed(_))
            | Op::Check(Check::On(..))
            | Op::Frame(Frame::When(..), _) => true,
            _ => op.callee().is_some_and(functions),
        })
    }

    pub fn leftovers(&self) -> Leftovers {
        use Terminal::{AnyLexeme, BetweenLexemes, Embed, Lexeme, Literal};
        let changes = |op: &Op| match op {
            Op::Do(Action::Emit(..))
            | Op::Check(Check::On(..) | Check::Missing(..))
            | Op::Frame(Frame::Supplied, _)
            | Op::Extra(Plan::Backtracker(_)) => true,
            Op::Skip { gap, .. } => *gap,
            _ => matches!(op, Op::Call(_) | Op::Read(Embed(_)) | Op::Line { .. }),
        };
        let is_noted = |op: &Op| match op {
            Op::Read(own) => matches!(own, Literal(_) | Lexeme(_) | AnyLexeme | BetweenLexemes),
            Op::Check(own) => matches!(own, Check::WholeLexeme(_)),
            _ => matches!(op, Op::Do(Action::Observe(..)) | Op::Frame(Frame::Token(_), _)),
        };
        match self.contains(&changes) {
            true => Leftovers::Anything,
            false if !is_noted(self) && self.contains(&is_noted) => Leftovers::Notes,
            false => Leftovers::Nothing,
        }
    }
}
