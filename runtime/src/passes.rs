//! The passes behind a call: recognising, building, and diagnosing a failure.

use core::cell::Cell;
use core::mem::take;

use alloc::vec::Vec;

use crate::build::{Builder, Stacks};
use crate::recognize::{AnyReach, Diagnose, Fast, Lexicon, Limits, Mode, Recognizer, Recover};
use crate::rule::{Recognize, Rule, Whole};
use crate::tape::{Node, Tape};
use crate::text::Input;
use crate::{Error, ErrorKind, State};

/// What [`Parse::recover`](crate::Parse::recover) made of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered<T> {
    /// All that was intact, unless the outermost value itself was broken.
    pub value: Option<T>,
    /// Every error, in the order of the text.
    pub errors: Vec<Error>,
}

/// How much of the text a parse must take.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    Prefix,
}

/// A type's way into its grammar. The passes take this and not the type, so that they are compiled
/// once for a grammar, however many of its types are parsed.
pub(crate) struct Entry<M: Mode> {
    skip: fn(&mut Recognizer<M>, usize) -> Option<usize>,
    rule: fn(&mut Recognizer<M>, usize) -> Option<usize>,
}

/// Those of a parse and of its diagnosis.
pub(crate) type Entries<I, S, R> = (Entry<Fast<I, S, R>>, Entry<Diagnose<I, S>>);

impl<M: Mode> Entry<M> {
    #[inline]
    pub(crate) fn of<T: Recognize<M::State>>() -> Self {
        Entry { skip: T::__skip, rule: T::__recognize }
    }

    /// One pass over the text. Gives the end of the value's last token.
    pub(crate) fn recognize(&self, p: &mut Recognizer<M>, extent: Extent) -> Option<usize> {
        let origin = p.after_byte_order_mark();
        let start = (self.skip)(p, origin)?;
        p.leading = origin..start;
        p.emit_gap(origin, start);
        let end = (self.rule)(p, start).or_else(|| p.mismatch(start))?;
        if extent == Extent::Whole {
            let last = (self.skip)(p, end)?;
            p.end(last)?;
        }
        Some(if end == start { origin } else { end })
    }
}

/// One call on one text.
pub(crate) struct Job<'s, I, S> {
    pub(crate) input: I,
    pub(crate) limits: Limits,
    pub(crate) extent: Extent,
    pub(crate) state: &'s mut S,
}

impl<I: Input + Clone, S: State> Job<'_, I, S> {
    /// Leaves the value on its stack, and gives the end of its last token. Only a success changes
    /// the state.
    pub(crate) fn parse<'a, R: AnyReach>(
        &mut self,
        text: &'a str,
        (fast, diagnose): Entries<I, S, R>,
        stacks: &mut impl Stacks<'a>,
    ) -> Result<usize, Error> {
        let outcome =
            self.fast(text, &fast, stacks).unwrap_or_else(|| Err(self.diagnose(&diagnose)));
        outcome.map_err(|error| error.locate(text))
    }

    /// The outcome, unless the text does not match.
    fn fast<'a, R: AnyReach>(
        &mut self,
        text: &'a str,
        entry: &Entry<Fast<I, S, R>>,
        stacks: &mut impl Stacks<'a>,
    ) -> Option<Result<usize, Error>> {
        if let Err(error) = Limits::admit(text.len()) {
            return Some(Err(error));
        }
        let mut p = self.begin(Fast::default());
        p.reserve(if self.extent == Extent::Whole { text.len() } else { 0 });
        let end = entry.recognize(&mut p, self.extent);
        let outcome = match p.halted.take() {
            Some(error) => Some(Err(error)),
            None => end.map(|end| leftmost(build(&p.take_tape(), text, stacks)).map(|()| end)),
        };
        self.finish(&mut p, matches!(outcome, Some(Ok(_))));
        outcome
    }

    /// The state is left as the value's text has changed it.
    pub(crate) fn recover<'a, T: Rule<'a, __State = S>>(&mut self, text: &'a str) -> Recovered<T> {
        let mut stacks = T::__Stacks::default();
        let mut recovered = match self.fast::<T::__Reach>(text, &Entry::of::<T>(), &mut stacks) {
            Some(Ok(_)) => Recovered { value: Some(pop(&mut stacks)), errors: Vec::new() },
            Some(Err(error)) if error.kind() == ErrorKind::Limit => {
                Recovered { value: None, errors: [error].into() }
            }
            _ => {
                let mut p = self.begin(Recover::<I, S>::new(lexicon::<T, _>()));
                let (tape, mut errors) = repair(&mut p, &Entry::of::<T>());
                stacks = T::__Stacks::default();
                errors.extend(build(&tape.unwrap_or_default(), text, &mut stacks));
                let value = T::__pop(&mut stacks).map(Cell::into_inner);
                self.finish(&mut p, value.is_some());
                Recovered { value, errors }
            }
        };
        Error::locate_all(&mut recovered.errors, text);
        recovered
    }

    pub(crate) fn begin<M: Mode<Input = I, State = S>>(&mut self, mode: M) -> Recognizer<M> {
        Recognizer::new(self.input.clone(), mode, self.limits, take(self.state))
    }

    /// Takes the state back from a pass, as that left it or as it found it.
    pub(crate) fn finish<M: Mode<State = S>>(
        &mut self,
        p: &mut Recognizer<M>,
        keeps_changes: bool,
    ) {
        if !keeps_changes {
            p.undo(0);
        }
        *self.state = take(&mut p.changes.state);
        p.input.passed(|| p.memo.bytes());
    }

    #[cold]
    fn diagnose(&mut self, entry: &Entry<Diagnose<I, S>>) -> Error {
        let mut p = self.begin(Diagnose::<I, S>::default());
        let extent = self.extent;
        let error = p.explain(0, |p, _| entry.recognize(p, extent));
        self.finish(&mut p, false);
        error
    }
}

