//! The text that every match of an operation starts with.

use super::bytes::{Firsts, literal_bytes};
use crate::program::{Beginning, Frame, Function, Op, Terminal};
use crate::regex::{ByteSet, CharSet};

/// The operation that surely consumes the first byte, if none before it can fail beyond that.
pub fn head<'o>(op: &'o Op, firsts: &Firsts) -> Option<&'o Op> {
    let matters = |op: &&Op| !op.is_zero_width() || firsts.first(op).bytes != ByteSet::NONE;
    match op {
        _ if op.is_zero_width() => None,
        Op::Sequence(ops) => head(ops.iter().find(matters)?, firsts),
        Op::Frame(Frame::Supplied, _) => None,
        Op::Frame(_, inner) => head(inner, firsts),
        _ => (!firsts.first(op).may_pass).then_some(op),
    }
}

/// The bytes of the literal that its head is, or that the function which that calls begins with.
pub fn spelling(op: &Op, functions: &[Function], firsts: &Firsts) -> Option<Vec<ByteSet>> {
    match head(op, firsts)? {
        Op::Read(Terminal::Literal(literal)) => Some(literal_bytes(&literal.text, literal.nocase)),
        Op::Call(call) => spelling(&functions[call.function].body, functions, firsts),
        _ => None,
    }
}

/// How the matches of each rule begin.
pub fn beginnings(rules: usize, functions: &[Function], firsts: &Firsts) -> Vec<Beginning> {
    let beginning = |Function { body, .. }: &Function| {
        let others = CharSet::any().without(&CharSet::starting_with(firsts.first(body).bytes));
        let (prefix, is_word) = prefix(body, functions, 0).unwrap_or_default();
        Beginning { others, prefix: prefix.to_owned(), is_word }
    };
    functions[..rules].iter().map(beginning).collect()
}

/// The text that it surely starts with, and whether it surely starts with a word. Unlike a switch, a
/// search reports no failures, and so may pass over lookaheads.
fn prefix<'o>(op: &'o Op, functions: &'o [Function], depth: usize) -> Option<(&'o str, bool)> {
    const MAX_CALLS: usize = 4;
    let inner = |op| prefix(op, functions, depth);
    match op {
        Op::Read(Terminal::Literal(own)) => {
            Some((if own.nocase { "" } else { &own.text }, own.bounded))
        }
        Op::Read(Terminal::Text(text)) => Some((text, false)),
        Op::Sequence(ops) => inner(ops.iter().find(|op| !op.is_zero_width())?),
        Op::Frame(Frame::Token(_) | Frame::Expecting(_) | Frame::Chain | Frame::Discard, op) => {
            inner(op)
        }
        Op::Call(call) if depth < MAX_CALLS => {
            prefix(&functions[call.function].body, functions, depth + 1)
        }
        Op::Choice(ways) => ways.iter().skip(1).try_fold(inner(ways.first()?)?, |all, way| {
            let (text, is_word) = inner(way)?;
            let shared = text.chars().zip(all.0.chars()).take_while(|(a, b)| a == b);
            Some((&text[..shared.map(|(c, _)| c.len_utf8()).sum()], all.1 && is_word))
        }),
        _ => None,
    }
}
