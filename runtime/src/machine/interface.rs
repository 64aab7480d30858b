//! The calls of a machine.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeBounds;
use std::path::Path;

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::limits::Limits;
use pleach_core::passes::{Coverage, Job};
use pleach_core::recognizer::{AnyReach, Reach};
use pleach_core::span::Span;
use pleach_core::text::Text;
use pleach_grammar::diagnostic::nearest;
use pleach_reader::text::{Files, Link};

use super::arena::{Arena, name};
use super::entry::{Running, Start};
use super::loading::{load, on_large_stack, warnings};
use super::tree::Tree;
use crate::error::Error;
use crate::inspect::reflect::Grammar;
use crate::inspect::trace::{Profile, Trace};
use crate::recovery::{Recovered, recover};
use crate::rule::{Described, Origin, Rule, entry, pop, verdict};
use crate::search::Matches;
use crate::source::Source;
use crate::span;

/// The bytes that a thread has unless it asks for more. A pass leaves half to its caller.
const USUAL_STACK: usize = 2 << 20;

/// A parser for a grammar that is loaded from text: Rust source with a `#[grammar]`, or a PEG.
///
/// It runs the program that the macro would turn into Rust, so it has the same left recursion, linear
/// time, limits and errors. Clones are cheap, and threads may share one.
///
/// ```
/// let machine = pleach::Machine::load("Sum <- Sum '-' Num / Num \n Num <- [0-9]+").unwrap();
/// let tree = machine.parse("1-2")?;
/// assert_eq!(tree.to_string(), r#"(Sum (Sum (Num "1")) (Num "2"))"#);
/// # Ok::<(), pleach::Error>(())
/// ```
#[derive(Clone)]
pub struct Machine {
    files: Arc<Files>,
    start: Start,
    limits: Limits,
}

impl Machine {
    /// Loads a grammar in either notation. Its first rule is the start.
    ///
    /// # Errors
    ///
    /// Each mistake in the grammar, as the macro would report it. A hook or a lexer is an error of the
    /// kind [`ErrorKind::Unsupported`], and a grammar that is too large one of [`ErrorKind::Limit`].
    pub fn load(source: &str) -> Result<Machine, Vec<Error>> {
        Machine::of(Files::default(), None, source)
    }

    /// The same for a file. Where it names a part or a type of another module, that one's file is read too.
    ///
    /// # Errors
    ///
    /// Those of [`Source::read`] and of [`Machine::load`], each with the name of its file.
    pub fn read(path: impl AsRef<Path>) -> Result<Machine, Vec<Error>> {
        let source = Source::read(&path).map_err(|error| [error])?;
        Machine::of(Files::default(), Some(path.as_ref()), source.text())
    }

    fn of(mut files: Files, path: Option<&Path>, source: &str) -> Result<Machine, Vec<Error>> {
        files.add(path.map(Path::to_path_buf), source.into(), !files.all.is_empty());
        let start = Start::new(load(&mut files)?.into(), Link { unit: 0, rule: 0 });
        Ok(Machine { files: files.into(), start, limits: Limits::DEFAULT })
    }

    /// A machine with more rules, in the same notation. Each replaces any of its name.
    ///
    /// # Errors
    ///
    /// As for [`Machine::load`]. One that the new rules cause in an earlier text has its place there.
    pub fn extend(&self, source: &str) -> Result<Machine, Vec<Error>> {
        let extended = Machine {
            limits: self.limits,
            ..Machine::of(Files::clone(&self.files), None, source)?
        };
        extended.start(self.start.rule().name).map_err(|error| [error].into())
    }

    /// A machine that starts from another rule.
    ///
    /// # Errors
    ///
    /// There is no rule of that name.
    pub fn start(&self, rule: &str) -> Result<Machine, Error> {
        let Some((_, link)) = self.links().find(|(own, _)| *own == rule) else {
            let problem = Problem::new(
                ErrorKind::Invalid,
                Span::default(),
                format!("there is no rule `{rule}`"),
            );
            return Err(Error::of(match nearest(rule, &self.rules()) {
                Some(meant) => problem.with_help(format!("did you mean `{meant}`?")),
                None => problem,
            }));
        };
        Ok(Machine { start: Start::new(self.start.code.clone(), link), ..self.clone() })
    }

