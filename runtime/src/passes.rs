//! The passes behind a call: recognising, building, and diagnosing a failure.

use core::cell::Cell;
use core::mem::take;

use alloc::vec::Vec;

use crate::build::{Builder, Moving};
use crate::recognize::{Diagnose, Fast, Lexicon, Limits, Mode, Recognizer, Recover};
use crate::rule::{Rule, Whole};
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

/// A value and the end of its last token. The cell makes it quicker to move, as in [`Moving`].
type Parsed<T> = (Cell<T>, usize);

/// One call on one text.
pub(crate) struct Job<'s, I, S> {
    pub(crate) input: I,
    pub(crate) limits: Limits,
    pub(crate) extent: Extent,
    pub(crate) state: &'s mut S,
}

impl<I: Input + Clone, S: State> Job<'_, I, S> {
    /// Only a success changes the state.
    pub(crate) fn parse<'a, T: Rule<'a, __State = S>>(
        &mut self,
        text: &'a str,
    ) -> Result<Parsed<T>, Error> {
        self.fast(text).unwrap_or_else(|| Err(self.diagnose::<T>()))
    }

    /// The outcome, unless the text does not match.
    fn fast<'a, T: Rule<'a, __State = S>>(
        &mut self,
        text: &'a str,
    ) -> Option<Result<Parsed<T>, Error>> {
        if let Err(error) = Limits::admit(text.len()) {
            return Some(Err(error));
        }
        let mut p = self.begin(Fast::<I, S, T::__Reach>::default());
        p.reserve(if self.extent == Extent::Whole { text.len() } else { 0 });
        let end = recognize::<T, _>(&mut p, self.extent);
        let outcome = match p.halted.take() {
            Some(error) => Some(Err(error)),
            None => end.map(|end| build_whole(&p.take_tape(), text).map(|value| (value, end))),
        };
        self.finish(&mut p, matches!(outcome, Some(Ok(_))));
        outcome
    }

    /// The state is left as the value's text has changed it.
    pub(crate) fn recover<'a, T: Rule<'a, __State = S>>(&mut self, text: &'a str) -> Recovered<T> {
        let mut recovered = match self.fast::<T>(text) {
            Some(Ok((value, _))) => {
                Recovered { value: Some(value.into_inner()), errors: Vec::new() }
            }
            Some(Err(error)) if error.kind() == ErrorKind::Limit => {
                Recovered { value: None, errors: [error].into() }
            }
            _ => {
                let mut p = self.begin(Recover::<I, S>::new(lexicon::<T, _>()));
                let (tape, errors) = repair::<T, _>(&mut p);
                let (value, refusals) =
                    tape.map(|tape| build::<T>(&tape, text)).unwrap_or_default();
                self.finish(&mut p, value.is_some());
                Recovered {
                    value: value.map(Cell::into_inner),
                    errors: [errors, refusals].concat(),
                }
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
    fn diagnose<'a, T: Rule<'a, __State = S>>(&mut self) -> Error {
        let mut p = self.begin(Diagnose::<I, S>::default());
        let extent = self.extent;
        let error = p.explain(0, |p, _| recognize::<T, _>(p, extent));
        self.finish(&mut p, false);
        error
    }
}

/// One pass over the text. Gives the end of the value's last token.
pub(crate) fn recognize<'a, T: Rule<'a>, M: Mode<State = T::__State>>(
    p: &mut Recognizer<M>,
    extent: Extent,
) -> Option<usize> {
    let origin = p.after_byte_order_mark();
    let start = T::__skip(p, origin)?;
    p.leading = origin..start;
    p.emit_gap(origin, start);
    let end = T::__recognize(p, start)?;
    if extent == Extent::Whole {
        let last = T::__skip(p, end)?;
        p.end(last)?;
    }
    Some(if end == start { origin } else { end })
}

pub(crate) fn lexicon<'a, T: Rule<'a>, M: Mode<State = T::__State>>() -> Lexicon<M> {
    let mut lexicon = Lexicon::NEW;
    T::__Grammar::tokens(&mut lexicon);
    lexicon
}

/// One pass that repairs what it can. Gives its syntax errors, and its tape if that has a value.
pub(crate) fn repair<'a, T: Rule<'a>, M: Mode<State = T::__State>>(
    p: &mut Recognizer<M>,
) -> (Option<Tape>, Vec<Error>) {
    let has_value = p.recover(&mut |p, _| recognize::<T, _>(p, Extent::Whole), &mut |p, _| {
        recognize::<T, _>(p, Extent::Prefix)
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

/// The value of a tape, with the errors of its conversions and checks.
fn build<'a, T: Rule<'a>>(tape: &[Node], text: &'a str) -> (Moving<T>, Vec<Error>) {
    let (mut builder, mut stacks) = (Builder::new(text), T::__Stacks::default());
    builder.run(&mut tape.iter(), &mut stacks);
    (T::__pop(&mut stacks), builder.errors)
}

/// The value of a tape with no repairs, or its leftmost error.
pub(crate) fn build_whole<'a, T: Rule<'a>>(tape: &[Node], text: &'a str) -> Result<Cell<T>, Error> {
    let (value, errors) = build(tape, text);
    match (errors.into_iter().min_by_key(|error| error.span().start), value) {
        (None, Some(value)) => Ok(value),
        (Some(leftmost), _) => Err(leftmost),
        (None, None) => unreachable!("only a failed conversion leaves no value"),
    }
}

/// The errors of a text's conversions and checks, unless it does not match.
#[must_use]
pub fn refusals<'a, T: Rule<'a>>(text: &'a str) -> Option<Vec<Error>> {
    let mode = Fast::<_, T::__State, T::__Reach>::default();
    let mut p =
        Recognizer::new(crate::text::Text::new(text), mode, Limits::DEFAULT, T::__State::default());
    recognize::<T, _>(&mut p, Extent::Whole).filter(|_| p.halted.is_none())?;
    Some(build::<T>(&p.take_tape(), text).1)
}
