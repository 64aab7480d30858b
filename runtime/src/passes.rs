//! The passes behind a call: recognising, building, and diagnosing a failure.

use core::mem::take;

use crate::Error;
use crate::build::Builder;
use crate::recognize::{Diagnose, Fast, Limits, Mode, Recognizer};
use crate::rule::Rule;
use crate::text::Input;

/// How much of the text a parse must take.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    Prefix,
}

/// One call on one text.
pub(crate) struct Job<'s, I, S> {
    pub(crate) input: I,
    pub(crate) limits: Limits,
    pub(crate) extent: Extent,
    pub(crate) state: &'s mut S,
}

impl<I: Input + Clone, S: crate::State> Job<'_, I, S> {
    /// The value, and the end of its last token. Only a success changes the state.
    pub(crate) fn parse<'a, T: Rule<'a, __State = S>>(
        &mut self,
        text: &'a str,
    ) -> Result<(T, usize), Error> {
        Limits::admit(text.len())?;
        let mut p = self.begin(Fast::<I, S, T::__Reach>::default());
        let end = recognize::<T, _>(&mut p, self.extent);
        let outcome = match p.halted.take() {
            Some(error) => Some(Err(error)),
            None => end.map(|end| build(&mut p, text).map(|value| (value, end))),
        };
        self.finish(&mut p, matches!(outcome, Some(Ok(_))));
        outcome.unwrap_or_else(|| Err(self.diagnose::<T>()))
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
        let mut p = self.begin(Diagnose::default());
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

fn build<'a, T: Rule<'a>, M: Mode>(p: &mut Recognizer<M>, text: &'a str) -> Result<T, Error> {
    let (mut builder, mut stacks) = (Builder::new(text), T::__Stacks::default());
    builder.run(&mut p.take_tape().iter(), &mut stacks);
    match (builder.errors.into_iter().min_by_key(Error::span), T::__pop(&mut stacks)) {
        (None, Some(value)) => Ok(value),
        (Some(leftmost), _) => Err(leftmost),
        (None, None) => unreachable!("only a failed conversion leaves no value"),
    }
}
