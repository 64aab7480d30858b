//! The passes behind a parse: recognising, building, and diagnosing a failure.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::take;

use crate::build::{Builder, Stacks};
use crate::context::State;
use crate::error::Problem;
use crate::limits::Limits;
use crate::recognizer::{AnyReach, Diagnose, Fast, Mode, Recognizer};
use crate::tape::Node;
use crate::text::Input;

/// How much of the text a parse must take.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    Whole,
    Prefix,
}

/// A type's way into its grammar. The passes take this and not the type, so that they are compiled
/// once for a grammar, however many of its types are parsed.
pub struct Entry<M: Mode> {
    pub skip: fn(&mut Recognizer<M>, usize) -> Option<usize>,
    pub rule: fn(&mut Recognizer<M>, usize) -> Option<usize>,
}

/// Those of a parse and of its diagnosis.
pub type Entries<I, S, R> = (Entry<Fast<I, S, R>>, Entry<Diagnose<I, S>>);

impl<M: Mode> Entry<M> {
    /// One pass over the text. Gives the end of the value's last token.
    pub fn recognize(&self, p: &mut Recognizer<M>, coverage: Coverage) -> Option<usize> {
        let origin = p.exactly(0, "\u{FEFF}").unwrap_or(0);
        let start = (self.skip)(p, origin)?;
        p.context.indentation.set_leading(origin..start);
        p.emit_gap(origin, start);
        let end = (self.rule)(p, start).or_else(|| p.mismatch(start))?;
        if coverage == Coverage::Whole {
            let last = (self.skip)(p, end)?;
            p.end(last)?;
        }
        Some(if end == start { origin } else { end })
    }
}

/// One call on one text.
pub struct Job<'s, I, S> {
    pub input: I,
    pub limits: Limits,
    pub coverage: Coverage,
    pub state: &'s mut S,
}

impl<I: Input + Clone, S: State> Job<'_, I, S> {
    /// Leaves the value on its stack, and gives the end of its last token. Only a success changes
    /// the state.
    pub fn parse<'a, R: AnyReach>(
        &mut self,
        text: &'a str,
        (fast, diagnose): Entries<I, S, R>,
        stacks: &mut impl Stacks<'a>,
    ) -> Result<usize, Box<Problem>> {
        self.fast(text, &fast, stacks).unwrap_or_else(|| Err(self.diagnose(&diagnose).into()))
    }

    /// The same, unless the text does not match.
    pub fn fast<'a, R: AnyReach>(
        &mut self,
        text: &'a str,
        entry: &Entry<Fast<I, S, R>>,
        stacks: &mut impl Stacks<'a>,
    ) -> Option<Result<usize, Box<Problem>>> {
        if let Err(problem) = Limits::admit(text.len()) {
            return Some(Err(problem));
        }
        let mut p = self.begin(Fast::default());
        p.reserve(if self.coverage == Coverage::Whole { text.len() } else { 0 });
        let end = entry.recognize(&mut p, self.coverage);
        let outcome = match p.take_halt() {
            Some(problem) => Some(Err(problem)),
            None => end.map(|end| leftmost(build(&p.take_tape(), text, stacks)).map(|()| end)),
        };
        self.finish(&mut p, matches!(outcome, Some(Ok(_))));
        outcome
    }

    pub fn begin<M: Mode<Input = I, State = S>>(&mut self, mode: M) -> Recognizer<M> {
        Recognizer::new(self.input.clone(), mode, self.limits, take(self.state))
    }

    /// Takes the state back from a pass, as that left it or as it found it.
    pub fn finish<M: Mode<State = S>>(&mut self, p: &mut Recognizer<M>, keeps_changes: bool) {
        if !keeps_changes {
            p.context.undo(0);
        }
        *self.state = p.context.changes.take_state();
        #[cfg(feature = "counters")]
        p.input.count_memo(p.memo.bytes());
    }

    #[cold]
    pub fn diagnose(&mut self, entry: &Entry<Diagnose<I, S>>) -> Problem {
        let (mut p, coverage) = (self.begin(Diagnose::<I, S>::new(())), self.coverage);
        let problem = p.explain(0, &mut |p, _| entry.recognize(p, coverage));
        self.finish(&mut p, false);
        problem
    }
}

/// Puts the value of a tape on its stack, and gives what its conversions and checks refuse.
pub fn build<'a>(tape: &[Node], text: &'a str, stacks: &mut impl Stacks<'a>) -> Vec<Problem> {
    let mut builder = Builder::new(text);
    builder.run(&mut tape.iter(), stacks);
    builder.into_problems()
}

pub fn leftmost(problems: Vec<Problem>) -> Result<(), Box<Problem>> {
    problems.into_iter().min_by_key(Problem::start).map_or(Ok(()), |problem| Err(problem.into()))
}
