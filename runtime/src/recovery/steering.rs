//! The places that recovery takes over from the core.

use pleach_core::failure::FarthestFailure;
use pleach_core::items::{Level, Repeated, Repetition, Site};
use pleach_core::recognizer::{Enclosure, Item, Missing, Mode, Parts};
use pleach_core::text::Input;
use pleach_core::watch::{Event, Scene, Watch};

use super::attempt::{plan, strictly};
use super::pass::{Host, Pass, Recover};
use super::{list, repairs};

impl<H: Host> Watch for Recover<H> {
    const WATCHES: bool = H::WATCHES;

    #[inline]
    fn heeds(&self, event: &Event) -> bool {
        self.host.heeds(event)
    }

    #[inline]
    fn watch(&mut self, event: Event, scene: &Scene<impl Input>) -> Option<usize> {
        self.host.watch(event, scene, &self.plan)
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        self.host.keeps_discarded()
    }
}

impl<H: Host> Mode for Recover<H> {
    type Input = H::Input;
    type State = H::State;

    const STEERS: bool = true;

    #[inline]
    fn failure(&mut self) -> Option<&mut FarthestFailure> {
        Some(&mut self.failure)
    }

    fn repeat(
        p: &mut Pass<H>,
        pos: usize,
        repetition: Repetition,
        parts: &mut dyn Parts<Self>,
    ) -> Option<Repeated> {
        match repetition.list.filter(|list| list::may_repair(p, list)) {
            Some(own) => list::run(p, pos, repetition, own, parts),
            None => H::repeat(p, pos, repetition, parts),
        }
    }

    #[inline]
    fn enclose(
        p: &mut Pass<H>,
        pos: usize,
        setting: Enclosure<Self>,
        item: &mut dyn Item<Self>,
    ) -> Option<usize> {
        match setting {
            // It leaves no nodes, and so could report no repairs.
            Enclosure::Discarded if plan(p).is_some() => strictly(p, |p| item(p, pos)),
            Enclosure::Discarded => item(p, pos),
            Enclosure::Guest => {
                p.mode.guests += 1;
                let end = item(p, pos);
                p.mode.guests -= 1;
                end
            }
            Enclosure::Fallback { kind, follow, skip } => {
                repairs::or_fallback(p, pos, (kind, follow), skip, item)
            }
        }
    }

    #[inline]
    fn begin_match(p: &mut Pass<H>, pos: usize, site: Site, level: Level) -> Option<usize> {
        H::begin_match(p, pos, site, level)
    }

    #[inline]
    fn end_match(p: &mut Pass<H>, end: Option<usize>) {
        H::end_match(p, end);
    }

    fn supply(p: &mut Pass<H>, pos: usize, missing: Missing) -> Option<usize> {
        match missing {
            Missing::Closer => repairs::supply_closer(p, pos),
            Missing::Member => repairs::waive_member(p, pos),
        }
    }
}
