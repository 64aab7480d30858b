//! Running an item strictly or under a plan, and finding the error that it fails with.

use alloc::boxed::Box;

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::failure::Tracking;
use pleach_core::recognizer::{Item, Parts};
use pleach_core::tape::Node;
use pleach_core::text::Input;

use super::pass::{Host, Pass, Recover};
use super::plan::{Plan, RepairPoint};

/// What came of running an item.
pub(super) struct Attempt {
    pub end: Option<usize>,
    /// Its farthest failure.
    pub reach: usize,
    /// The error with which it would have ended the parse.
    pub halt: Option<Box<Problem>>,
}

/// The plan, if it allows any repair here. A lookahead and a token are always strict.
#[inline]
pub(super) fn plan<H: Host>(p: &mut Pass<H>) -> Option<&mut Plan> {
    (p.is_visible() && !p.mode.plan.is_strict()).then_some(&mut p.mode.plan)
}

/// Works under another plan, which gains any points that lists add to it.
pub(super) fn with_plan<H: Host, T>(
    p: &mut Pass<H>,
    plan: &mut Plan,
    work: impl FnOnce(&mut Pass<H>) -> T,
) -> T {
    // All strict work is alike, unless it has expectations to record.
    let generation = match plan.is_strict() && p.tracking() != Tracking::Full {
        true => p.memo.resume_generation(0),
        false => p.memo.begin_generation(),
    };
    core::mem::swap(&mut p.mode.plan, plan);
    let result = work(p);
    core::mem::swap(&mut p.mode.plan, plan);
    p.memo.resume_generation(generation);
    result
}

pub(super) fn strictly<H: Host, T>(p: &mut Pass<H>, work: impl FnOnce(&mut Pass<H>) -> T) -> T {
    with_plan(p, &mut Plan::default(), work)
}

/// Runs an item, whose failures count for nothing around it. Only a limit ends the parse.
pub(super) fn attempt<H: Host>(
    p: &mut Pass<H>,
    tracking: Tracking,
    pos: usize,
    item: &mut dyn Item<Recover<H>>,
) -> Attempt {
    let limit = p.input.end();
    let (end, reach) = p.with_tracking(tracking, pos, item);
    match p.resume(limit) {
        Some(halt) => Attempt { end: None, reach: halt.start(), halt: Some(halt) },
        None => Attempt { end: end.filter(|_| p.halted().is_none()), reach, halt: None },
    }
}

/// Puts the error of a point on the tape, as one of the node that holds `pos`.
pub(super) fn report<H: Host>(p: &mut Pass<H>, point: RepairPoint, pos: usize) {
    p.append(Node::ERROR, pos, point.error);
}

/// The point at which an attempt failed. `again` repeats that attempt, to find its error.
pub(super) fn discover<H: Host>(
    p: &mut Pass<H>,
    failed: &Attempt,
    pos: usize,
    again: &mut dyn Item<Recover<H>>,
) -> RepairPoint {
    p.mode.host.explains(failed.reach);
    let known = p.mode.errors.get(&failed.reach).or(failed.halt.as_deref()).cloned();
    let problem = known.unwrap_or_else(|| {
        let mut problem = Problem::new(ErrorKind::Syntax, (pos..pos).into(), "unexpected text");
        attempt(p, Tracking::Off, pos, &mut |p, pos| {
            problem = p.explain(pos, again);
            None
        });
        problem
    });
    let waived = problem.start();
    p.mode.errors.insert(failed.reach, problem);
    RepairPoint { pos: failed.reach, waived, error: failed.reach, is_from_list: false }
}

/// A pass, with the separator, the trivia and the element of the list that is being read.
pub(crate) struct Scanner<'p, H: Host> {
    pub p: &'p mut Pass<H>,
    pub parts: &'p mut dyn Parts<Recover<H>>,
}

/// Something to do with those parts from a position.
pub(super) type Run<'r, H> =
    &'r mut dyn FnMut(&mut Pass<H>, &mut dyn Parts<Recover<H>>, usize) -> Option<usize>;

impl<H: Host> Scanner<'_, H> {
    pub(super) fn attempt(
        &mut self,
        plan: &mut Plan,
        tracking: Tracking,
        pos: usize,
        run: Run<H>,
    ) -> Attempt {
        let parts = &mut *self.parts;
        with_plan(self.p, plan, |p| attempt(p, tracking, pos, &mut |p, pos| run(p, parts, pos)))
    }

    /// An attempt that leaves nothing behind.
    pub(super) fn probe(
        &mut self,
        plan: &mut Plan,
        tracking: Tracking,
        pos: usize,
        run: Run<H>,
    ) -> Attempt {
        self.attempt(plan, tracking, pos, &mut |p, parts, pos| {
            p.probe(pos, |p, pos| run(p, parts, pos))
        })
    }

    /// Where something would end if it were matched strictly.
    pub(super) fn trial(&mut self, pos: usize, run: Run<H>) -> Option<usize> {
        self.probe(&mut Plan::default(), Tracking::Off, pos, run).end
    }

    pub(super) fn token_after(&mut self, pos: usize) -> usize {
        self.trial(pos, &mut |p, parts, pos| parts.skip(p, pos)).unwrap_or(pos)
    }

    pub(super) fn separator_end(&mut self, pos: usize) -> Option<usize> {
        self.trial(pos, &mut |p, parts, pos| parts.separator(p, pos))
    }

    pub(super) fn element_end(&mut self, pos: usize) -> Option<usize> {
        self.trial(pos, &mut |p, parts, pos| parts.item(p, pos, false))
    }
}
