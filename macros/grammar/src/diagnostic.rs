//! Mistakes in a grammar, as plain values.

use crate::collect::Collect;
use crate::effort::Work;
use std::fmt::Display;

/// What to underline. Its ends mean what the front end likes: byte offsets, or indices of spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub first: usize,
    pub last: usize,
}

impl Place {
    pub fn to(self, end: Place) -> Place {
        Place { first: self.first, last: end.last }
    }

    pub fn error(self, message: impl Display) -> Diagnostic {
        Diagnostic { place: self, message: message.to_string(), help: Vec::new() }
    }
}

/// One mistake: where it is, what is wrong, and what to write instead.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub place: Place,
    pub message: String,
    pub help: Vec<String>,
}

impl Diagnostic {
    pub fn help(mut self, help: impl Display) -> Diagnostic {
        self.help.push(help.to_string());
        self
    }

    /// Suggests the known name that is nearest to `name`, or else gives the other help.
    pub fn suggest(self, name: &str, known: &[impl AsRef<str>], otherwise: &str) -> Diagnostic {
        match nearest(name, known) {
            Some(nearest) => self.help(format!("did you mean `{nearest}`?")),
            None => self.help(otherwise),
        }
    }
}

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// All the mistakes found so far, each once.
#[derive(Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    reports: usize,
}

impl Diagnostics {
    pub fn push(&mut self, new: Diagnostic) {
        self.reports += 1;
        if !self.list.iter().any(|old| old.message == new.message && old.place == new.place) {
            self.list.push(new);
        }
    }

    /// The value, if there is one; its error is kept otherwise.
    pub fn ok<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|mistake| self.push(mistake)).ok()
    }

    /// A number that grows with each report, to tell whether some work made any.
    pub fn reports(&self) -> usize {
        self.reports
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn into_vec(self) -> Vec<Diagnostic> {
        self.list
    }
}

/// The known name that `name` is most likely a slip for.
pub fn nearest<'k>(name: &str, known: &'k [impl AsRef<str>]) -> Option<&'k str> {
    let allowed = name.chars().count().max(3) / 3;
    let steps = |known: &str| 10 + name.len() * known.len() / 3;
    let known = known.iter().map(AsRef::as_ref).take_while(|own| Work::Advice.affords(steps(own)));
    let scored = known.map(|known| (distance(name, known), known));
    Some(scored.filter(|(edits, _)| *edits <= allowed).min_by_key(|(edits, _)| *edits)?.1)
}

/// The insertions, deletions, changes and swaps between two names, whatever their letter case.
fn distance(a: &str, b: &str) -> usize {
    let letters = |name: &str| name.to_lowercase().chars().collect_vec();
    let (a, b) = (letters(a), letters(b));
    let mut rows = (0..=a.len()).map(|i| (i..=i + b.len()).collect_vec()).collect_vec();
    for (i, j) in (1..=a.len()).flat_map(|i| (1..=b.len()).map(move |j| (i, j))) {
        let changed = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
        rows[i][j] = changed.min(rows[i - 1][j] + 1).min(rows[i][j - 1] + 1);
        if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
            rows[i][j] = rows[i][j].min(rows[i - 2][j - 2] + 1);
        }
    }
    rows[a.len()][b.len()]
}

/// Names in backticks, joined by commas.
pub fn listed(names: &[impl Display]) -> String {
    names.iter().map(|name| format!("`{name}`")).collect_vec().join(", ")
}
