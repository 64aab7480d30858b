//! A flat list of JSON records: beside tree-sitter, at two sizes, and after many edits.

use super::race::{self, keystroke, open};
use crate::harness::quantile;
use crate::heap;
use crate::rng::Rng;
use pleach::Document;
use pleach_examples::json::Json;

const MB: usize = 1_000_000;
const SAMPLES: usize = 501;
const MANY_EDITS: usize = 100_000;
/// What stands before each place that is edited.
const NAME: &str = r#""name": ""#;

pub fn report() -> Result<(), String> {
    let language = tree_sitter_json::LANGUAGE.into();
    race::report::<Json>("JSON records", records(10 * MB), &language, "string_content")?;

    let mut small = Typist::new(MB);
    println!();
    compare("100 MB against 1 MB", &mut Typist::new(100 * MB), &mut small, "x");

    let mut worn = Typist::new(MB);
    let ((), growth) = heap::growth(|| {
        for _ in 0..MANY_EDITS / 2 {
            worn.type_and_delete("x");
        }
    });
    compare("after 100,000 edits against none", &mut worn, &mut Typist::new(MB), "x");
    println!("bytes held: {:.0} before those, {:.0} after", worn.held, worn.held + growth);

    let mut large = Typist::new(10 * MB);
    compare("a stray quote, 10 MB against 1 MB", &mut large, &mut small, "\"");
    compare("a stray quote and brace, likewise", &mut large, &mut small, "\"{");
    Ok(())
}

/// Times the two in turn, so that drift in the machine's speed cancels.
fn compare(title: &str, first: &mut Typist, second: &mut Typist, text: &str) {
    let (firsts, seconds): (Vec<_>, Vec<_>) =
        (0..SAMPLES).map(|_| (first.type_and_delete(text), second.type_and_delete(text))).unzip();
    let [first, second] = [firsts, seconds].map(|millis| quantile(&millis, 0.5));
    println!("{title}: {first:.3} ms and {second:.3} ms, ratio {:.2}", first / second);
}

struct Typist {
    document: Document<Json<'static>>,
    /// The bytes that the document held when it was new.
    held: f64,
    places: Vec<usize>,
    rng: Rng,
}

impl Typist {
    fn new(size: usize) -> Typist {
        let src = records(size);
        let (document, held) = heap::growth(|| open(&src));
        let places = src.match_indices(NAME).map(|(at, _)| at + NAME.len()).collect();
        Typist { document, held, places, rng: Rng(7) }
    }

    /// Makes two edits at a random place, and gives the milliseconds of the first.
    fn type_and_delete(&mut self, text: &str) -> f64 {
        let at = self.rng.pick(&self.places);
        let millis = keystroke(&mut self.document, at, 0, text);
        keystroke(&mut self.document, at, text.len(), "");
        millis
    }
}

/// One array of small objects, a line each.
fn records(size: usize) -> String {
    let (mut rng, mut src) = (Rng(4), String::from("["));
    while src.len() < size {
        let (id, name, score) = (rng.below(MB), rng.word(4, 12), rng.below(1000));
        let tags = format!(r#"["{}", "{}"]"#, rng.word(3, 8), rng.word(3, 8));
        src += &format!("\n  {{\"id\": {id}, {NAME}{name}\", \"score\": {score}.5, ");
        src += &format!("\"tags\": {tags}, \"active\": {}}},", rng.pick(&[true, false]));
    }
    src.pop();
    src + "\n]\n"
}
