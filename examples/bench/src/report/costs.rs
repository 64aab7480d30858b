//! What set-up, an error and a longer text cost, in time and in memory.

use super::median;
use super::page::Row;
use crate::harness::{Contender, Tree, settle_heap};
use crate::{clock, contender, expr, heap, json};
use pleach::Parse;
use pleach_examples::java::CompilationUnit;
use std::hint::black_box;
use std::path::PathBuf;

const ROUNDS: usize = 11;
const MB: usize = 1_000_000;
/// One parse of a short text is too quick for the clock.
const SHORT_PARSES: usize = 20_000;
const SHORT_JSON: &str = r#"{"id": 40213, "name": "hornbeam", "tags": ["hedge", "native"], "height": 12.5, "evergreen":   false}"#;
const SHORT_EXPR: &str = "total = price * (count + 1) - discount(code, 15) / 100; ready = total <= limits[user] && !suspended;";
const _: () = assert!(SHORT_JSON.len() == 100 && SHORT_EXPR.len() == 100);

const JSON: Contender = contender!("JSON", json::with_pleach::parse);
const EXPR: Contender = contender!("expressions", expr::with_pleach::parse);
const JAVA: Contender = contender!("Java", |src| CompilationUnit::parse(src).ok());

impl Tree for CompilationUnit<'_> {
    fn checksum(&self) -> Option<u64> {
        None
    }
}

pub fn rows(json_files: &[(&str, String)], java_files: &[(PathBuf, String)]) -> Vec<Row> {
    eprintln!("timing short, broken and long texts");
    let program = expr::inputs::standard();
    let longest_java = java_files.iter().map(|(_, src)| src).max_by_key(|src| src.len());
    let texts: Vec<_> = json_files
        .iter()
        .map(|(name, src)| (*name, &JSON, src))
        .chain([(EXPR.name, &EXPR, &program)])
        .chain(longest_java.map(|src| (JAVA.name, &JAVA, src)))
        .collect();
    let on_texts = |cost: fn(&Contender, &str) -> f64| {
        texts.iter().map(move |(name, parser, src)| (*name, cost(parser, src)))
    };

    let mut rows = vec![short_texts()];
    rows.push(Row::worst(
        "An error in the last byte: time over a good parse's",
        on_texts(error_in_last_byte),
    ));
    rows.extend(ten_times_the_text());
    rows.push(Row::worst(
        "Peak memory beside the tree, over the text's size",
        on_texts(memory_beside_tree),
    ));
    rows
}

fn short_texts() -> Row {
    let json = time_ratio(
        || repeated(|| json::with_pleach::parse(black_box(SHORT_JSON))),
        || repeated(|| json::with_winnow::parse(black_box(SHORT_JSON))),
    );
    let expr = time_ratio(
        || repeated(|| expr::with_pleach::parse(black_box(SHORT_EXPR))),
        || repeated(|| expr::with_winnow::parse(black_box(SHORT_EXPR))),
    );
    Row::worst("100 bytes: time over winnow's", [(JSON.name, json), (EXPR.name, expr)])
}

fn error_in_last_byte(parser: &Contender, src: &str) -> f64 {
    let good = src.trim_end();
    let mut bad = good.to_owned();
    bad.pop();
    bad.push('#');
    time_ratio(|| seconds(parser, &bad, false), || seconds(parser, good, true))
}

fn ten_times_the_text() -> [Row; 2] {
    let pairs = [
        (&JSON, [MB, 10 * MB].map(json::inputs::pretty)),
        (&EXPR, [MB, 10 * MB].map(expr::inputs::program)),
    ];
    let times = pairs.iter().map(|(parser, [short, long])| {
        (parser.name, time_ratio(|| seconds(parser, long, true), || seconds(parser, short, true)))
    });
    let peaks = pairs.iter().map(|(parser, [short, long])| {
        (parser.name, memory(parser, long).peak as f64 / memory(parser, short).peak as f64)
    });
    [
        Row::worst("Ten times the text: time", times),
        Row::worst("Ten times the text: peak memory", peaks),
    ]
}

fn memory_beside_tree(parser: &Contender, src: &str) -> f64 {
    let usage = memory(parser, src);
    (usage.peak - usage.held) as f64 / src.len() as f64
}

fn memory(parser: &Contender, src: &str) -> heap::Usage {
    let (tree, usage) = heap::usage(|| (parser.parse)(src));
    assert!(tree.is_some(), "{} rejected the input", parser.name);
    usage
}

fn seconds(parser: &Contender, src: &str, is_valid: bool) -> f64 {
    settle_heap();
    let (tree, seconds) = clock::timed(|| (parser.parse)(black_box(src)));
    assert_eq!(tree.is_some(), is_valid, "{} misjudged the input", parser.name);
    seconds
}

fn repeated<T>(parse: impl Fn() -> Option<T>) -> f64 {
    let (all_parsed, seconds) =
        clock::timed(|| (0..SHORT_PARSES).all(|_| black_box(parse()).is_some()));
    assert!(all_parsed, "a short text was rejected");
    seconds
}

/// The median of one time over another. The two take turns to go first.
fn time_ratio(time: impl Fn() -> f64, base: impl Fn() -> f64) -> f64 {
    median((0..ROUNDS).map(|round| {
        if round % 2 == 0 {
            time() / base()
        } else {
            let base = base();
            time() / base
        }
    }))
}
