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

use super::history::History;
use super::index::StretchIndex;
use super::notes::Note;
use super::opening::Opening;
use super::stretches::signed;
use crate::recovery::Plan;

/// Whole values are built again from their texts, up to this many times the document's size.
const REBUILT_PER_BYTE: usize = 8;

/// A short text is kept in about so many pieces, and a long one in pieces of so many bytes.
const GRAINS: usize = 64;
const COARSEST_GRAIN: usize = 256;

/// What a document gathers in one pass.
pub(crate) struct Journal<I, S> {
    pub index: StretchIndex,
    pub notes: Vec<Note>,
    pub completions: Vec<&'static str>,
    pub(super) purpose: Purpose,
    /// The failure that is being diagnosed, or was last.
    pub(super) explained: Option<usize>,
    /// Less text than this is quicker to read again than to keep.
    pub(super) grain: usize,
    pub(super) history: History,
    /// The matches that are under way and may be kept, each with the number of those around it.
    pub(super) open: Vec<(usize, Opening)>,
    /// How many matches are under way.
    pub(super) nesting: usize,
    /// No list has begun at this position, or after it.
    pub(super) after_lists: usize,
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
    /// The same with only the tokens, which is enough for highlights.
    Leaves(Range<usize>),
    /// Gathering the literals that could stand at a place.
    Completions(usize),
}

impl Purpose {
    #[inline]
    pub(super) fn heeds(&self, event: &Event) -> bool {
        match event {
            Event::Node { is_token: false, .. } | Event::Group => matches!(self, Purpose::Tree(_)),
            Event::Node { .. } | Event::Token(_) | Event::Highlight(_) => {
                matches!(self, Purpose::Tree(_) | Purpose::Leaves(_))
            }
            Event::Capture(_) | Event::Value { .. } => matches!(self, Purpose::Errors),
            Event::Missed(_) => matches!(self, Purpose::Completions(_)),
            Event::Item(_) | Event::Call(_) => false,
        }
    }
}

impl<I, S: State> Journal<I, S> {
    /// For a text of `len` bytes.
    pub fn new(mut index: StretchIndex, purpose: Purpose, len: usize) -> Self {
        index.tokens.begin_pass();
        Journal {
            index,
            notes: Vec::new(),
            completions: Vec::new(),
            purpose,
            explained: None,
            grain: (len / GRAINS).clamp(2, COARSEST_GRAIN),
            history: History::default(),
            open: Vec::new(),
            nesting: 0,
            after_lists: 0,
            rebuilt_bytes: 0,
            types: PhantomData,
        }
    }

    /// Gives the note's number.
    pub(super) fn add(&mut self, note: Note) -> usize {
        self.notes.push(note);
        self.notes.len() - 1
    }

    /// What to note of an event that its purpose heeds.
    #[inline]
    pub(super) fn note(
        &mut self,
        event: Event,
        scene: &Scene<impl Input>,
        plan: &Plan,
    ) -> Option<Note> {
        let (wants_tree, wants_errors) = (scene.is_visible, !scene.is_halted);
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
