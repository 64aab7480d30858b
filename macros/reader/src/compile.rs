//! From tokens to a program. Where spelling leaves names in doubt, the best of several readings counts.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Diagnostic, Diagnostics};
use pleach_grammar::effort::Work;
use pleach_grammar::model::Grammar;
use pleach_grammar::program::Program;
use proc_macro2::{Span, TokenStream};

use crate::guesses::{Guess, Guesses};
use crate::items::Shell;
use crate::reading::{Question, Reading, read};
use crate::score::Score;
use crate::syntax::{RustGrammar, Syntax};

/// A diagnostic, between two spans of the user's.
pub struct Mistake {
    pub first: Span,
    pub last: Span,
    pub message: String,
    pub help: Vec<String>,
}

/// Why a grammar is not to be compiled here and now.
pub enum Deferred {
    Undecided(Box<Question>),
    /// It is a part, which another module will read.
    Part(Box<Shell>),
}

/// May change each model before it is checked, or refuse it.
pub type Adapt = fn(&mut Grammar) -> Result<(), Diagnostic>;

pub fn compile(
    options: TokenStream,
    item: TokenStream,
    adapt: Adapt,
) -> Result<Compiled, Deferred> {
    let input = Input { options, item, adapt };
    let usual = input.compile(Guesses::new())?;
    Ok(input.with_aliases(input.with_best_names(usual)))
}

struct Input {
    options: TokenStream,
    item: TokenStream,
    adapt: Adapt,
}

/// What comes of one reading.
pub struct Compiled {
    guesses: Guesses,
    doubts: Guesses,
    pub shell: Shell,
    pub grammar: Box<RustGrammar>,
    pub program: Result<Program, Vec<Mistake>>,
}

impl Compiled {
    fn mistakes(&self) -> usize {
        self.program.as_ref().map_or_else(Vec::len, |_| 0)
    }

    fn score(&self) -> Score {
        Score::of(&self.grammar, self.mistakes())
    }

    /// The doubts that are `wanted` and have not been guessed at.
    fn open(&self, wanted: &dyn Fn(&Guess) -> bool) -> Guesses {
        let is_open = |doubt: &&Guess| wanted(doubt) && !self.guesses.contains(doubt);
        self.doubts.iter().filter(is_open).cloned().collect_vec()
    }
}

impl Input {
    fn compile(&self, guesses: Guesses) -> Result<Compiled, Deferred> {
        let (options, item) = (self.options.clone(), self.item.clone());
        let mut diagnostics = Diagnostics::default();
        match read(options, item, &guesses, &mut diagnostics) {
            Reading::Undecided(question) => Err(Deferred::Undecided(question.into())),
            Reading::Part(shell) => Err(Deferred::Part(shell.into())),
            Reading::Complete(shell, mut grammar, doubts) => {
                let program = (self.adapt)(&mut grammar.model)
                    .map_err(|refusal| vec![refusal])
                    .and_then(|()| pleach_grammar::compile(&grammar, diagnostics))
                    .map_err(|diagnostics| mistakes(diagnostics, &grammar.syntax));
                Ok(Compiled { guesses, doubts, shell, grammar, program })
            }
        }
    }

    /// The reading with more guesses, if there are any.
    fn with_more(&self, base: &Compiled, more: &[Guess]) -> Option<Compiled> {
        let mut guesses = base.guesses.clone();
        for guess in more {
            guess.add_to(&mut guesses);
        }
        (!more.is_empty() && !Work::Reading.is_spent()).then(|| self.compile(guesses).ok())?
    }

    /// Makes all guesses about names at once, since some work only together, and then takes back each
    /// that is of no use.
    fn with_best_names(&self, usual: Compiled) -> Compiled {
        let wanted = |doubt: &Guess| match doubt {
            Guess::OwnModule(_) => true,
            Guess::Unlikely(_) | Guess::LowerCaseBool => usual.mistakes() > 0,
            Guess::ParsedAlias(_) => false,
        };
        let Some(mut best) = self.with_more(&usual, &usual.open(&wanted)) else { return usual };
        while let Some(deeper) = self.with_more(&best, &best.open(&wanted)) {
            best = deeper;
        }
        while let Some(fewer) =
            self.with_one_less(&usual, &best.guesses).filter(|fewer| fewer.score() >= best.score())
        {
            best = fewer;
        }
        if best.score() > usual.score() { best } else { usual }
    }

    /// The best reading with all of these guesses but one.
    fn with_one_less(&self, usual: &Compiled, guesses: &[Guess]) -> Option<Compiled> {
        let others = (0..guesses.len()).map(|at| [&guesses[..at], &guesses[at + 1..]].concat());
        others.filter_map(|others| self.with_more(usual, &others)).max_by_key(Compiled::score)
    }

    /// Adds each unused alias that brings no mistake with it.
    fn with_aliases(&self, base: Compiled) -> Compiled {
        let add = |base: &Compiled, aliases: &[Guess]| {
            self.with_more(base, aliases).filter(|more| more.mistakes() <= base.mistakes())
        };
        let aliases = base.open(&|doubt| matches!(doubt, Guess::ParsedAlias(_)));
        match add(&base, &aliases) {
            Some(all) => all,
            None if aliases.len() < 2 => base,
            None => aliases.chunks(1).fold(base, |base, alias| add(&base, alias).unwrap_or(base)),
        }
    }
}

/// Each mistake once. Tokens that are read again, as a generic type's are, get new places.
fn mistakes(diagnostics: Vec<Diagnostic>, syntax: &Syntax) -> Vec<Mistake> {
    // Spans cannot be compared on stable Rust, but their debug forms can.
    let spans = |mistake: &Mistake| format!("{:?} {:?}", mistake.first, mistake.last);
    let mut mistakes: Vec<Mistake> = Vec::new();
    for Diagnostic { place, message, help } in diagnostics {
        let (first, last) = syntax.spans(place);
        let new = Mistake { first, last, message, help };
        if !mistakes.iter().any(|old| old.message == new.message && spans(old) == spans(&new)) {
            mistakes.push(new);
        }
    }
    mistakes
}
