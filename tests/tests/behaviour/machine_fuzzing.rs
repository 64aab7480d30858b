//! The checks of the fuzz target `machine`, on seeded mutations of its first inputs.

#[path = "../../fuzz/targets/machine/agreement.rs"]
mod agreement;
#[path = "../../../examples/tests/examples/rng.rs"]
mod rng;

use rng::Rng;

const INPUTS: [&str; 4] = [
    include_str!("../../fuzz/grammars/items"),
    include_str!("../../fuzz/grammars/letters"),
    include_str!("../../fuzz/grammars/lists"),
    include_str!("../../fuzz/grammars/sums"),
];

const SIGNS: [&str; 12] = ["?", "*", "+", "!", "&", "/", "|", ".", "''", "!.", "é", "\\"];

/// Removes, adds or replaces a few words of the grammar, or characters of the text.
fn mutate(input: &str, rng: &mut Rng) -> String {
    let (source, text) = input.split_once(agreement::DIVIDER).unwrap();
    let words = source.split_inclusive([' ', '\n']).collect();
    let mut parts: [Vec<_>; 2] = [words, text.split_inclusive(|_| true).collect()];
    for _ in 0..=rng.below(3) {
        let part = &mut parts[rng.below(2)];
        let (at, other) = (rng.below(part.len()), part[rng.below(part.len())]);
        match rng.below(4) {
            0 => _ = part.remove(at),
            1 => part.insert(at, SIGNS[rng.below(SIGNS.len())]),
            2 => part.insert(at, other),
            _ => part[at] = other,
        }
    }
    parts.map(|own| own.concat()).join(agreement::DIVIDER)
}

#[test]
fn the_calls_agree_on_mutated_grammars_and_texts() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |own| own.parse().unwrap());
    let (mut rng, rounds) = (Rng(setting("PLEACH_SEED", 1)), setting("PLEACH_MUTATIONS", 100));
    let mut verdicts = Vec::new();
    for original in INPUTS {
        assert_eq!(agreement::check(original), Some(true), "{original}");
        for _ in 0..rounds {
            let input = mutate(original, &mut rng);
            let verdict = std::panic::catch_unwind(|| agreement::check(&input));
            verdicts.push(verdict.unwrap_or_else(|_| panic!("on this input:\n{input}")));
        }
    }
    for verdict in [None, Some(false), Some(true)] {
        assert!(verdicts.iter().filter(|own| **own == verdict).count() * 20 > verdicts.len());
    }
}
