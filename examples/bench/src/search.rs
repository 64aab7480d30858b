//! `find_iter` beside the `regex` crate, looking for a rare call in a long text.

use crate::contender;
use crate::harness::{self, Tree, hash_of};
use crate::rng::Rng;
use pleach::Parse;
use regex::Regex;
use std::ops::Range;
use std::sync::LazyLock;

const TEXT_BYTES: usize = 8_000_000;
const WORDS_PER_MATCH: usize = 5000;

#[pleach::grammar]
#[rule("retry" "(" _ ")")]
struct Retry(u32);

static RETRY: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?-u:\b)retry\s*\(\s*([0-9]+)\s*\)").unwrap());

/// The place and the number of each match.
struct Found(Vec<(Range<usize>, u32)>);

impl Tree for Found {
    fn checksum(&self) -> Option<u64> {
        Some(hash_of(&self.0))
    }
}

pub fn report(rounds: usize) {
    let contenders = [contender!("regex", with_regex), contender!("pleach", with_pleach)];
    harness::report("search", &contenders, &text(), rounds);
}

fn with_regex(src: &str) -> Option<Found> {
    let found = RETRY.captures_iter(src).map(|at| Some((at.get(0)?.range(), at[1].parse().ok()?)));
    found.collect::<Option<_>>().map(Found)
}

fn with_pleach(src: &str) -> Option<Found> {
    Some(Found(Retry::find_iter(src).map(|found| (found.span.range(), found.value.0)).collect()))
}

/// Random words, with a few matches among them and twice as many near misses.
fn text() -> String {
    let mut rng = Rng(1);
    let mut src = String::new();
    while src.len() < TEXT_BYTES {
        src += &match rng.below(WORDS_PER_MATCH) {
            0 => format!("retry({})", rng.below(1000)),
            1 => "retry(later)".to_owned(),
            2 => "no_retry(1)".to_owned(),
            _ => rng.word(2, 9),
        };
        src += rng.pick(&[" ", " ", " ", ", ", "\n"]);
    }
    src
}
