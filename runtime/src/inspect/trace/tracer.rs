//! The watcher behind traces and profiles.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use pleach_core::limits::Limits;
use pleach_core::passes::Job;
use pleach_core::recognizer::Diagnose;
use pleach_core::text::{Input, Text};
use pleach_core::watch::{Call, Event, Scene, Watch};

use super::records::{Failure, RuleProfile, Step, StepKind};
use crate::rule::{Rule, entry};

#[derive(Default)]
pub(super) struct Tracer {
    wanted: Range<usize>,
    pub(super) steps: Vec<Step>,
    pub(super) profiles: BTreeMap<&'static str, RuleProfile>,
    open: Vec<Frame>,
    /// How many skips of trivia are under way. The types that they name would bury all else.
    skips: usize,
    /// The end of the farthest token that has matched.
    front: usize,
    /// The farthest failure, once a rule has been open at one.
    failed_at: Option<usize>,
    failure_stack: Vec<(&'static str, usize)>,
    /// How many of those calls are still open, so that a later failure need not copy them.
    shared: usize,
}

/// A rule that is being tried.
struct Frame {
    rule: &'static str,
    start: usize,
    /// The text from where it began to read, up to the front at that time.
    read_before: Range<usize>,
    /// The end of its farthest token.
    reach: usize,
    /// The latest of its variants that has matched, and its end.
    variant: Option<(&'static str, usize)>,
    /// The index of its step.
    step: usize,
}

impl Tracer {
    /// Matches the job's text, and keeps the steps that touch the `wanted` part of it.
    pub(super) fn run<'a, T: Rule<'a>>(
        job: &mut Job<Text<'a>, T::__State>,
        wanted: Range<usize>,
    ) -> (Tracer, Option<Failure>) {
        let mut p = job.begin(Diagnose::new(Tracer { wanted, ..Tracer::default() }));
        let is_match = Limits::admit(p.input.end()).is_ok()
            && entry::<T, _>().recognize(&mut p, job.coverage).is_some()
            && p.halted().is_none();
        job.finish(&mut p, false);
        let (offset, mut tracer) = (p.failure_pos(), take(&mut p.mode.watcher));
        tracer.note_failure(offset);
        let failure = Failure { offset, stack: take(&mut tracer.failure_stack) };
        (tracer, (!is_match).then_some(failure))
    }

    /// Any failure since the last event was among the calls that are open now.
    fn note_failure(&mut self, offset: usize) {
        let is_first = self.failed_at.is_none() && !self.open.is_empty();
        if is_first || self.failed_at.is_some_and(|known| known != offset) {
            self.failure_stack.truncate(self.shared);
            let calls = self.open[self.shared..].iter();
            self.failure_stack.extend(calls.map(|call| (call.rule, call.start)));
            (self.failed_at, self.shared) = (Some(offset), self.open.len());
        }
    }

    fn enter(&mut self, rule: &'static str, start: usize, pos: usize) {
        let (read_before, step) = (pos..self.front, self.steps.len());
        let call = Frame { rule, start, read_before, reach: pos, variant: None, step };
        self.steps.push(call.step(StepKind::Rule, self.open.len(), start, None));
        self.open.push(call);
    }

    fn leave(&mut self, end: Option<usize>) {
        let Some(call) = self.open.pop() else { return };
        self.shared = self.shared.min(self.open.len());
        if call.reach > call.read_before.start {
            self.reach(call.reach);
        }
        let profile = self.profile(call.rule);
        profile.calls += 1;
        profile.failures += usize::from(end.is_none());
        profile.rescanned_bytes +=
            (call.read_before.start..call.read_before.end.min(call.reach)).len();

        let step = call.step(StepKind::Rule, self.open.len(), call.start, end);
        self.steps[call.step] = step;
        if call.step + 1 == self.steps.len() && !self.is_wanted(&step) {
            self.steps.pop();
        }
    }

    /// Adds a step to the innermost call.
    fn add(&mut self, kind: StepKind, start: usize, end: Option<usize>) {
        let Some(call) = self.open.last() else { return };
        let step = call.step(kind, self.open.len(), start, end);
        self.profile(step.rule).memo_hits += usize::from(kind == StepKind::Memo);
        if self.is_wanted(&step) {
            self.steps.push(step);
        }
    }

    fn is_wanted(&self, step: &Step) -> bool {
        let Range { start, end } = step.span.range();
        start < self.wanted.end && (self.wanted.start < end || self.wanted.start <= start)
    }

    fn reach(&mut self, end: usize) {
        self.front = self.front.max(end);
        if let Some(call) = self.open.last_mut() {
            call.reach = call.reach.max(end);
        }
    }

    fn profile(&mut self, rule: &'static str) -> &mut RuleProfile {
        self.profiles.entry(rule).or_insert(RuleProfile::of(rule))
    }
}

impl Frame {
    fn step(&self, kind: StepKind, depth: usize, start: usize, end: Option<usize>) -> Step {
        let variant = self.variant.filter(|&(_, own)| Some(own) == end && start == self.start);
        let reach = if kind == StepKind::Rule { self.reach } else { start };
        Step {
            kind,
            rule: self.rule,
            variant: variant.map(|(name, _)| name),
            depth,
            span: (start..end.unwrap_or(reach)).into(),
            is_match: end.is_some(),
        }
    }
}

impl Watch for Tracer {
    const WATCHES: bool = true;
    const WATCHES_CALLS: bool = true;

    fn watch(&mut self, event: Event, scene: &Scene<impl Input>) -> Option<usize> {
        let Scene { start, end, .. } = *scene;
        if matches!(event, Event::Call(_)) {
            self.note_failure(scene.failure);
        }
        match event {
            Event::Call(Call::Skipping(true)) => self.skips += 1,
            Event::Call(Call::Skipping(false)) => self.skips -= 1,
            _ if self.skips > 0 => {}
            Event::Call(Call::Enter(rule)) => self.enter(rule, start, end),
            Event::Call(Call::Leave(end)) => self.leave(end),
            Event::Call(Call::Grown) => self.add(StepKind::Growth, start, Some(end)),
            Event::Call(Call::Recalled(end)) => self.add(StepKind::Memo, start, end),
            Event::Token(_) => self.reach(end),
            Event::Node { path, .. } => {
                let call = self.open.last_mut().filter(|call| call.start == start)?;
                call.variant = path.split_once("::").map(|(_, name)| (name, end));
            }
            _ => {}
        }
        None
    }
}
