//! pleach's speed beside the hand-written parsers and the other libraries.

use super::median;
use super::page::{Row, Target};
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
        Row::new(&work, Target::AtLeast(1.15), ratio).with_note(name.to_owned())
    }
}

pub fn rows(json: &[Race], expr: &Race) -> Vec<Row> {
    let product: f64 = json.iter().map(|race| race.over_hand("pleach")).product();
    let mut rows = vec![
        Row::new(
            "JSON: speed over the hand-written parser's",
            Target::AtLeast(1.0),
            product.powf(1.0 / json.len() as f64),
        )
        .with_note("geometric mean".to_owned()),
        Row::new(
            "Expressions: speed over the hand-written Pratt parser's",
            Target::AtLeast(0.9),
            expr.over_hand("pleach"),
        ),
    ];
    rows.extend(json.iter().chain([expr]).map(Race::against_fastest_library));
    rows.push(Row::new(
        "Ten stacked types: speed over that with levels",
        Target::AtLeast(0.5),
        expr.ratio("pleach (stacked types)", "pleach"),
    ));
    rows
}
