//! The bytes that an operation can begin with.

use crate::graph::fixed_point;
use crate::program::{Check, Frame, Function, Op, Plan, Terminal};
use crate::regex::ByteSet;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct First {
    pub bytes: ByteSet,
    /// Without this, it fails at any other byte, with no effect but on expected sets. It is more
    /// than being nullable: an `@any_order` that requires a member reports that as missing.
    pub may_pass: bool,
}

impl First {
    const NOTHING: First = First { bytes: ByteSet::NONE, may_pass: true };

    pub fn or(self, other: First) -> First {
        First { bytes: self.bytes | other.bytes, may_pass: self.may_pass || other.may_pass }
    }

    pub fn admits(self, byte: u8) -> bool {
        self.may_pass || self.bytes.contains(byte)
    }
}

/// The first bytes of each function.
pub struct Firsts {
    functions: Vec<First>,
    /// Whether each can end the parse with an error of the grammar's own.
    halting: Vec<bool>,
}

impl Firsts {
    pub fn of(functions: &[Function]) -> Firsts {
        let (len, body) = (functions.len(), |id: usize| &functions[id].body);
        let halting = fixed_point(len, false, |id, known| can_halt(body(id), known));
        let functions =
            fixed_point(len, First::default(), |id, all| first(body(id), all, &halting));
        Firsts { functions, halting }
    }

    pub fn first(&self, op: &Op) -> First {
        first(op, &self.functions, &self.halting)
    }

    pub fn can_halt(&self, op: &Op) -> bool {
        can_halt(op, &self.halting)
    }
}

fn can_halt(op: &Op, functions: &[bool]) -> bool {
    op.contains(&|op| match op {
        Op::Read(Terminal::Fail(_) | Terminal::Embed(_)) | Op::Check(Check::Unchained(..)) => true,
        _ => op.callee().is_some_and(|id| functions[id]),
    })
}

fn first(op: &Op, functions: &[First], halting: &[bool]) -> First {
    let first = |op: &Op| first(op, functions, halting);
    match op {
        // It consumes none of them, but at one of them it can fail farther on.
        Op::Frame(Frame::Ahead, inner) => first(inner).or(First::NOTHING),
        Op::Frame(Frame::Not, inner) if can_halt(inner, halting) => first(inner).or(First::NOTHING),
        // Only the user's code can tell whether what comes after it is expected at all.
        Op::Frame(Frame::Not, inner)
            if matches!(inner.parts(), [.., Op::Frame(Frame::When(..), _)]) =>
        {
            First { bytes: ByteSet::ALL, may_pass: true }
        }
        // It looks at earlier text, and so can halt whatever comes next.
        Op::At(_, inner) | Op::Frame(Frame::Within(_), inner) if can_halt(inner, halting) => {
            First { bytes: ByteSet::ALL, may_pass: true }
        }
        _ if op.is_zero_width() => First::NOTHING,
        Op::Sequence(ops) => ops.iter().fold(First::NOTHING, |all, op| match all.may_pass {
            true => First { may_pass: false, ..all }.or(first(op)),
            false => all,
        }),
        Op::Repeat(own) if own.first.is_none() => {
            First { may_pass: own.min == 0, ..first(&own.item) }
        }
        // It may be supplied at any byte.
        Op::Frame(Frame::Supplied, inner) => First { bytes: ByteSet::ALL, ..first(inner) },
        Op::Grow(growth) => first(&growth.step).or(First::NOTHING),
        Op::Skip { since: Some(_), .. } => First::NOTHING,
        Op::Skip { trivia, .. } => functions[*trivia],
        Op::Call(call) => functions[call.function],
        Op::Line { .. } => First { bytes: ByteSet::ALL, may_pass: false },
        Op::Read(own) => First { bytes: terminal_bytes(own), may_pass: own.is_nullable() },
        Op::Extra(Plan::Backtracker(backtracker)) => first(&backtracker.plain),
        Op::Extra(Plan::Run { class, may_be_empty }) => {
            First { bytes: class.first_bytes(), may_pass: *may_be_empty }
        }
        _ => op.children().into_iter().map(first).fold(First::default(), First::or),
    }
}

fn terminal_bytes(terminal: &Terminal) -> ByteSet {
    match terminal {
        Terminal::Literal(literal) => literal_bytes(&literal.text, literal.nocase)[0],
        Terminal::Text(text) => ByteSet::of(text.as_bytes()[0]),
        Terminal::One(class) => class.first_bytes(),
        Terminal::Automaton(automaton) => automaton.leading(1, |next| next != 0).first_bytes(),
        _ => ByteSet::ALL,
    }
}

/// The bytes that can stand at each offset of a literal, for as long as the offsets are certain.
pub fn literal_bytes(text: &str, nocase: bool) -> Vec<ByteSet> {
    if !nocase {
        return text.bytes().map(ByteSet::of).collect();
    }
    let either_case =
        |byte: u8| ByteSet::of(byte.to_ascii_lowercase()) | ByteSet::of(byte.to_ascii_uppercase());
    let mut sets: Vec<ByteSet> = text.bytes().take_while(u8::is_ascii).map(either_case).collect();
    sets.extend((!text.is_ascii()).then_some(!ByteSet::ASCII));
    sets
}
