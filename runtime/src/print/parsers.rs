//! All that the printer asks of a type's parser, so that nothing else in it is generic.

use alloc::boxed::Box;
use alloc::vec::Vec;

use pleach_core::build::Builder;
use pleach_core::error::Expected;
use pleach_core::failure::Tracking;
use pleach_core::limits::Limits;
use pleach_core::passes::Coverage;
use pleach_core::recognizer::{Diagnose, Recognizer};
use pleach_core::tape::Tape;
use pleach_core::text::{Input, Text};
use pleach_core::watch::{Event, Scene, Watch};

use super::flatten::{Printable, Witnesses, flattened};
use crate::error::Error;
use crate::parse::Parse;
use crate::rule::{Origin, Rule, entry, lexicon};

/// The end of the piece of trivia that starts at one place, and does not pass another.
pub(super) type Splitter<'t> = Box<dyn FnMut(usize, usize) -> Option<usize> + 't>;

pub(super) struct Parsers {
    pub origin: Origin,
    /// One level of indentation.
    pub indent: &'static str,

    pub value: fn(&str) -> Result<Vec<u8>, Error>,
    pub witnesses: fn(&str) -> Witnesses,
    /// What each item has matched, in a text that is known to parse.
    pub notes: fn(&str) -> Result<Tape, Error>,
    pub splitter: fn(&str) -> Splitter<'_>,
    /// Whether the type's own trivia is all of a text.
    pub skips: fn(&str) -> bool,
}

impl Parsers {
    pub fn of<T: Printable + ?Sized>() -> Parsers {
        Parsers {
            origin: Origin::of::<T::__Parsed<'static>, <T::__Parsed<'static> as Rule>::__State>(),
            indent: T::__INDENT,

            value: |text| T::__Parsed::parse(text).map(|value| flattened(&value)),
            witnesses: |text| witnesses::<T::__Parsed<'_>>(text),
            notes: |text| notes::<T::__Parsed<'_>>(text),
            splitter: |text| splitter::<T::__Parsed<'_>>(text),
            skips: |text| skips::<T::__Parsed<'_>>(text),
        }
    }
}

/// The note of a literal that is directly in a sequence. That of any other item is one more than its index.
pub(super) const LITERAL: usize = 0;

struct Recorder;

impl Watch for Recorder {
    const WATCHES: bool = true;

    #[inline]
    fn watch(&mut self, event: Event, scene: &Scene<impl Input>) -> Option<usize> {
        let note = match event {
            Event::Item(index) => index + 1,
            Event::Token(Expected::Literal(_)) => LITERAL,
            _ => return None,
        };
        (scene.is_visible && scene.start < scene.end).then_some(note)
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        true
    }
}

type Pass<'a, T, W> = Recognizer<Diagnose<Text<'a>, <T as Rule<'a>>::__State, W>>;

fn begin<'a, T: Rule<'a>, W: Watch>(text: &'a str, watcher: W) -> Pass<'a, T, W> {
    Recognizer::new(Text::new(text), Diagnose::new(watcher), Limits::DEFAULT, T::__State::default())
}

fn tape<'a, T: Rule<'a>, W: Watch>(text: &'a str, watcher: W) -> Option<Tape> {
    let mut p = begin::<T, W>(text, watcher);
    let whole = |p: &mut Pass<'a, T, W>, _| entry::<T, _>().recognize(p, Coverage::Whole);
    let (end, _) = p.with_tracking(Tracking::Place, 0, whole);
    (end.is_some() && p.halted().is_none()).then(|| p.take_tape())
}

/// Watching takes more of the stack than parsing does.
fn notes<'a, T: Rule<'a>>(text: &'a str) -> Result<Tape, Error> {
    tape::<T, _>(text, Recorder)
        .ok_or_else(|| Error::unprintable("this text is nested too deeply to be written anew"))
}

fn witnesses<'a, T: Rule<'a>>(text: &'a str) -> Witnesses {
    let (nodes, mut builder) = (tape::<T, _>(text, ()).unwrap_or_default(), Builder::new(text));
    builder.witness = Some(Box::new(Witnesses::default()));
    builder.run(&mut nodes.iter(), &mut T::__Stacks::default());
    builder.witness.and_then(|any| any.downcast().ok()).map(|all| *all).unwrap_or_default()
}

fn splitter<'a, T: Rule<'a> + 'a>(text: &'a str) -> Splitter<'a> {
    let (mut p, lexicon) = (begin::<T, ()>(text, ()), lexicon::<T, _>(&T::__State::default()));
    Box::new(move |start, limit| {
        let ends = lexicon.vocabularies().iter().filter_map(|own| {
            p.take_halt();
            p.end_text_at(limit);
            p.with_tracking(Tracking::Off, start, |p, pos| p.probe(pos, own.trivia)).0
        });
        ends.max().filter(|&end| end > start)
    })
}

fn skips<'a, T: Rule<'a>>(text: &'a str) -> bool {
    T::__skip(&mut begin::<T, ()>(text, ()), 0) == Some(text.len())
}
