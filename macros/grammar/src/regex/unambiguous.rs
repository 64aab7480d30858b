//! Whether a pattern's longest match can be found without an automaton.
//!
//! If no text can go two ways through a pattern, the one path that ordered choice and greedy
//! repetition take is also the longest.

use super::{CharSet, Pattern};
use crate::collect::{Collect, PushAll};

pub fn is_unambiguous(pattern: &Pattern) -> bool {
    decides(pattern, &CharSet::from_ranges([]))
}

/// `follow` holds the characters that may come next within the whole pattern.
fn decides(pattern: &Pattern, follow: &CharSet) -> bool {
    match pattern {
        Pattern::Text(_) | Pattern::Class(_) => true,
        Pattern::Sequence(parts) => {
            let mut follow = follow.clone();
            parts.iter().rev().all(|part| {
                let decided = decides(part, &follow);
                follow =
                    if part.is_nullable() { part.first().union(&follow) } else { part.first() };
                decided
            })
        }
        Pattern::Choice(parts) => {
            let Some((last, earlier)) = parts.split_last() else { return true };
            let may_skip_wrongly = last.is_nullable() && pattern.first().overlaps(follow);
            !earlier.iter().any(Pattern::is_nullable)
                && !may_skip_wrongly
                && are_exclusive(parts)
                && parts.iter().all(|part| decides(part, follow))
        }
        Pattern::Repeat { item, min, max, .. } => {
            let first = item.first();
            let may_go_on_wrongly = *max != Some(*min) && first.overlaps(follow);
            let after_item = if *max == Some(1) { follow.clone() } else { first.union(follow) };
            !item.is_nullable() && !may_go_on_wrongly && decides(item, &after_item)
        }
    }
}

/// Whether any two of the alternatives differ within their fixed leading characters.
fn are_exclusive(parts: &[Pattern]) -> bool {
    let leads = parts.iter().map(lead).collect_vec();
    let differ = |a: &[CharSet], b: &[CharSet]| a.iter().zip(b).any(|(a, b)| !a.overlaps(b));
    leads.iter().enumerate().all(|(index, a)| leads[..index].iter().all(|b| differ(a, b)))
}

/// The sets that the first few characters of a match that is not empty belong to.
fn lead(pattern: &Pattern) -> Vec<CharSet> {
    let parts = match pattern {
        Pattern::Sequence(parts) => parts,
        single => std::slice::from_ref(single),
    };
    let mut sets = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        match part {
            Pattern::Text(text) => sets.push_all(text.chars().map(|c| CharSet::from_iter([c]))),
            Pattern::Class(class) => sets.push(class.clone()),
            _ => {
                let rest = Pattern::Sequence(parts[index..].to_vec());
                sets.push_all((index == 0 || !rest.is_nullable()).then(|| rest.first()));
                break;
            }
        }
    }
    if sets.is_empty() { vec![pattern.first()] } else { sets }
}
