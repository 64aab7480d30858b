//! The records of a stream are those of its whole text, however the reads are cut.

use std::fmt::Debug;

use pleach::{Parse, State};
use pleach_conformance::sample::{Grammar, Rng, mutate};

use crate::grammars::STREAMS;
use crate::{Checked, assert_none, report};

const ROUNDS: usize = 24;

/// It is given a text, and counts the good records.
pub type Check = fn(&str, &mut usize) -> Checked;

#[test]
fn records_do_not_depend_on_the_cuts() {
    let mut good = 0;
    let fault = |&(seed, check): &(u64, Check)| {
        let (grammar, mut rng) = (Grammar::random(seed), Rng::new(3));
        (0..ROUNDS).find_map(|round| {
            let sentences: Vec<_> =
                (0..=round % 4).filter_map(|_| grammar.sentence(&mut rng)).collect();
            let text = sentences.join(rng.pick(&["", " ", "\n"]));
            let text =
                if round % 3 == 2 { mutate(&text, &grammar.alphabet(), &mut rng) } else { text };
            let fault = check(&text, &mut good).err()?;
            Some(report(seed, &format!("on {text:?}\n{fault}")))
        })
    };
    assert_none(STREAMS.iter().filter_map(fault));
    assert!(good >= 3 * STREAMS.len(), "only {good} records were good");
}

pub fn check<T: for<'a> Parse<'a, __State = S> + Debug, S: State>(
    text: &str,
    good: &mut usize,
) -> Checked {
    let read = |pieces: &mut dyn Iterator<Item = &[u8]>| {
        let (mut feed, mut all) = (T::feed(), Vec::new());
        for piece in pieces {
            feed.push(piece);
            all.extend(feed.by_ref().map(|own| own.map(|value| format!("{value:?}"))));
        }
        feed.finish();
        all.extend(feed.map(|own| own.map(|value| format!("{value:?}"))));
        all
    };
    let (bytes, whole) = (text.as_bytes(), T::records(text.as_bytes()));
    let whole: Vec<_> = whole.map(|own| own.map(|value| format!("{value:?}"))).collect();
    *good += whole.iter().flatten().count();
    // Only the first starts as a parse of the whole text does, with no state and no line before it.
    if let Some(Ok(first)) = whole.first() {
        let prefix = T::parse_prefix(text).map(|(value, _)| format!("{value:?}"));
        ensure!(prefix.as_ref() == Ok(first), "{first} is not {prefix:?}");
    }
    let singly = read(&mut bytes.chunks(1));
    ensure!(singly == whole, "byte by byte: {singly:?}\nand not {whole:?}");
    for cut in 0..bytes.len().min(40) {
        let halves = read(&mut <[_; 2]>::from(bytes.split_at(cut)).into_iter());
        ensure!(halves == whole, "cut at {cut}: {halves:?}\nand not {whole:?}");
    }
    Ok(())
}