pub(crate) fn lexicon<'a, T: Rule<'a>, M: Mode<State = T::__State>>() -> Lexicon<M> {
    let mut lexicon = Lexicon::NEW;
    T::__Grammar::tokens(&mut lexicon);
    lexicon
}

/// One pass that repairs what it can. Gives its syntax errors, and its tape if that has a value.
pub(crate) fn repair<M: Mode>(
    p: &mut Recognizer<M>,
    entry: &Entry<M>,
) -> (Option<Tape>, Vec<Error>) {
    let has_value = p.recover(&mut |p, _| entry.recognize(p, Extent::Whole), &mut |p, _| {
        entry.recognize(p, Extent::Prefix)
    });
    let tape = p.take_tape();
    let mut faults: Vec<Node> =
        tape.iter().filter(|node| node.kind == Node::ERROR).copied().collect();
    faults.sort_unstable_by_key(|node| node.count());
    faults.dedup_by_key(|node| node.count());
    let mut errors: Vec<Error> = faults.into_iter().filter_map(|node| p.reported(node)).collect();
    errors.extend(p.halted.take());
    // An error that points back at or before an earlier one follows from that.
    errors.dedup_by(|later, earlier| {
        later.kind() == earlier.kind() && later.span().start <= earlier.span().start
    });
    (has_value.then_some(tape), errors)
}

/// Puts the value of a tape on its stack, and gives the errors of its conversions and checks.
pub(crate) fn build<'a>(tape: &[Node], text: &'a str, stacks: &mut impl Stacks<'a>) -> Vec<Error> {
    let mut builder = Builder::new(text);
    builder.run(&mut tape.iter(), stacks);
    builder.errors
}

#[inline]
fn leftmost(errors: Vec<Error>) -> Result<(), Error> {
    errors.into_iter().min_by_key(|error| error.span().start).map_or(Ok(()), Err)
}

/// The value that has been built with no errors.
#[inline]
pub(crate) fn pop<'a, T: Rule<'a>>(stacks: &mut T::__Stacks) -> T {
    let Some(value) = T::__pop(stacks) else {
        unreachable!("only a failed conversion leaves no value")
    };
    value.into_inner()
}

/// The errors of a text's conversions and checks, unless it does not match.
#[must_use]
pub fn refusals<'a, T: Rule<'a>>(text: &'a str) -> Option<Vec<Error>> {
    let mode = Fast::<_, T::__State, T::__Reach>::default();
    let mut p =
        Recognizer::new(crate::text::Text::new(text), mode, Limits::DEFAULT, T::__State::default());
    Entry::of::<T>().recognize(&mut p, Extent::Whole).filter(|_| p.halted.is_none())?;
    Some(build(&p.take_tape(), text, &mut T::__Stacks::default()))
}
