//! The observer behind traces and profiles.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use super::{Failure, RuleProfile, Step, StepKind};
use crate::passes::{Entry, Job};
use crate::recognize::{Diagnose, Event, Limits, Mode, Observer, Recognizer, Seen};
use crate::rule::Rule;
use crate::text::{Input, Text};

#[derive(Default)]
pub(super) struct Tracer {
    wanted: Range<usize>,
    pub(super) steps: Vec<Step>,
    pub(super) profiles: BTreeMap<&'static str, RuleProfile>,
    open: Vec<Call>,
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
struct Call {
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
    pub(super) fn watch<'a, T: Rule<'a>>(
        job: &mut Job<Text<'a>, T::__State>,
        wanted: Range<usize>,
    ) -> (Tracer, Option<Failure>) {
        let mut p = job.begin(Diagnose::<_, _, Tracer>::default());
        p.observer.wanted = wanted;
        let is_match = Limits::admit(p.input.end()).is_ok()
            && Entry::of::<T>().recognize(&mut p, job.extent).is_some()
            && p.halted.is_none();
        job.finish(&mut p, false);
        let (offset, mut tracer) = (p.failure(), take(&mut p.observer));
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
        let call = Call { rule, start, read_before, reach: pos, variant: None, step };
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

impl Call {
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

impl Observer for Tracer {
    const OWNS_TAPE: bool = true;
    const TRACES: bool = true;

    type Loop = ();

    fn see<M: Mode<Observer = Self>>(p: &mut Recognizer<M>, seen: Seen, start: usize, end: usize) {
        match (seen, p.observer.open.last_mut()) {
            _ if p.observer.skips > 0 => {}
            (Seen::Token(_), _) => p.observer.reach(end),
            (Seen::Node { path, .. }, Some(call)) if start == call.start => {
                call.variant = path.split_once("::").map(|(_, name)| (name, end));
            }
            _ => {}
        }
    }

    fn step(&mut self, event: Event, failure: usize) {
        self.note_failure(failure);
        match event {
            Event::Skipping(true) => self.skips += 1,
            Event::Skipping(false) => self.skips -= 1,
            _ if self.skips > 0 => {}
            Event::Enter { rule, start, pos } => self.enter(rule, start, pos),
            Event::Leave(end) => self.leave(end),
            Event::Grown { start, end } => self.add(StepKind::Growth, start, Some(end)),
            Event::Recalled { start, end } => self.add(StepKind::Memo, start, end),
        }
    }
}
