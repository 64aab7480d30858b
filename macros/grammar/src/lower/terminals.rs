//! Lowering the items that read text, and naming tokens for errors.

use super::{Expected, Frame, Op, Repeat, Var};
use crate::model::{Expr, Kind, Literal, Variant};
use crate::regex::{CharSet, Pattern, fold};

/// A literal, a regular expression, `@any` or `@newline`. Inside a token it needs no name.
pub fn lower(expr: &Expr, in_token: bool) -> Op {
    let (op, name) = match &expr.kind {
        Kind::Literal(literal)
            if in_token && !literal.nocase && literal.text.chars().count() == 1 =>
        {
            return Op::One(literal.text.chars().collect());
        }
        Kind::Literal(literal) => return Op::Literal(literal.clone()),
        Kind::Regex { regex, name } => match &regex.automaton {
            Some(automaton) => (Op::Automaton(automaton.clone()), name.as_str()),
            None => (pattern(&regex.pattern), name.as_str()),
        },
        Kind::Newline => (
            Op::choice([Op::Text("\r\n".into()), Op::One(['\n', '\r'].into_iter().collect())]),
            "a line break",
        ),
        _ => (Op::One(CharSet::any()), "any character"),
    };
    let op = op.framed(Frame::Unit);
    if in_token { op } else { op.framed(Frame::Token(Expected::Name(name.to_owned()))) }
}

/// A pattern that needs no automaton.
fn pattern(unambiguous: &Pattern) -> Op {
    match unambiguous {
        Pattern::Text(text) if text.chars().count() == 1 => Op::One(text.chars().collect()),
        Pattern::Text(text) => Op::Text(text.clone()),
        Pattern::Class(class) => Op::One(class.clone()),
        Pattern::Sequence(parts) => Op::sequence(parts.iter().map(pattern)),
        Pattern::Choice(ways) => Op::choice(ways.iter().map(pattern)),
        Pattern::Repeat { item, min: 0, max: Some(1), .. } => {
            Op::choice([pattern(item), Op::NOTHING])
        }
        Pattern::Repeat { item, min, max, .. } => Repeat::plain(pattern(item), *min, *max).into(),
    }
}

/// Gives a variant's operations the name that errors call it by, if it has one.
pub fn named(op: Op, variant: &Variant) -> Op {
    match (&variant.expecting, variant.is_token) {
        (Some(name), true) => op.framed(Frame::Token(Expected::Name(name.clone()))),
        (None, true) => op.framed(Frame::Token(token_name(&variant.expr, variant))),
        (name, false) => expecting(op, name.as_ref()),
    }
}

pub fn expecting(op: Op, name: Option<&String>) -> Op {
    match name {
        Some(name) => op.framed(Frame::Expecting(name.clone())),
        None => op,
    }
}

/// A token goes by its text if that is fixed, and else by its variant.
pub fn token_name(token: &Expr, variant: &Variant) -> Expected {
    let name = || Expected::Name(variant.expr.name_for(token, &variant.name.text));
    fixed_text(token).filter(|text| !text.is_empty()).map_or_else(name, Expected::Literal)
}

fn fixed_text(expr: &Expr) -> Option<String> {
    match &expr.kind {
        Kind::Literal(literal) => Some(literal.text.clone()),
        Kind::Look { .. } | Kind::End => Some(String::new()),
        Kind::Sequence(_) | Kind::Token(_) | Kind::Fill(_) => {
            let text: Option<String> = expr.children().into_iter().map(fixed_text).collect();
            text.filter(|text| !text.is_empty())
        }
        _ => None,
    }
}

/// Refuses the token that began at `start` if it is one of the words.
pub fn except(start: Var, words: &[&Literal]) -> Op {
    Op::sequence([false, true].into_iter().filter_map(|nocase| {
        let spelling =
            |word: &&Literal| word.text.chars().map(|c| if nocase { fold(c) } else { c }).collect();
        let mut words: Vec<String> =
            words.iter().filter(|word| word.nocase == nocase).map(spelling).collect();
        words.sort();
        words.dedup();
        (!words.is_empty()).then_some(Op::Except { start, words, nocase })
    }))
}
