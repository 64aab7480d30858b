//! The laws of `print`, `format` and `update`, on parsed values, random ones and changed ones.

use std::collections::BTreeSet;
use std::fmt::Debug;

use pleach::{Error, ErrorKind, Parse, Print};
use pleach_conformance::sample::{Grammar, Rng, all_strings};

use crate::grammars::PRINTERS;
use crate::random::{Chance, Random};
use crate::{Checked, assert_none, report};

const TEXTS: usize = 24;
const VALUES: usize = 24;

/// A grammar that has the option `print`.
pub struct Printer {
    seed: u64,
    check: fn(u64, &mut Tally) -> Checked,
}

#[derive(Debug, Default)]
struct Tally {
    /// The values that are known to have a text, and those of them for which none was found.
    parsed: usize,
    missed: Vec<String>,
    reformatted: usize,
    built: usize,
    changed: usize,
}

impl Printer {
    pub const fn of<T: for<'a> Parse<'a> + Print + Random + Debug>(seed: u64) -> Printer {
        Printer { seed, check: check::<T> }
    }
}

#[test]
fn what_is_written_parses_back() {
    let mut tally = Tally::default();
    let fault = |own: &Printer| Some(report(own.seed, &(own.check)(own.seed, &mut tally).err()?));
    let faults: Vec<_> = PRINTERS.iter().filter_map(fault).collect();
    println!("{tally:#?}");
    assert_none(faults.into_iter());
    let least = tally.parsed.min(tally.reformatted).min(tally.built).min(tally.changed);
    assert!(least >= 2 * PRINTERS.len() && least > 0, "{tally:#?}");
    // Whether a PEG has a text for a value is undecidable, so the search for one has a bound.
    assert!(tally.missed.len() <= tally.parsed / 50, "{tally:#?}");
}

fn check<T: for<'a> Parse<'a> + Print + Random + Debug>(seed: u64, tally: &mut Tally) -> Checked {
    let (texts, mut chance) = (texts::<T>(&Grammar::random(seed)), Chance::new(seed));
    for (text, other) in texts.iter().zip(texts.iter().rev()) {
        let mut value = T::parse(text).unwrap();
        formatting::<T>(text, tally).map_err(|fault| format!("on {text:?}\n{fault}"))?;
        ensure!(value.update(text).as_ref() == Ok(text), "an update has changed {text:?}");
        for (call, written) in [("print", value.print()), (other, value.update(other))] {
            tally.parsed += 1;
            if !is_written(&value, &written)? {
                tally.missed.push(format!("{seed}, {text:?}, {call:?}: {written:?}"));
            }
        }
        chance.change_a_part(&mut value);
        tally.changed += usize::from(is_written(&value, &value.update(text))?);
    }
    for value in (0..VALUES).filter_map(|_| chance.value::<T>()) {
        tally.built += usize::from(is_written(&value, &value.print_width(8))?);
    }
    Ok(())
}

/// Some sentences, and the shortest texts, as far as they parse.
fn texts<T: for<'a> Parse<'a>>(grammar: &Grammar) -> Vec<String> {
    let (alphabet, mut rng) = (grammar.alphabet(), Rng::new(5));
    let sentences = (0..200).filter_map(|_| grammar.sentence(&mut rng));
    let all = sentences.chain(all_strings(&alphabet).take(200));
    let mut seen = BTreeSet::new();
    all.filter(|text| T::parse(text).is_ok() && seen.insert(text.clone())).take(TEXTS).collect()
}

fn formatting<T: for<'a> Parse<'a> + Print + Debug>(text: &str, tally: &mut Tally) -> Checked {
    let solid = |text: &str| text.split_whitespace().collect::<String>();
    for width in [100, 6] {
        let once = T::format_width(text, width);
        ensure!(is_written(&T::parse(text).unwrap(), &once)?, "it is refused: {once:?}");
        let once = once.unwrap();
        ensure!(solid(&once) == solid(text), "{once:?} has other tokens or comments");
        let twice = T::format_width(&once, width);
        ensure!(twice.as_ref() == Ok(&once), "in {width} columns, {once:?} becomes {twice:?}");
        tally.reformatted += usize::from(once != text);
    }
    Ok(())
}

/// A value may be refused, but never given a wrong text.
fn is_written<T: for<'a> Parse<'a> + Debug>(
    value: &T,
    written: &Result<String, Error>,
) -> Result<bool, String> {
    match written {
        Ok(text) => {
            let back = T::parse(text).map(|own| without_spans(&own));
            ensure!(back == Ok(without_spans(value)), "{value:?} as {text:?} gives {back:?}");
        }
        Err(error) => ensure!(
            error.kind() == ErrorKind::Print && error.message().starts_with("cannot print `R0"),
            "{value:?} gives {error:?}"
        ),
    }
    Ok(written.is_ok())
}

fn without_spans(value: &impl Debug) -> String {
    let is_place = |c: char| c.is_ascii_digit() || c == '.';
    format!("{value:?}").split("span: ").map(|rest| rest.trim_start_matches(is_place)).collect()
}
