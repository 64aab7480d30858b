//! A short text that an expression matches, to show in a message.

use super::Scope;
use crate::collect::Collect;
use crate::effort::Work;
use crate::graph::fixed_point;
use crate::model::{Expr, Grammar, Kind};
use crate::regex::Pattern;

/// A longer text would not help the reader.
const MAX_LENGTH: usize = 80;

/// Lookaheads and reserved words are not taken into account.
pub fn sample(grammar: &Grammar, expr: &Expr, scope: Scope) -> Option<String> {
    Work::Advice.affords(grammar.rules.len()).then_some(())?;
    let in_trivia = rule_texts(grammar, &[]);
    let gap = |trivia| text(trivia, Scope::TRIVIA, &in_trivia, &[]).filter(|gap| !gap.is_empty());
    let gaps = grammar.trivia.iter().map(|t| gap(t).unwrap_or(" ".to_owned())).collect_vec();
    text(expr, scope, &rule_texts(grammar, &gaps), &gaps)
}

fn rule_texts(grammar: &Grammar, gaps: &[String]) -> Vec<Option<String>> {
    fixed_point(grammar.rules.len(), None, |rule, known: &[Option<String>]| {
        let variants =
            grammar.rules[rule].variants.iter().map(|v| text(&v.expr, Scope::of(v), known, gaps));
        shortest(&mut [known[rule].clone()].into_iter().chain(variants))
    })
}

/// `gaps` has a piece of each kind of trivia to put between items, or is empty to put none.
fn text(expr: &Expr, scope: Scope, rules: &[Option<String>], gaps: &[String]) -> Option<String> {
    Work::Advice.affords(3).then_some(())?;
    let mut inner = expr.children().into_iter().map(|e| text(e, scope.inside(expr), rules, gaps));
    let space = scope.trivia.and_then(|trivia| gaps.get(trivia)).map_or("", String::as_str);
    match &expr.kind {
        Kind::Literal(literal) => Some(literal.text.clone()),
        Kind::Regex { regex, .. } => pattern(&regex.pattern),
        Kind::Any => Some("x".to_owned()),
        Kind::Newline => Some("\n".to_owned()),
        Kind::Rule { rule, .. } => rules[*rule].clone(),
        Kind::Look { .. } => Some(String::new()),
        Kind::Choice(_) | Kind::Longest(_) => shortest(&mut inner),
        Kind::Repeat(repeat) => {
            let (item, separator) = (inner.next()?, inner.next());
            let count = (repeat.min as usize).min(MAX_LENGTH + 1);
            let parts =
                std::iter::repeat_n([separator.unwrap_or(Some(String::new())), item], count);
            join(&mut parts.flatten().skip(1), space)
        }
        _ => join(&mut inner, space),
    }
}

fn pattern(whole: &Pattern) -> Option<String> {
    match whole {
        Pattern::Text(text) => Some(text.clone()),
        Pattern::Class(class) => class.example().map(String::from),
        Pattern::Sequence(parts) => join(&mut parts.iter().map(pattern), ""),
        Pattern::Choice(ways) => shortest(&mut ways.iter().map(pattern)),
        Pattern::Repeat { item, min, .. } => {
            join(&mut std::iter::repeat_n(pattern(item), (*min as usize).min(MAX_LENGTH + 1)), "")
        }
    }
}

fn join(parts: &mut dyn Iterator<Item = Option<String>>, space: &str) -> Option<String> {
    let mut parts = parts.collect_some()?;
    parts.retain(|part| !part.is_empty());
    Some(parts.join(space)).filter(|text| text.len() <= MAX_LENGTH)
}

fn shortest(texts: &mut dyn Iterator<Item = Option<String>>) -> Option<String> {
    texts.flatten().min_by_key(String::len)
}
