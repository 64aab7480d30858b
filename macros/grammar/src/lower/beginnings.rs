//! How each type's matches begin, so that a search can skip the text in between.

use super::first::Firsts;
use super::{Frame, Function, Op};
use crate::model::Grammar;
use crate::regex::CharSet;

pub struct Beginning {
    /// The characters that no match starts with.
    pub others: CharSet,
    /// The text that every match starts with.
    pub prefix: String,
    /// Whether every match starts with a word of a rule, which is no part of a longer one.
    pub is_word: bool,
}

pub fn of(grammar: &Grammar, functions: &[Function]) -> Vec<Beginning> {
    let firsts = Firsts::of(functions);
    let beginning = |function: &Function| {
        let bytes = firsts.first(&function.body).bytes;
        let (prefix, is_word) = lead(&function.body, functions, 0).unwrap_or_default();
        Beginning {
            others: CharSet::any().without(&CharSet::starting_with(bytes)),
            prefix,
            is_word,
        }
    };
    functions[..grammar.rules.len()].iter().map(beginning).collect()
}

/// The text that it surely starts with, and whether it surely starts with a word.
fn lead(op: &Op, functions: &[Function], depth: usize) -> Option<(String, bool)> {
    const MAX_CALLS: usize = 4;
    match op {
        Op::Literal(literal) => Some((
            if literal.nocase { String::new() } else { literal.text.clone() },
            literal.bounded,
        )),
        Op::Text(text) => Some((text.clone(), false)),
        Op::Sequence(ops) => lead(ops.iter().find(|op| !op.is_still())?, functions, depth),
        Op::Frame(Frame::Token(_) | Frame::Expecting(_) | Frame::Chain | Frame::Discard, inner) => {
            lead(inner, functions, depth)
        }
        Op::Call(call) if depth < MAX_CALLS => {
            lead(&functions[call.function].body, functions, depth + 1)
        }
        Op::Choice(ways) => {
            let leads: Vec<_> =
                ways.iter().map(|way| lead(way, functions, depth)).collect::<Option<_>>()?;
            leads.into_iter().reduce(|(a, a_is_word), (b, b_is_word)| {
                let shared = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c);
                (shared.collect(), a_is_word && b_is_word)
            })
        }
        _ => None,
    }
}
