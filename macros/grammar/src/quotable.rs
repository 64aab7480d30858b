//! The text of a setting's value: a quoted string, or a bare run.
//!
//! Where a bare run stops depends on what can follow it, and so on the whole grammar. A front end
//! therefore writes only the [quoted] form, and calls [`add_bare_runs`] once it has all the rules.

use std::collections::HashMap;

pub use pleach_description::HAS_GRAMMAR;

use crate::analysis::{Analysis, Follows};
use crate::collect::{Collect, PushAll};
use crate::diagnostic::Place;
use crate::model::{Context, Expr, ExprId, Grammar, Kind, Literal, Repeat, Source, TriviaId};
use crate::regex::{CharSet, Pattern, Regex};

/// What errors call either form.
pub const NAME: &str = "a value";

/// A bare run starts with none of these. A word processor makes the curly ones of the first.
const QUOTES: &str = "\"“”";

pub fn quoted(place: Place) -> Expr {
    Expr::regex(r#""([^"\\\r\n]|\\(?s:.))*""#, NAME, place)
}

/// The grammar must be numbered, and is again afterwards.
pub fn add_bare_runs(grammar: &mut Grammar) {
    if !grammar.exprs().any(is_quotable) {
        return;
    }
    let mut runs = bare_runs(grammar);
    for variant in grammar.rules.iter_mut().flat_map(|rule| &mut rule.variants) {
        variant.expr.rewrite(&mut |expr| {
            if let (Some(run), Kind::Fill(fill)) = (runs.remove(&expr.id), &mut expr.kind) {
                fill.item.wrap(|quoted| Kind::Choice(vec![quoted, run]));
                fill.item.wrap(|either| Kind::Token(either.into()));
            }
        });
    }
    grammar.number();
}

fn is_quotable(expr: &Expr) -> bool {
    expr.as_fill().is_some_and(|fill| fill.source == Source::Quotable)
}

fn bare_runs(grammar: &Grammar) -> HashMap<ExprId, Expr> {
    let analysis = Analysis::of(grammar);
    let (follows, mut runs) = (Follows::of(grammar, &analysis), HashMap::new());
    for variant in grammar.variants() {
        let mut pending = vec![(&variant.expr, variant.trivia)];
        while let Some((expr, trivia)) = pending.pop() {
            if is_quotable(expr) {
                let after = follows.after(expr).map(|own| own.literals).unwrap_or_default();
                let stops = Stops::of(grammar, &analysis, trivia, &after, expr.place);
                runs.insert(expr.id, stops.run(expr.place));
            }
            let inner = match expr.kind {
                Kind::Context { context: Context::Skipping(own), .. } => own,
                _ => trivia,
            };
            pending.push_all(expr.children().into_iter().map(|child| (child, inner)));
        }
    }
    runs
}

/// What ends a bare run, beside white space.
struct Stops {
    /// Each of these ends it by itself.
    chars: CharSet,
    /// What must be looked ahead for, such as `//`.
    longer: Vec<Expr>,
    /// The characters that those start with.
    initials: CharSet,
}

impl Stops {
    fn of(
        grammar: &Grammar,
        analysis: &Analysis,
        trivia: Option<TriviaId>,
        literals: &[String],
        place: Place,
    ) -> Stops {
        let none = CharSet::from_iter([]);
        let mut stops = Stops { chars: none.clone(), longer: Vec::new(), initials: none };
        let pieces = trivia.map(|own| &grammar.trivia[own]).into_iter().flat_map(ways);
        pieces.for_each(|piece| stops.add(piece, analysis));
        // The `name` of `hostname` is no word of its own, so a word needs white space before it.
        for text in literals.iter().filter(|text| !text.starts_with(|c| grammar.word.contains(c))) {
            let literal = Literal { text: text.clone(), ..Literal::default() };
            stops.add(&Kind::Literal(literal).at(place), analysis);
        }
        stops
    }

    fn add(&mut self, stop: &Expr, analysis: &Analysis) {
        let first = analysis.first_chars(stop);
        if needs_one_char(stop) {
            self.chars = self.chars.union(&first);
        } else {
            self.initials = self.initials.union(&first);
            self.longer.push(stop.clone());
        }
    }

    fn run(self, place: Place) -> Expr {
        let white_space = CharSet::union_of(Regex::new(r"\s").map(|own| own.pattern.first()));
        let class = |others: &str, stops: &CharSet| {
            let marks: CharSet = stops.without(&white_space);
            format!(r"[^\s{others}{}]", marks.members())
        };
        let regex = |source: &str| Expr::regex(source, NAME, place);
        let not = |item: Expr| Kind::Look { positive: false, item: item.into() }.at(place);
        let (first, any) = (class(QUOTES, &self.chars), class("", &self.chars));
        if self.longer.is_empty() {
            return regex(&format!("{first}{any}*"));
        }
        let plain = regex(&format!("{}+", class("", &self.chars.union(&self.initials))));
        let doubtful = self.longer.into_iter().map(not).chain([regex(&any)]).collect_vec();
        let item = Kind::Choice(vec![plain, Kind::Sequence(doubtful).at(place)]).at(place);
        let run = Kind::Repeat(Box::new(Repeat { item, min: 1, max: None, separator: None }));
        Kind::Sequence(vec![not(regex(&format!("[{QUOTES}]"))), run.at(place)]).at(place)
    }
}

fn ways(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Choice(inner) | Kind::Longest(inner) => inner.iter().flat_map(ways).collect_vec(),
        _ => vec![expr],
    }
}

/// Whether it surely matches wherever one of its first characters stands.
fn needs_one_char(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Literal(literal) => literal.text.chars().count() == 1 && !literal.bounded,
        Kind::Regex { regex, .. } => is_settled_by_one(&regex.pattern),
        _ => false,
    }
}

fn is_settled_by_one(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Text(text) => text.chars().count() == 1,
        Pattern::Class(_) => true,
        Pattern::Sequence(parts) => parts.split_first().is_some_and(|(first, rest)| {
            is_settled_by_one(first) && rest.iter().all(Pattern::is_nullable)
        }),
        Pattern::Choice(ways) => ways.iter().all(is_settled_by_one),
        Pattern::Repeat { item, min, .. } => *min == 1 && is_settled_by_one(item),
    }
}
