//! Writes the random grammars and patterns that the compiler accepts, for the tests to include.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "src/sample/mod.rs"]
mod sample;

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use sample::{Grammar, Source};

/// Grammars that once showed a fault: in factoring, in a search with the memo, and in recovery.
const REGRESSIONS: [u64; 3] = [442_381_631_524, 1_297_080_123_633, 1_331_439_861_836];

fn main() {
    let first = setting("PLEACH_SEED", 0) << 32;
    let count = usize::try_from(setting("PLEACH_GRAMMARS", 16)).expect("a count that fits");
    let seeds = numbers("PLEACH_FIRST").into_iter().chain(REGRESSIONS).chain(first..);
    let grammars = seeds.map(|seed| (seed, Grammar::random(seed).source())).filter(is_accepted);
    write("grammars.rs", &with_printers(grammars.take(REGRESSIONS.len() + count).collect()));
    let patterns = (first..).map(|seed| (seed, Source::of_pattern(&sample::pattern(seed))));
    write("patterns.rs", &cases(&patterns.filter(is_accepted).take(count).collect::<Vec<_>>()));
}

fn setting(name: &str, default: u64) -> u64 {
    numbers(name).first().copied().unwrap_or(default)
}

fn numbers(name: &str) -> Vec<u64> {
    println!("cargo::rerun-if-env-changed={name}");
    let number = |text: &str| text.parse().unwrap_or_else(|_| panic!("{name} must be numbers"));
    env::var(name).unwrap_or_default().split_whitespace().map(number).collect()
}

/// A module for each source, and the list of them all.
fn cases(sources: &[(u64, Source)]) -> String {
    let (mut modules, mut cases) = (String::new(), String::new());
    for (seed, Source { options, items }) in sources {
        writeln!(modules, "#[pleach::grammar({options})]\nmod g{seed} {{\n{items}}}").unwrap();
        writeln!(cases, "Case::of::<g{seed}::R0>({seed}),").unwrap();
    }
    format!("{modules}\npub const CASES: &[Case] = &[\n{cases}];\n")
}

/// The option `print` changes how a grammar is lowered, so one in three is left without it.
/// Those are read as streams instead, which takes as long to compile.
fn with_printers(mut sources: Vec<(u64, Source)>) -> String {
    let [mut values, mut printers, mut streams] = [const { String::new() }; 3];
    for (index, own) in sources.iter_mut().enumerate().skip(REGRESSIONS.len()) {
        let (seed, Source { options, items }) = own;
        let options = format!("{options}, walk, print");
        let printing = (*seed, Source { options, items: items.clone() });
        if index % 3 != 2 && is_accepted(&printing) {
            values += &Grammar::random(*seed).random_values(&format!("g{seed}"));
            writeln!(printers, "Printer::of::<g{seed}::R0>({seed}),").unwrap();
            *own = printing;
        } else {
            writeln!(streams, "({seed}, records::check::<g{seed}::R0, _>),").unwrap();
        }
    }
    let streams = format!("pub const STREAMS: &[(u64, records::Check)] = &[\n{streams}];\n");
    format!(
        "{}{values}{streams}pub const PRINTERS: &[Printer] = &[\n{printers}];\n",
        cases(&sources)
    )
}

fn write(file: &str, text: &str) {
    let path = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join(file);
    fs::write(path, text).expect("the output folder can be written");
}

fn is_accepted((_, Source { options, items }): &(u64, Source)) -> bool {
    let tokens = |text: &str| text.parse().expect("the source is made of Rust's tokens");
    let item = tokens(&format!("mod g {{ {items} }}"));
    pleach_reader::compile(tokens(options), item, |_| Ok(())).is_ok_and(|own| own.program.is_ok())
}
