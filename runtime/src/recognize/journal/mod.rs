//! What a document keeps from one parse to the next, so that it need not read all of its text.
//!
//! A text is large only through its lists. So only stretches of whole elements are kept, and only
//! those that matched with no repair. A stretch has no nodes: whoever wants some parses that part
//! of the text again, and passes over the rest. Recovery is always done anew, around them.

mod reuse;
mod stretches;

pub(crate) use reuse::Lanes;

use alloc::vec::Vec;
use core::ops::Range;

use super::hooks::Changes;
use super::observe::{Audit, Observer, Seen};
use super::repetition::Repeated;
use super::{Mode, Recognizer, Site};
use crate::build::Builder;
use crate::tape::Node;
use crate::text::Input;
use crate::{Error, Expected};

/// Whole values are built again from their texts, up to this many times the document's size.
const AUDITS_PER_BYTE: usize = 8;

/// The observer of a document's passes.
#[derive(Default)]
pub struct Journal {
    pub(crate) lanes: Lanes,
    pub(crate) purpose: Purpose,
    /// What the tape's nodes stand for.
    findings: Vec<Finding>,
    pub(crate) sights: Vec<Seen>,
    pub(crate) offers: Vec<&'static str>,
    audited_bytes: usize,
    /// The failure that is being diagnosed, or was last.
    explained: Option<usize>,
}

/// What a pass is for.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Purpose {
    /// Finding the errors. Only such a pass keeps stretches.
    #[default]
    Errors,
    /// Putting all that it sees of a part of the text on the tape.
    Survey(Range<usize>),
    /// Gathering the literals that could stand at a place.
    Offers(usize),
}

/// What building a value would come to.
#[derive(Clone)]
pub(crate) enum Finding {
    Refused(Error),
    /// It cannot be told without building all the values.
    Unknown,
}

impl Finding {
    fn moved(&self, by: i64) -> Finding {
        match self {
            Finding::Refused(error) => Finding::Refused(error.clone().shifted(by)),
            Finding::Unknown => Finding::Unknown,
        }
    }
}

impl Journal {
    pub(crate) fn new(lanes: Lanes, purpose: Purpose) -> Journal {
        Journal { lanes, purpose, ..Journal::default() }
    }

    pub(crate) fn findings<'j>(&'j self, nodes: &'j [Node]) -> impl Iterator<Item = &'j Finding> {
        nodes
            .iter()
            .filter(|node| node.kind == Node::FINDING)
            .map(|node| &self.findings[node.count()])
    }
}

impl<M: Mode<Observer = Journal>> Recognizer<M> {
    fn find(&mut self, findings: impl IntoIterator<Item = Finding>) {
        for finding in findings {
            self.note(Node::FINDING, Node::COUNT as usize, self.observer.findings.len());
            self.observer.findings.push(finding);
        }
    }

    /// The errors of a whole value, if they can be told from its text alone.
    fn whole_errors(
        &mut self,
        range: Range<usize>,
        errors: &dyn Fn(&str) -> Option<Vec<Error>>,
    ) -> Option<Vec<Error>> {
        self.observer.audited_bytes += range.len();
        let is_affordable = self.observer.audited_bytes / AUDITS_PER_BYTE <= self.input.end();
        (is_affordable && !Changes::<M::State>::MATTER).then(|| errors(&self.input.slice(range)))?
    }
}

impl Observer for Journal {
    const OWNS_TAPE: bool = true;

    type Loop = Option<reuse::Open>;

    #[inline]
    fn see<M: Mode<Observer = Self>>(p: &mut Recognizer<M>, seen: Seen, start: usize, end: usize) {
        if p.observer.keeps_discarded() && p.is_in_plain_view() {
            p.tape.push(Node::new(
                Node::FIRST_GENERATED + Node::new(0, 0, p.observer.sights.len()).end,
                start,
                end,
            ));
            p.observer.sights.push(seen);
        }
    }

    fn audit<M: Mode<Observer = Self>>(
        p: &mut Recognizer<M>,
        audit: Audit,
        start: usize,
        end: usize,
    ) {
        if p.observer.purpose != Purpose::Errors || p.halted.is_some() {
            return;
        }
        let errors = match audit {
            Audit::Text(convert) => {
                let text = p.input.slice(start..end);
                let mut builder = Builder::new(&text);
                convert(&mut builder, Node::new(Node::DATUM, 0, text.len()));
                Some(builder.errors)
            }
            // A value with a repair in it is not checked.
            Audit::Whole { is_check: true, .. }
                if p.next_fault(start).is_some_and(|fault| fault < end) =>
            {
                return;
            }
            Audit::Whole { errors, .. } => p.whole_errors(start..end, errors),
        };
        match errors {
            Some(errors) => p.find(
                errors.into_iter().map(|error| Finding::Refused(error.shifted(signed(start)))),
            ),
            None => p.find([Finding::Unknown]),
        }
    }

    #[inline]
    fn passed_item<M: Mode<Observer = Self>>(
        p: &mut Recognizer<M>,
        open: &mut Self::Loop,
        site: Site,
        max: usize,
        done: &mut Repeated,
    ) {
        p.between_items(open, site, max, done);
    }

    #[inline]
    fn ended_loop<M: Mode<Observer = Self>>(p: &mut Recognizer<M>, open: &mut Self::Loop) {
        p.abandon(open);
    }

    #[inline]
    fn missed(&mut self, pos: usize, items: &[Expected]) {
        // Once the failure there is known, what is tried there follows some repair.
        if self.purpose == Purpose::Offers(pos) && self.explained != Some(pos) {
            self.offers.extend(items.iter().filter_map(|item| {
                if let Expected::Literal(text) = item { Some(*text) } else { None }
            }));
        }
    }

    fn explains(&mut self, pos: usize) {
        self.explained = Some(pos);
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        matches!(self.purpose, Purpose::Survey(_))
    }
}

/// Texts are shorter than 4 GiB, so neither of these loses anything.
fn signed(pos: usize) -> i64 {
    i64::try_from(pos).unwrap_or(i64::MAX)
}

fn unsigned(pos: i64) -> usize {
    usize::try_from(pos).unwrap_or(0)
}
