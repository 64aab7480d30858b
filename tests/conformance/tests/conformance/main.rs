//! Random grammars and patterns, compiled by the real macro and compared with their references.
//!
//! `PLEACH_SEED` and `PLEACH_GRAMMARS` choose other samples, and how many, when this is built.

mod linear;
mod meaning;
mod patterns;

use std::fmt::Debug;

use pleach::__private::{Cost, cost, eager_cost};
use pleach::{Error, Parse, Parser};
use pleach_conformance::interpreter::Verdict;
use pleach_conformance::sample::{Grammar, Source};

/// A tree as `Debug` shows it, or the error.
type Outcome = Result<String, Error>;

/// The parser that the macro made from the random grammar of a seed.
struct Case {
    seed: u64,
    parse: fn(&Parser, &str) -> Outcome,
    chunked: fn(&Parser, &str) -> (Outcome, Cost),
    memoised: fn(&Parser, &str) -> (Outcome, Cost),
}

impl Case {
    const fn of<T: for<'a> Parse<'a> + Debug>(seed: u64) -> Case {
        Case {
            seed,
            parse: |parser, text| shown(parser.parse::<T>(text)),
            chunked: |parser, text| costed(cost::<T>(parser, text)),
            memoised: |parser, text| costed(eager_cost::<T>(parser, text)),
        }
    }

    /// Describes a fault, with the grammar that has it.
    fn report(&self, fault: &str) -> String {
        let Source { options, items } = Grammar::random(self.seed).source();
        format!("grammar {}, {options}\n{items}{fault}", self.seed)
    }
}

fn costed((result, cost): (Result<impl Debug, Error>, Cost)) -> (Outcome, Cost) {
    (shown(result), cost)
}

fn shown(result: Result<impl Debug, Error>) -> Outcome {
    result.map(|tree| format!("{tree:?}"))
}

fn verdict(outcome: &Outcome) -> Verdict {
    outcome.clone().map_err(|error| error.span().range().start)
}

/// Fails with every fault, so that one run shows them all.
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
}

#[allow(dead_code, clippy::all, clippy::pedantic, reason = "random types, read only by `Debug`")]
mod grammars {
    use super::Case;
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}
