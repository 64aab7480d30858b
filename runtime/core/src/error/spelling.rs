//! Finds the expected word that a misspelt one was meant to be.

use alloc::vec::Vec;

use super::problem::Expected;

/// A word may have one slip for so many characters.
const CHARS_PER_SLIP: usize = 3;

/// The literal nearest to `word`, if any is near. Letter case does not count, nor `-` against `_`.
pub fn nearest(word: &str, expected: &[Expected]) -> Option<&'static str> {
    // A word that is spelt as expected has been refused for some other reason.
    if !word.contains(char::is_alphabetic) || literals(expected).any(|literal| literal == word) {
        return None;
    }
    let word = folded(word);
    let near = literals(expected).filter_map(|literal| {
        let meant = folded(literal);
        let slips = slips(&word, &meant);
        (slips <= word.len().max(meant.len()) / CHARS_PER_SLIP).then_some((slips, literal))
    });
    near.min().map(|(_, literal)| literal)
}

fn literals(expected: &[Expected]) -> impl Iterator<Item = &'static str> {
    expected.iter().filter_map(|item| match item {
        Expected::Literal(text) => Some(*text),
        _ => None,
    })
}

fn folded(word: &str) -> Vec<char> {
    word.chars().flat_map(char::to_lowercase).map(|c| if c == '_' { '-' } else { c }).collect()
}

/// How many characters must be added, dropped, changed or swapped with a neighbour.
fn slips(a: &[char], b: &[char]) -> usize {
    let (mut earlier, mut previous): (Vec<usize>, Vec<usize>) =
        (Vec::new(), (0..=b.len()).collect());
    for i in 0..a.len() {
        let mut row = Vec::from([i + 1]);
        for j in 0..b.len() {
            let changed = previous[j] + usize::from(a[i] != b[j]);
            let is_swap = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            let replaced = if is_swap { changed.min(earlier[j - 1] + 1) } else { changed };
            row.push(replaced.min(row[j] + 1).min(previous[j + 1] + 1));
        }
        (earlier, previous) = (previous, row);
    }
    previous[b.len()]
}
