//! Compiled regular expressions match, and fail, where `regex-automata` does.

use std::fmt::Debug;

use pleach::Parse;
use pleach_conformance::regex::Regex;
use pleach_conformance::sample::{PATTERN_ALPHABET, Rng, all_strings, pattern};

use crate::{Outcome, assert_none};

/// The parser that the macro made from the random pattern of a seed.
struct Case {
    seed: u64,
    parse: fn(&str) -> Outcome,
}

impl Case {
    const fn of<T: for<'a> Parse<'a> + Debug>(seed: u64) -> Case {
        Case { seed, parse: |text| T::parse(text).map(|tree| format!("{tree:?}")) }
    }
}

#[allow(dead_code, reason = "the match is read only by `Debug`")]
mod compiled {
    use super::Case;
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

#[test]
fn patterns_agree_with_regex_automata() {
    let (texts, mut matched, mut refused) = (texts(), 0, 0);
    assert_none(compiled::CASES.iter().filter_map(|case| {
        let pattern = pattern(case.seed);
        let mut regex = Regex::new(&pattern);
        texts.iter().find_map(|text| {
            let wanted = regex.find(text).map(|end| format!("R0({:?})", &text[..end]));
            *if wanted.is_ok() { &mut matched } else { &mut refused } += 1;
            let got = (case.parse)(text).map_err(|error| error.span().range().start);
            (got != wanted).then(|| format!("/{pattern}/ on {text:?}: {got:?}, not {wanted:?}"))
        })
    }));
    assert!(usize::min(matched, refused) >= 100 * compiled::CASES.len(), "{matched}, {refused}");
}

/// All the shortest strings, and longer ones with runs that cross the blocks of a scan.
fn texts() -> Vec<String> {
    let mut rng = Rng::new(1);
    let mut run = || {
        let letters = if rng.one_in(2) { &PATTERN_ALPHABET[..2] } else { PATTERN_ALPHABET };
        rng.pick(letters).to_string().repeat(rng.pick(&[1, 1, 1, 1, 2, 3, 17, 40]))
    };
    let long = (0..300).map(|_| (0..6).map(|_| run()).collect());
    all_strings(PATTERN_ALPHABET).take(600).chain(long).collect()
}
