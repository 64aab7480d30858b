//! Finding the loops that take one class of characters, as LPeg's and GPeg's `span` does.

use pleach_grammar::diagnostic::Place;
use pleach_grammar::model::{Expr, Kind, Repeat};
use pleach_grammar::regex::{CharSet, Pattern};

/// A longer expression is no name for errors to call it by.
const LONGEST_NAME: usize = 40;

/// `written` is the item's text.
pub fn repeat(item: Expr, written: &str, (min, max): (u32, Option<u32>), place: Place) -> Expr {
    match class_of(&item).filter(|_| max.is_none()) {
        Some(class) => regex(&class, if min == 0 { "*" } else { "+" }, written, place),
        None => Kind::Repeat(Box::new(Repeat { item, min, max, separator: None })).at(place),
    }
}

pub fn regex(class: &CharSet, suffix: &str, written: &str, place: Place) -> Expr {
    let others = CharSet::any().without(class);
    let source = match (class.members(), others.members()) {
        (members, _) if members.is_empty() => r"[^\s\S]".to_owned(),
        (_, others) if others.is_empty() => "(?s:.)".to_owned(),
        (_, others) if class.contains(char::MAX) => format!("[^{others}]"),
        (members, _) => format!("[{members}]"),
    };
    let name = match written {
        "." => "any character",
        _ if written.len() > LONGEST_NAME => "a character",
        _ => written,
    };
    Expr::regex(&(source + suffix), name, place)
}

/// The characters that it matches, if it is always one of them.
fn class_of(expr: &Expr) -> Option<CharSet> {
    let single = |text: &str| (text.chars().count() == 1).then(|| text.chars().collect());
    match &expr.kind {
        Kind::Any => Some(CharSet::any()),
        Kind::Literal(literal) => single(&literal.text),
        Kind::Regex { regex, .. } => match &regex.pattern {
            Pattern::Class(class) => Some(class.clone()),
            Pattern::Text(text) => single(text),
            _ => None,
        },
        Kind::Choice(ways) => {
            ways.iter().map(class_of).collect::<Option<Vec<_>>>().map(CharSet::union_of)
        }
        Kind::Sequence(items) => {
            let (last, looks) = items.split_last()?;
            looks.iter().try_fold(class_of(last)?, |class, look| match &look.kind {
                Kind::Look { positive: true, item } => Some(class.within(&class_of(item)?)),
                Kind::Look { positive: false, item } => Some(class.without(&class_of(item)?)),
                _ => None,
            })
        }
        _ => None,
    }
}
