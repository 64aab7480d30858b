//! pleach's speed beside the hand-written parsers and the other libraries.

use super::median;
use super::page::Row;
use crate::harness::{Contender, measure};

const ROUNDS: usize = 21;
/// The name of each of a library's contenders starts with the library's.
pub const LIBRARIES: [&str; 6] = ["winnow", "nom", "peg", "chumsky", "lalrpop", "pest"];

/// Every contender's speed on one text, round by round. The hand-written parser is first.
pub struct Race {
    pub title: &'static str,
    pub names: Vec<&'static str>,
    speeds: Vec<Vec<f64>>,
}

impl Race {
    pub fn run(title: &'static str, contenders: &[Contender], src: &str) -> Self {
        eprintln!("timing {title}");
        let names = contenders.iter().map(|contender| contender.name).collect();
        Race { title, names, speeds: measure(contenders, src, ROUNDS) }
    }

    pub fn over_hand(&self, name: &str) -> f64 {
        self.ratio(name, self.names[0])
    }

    /// The fastest of a library's contenders, as a multiple of the hand-written parser.
    pub fn best_of(&self, library: &str) -> Option<f64> {
        self.contenders_of(library).map(|name| self.over_hand(name)).max_by(f64::total_cmp)
    }

    fn contenders_of(&self, library: &str) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied().filter(move |name| name.starts_with(library))
    }

    fn ratio(&self, name: &str, base: &str) -> f64 {
        let [speeds, base] = [name, base].map(|name| {
            let row = self.names.iter().position(|known| *known == name);
            &self.speeds[row.expect("this contender ran")]
        });
        median(speeds.iter().zip(base).map(|(speed, base)| speed / base))
    }

    fn against_fastest_library(&self) -> Row {
        let (name, ratio) = LIBRARIES
            .iter()
            .flat_map(|library| self.contenders_of(library))
            .map(|name| (name, self.ratio("pleach", name)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("the libraries ran");
        let work = format!("{}: speed over the fastest library's", self.title);
        Row::new(&work, ratio).with_note(name.to_owned())
    }
}

pub fn rows(json: &[Race], expr: &Race) -> Vec<Row> {
    let on_json = |work: &str, name: &str| {
        let product: f64 = json.iter().map(|race| race.over_hand(name)).product();
        Row::new(work, product.powf(1.0 / json.len() as f64)).with_note("geometric mean".to_owned())
    };
    let on_expr = |work: &str, name: &str| Row::new(work, expr.over_hand(name));
    let mut rows = vec![
        on_json("JSON: speed over the hand-written parser's", "pleach"),
        on_json("The same for `matches`, which builds no tree", "pleach (matches)"),
        on_expr("Expressions: speed over the hand-written Pratt parser's", "pleach"),
        on_expr("The same as ten stacked types", "pleach (stacked types)"),
        on_expr("The same over logos", "pleach + logos"),
    ];
    rows.extend(json.iter().chain([expr]).map(Race::against_fastest_library));
    rows
}
