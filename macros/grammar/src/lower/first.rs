//! How an operation can begin: with which bytes, and with which items as errors name them.

use std::collections::BTreeSet;

use super::{Expected, Frame, Function, Lexeme, Op};
use crate::graph::fixed_point;
use crate::regex::ByteSet;

/// How many `#[expecting]` names, one inside another, completion looks through.
const MAX_NESTED_NAMES: usize = 8;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct First {
    /// Unless it is nullable, it fails at any other byte, with no effect but on expected sets.
    pub bytes: ByteSet,
    pub is_nullable: bool,
}

impl First {
    const NOTHING: First = First { bytes: ByteSet::NONE, is_nullable: true };

    fn solid(bytes: ByteSet) -> First {
        First { bytes, is_nullable: false }
    }

    pub fn or(self, other: First) -> First {
        First {
            bytes: self.bytes | other.bytes,
            is_nullable: self.is_nullable || other.is_nullable,
        }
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
        let halting =
            fixed_point(functions.len(), false, |id, known| can_halt(&functions[id].body, known));
        let functions = fixed_point(functions.len(), First::default(), |id, known| {
            first(&functions[id].body, known, &halting)
        });
        Firsts { functions, halting }
    }

    pub fn first(&self, op: &Op) -> First {
        first(op, &self.functions, &self.halting)
    }

    pub fn can_halt(&self, op: &Op) -> bool {
        can_halt(op, &self.halting)
    }

    /// All that the operations report when they fail where they start.
    pub fn expected<'o>(
        &self,
        ops: impl IntoIterator<Item = &'o Op>,
        functions: &'o [Function],
    ) -> Vec<Expected> {
        let mut named = Vec::new();
        let shown = self.leading(ops.into_iter().collect(), functions, &mut named);
        let mut hidden = BTreeSet::new();
        for _ in 0..MAX_NESTED_NAMES {
            hidden.extend(self.leading(std::mem::take(&mut named), functions, &mut named));
        }
        let hidden = hidden.difference(&shown).filter_map(|item| match item {
            Expected::Literal(text) => Some(Expected::Hidden(text.clone())),
            _ => None,
        });
        shown.iter().cloned().chain(hidden).collect()
    }

    /// The items that are tried first. Those under a name of their own go to `named` instead.
    fn leading<'o>(
        &self,
        mut pending: Vec<&'o Op>,
        functions: &'o [Function],
        named: &mut Vec<&'o Op>,
    ) -> BTreeSet<Expected> {
        let (mut expected, mut seen) = (BTreeSet::new(), vec![false; functions.len()]);
        while let Some(op) = pending.pop() {
            match op {
                Op::Literal(literal) => expected.extend([Expected::Literal(literal.text.clone())]),
                Op::Frame(Frame::Token(name) | Frame::TokenPart(name), inner)
                    if !self.first(inner).is_nullable =>
                {
                    expected.extend([name.clone()]);
                }
                Op::Frame(Frame::Expecting(name), inner) => {
                    expected.extend([Expected::Name(name.clone())]);
                    named.push(inner);
                }
                Op::End => expected.extend([Expected::End]),
                Op::Machine(machine) => pending.push(&machine.plain),
                Op::Frame(
                    Frame::Token(_)
                    | Frame::TokenPart(_)
                    | Frame::Not
                    | Frame::Within(_)
                    | Frame::Trivia,
                    _,
                )
                | Op::At(..) => {}
                Op::Call(call) if !std::mem::replace(&mut seen[call.function], true) => {
                    pending.push(&functions[call.function].body);
                }
                Op::Sequence(ops) => {
                    let is_last = |op: &Op| {
                        !self.first(op).is_nullable || matches!(op, Op::Frame(Frame::Ahead, _))
                    };
                    pending.extend(
                        &ops[..ops.iter().position(is_last).map_or(ops.len(), |index| index + 1)],
                    );
                }
                Op::Repeat(repeat) => pending
                    .extend(repeat.first.as_ref().map_or(vec![&repeat.item], |_| op.children())),
                _ => pending.extend(op.children()),
            }
        }
        expected
    }
}

fn can_halt(op: &Op, functions: &[bool]) -> bool {
    op.walk().any(|op| {
        matches!(op, Op::Fail(_) | Op::Unchained { .. } | Op::Embed(_))
            || op.callee().is_some_and(|id| functions[id])
    })
}

fn first(op: &Op, functions: &[First], halting: &[bool]) -> First {
    let first = |op: &Op| first(op, functions, halting);
    let any_of = |ops: Vec<&Op>| ops.into_iter().map(first).fold(First::default(), First::or);
    match op {
        // It consumes none of them, but at one of them it can fail farther on.
        Op::Frame(Frame::Ahead, inner) => first(inner).or(First::NOTHING),
        Op::Frame(Frame::Not, inner) if can_halt(inner, halting) => first(inner).or(First::NOTHING),
        // It looks at earlier text, and so can halt whatever comes next.
        _ if op.is_still() && op.children().iter().any(|inner| can_halt(inner, halting)) => {
            First { bytes: ByteSet::ALL, is_nullable: true }
        }
        _ if op.is_still() => First::NOTHING,
        Op::Sequence(ops) => {
            let mut so_far = First::NOTHING;
            for op in ops {
                let next = first(op);
                so_far = First { bytes: so_far.bytes | next.bytes, ..next };
                if !so_far.is_nullable {
                    break;
                }
            }
            so_far
        }
        Op::Repeat(repeat) if repeat.first.is_some() => any_of(op.children()),
        Op::Repeat(repeat) => First { is_nullable: repeat.min == 0, ..first(&repeat.item) },
        // It may be supplied at any byte.
        Op::Frame(Frame::Supplied, inner) => First { bytes: ByteSet::ALL, ..first(inner) },
        Op::Machine(machine) => first(&machine.plain),
        Op::Grow { step, .. } => first(step).or(First::NOTHING),
        Op::Skip { since: Some(_), .. } | Op::Refuse(_) => First::NOTHING,
        Op::Skip { trivia: id, .. } | Op::Call(super::Call { function: id, .. }) => functions[*id],
        Op::Literal(literal) => First::solid(literal_bytes(&literal.text, literal.nocase)[0]),
        Op::Text(text) => First::solid(literal_bytes(text, false)[0]),
        Op::One(class) => First::solid(class.first_bytes()),
        Op::Run { class, may_be_empty } => {
            First { bytes: class.first_bytes(), is_nullable: *may_be_empty }
        }
        Op::Automaton(automaton) => First {
            bytes: automaton.leading(1, |next| next != 0).first_bytes(),
            is_nullable: automaton.states[1].accepts,
        },
        Op::Same(..) | Op::Lexeme(Lexeme::Gap) => First { bytes: ByteSet::ALL, is_nullable: true },
        Op::Fail(_)
        | Op::Embed(_)
        | Op::Line { .. }
        | Op::Scan(_)
        | Op::Lexeme(Lexeme::Variant(_) | Lexeme::Any) => First::solid(ByteSet::ALL),
        _ => any_of(op.children()),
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
