//! The places at which a pass hands over to the journal.

use pleach_core::context::State;
use pleach_core::items::{Level, Repeated, Repetition, Site};
use pleach_core::recognizer::Parts;
use pleach_core::text::Input;
use pleach_core::watch::{Event, Scene};

use super::opening::Origin;
use super::reuse::Pass;
use super::watcher::{Journal, Purpose};
use super::{lists, matches};
use crate::recovery::{Host, Plan, Recover};

impl<I: Input, S: State + 'static> Host for Journal<I, S> {
    type Input = I;
    type State = S;

    const WATCHES: bool = true;

    #[inline]
    fn heeds(&self, event: &Event) -> bool {
        self.purpose.heeds(event)
    }

    #[inline]
    fn watch(&mut self, event: Event, scene: &Scene<impl Input>, plan: &Plan) -> Option<usize> {
        self.note(event, scene, plan).map(|note| self.add(note))
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        matches!(self.purpose, Purpose::Tree(_) | Purpose::Leaves(_))
    }

    fn explains(&mut self, pos: usize) {
        self.explained = Some(pos);
    }

    #[inline]
    fn begin_match(p: &mut Pass<I, S>, pos: usize, site: Site, level: Level) -> Option<usize> {
        matches::begin(p, Origin { site, level, pos })
    }

    #[inline]
    fn end_match(p: &mut Pass<I, S>, end: Option<usize>) {
        matches::end(p, end);
    }

    #[inline]
    fn repeat(
        p: &mut Pass<I, S>,
        pos: usize,
        repetition: Repetition,
        parts: &mut dyn Parts<Recover<Self>>,
    ) -> Option<Repeated> {
        lists::repeat(p, pos, repetition, parts)
    }
}
