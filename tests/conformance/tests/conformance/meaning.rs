//! Generated parsers give the interpreter's verdicts, trees and error positions, however they read
//! the text and whatever they memoise.

use std::collections::BTreeSet;

use pleach::Parser;
use pleach_conformance::interpreter::Interpreter;
use pleach_conformance::sample::{Grammar, Rng, all_strings, mutate};

use crate::grammars::CASES;
use crate::{Case, assert_none, meets, on_large_stack};

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    undecided: usize,
    memoised: usize,
}

#[test]
fn parsers_agree_with_the_interpreter() {
    let mut tally = Tally::default();
    on_large_stack(|| assert_none(CASES.iter().filter_map(|case| disagreement(case, &mut tally))));
    println!("{tally:?}");
    assert!(tally.accepted.min(tally.refused).min(tally.memoised) >= 40 * CASES.len(), "{tally:?}");
    assert!(tally.undecided <= tally.accepted / 10, "{tally:?}");
}

/// Describes the shortest text on which the parser is wrong.
fn disagreement(case: &Case, tally: &mut Tally) -> Option<String> {
    let grammar = Grammar::random(case.seed);
    let mut interpreter = Interpreter::new(&grammar);
    let fault = texts(&grammar).iter().find_map(|text| {
        let wanted = interpreter.parse(text);
        *match wanted {
            Some(Ok(_)) => &mut tally.accepted,
            Some(Err(_)) => &mut tally.refused,
            None => &mut tally.undecided,
        } += 1;
        let plain = (case.parse)(&Parser::new(), text);
        if let Some(wanted) = wanted.filter(|wanted| !meets(&plain, wanted)) {
            return Some(format!("on {text:?}\nwanted {wanted:?}\n   got {plain:?}"));
        }
        // Whole errors are compared here, with what they expect.
        [("chunked", case.chunked), ("memoised", case.memoised)].iter().find_map(|(way, parse)| {
            let (other, cost) = parse(&Parser::new(), text);
            tally.memoised += usize::from(cost.memo_bytes > 0);
            (other != plain).then(|| format!("on {text:?}\nplain {plain:?}\n{way} {other:?}"))
        })
    })?;
    Some(case.report(&fault))
}

/// All the shortest strings, and sentences with and without a mistake, in order of length.
pub fn texts(grammar: &Grammar) -> Vec<String> {
    let (alphabet, mut rng) = (grammar.alphabet(), Rng::new(1));
    let mut texts: BTreeSet<_> = all_strings(&alphabet).take(400).collect();
    for _ in 0..200 {
        if let Some(sentence) = grammar.sentence(&mut rng) {
            texts.extend([mutate(&sentence, &alphabet, &mut rng), sentence]);
        }
    }
    let mut texts = Vec::from_iter(texts);
    texts.sort_by_key(String::len);
    texts
}
