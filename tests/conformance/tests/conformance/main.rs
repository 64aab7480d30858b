//! Random grammars and patterns, compiled by the real macro and compared with their references.
//!
//! `PLEACH_SEED` and `PLEACH_GRAMMARS` choose other samples, and how many, when this is built.

macro_rules! ensure {
    ($holds:expr, $($fault:tt)*) => {
        if !$holds {
            return Err(format!($($fault)*));
        }
    };
}

mod linear;
mod machine;
mod meaning;
mod patterns;
mod printing;
mod random;
mod records;
mod tools;

use std::fmt::Debug;
use std::thread;

use pleach::__private::Rule;
use pleach::state::{Stack, StackUndo};
use pleach::{Error, ErrorKind, Parse, Parser, State};
use pleach_conformance::interpreter::Verdict;
use pleach_conformance::sample::{Grammar, Source, agrees};
use pleach_cost::{Cost, cost, eager_cost};

/// A tree and the final state as `Debug` shows them, or the error.
type Outcome = Result<String, Error>;

/// What is wrong, if anything.
type Checked = Result<(), String>;

/// The state of the grammars that have one.
type Lengths = Stack<usize>;

fn push(text: &str, lengths: &mut Lengths) -> StackUndo<usize> {
    lengths.push(text.len())
}

fn ask(text: &str, lengths: &Lengths) -> Result<(), &'static str> {
    if agrees(text, lengths.iter().sum()) { Ok(()) } else { Err("the hook disagrees") }
}

/// The parser that the macro made from the random grammar of a seed.
struct Case {
    seed: u64,
    parse: fn(&Parser, &str) -> Outcome,
    chunked: fn(&Parser, &str) -> (Outcome, Cost),
    memoised: fn(&Parser, &str) -> (Outcome, Cost),
    /// The syntax errors that recovery finds.
    mistakes: fn(&str) -> Vec<Error>,
    tools: fn(tools::Session) -> Checked,
}

impl Case {
    const fn of<T: for<'a> Parse<'a, __State: Debug + PartialEq> + Debug>(seed: u64) -> Case {
        Case {
            seed,
            tools: tools::check::<T>,
            mistakes: |text| {
                let all = T::recover(text).errors.into_iter();
                all.filter(|own| own.kind() != ErrorKind::Invalid).collect()
            },
            parse: |parser, text| {
                run::<T, <T as Rule>::__State, _>(|state| {
                    (parser.clone().state(state).parse::<T>(text), ())
                })
                .0
            },
            chunked: |parser, text| {
                run::<T, <T as Rule>::__State, _>(|state| {
                    cost::<T>(&parser.clone().state(state), text)
                })
            },
            memoised: |parser, text| {
                run::<T, <T as Rule>::__State, _>(|state| {
                    eager_cost::<T>(&parser.clone().state(state), text)
                })
            },
        }
    }

    fn report(&self, fault: &str) -> String {
        report(self.seed, fault)
    }
}

/// Describes a fault, with the grammar that has it.
fn report(seed: u64, fault: &str) -> String {
    let Source { options, items } = Grammar::random(seed).source();
    format!("grammar {seed}, {options}\n{items}{fault}")
}

/// Parses from the default state, which a failure must leave as it was.
fn run<T: Debug, S: State + Debug + PartialEq, C>(
    parse: impl FnOnce(&mut S) -> (Result<T, Error>, C),
) -> (Outcome, C) {
    let mut state = S::default();
    let (result, cost) = parse(&mut state);
    assert!(result.is_ok() || state == S::default(), "{result:?} leaves {state:?}");
    (result.map(|tree| format!("{tree:?} {state:?}")), cost)
}

fn meets(outcome: &Outcome, wanted: &Verdict) -> bool {
    match (outcome, wanted) {
        (Ok(own), Ok(wanted)) => own == wanted,
        (Err(error), Err(place)) => place.is_none_or(|place| place == error.span().range().start),
        _ => false,
    }
}

/// The interpreter recurses for each item, and long texts nest deeply.
fn on_large_stack(check: impl FnOnce() + Send) {
    let builder = thread::Builder::new().stack_size(1 << 30);
    thread::scope(|scope| builder.spawn_scoped(scope, check).unwrap().join().unwrap());
}

/// Fails with every fault, so that one run shows them all.
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
}

#[allow(unused, clippy::all, clippy::pedantic, reason = "random types, read only by `Debug`")]
mod grammars {
    use super::printing::Printer;
    use super::{Case, records};
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}
