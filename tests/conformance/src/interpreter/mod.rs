//! The meaning of a grammar, as the manual gives it, with no thought for speed.
//!
//! An item hands each of its matches, best first, to a continuation, until that succeeds. Outside
//! `#[backtrack]` it offers only its first. All that an item inherits is in its `Scope`, and all
//! that it yields is in its `Match`, so giving text back needs no undoing.

mod context;
mod items;
mod rules;
mod tree;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use crate::regex::Regex;
use crate::sample::{Context, Expr, Grammar};
use tree::{Match, Printer};

/// The interpreter takes exponential time on some texts, and gives up after this many items.
const PATIENCE: usize = 5_000;

/// A tree and the final state as `Debug` shows them, or the error's offset if the manual gives it.
pub type Verdict = Result<String, Option<usize>>;

/// Parses texts by one grammar.
pub struct Interpreter<'g> {
    grammar: &'g Grammar,
    is_recursive: Vec<bool>,
    regexes: RefCell<HashMap<&'static str, Regex>>,
    text: String,
    first_token: Cell<usize>,
    steps: Cell<usize>,
    farthest_failure: Cell<usize>,
    /// How far a refused `@when` or a bad indent may have moved the error.
    farthest_objection: Cell<Option<usize>>,
    /// The place of the first error that ends the whole parse.
    fatal: Cell<Option<usize>>,
}

/// The rest of a rule.
type Then<'a> = &'a dyn Fn(Match) -> Option<Match>;

/// What an item inherits.
#[derive(Clone, Copy, Default)]
struct Scope<'a> {
    trivia: Option<&'a Expr>,
    has_word_boundaries: bool,
    backtracks: bool,
    /// The rules that are being matched, each with its start. None may be entered there again.
    active: &'a [(usize, usize)],
    goal: Goal<'a>,
    /// Whether it is a lookahead before a call that may enter one of those again.
    may_be_blocked: bool,
    /// The sum of the state, which is all that a hook asks of it.
    sum: usize,
    /// That of the enclosing block.
    indent: &'a str,
}

/// Which matches count.
#[derive(Clone, Copy, Default)]
enum Goal<'a> {
    #[default]
    Any,
    /// Only one whose left edge is this match of this rule.
    Seed(usize, &'a Match),
    /// Only an empty one, since the item stands left of a seed.
    Nothing,
}

impl Scope<'_> {
    fn free(self) -> Self {
        Scope { goal: Goal::Any, ..self }
    }

    fn past(self, done: &Match) -> Self {
        Scope { sum: self.sum + done.changes.iter().sum::<usize>(), ..self }
    }
}

impl<'g> Interpreter<'g> {
    /// The grammar must be one that the compiler accepts.
    #[must_use]
    pub fn new(grammar: &'g Grammar) -> Self {
        Interpreter {
            grammar,
            is_recursive: (0..grammar.rules.len())
                .map(|rule| grammar.named_by(rule)[rule])
                .collect(),
            regexes: RefCell::default(),
            text: String::new(),
            first_token: Cell::default(),
            steps: Cell::default(),
            farthest_failure: Cell::default(),
            farthest_objection: Cell::default(),
            fatal: Cell::default(),
        }
    }

    /// Parses a whole text as the first rule, unless that takes too long.
    pub fn parse(&mut self, text: &str) -> Option<Verdict> {
        text.clone_into(&mut self.text);
        (self.steps, self.farthest_failure, self.farthest_objection, self.fatal) =
            Default::default();
        let scope = Scope { trivia: self.grammar.rules[0].trivia.as_ref(), ..Scope::default() };
        self.first_token.set(self.skip(0, scope));
        let whole = self
            .first(&Expr::Call(0), self.first_token.get(), scope)
            .filter(|found| self.first(&Expr::End, self.skip(found.end, scope), scope).is_some());
        (self.steps.get() <= PATIENCE).then(|| match (self.fatal.get(), whole) {
            (Some(place), _) => Err(Some(place)),
            (None, Some(found)) => Ok(self.shown(&found)),
            (None, None) => {
                let place = Some(self.farthest_failure.get());
                Err(place.filter(|_| place > self.farthest_objection.get()))
            }
        })
    }

    fn shown(&self, found: &Match) -> String {
        let tree = Printer::new(self.grammar).print(&found.values).concat();
        match self.grammar.context {
            Some(Context::State) => format!("{tree} Stack({:?})", found.changes),
            _ => format!("{tree} ()"),
        }
    }

    /// Offers the matches of an item to the rest of the rule.
    fn each(&self, expr: &Expr, pos: usize, scope: Scope, then: Then) -> Option<Match> {
        // A sequence is matched once for each of its items that can hold the seed.
        let has_edges = matches!((expr, scope.goal), (Expr::Sequence(_), Goal::Seed(..)));
        match scope.backtracks || has_edges {
            true => self.matches(expr, pos, scope, then),
            false => then(self.first(expr, pos, scope)?),
        }
    }

    fn first(&self, expr: &Expr, pos: usize, scope: Scope) -> Option<Match> {
        self.matches(expr, pos, scope, &Some)
    }

    fn may_go_on(&self) -> bool {
        self.steps.set(self.steps.get() + 1);
        self.steps.get() <= PATIENCE && self.fatal.get().is_none()
    }

    fn skip(&self, mut pos: usize, scope: Scope) -> usize {
        let Some(trivia) = scope.trivia else { return pos };
        while let Some(found) = self.muted(|| self.first(trivia, pos, Scope::default()))
            && found.end > pos
        {
            pos = found.end;
        }
        pos
    }

    fn fail<T>(&self, pos: usize) -> Option<T> {
        self.farthest_failure.set(self.farthest_failure.get().max(pos));
        None
    }

    /// Runs something whose failures are no sign of a mistake.
    fn muted<T>(&self, run: impl FnOnce() -> T) -> T {
        let before = self.farthest_failure.get();
        let outcome = run();
        self.farthest_failure.set(before);
        outcome
    }

    /// Runs what stands left of an item that may hold a seed. The manual does not say whether that
    /// is run for an item that does not, so if it ends the parse, there is no verdict.
    fn unless_fatal<T>(&self, run: impl FnOnce() -> T) -> T {
        let was_fatal = self.fatal.get();
        let outcome = self.muted(run);
        if self.fatal.get() != was_fatal {
            self.give_up();
        }
        outcome
    }

    /// Leaves the text with no verdict.
    fn give_up(&self) {
        self.steps.set(PATIENCE + 1);
    }

    /// Runs a token or a lookahead, whose failures count only if it fails as a whole.
    fn as_whole(&self, run: impl FnOnce() -> Option<Match>) -> Option<Match> {
        let before = self.farthest_failure.get();
        run().inspect(|_| self.farthest_failure.set(before))
    }
}
