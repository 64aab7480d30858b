//! Recovery from one damaged token in real files: how many errors it gives, and what it keeps.

mod damage;
mod files;
mod languages;
#[cfg(feature = "tree-sitter")]
mod peer;
mod python;
mod survival;
mod syntax;

use crate::rng::Rng;
use damage::{Damage, Lexis};
use std::ops::Range;
use std::path::PathBuf;
use survival::{Leaf, Tree};
use syntax::Reading;

const DAMAGES: usize = 1_000;

/// A grammar, and how to find the statements or members of its texts.
struct Language {
    extension: &'static str,
    lexis: Lexis,
    /// The tree as text, and the number of errors.
    recover: fn(&str) -> (String, usize),
    /// The syntax tree of a document.
    document: fn(&str) -> Reading,
    /// Each way to read a statement or member at the start of a text: its tree, and its length.
    readings: fn(&str) -> Vec<(String, usize)>,
}

/// A good text.
struct Sample {
    text: String,
    tokens: Vec<Range<usize>>,
    tree: Tree,
    document: Reading,
    leaves: Vec<Leaf>,
}

/// What one parser made of one damaged text.
#[derive(Clone, Copy)]
struct Outcome {
    is_bracket: bool,
    errors: usize,
    untouched: usize,
    lost: usize,
}

/// Prints the figures for each language, from its files under these folders. The seed chooses
/// both the files and the damage.
pub fn report(seed: u64, folders: &[PathBuf]) -> Result<(), String> {
    println!("{:<28}{:>7}{:>11}{:>9}{:>9}", "", "cases", "one error", "leaves", "kept");
    for language in languages::ALL {
        let samples = files::samples(language, seed, folders)?;
        let (cases, outcomes): (Vec<_>, Vec<_>) = run(language, seed, &samples).unzip();
        println!("{}: {} texts, {} cases", language.extension, samples.len(), cases.len());
        let in_tree = |(sample, damage): &(&Sample, Damage)| {
            sample.document.outcome(sample, damage, &(language.document)(&damage.text))
        };
        print_rows("pleach, syntax tree", &cases.iter().map(in_tree).collect::<Vec<_>>());
        print_rows("pleach, typed value", &outcomes);
        #[cfg(feature = "tree-sitter")]
        if let Some(outcomes) = peer::outcomes(language.extension, &cases)? {
            print_rows("tree-sitter", &outcomes);
        }
    }
    Ok(())
}

/// The damaged texts that no longer parse, and what pleach makes of them.
fn run<'s>(
    language: &Language,
    seed: u64,
    samples: &'s [Sample],
) -> impl Iterator<Item = ((&'s Sample, Damage), Outcome)> {
    let mut rng = Rng(!seed);
    (0..DAMAGES).filter_map(move |_| {
        let sample = &samples[rng.below(samples.len())];
        let damage = Damage::new(&sample.text, &sample.tokens, &mut rng);
        let (tree, errors) = (language.recover)(&damage.text);
        let outcome =
            survival::outcome(&sample.tree, &sample.leaves, &damage, &Tree::new(&tree), errors);
        (errors > 0).then_some(((sample, damage), outcome))
    })
}

fn print_rows(name: &str, outcomes: &[Outcome]) {
    let brackets: Vec<_> = outcomes.iter().copied().filter(|case| case.is_bracket).collect();
    for (name, cases) in [(name, outcomes), ("  brackets", &brackets)] {
        let single = cases.iter().filter(|case| case.errors == 1).count();
        let untouched: usize = cases.iter().map(|case| case.untouched).sum();
        let lost: usize = cases.iter().map(|case| case.lost).sum();
        let (single, kept) = (percent(single, cases.len()), percent(untouched - lost, untouched));
        println!("{name:<28}{:>7}{single:>10.1}%{untouched:>9}{kept:>8.2}%", cases.len());
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}
