//! Lowering the items that read text, and naming tokens for errors.

use super::draft::{Hint, Op, Repeat};
use crate::collect::PushAll;
use crate::model::{Expr, Fill, Kind, Literal, Source, Variant};
use crate::program::{Check, Expected, Frame, Terminal, Var};
use crate::quotable;
use crate::regex::{CharSet, Pattern, fold};

/// A literal, a regular expression, `@any` or `@newline`.
pub fn lower(expr: &Expr, in_token: bool) -> Op {
    let (op, name) = match &expr.kind {
        Kind::Literal(own) if in_token && !own.nocase && own.text.chars().count() == 1 => {
            return one_of(&own.text);
        }
        Kind::Literal(literal) => return Op::Read(Terminal::Literal(literal.clone())),
        Kind::Regex { regex, name } => match &regex.automaton {
            Some(automaton) => (Op::Read(Terminal::Automaton(automaton.clone())), name.as_str()),
            None => (pattern(&regex.pattern), name.as_str()),
        },
        Kind::Newline => {
            (Op::Read(Terminal::Text("\r\n".into())).or(one_of("\n\r")), "a line break")
        }
        _ => (Op::Read(Terminal::One(CharSet::any())), "any character"),
    };
    token(op.hinted(Hint::Unit), name, in_token)
}

/// Makes a token of it. Inside another it needs no name.
pub fn token(op: Op, name: &str, in_token: bool) -> Op {
    if in_token { op } else { op.framed(Frame::Token(Expected::Name(name.to_owned()))) }
}

fn one_of(chars: &str) -> Op {
    Op::Read(Terminal::One(chars.chars().collect()))
}

/// A pattern that needs no automaton.
fn pattern(unambiguous: &Pattern) -> Op {
    match unambiguous {
        Pattern::Text(text) if text.chars().count() == 1 => one_of(text),
        Pattern::Text(text) => Op::Read(Terminal::Text(text.clone())),
        Pattern::Class(class) => Op::Read(Terminal::One(class.clone())),
        Pattern::Sequence(parts) => Op::sequence(parts.iter().map(pattern).collect()),
        Pattern::Choice(ways) => Op::choice(ways.iter().map(pattern).collect()),
        Pattern::Repeat { item, min: 0, max: Some(1), .. } => pattern(item).or(Op::NOTHING),
        Pattern::Repeat { item, min, max, .. } => Repeat::plain(pattern(item), *min, *max).into(),
    }
}

/// Gives a variant's operations the name that errors call it by, if it has one.
pub fn named(op: Op, variant: &Variant) -> Op {
    match (&variant.expecting, variant.is_token) {
        (Some(name), true) => token(op, name, false),
        (None, true) => op.framed(Frame::Token(token_name(&variant.expr, variant))),
        (name, false) => expecting(op, name.as_ref()),
    }
}

pub fn expecting(op: Op, name: Option<&String>) -> Op {
    if let Some(name) = name { op.framed(Frame::Expecting(name.clone())) } else { op }
}

/// A token goes by its text if that is fixed, and else by its variant.
pub fn token_name(token: &Expr, variant: &Variant) -> Expected {
    let mut fills = variant.expr.walk().filter_map(Expr::as_fill);
    let holds = |fill: &Fill| fill.item.walk().any(|part| part.id == token.id);
    let name = || match fills.any(|fill| fill.source == Source::Quotable && holds(fill)) {
        true => Expected::Name(quotable::NAME.to_owned()),
        false => Expected::Name(variant.expr.name_for(token, &variant.name.text)),
    };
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
    let mut checks = Op::NOTHING;
    for nocase in [false, true] {
        let mut texts = Vec::new();
        for word in words.iter().filter(|word| word.nocase == nocase) {
            texts.insert_sorted(if nocase {
                word.text.chars().map(fold).collect()
            } else {
                word.text.clone()
            });
        }
        let is_needed = !texts.is_empty();
        checks = checks
            .then(Op::Check(Check::Except { start, words: texts, nocase }).only_if(is_needed));
    }
    checks
}
