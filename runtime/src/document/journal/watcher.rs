//! Taking notes of a pass, according to what that is for.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use pleach_core::build::Builder;
use pleach_core::context::{Changes, State};
use pleach_core::error::{Expected, Problem};
use pleach_core::tape::Node;
use pleach_core::text::Input;
use pleach_core::watch::{Event, Scene};

use super::index::StretchIndex;
use super::notes::Note;
use super::stretches::signed;
use crate::recovery::Plan;

/// Whole values are built again from their texts, up to this many times the document's size.
const REBUILT_PER_BYTE: usize = 8;

/// What a document gathers in one pass.
pub(crate) struct Journal<I, S> {
    pub index: StretchIndex,
    pub notes: Vec<Note>,
    pub completions: Vec<&'static str>,
    pub(super) purpose: Purpose,
    /// The failure that is being diagnosed, or was last.
    pub(super) explained: Option<usize>,
    rebuilt_bytes: usize,
    types: PhantomData<(I, S)>,
}

/// What a pass is for.
#[derive(Clone, PartialEq)]
pub(crate) enum Purpose {
    /// Finding the errors. Only such a pass keeps stretches.
    Errors,
    /// Noting the nodes and tokens of a part of the text.
    Tree(Range<usize>),
    /// Gathering the literals that could stand at a place.
    Completions(usize),
}

impl<I, S: State> Journal<I, S> {
    pub fn new(index: StretchIndex, purpose: Purpose) -> Self {
        let (notes, completions, explained, rebuilt_bytes, types) = Default::default();
        Journal { index, notes, completions, purpose, explained, rebuilt_bytes, types }
    }

    /// Gives the note's number.
    pub(super) fn add(&mut self, note: Note) -> usize {
        self.notes.push(note);
        self.notes.len() - 1
    }

    #[inline]
    pub(super) fn note(
        &mut self,
        event: Event,
        scene: &Scene<impl Input>,
        plan: &Plan,
    ) -> Option<Note> {
        let wants_tree = matches!(self.purpose, Purpose::Tree(_)) && scene.is_visible;
        let wants_errors = matches!(self.purpose, Purpose::Errors) && !scene.is_halted;
        match event {
            Event::Node { path, is_token } if wants_tree => Some(Note::Node { path, is_token }),
            Event::Token(token) if wants_tree => Some(Note::Token(token)),
            Event::Highlight(name) if wants_tree => Some(Note::Highlight(name)),
            Event::Group if wants_tree => Some(Note::Group),
            Event::Capture(convert) if wants_errors => converted(scene, convert),
            Event::Value { build, is_check } if wants_errors => {
                // A value with a repair in it is not checked.
                let has_repair = || plan.next_place(scene.start).is_some_and(|at| at < scene.end);
                if is_check && has_repair() { None } else { self.rebuilt(scene, build) }
            }
            Event::Missed(items) if self.purpose == Purpose::Completions(scene.start) => {
                self.complete(scene, items);
                None
            }
            _ => None,
        }
    }

    fn rebuilt(
        &mut self,
        scene: &Scene<impl Input>,
        build: &dyn Fn(&str) -> Option<Vec<Problem>>,
    ) -> Option<Note> {
        self.rebuilt_bytes += scene.end - scene.start;
        let is_possible =
            self.rebuilt_bytes / REBUILT_PER_BYTE <= scene.text.end() && !Changes::<S>::MATTER;
        let problems = is_possible.then(|| build(&scene.text.slice(scene.start..scene.end)));
        problems.flatten().map_or(Some(Note::Undecided), |own| refused(own, scene.start))
    }

    fn complete(&mut self, scene: &Scene<impl Input>, items: &[Expected]) {
        // Once the failure there is known, what is tried there follows some repair.
        if scene.is_visible && self.explained != Some(scene.start) {
            self.completions.extend(items.iter().filter_map(|item| {
                if let Expected::Literal(text) = item { Some(*text) } else { None }
            }));
        }
    }
}

fn converted(scene: &Scene<impl Input>, convert: &dyn Fn(&mut Builder, Node)) -> Option<Note> {
    let text = scene.text.slice(scene.start..scene.end);
    let mut builder = Builder::new(&text);
    convert(&mut builder, Node::new(Node::DATUM, 0, text.len()));
    refused(builder.into_problems(), scene.start)
}

/// The places of the problems count from `start`.
fn refused(problems: Vec<Problem>, start: usize) -> Option<Note> {
    (!problems.is_empty()).then(|| Note::Refused(problems.into()).moved(signed(start)))
}
