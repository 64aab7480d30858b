//! Finding a type's matches in any text.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use pleach_core::error::ErrorKind;
use pleach_core::limits::Limits;
use pleach_core::passes::build;
use pleach_core::recognizer::{Fast, Reach, Recognizer};
use pleach_core::text::{Input, Text};

use crate::rule::{Rule, pop};
use crate::span::Spanned;

/// The matches of a type in a text, from [`Parse::find_iter`](crate::Parse::find_iter).
#[must_use = "it finds nothing until it is asked for a match"]
pub struct Matches<'a, T: Rule<'a>>(Search<'a, T, Text<'a>>);

impl<'a, T: Rule<'a>> Matches<'a, T> {
    pub(crate) fn new(text: &'a str, limits: Limits, state: T::__State) -> Self {
        Matches(Search::new(text, Text::new(text), limits, state))
    }
}

impl<'a, T: Rule<'a>> Iterator for Matches<'a, T> {
    type Item = Spanned<T>;

    fn next(&mut self) -> Option<Spanned<T>> {
        self.0.next()
    }
}

impl<'a, T: Rule<'a>> FusedIterator for Matches<'a, T> {}

impl<'a, T: Rule<'a>> core::fmt::Debug for Matches<'a, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Matches").field("offset", &self.0.pos).finish_non_exhaustive()
    }
}

/// One recogniser makes all the attempts, so that its memo keeps them linear together.
pub(crate) struct Search<'a, T: Rule<'a>, I: Input> {
    text: &'a str,
    pos: usize,
    p: Recognizer<Fast<I, T::__State, Reach<true>>>,
    value: PhantomData<fn() -> T>,
}

impl<'a, T: Rule<'a>, I: Input> Search<'a, T, I> {
    pub(crate) fn new(text: &'a str, input: I, limits: Limits, state: T::__State) -> Self {
        let p = Recognizer::new(input, Fast::default(), limits, state);
        Search {
            text,
            pos: if Limits::admit(text.len()).is_ok() { 0 } else { text.len() },
            p,
            value: PhantomData,
        }
    }
}

impl<'a, T: Rule<'a>, I: Input> Iterator for Search<'a, T, I> {
    type Item = Spanned<T>;

    fn next(&mut self) -> Option<Spanned<T>> {
        loop {
            let start = T::__beginning(self.p.context.changes.state()).find(self.text, self.pos)?;
            self.p.restart();
            let end = T::__recognize(&mut self.p, start).filter(|&end| end > start);
            self.pos = start + 1;
            match (self.p.take_halt(), end) {
                // Each later start up to there would come to the same limit.
                (Some(problem), _) if problem.kind == ErrorKind::Limit => {
                    self.pos = self.pos.max(problem.start());
                }
                (None, Some(end)) => {
                    self.pos = end;
                    let mut stacks = T::__stacks(self.p.context.changes.state());
                    if build(&self.p.take_tape(), self.text, &mut stacks).is_empty() {
                        return Some(Spanned {
                            value: pop(&mut stacks),
                            span: (start..end).into(),
                        });
                    }
                }
                _ => {}
            }
        }
    }
}
