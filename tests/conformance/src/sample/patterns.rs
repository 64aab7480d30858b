//! Random regular expressions.

use super::Rng;

/// Characters of every encoded length, which the patterns' classes tell apart.
pub const PATTERN_ALPHABET: &[char] = &['a', 'b', 'A', '1', '\n', 'é', '樹', '🌳'];

const ATOMS: &[&str] = &[
    "a", "a", "a", "b", "b", "é", "🌳", "(?:ab)", "[ab]", "[^a]", "[b-樹]", ".", "(?s:.)", r"\w",
    r"\d", "(?i:a)",
];
const COUNTS: &[&str] = &["*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];

/// The pattern of a seed. A third of them may have lazy quantifiers.
#[must_use]
pub fn pattern(seed: u64) -> String {
    let mut rng = Rng::new(seed);
    let may_be_lazy = rng.one_in(3);
    choice(&mut rng, 2, may_be_lazy)
}

fn choice(rng: &mut Rng, depth: usize, may_be_lazy: bool) -> String {
    let ways = rng.pick(&[1, 1, 2, 2, 3]);
    let way = |_| (0..=rng.below(3)).map(|_| item(rng, depth, may_be_lazy)).collect();
    (0..ways).map(way).collect::<Vec<String>>().join("|")
}

fn item(rng: &mut Rng, depth: usize, may_be_lazy: bool) -> String {
    let atom = match depth > 0 && rng.one_in(5) {
        true => format!("(?:{})", choice(rng, depth - 1, may_be_lazy)),
        false => rng.pick(ATOMS).to_owned(),
    };
    let count = if rng.one_in(2) { rng.pick(COUNTS) } else { "" };
    // On an exact count, laziness would mean nothing.
    let is_lazy = may_be_lazy && !["", "{2}"].contains(&count) && rng.one_in(2);
    format!("{atom}{count}{}", if is_lazy { "?" } else { "" })
}