    /// The names that [`Machine::start`] takes, in the order of their declarations.
    #[must_use]
    pub fn rules(&self) -> Vec<&'static str> {
        self.links().map(|(name, _)| name).collect()
    }

    fn links(&self) -> impl Iterator<Item = (&'static str, Link)> {
        self.start.code.units.iter().enumerate().flat_map(|(unit, own)| {
            let declared = own.rules.iter().enumerate().filter(|(_, own)| !own.is_foreign);
            declared.map(move |(rule, own)| (own.name, Link { unit, rule }))
        })
    }

    /// What other PEG tools let pass: an alternative that can never be chosen, or a predicate in C.
    #[must_use]
    pub fn warnings(&self) -> Vec<Error> {
        warnings(&self.files)
    }

    /// Like [`Parser::max_depth`](crate::Parser::max_depth).
    #[must_use]
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.limits.depth = depth;
        self
    }

    /// Like [`Parser::max_chain`](crate::Parser::max_chain).
    #[must_use]
    pub fn max_chain(mut self, steps: usize) -> Self {
        self.limits.chain = steps;
        self
    }

    /// Parses the whole text, less a leading byte order mark and the trivia at both ends.
    ///
    /// # Errors
    ///
    /// The text does not match, or a limit is passed.
    pub fn parse(&self, text: &str) -> Result<Tree, Error> {
        let parse = if self.start.is_open() { parse::<Reach<true>> } else { parse::<Reach<false>> };
        self.with_room(text, |job| parse(job, text), |own| own.as_ref().is_err_and(is_limit))
    }

    /// Whether the whole text matches. This builds nothing.
    #[must_use]
    pub fn matches(&self, text: &str) -> bool {
        let verdict = |job: &mut Job<Text, Running>| match self.start.is_open() {
            true => verdict::<_, _, Reach<true>>(job, &entry::<Tree, _>()),
            false => verdict::<_, _, Reach<false>>(job, &entry::<Tree, _>()),
        };
        self.with_room(text, verdict, Option::is_none) == Some(true)
    }

    /// Like [`Parse::recover`](crate::Parse::recover).
    #[must_use]
    pub fn recover(&self, text: &str) -> Recovered<Tree> {
        self.with_room(text, |job| recover(job, text), |own| own.errors.iter().any(is_limit))
    }

    /// Like [`Parse::find_iter`](crate::Parse::find_iter).
    pub fn find_iter<'a>(&self, text: &'a str) -> Matches<'a, Tree> {
        Matches::new(text, Limits { stack: Some(USUAL_STACK / 2), ..self.limits }, self.state())
    }

    /// Like [`Parser::trace`](crate::Parser::trace).
    pub fn trace<'a>(&self, text: &'a str, range: impl RangeBounds<usize>) -> Trace<'a> {
        let range = span::bounds(&range, usize::MAX);
        self.with_room(
            text,
            |job| Trace::of::<Tree>(job, text, range.clone()),
            |own| own.failure().is_some(),
        )
    }

    /// Like [`Parser::profile`](crate::Parser::profile).
    pub fn profile(&self, text: &str) -> Profile {
        on_large_stack(|stack| self.run(text, stack, Profile::of::<Tree>))
    }

    /// An editable text of this grammar. Its value is a [`Tree`].
    #[cfg(feature = "document")]
    #[must_use]
    pub fn document(&self, text: impl AsRef<str>) -> crate::Document<Tree> {
        crate::Document::of(text.as_ref(), Some(Arc::new(self.state())))
    }

    /// Like [`Parse::grammar`](crate::Parse::grammar).
    #[must_use]
    pub fn grammar(&self) -> Grammar {
        self.with_origin(Grammar::of)
    }

    /// Like [`Sentences::new`](crate::Sentences::new): texts that [`Machine::parse`] accepts.
    #[cfg(feature = "generate")]
    pub fn sentences(&self, seed: u64) -> crate::Sentences<Tree> {
        use crate::generate::{Atlas, nodes};
        let machine = self.clone();
        let judge = move |text: &str| {
            machine
                .run(text, None, nodes::<Tree>)
                .filter(|_| machine.parse(text).is_ok())
                .ok_or(None)
        };
        crate::Sentences::of(
            self.with_origin(Atlas::of).into(),
            alloc::boxed::Box::new(judge),
            seed,
        )
    }

    /// The origin must not outlast the call.
    pub(crate) fn with_origin<T>(&self, read: impl FnOnce(Origin) -> T) -> T {
        let mut arena = Arena::default();
        let described = |unit: &super::code::Unit| {
            let guests = unit.rules.iter().map(|own| own.link.map(|link| (link.unit, link.rule)));
            Described { description: name(&unit.description), guests: guests.collect() }
        };
        let units = arena.slice(self.start.code.units.iter().map(described).collect());
        read(Origin::loaded(units, self.start.link.unit, self.start.link.rule))
    }

    fn state(&self) -> Running {
        Running(Some(self.start.clone()))
    }

    /// Interpreting takes more stack than compiled code does. Work that may have run out of it is
    /// done again on a thread with plenty, so that the limit on depth is the same.
    fn with_room<'a, T: Send>(
        &self,
        text: &'a str,
        work: impl Fn(&mut Job<Text<'a>, Running>) -> T + Sync,
        may_need_more: impl FnOnce(&T) -> bool,
    ) -> T {
        let outcome = self.run(text, None, &work);
        if may_need_more(&outcome) {
            on_large_stack(|stack| self.run(text, stack, &work))
        } else {
            outcome
        }
    }

    fn run<'a, T>(
        &self,
        text: &'a str,
        stack: Option<usize>,
        work: impl FnOnce(&mut Job<Text<'a>, Running>) -> T,
    ) -> T {
        let limits = Limits { stack: Some(stack.unwrap_or(USUAL_STACK) / 2), ..self.limits };
        work(&mut Job {
            input: Text::new(text),
            limits,
            coverage: Coverage::Whole,
            state: &mut self.state(),
        })
    }
}

fn parse<'a, R: AnyReach>(job: &mut Job<Text<'a>, Running>, text: &'a str) -> Result<Tree, Error> {
    let mut stacks = Tree::__stacks(job.state);
    match job.parse::<R>(text, (entry::<Tree, _>(), entry::<Tree, _>()), &mut stacks) {
        Ok(_) => Ok(pop(&mut stacks)),
        Err(problem) => Err(Error::within(*problem, text)),
    }
}

fn is_limit(error: &Error) -> bool {
    error.kind() == ErrorKind::Limit
}

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("start", &self.start.rule().name).finish_non_exhaustive()
    }
}
