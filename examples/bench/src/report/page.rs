//! The tables, in Markdown, and their place in the page.

use super::speed::Race;
use std::fmt::{self, Display};

const START: &str = "<!-- results: written by `pleach-bench report` -->";
const END: &str = "<!-- end of results -->";

pub struct Row {
    work: String,
    ratio: f64,
    note: Option<String>,
}

impl Row {
    pub fn new(work: &str, ratio: f64) -> Self {
        Row { work: work.to_owned(), ratio, note: None }
    }

    /// The highest of some costs.
    pub fn worst<'a>(work: &str, cases: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        let (notes, ratios): (Vec<_>, Vec<_>) =
            cases.into_iter().map(|(name, ratio)| (format!("{name} {ratio:.2}"), ratio)).unzip();
        let worst = ratios.into_iter().fold(0.0, f64::max);
        Row::new(work, worst).with_note(notes.join(", "))
    }

    pub fn with_note(self, note: String) -> Self {
        Row { note: Some(note), ..self }
    }
}

impl Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Row { work, ratio, note } = self;
        let note = note.as_ref().map(|note| format!(" ({note})")).unwrap_or_default();
        writeln!(f, "| {work} | **{ratio:.2}**{note} |")
    }
}

/// The page up to the end of its first marker, and from the start of its second.
pub fn around_results(page: &str) -> Result<(&str, &str), String> {
    let start = page.find(START).map(|at| at + START.len());
    let parts =
        start.and_then(|start| Some((&page[..start], &page[start + page[start..].find(END)?..])));
    parts.ok_or_else(|| format!("docs/benchmarks.md needs the line {START}, and then {END}"))
}

pub fn results(rows: &[Row], json: &[Race], expr: &Race) -> String {
    let caption = "Each contender's speed, as a multiple of the hand-written parser's:";
    let (json, expr) = (contenders(json), contenders(std::slice::from_ref(expr)));
    format!("{}\n{caption}\n\n{json}\n{expr}", ratios(rows))
}

pub fn ratios(rows: &[Row]) -> String {
    let body: String = rows.iter().map(Row::to_string).collect();
    format!("| Ratio | Measured |\n| --- | --- |\n{body}")
}

/// A column for each of these races, which had the same contenders.
fn contenders(races: &[Race]) -> String {
    let line = |head: &str, cell: &dyn Fn(&Race) -> String| {
        format!("| {head} | {} |\n", races.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let mut table = line("Contender", &|race| race.title.to_owned());
    table += &line("---", &|_| "---".to_owned());
    for name in &races[0].names[1..] {
        table += &line(name, &|race| format!("{:.2}", race.over_hand(name)));
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cost_is_that_of_its_worst_case() {
        let row = Row::worst("Time", [("a", 3.5), ("b", 1.0)]);
        assert_eq!(row.to_string(), "| Time | **3.50** (a 3.50, b 1.00) |\n");
    }

    #[test]
    fn only_the_text_between_the_markers_is_replaced() {
        let page = format!("a{START}old{END}b");
        assert_eq!(around_results(&page), Ok((&*format!("a{START}"), &*format!("{END}b"))));
        assert!(around_results(&format!("{END}{START}")).is_err());
    }
}
