//! Which literals of a sequence open and close what stands between them.

use crate::model::{Expr, Kind, Literal};

const MIRRORED: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

/// Two items of a sequence, by their indices.
pub struct Pair<'e> {
    pub opener: usize,
    pub closer: usize,
    pub texts: (&'e str, &'e str),
}

/// The pairs that have something between them. An inner one comes before an outer one.
pub fn brackets(items: &[Expr]) -> Vec<Pair<'_>> {
    let (mut pairs, mut open): (_, Vec<(usize, &Literal)>) = (Vec::new(), Vec::new());
    for (closer, item) in items.iter().enumerate() {
        let Kind::Literal(last) = &item.kind else { continue };
        let spans_all = |opener: usize| opener == 0 && closer + 1 == items.len();
        let closes = |&(opener, first): &(usize, &Literal)| {
            are_mirrored(&first.text, &last.text)
                || (spans_all(opener) && first.bounded && last.bounded)
        };
        let Some(depth) = open.iter().rposition(closes) else {
            open.push((closer, last));
            continue;
        };
        let (opener, first) = open[depth];
        open.truncate(depth);
        if closer > opener + 1 {
            pairs.push(Pair { opener, closer, texts: (&first.text, &last.text) });
        }
    }
    pairs
}

pub fn are_mirrored(opener: &str, closer: &str) -> bool {
    let is_quote = opener.chars().all(|c| "\"'`".contains(c));
    let is_reversed = opener.chars().rev().eq(closer.chars()) && (is_quote || opener != closer);
    let has_bracket = |&(left, right): &(char, char)| {
        opener.contains(left) && closer.contains(right) && !closer.contains(left)
    };
    (is_reversed && !opener.contains(char::is_alphanumeric)) || MIRRORED.iter().any(has_bracket)
}
