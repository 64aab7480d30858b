//! From a text to its value and all its errors.

use alloc::vec::Vec;
use core::cell::Cell;
use core::marker::PhantomData;

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::failure::Tracking;
use pleach_core::passes::{Coverage, Entry, Job, build};
use pleach_core::tape::{Node, Tape};
use pleach_core::text::Input;

use super::attempt::{Scanner, attempt, discover, report, with_plan};
use super::echoes::remove_echoes;
use super::pass::{Host, Pass, Recover};
use super::plan::{Plan, RepairLevel};
use super::rerun::rerun;
use crate::convert::{Partial, Refusal, ViaReason};
use crate::error::Error;
use crate::rule::{Rule, entry, pop};

/// What [`Parse::recover`](crate::Parse::recover) made of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered<T> {
    /// All that was intact, unless the outermost value itself was broken.
    pub value: Option<T>,
    /// Every error, in the order of the text.
    pub errors: Vec<Error>,
}

impl<T> ViaReason<Recovered<T>> {
    /// A `#[via]` that fails with a `Recovered` has a value beside its errors.
    #[must_use]
    pub fn refusal(self) -> Partial<T> {
        let Recovered { value, errors } = self.into_inner();
        Partial { value, refusals: errors.into_iter().map(Refusal::Placed).collect() }
    }
}

/// The state is left as the value's text has changed it.
pub(crate) fn recover<'a, T: Rule<'a>, I: Input + Clone>(
    job: &mut Job<I, T::__State>,
    text: &'a str,
) -> Recovered<T> {
    let mut stacks = T::__stacks(job.state);
    let (value, problems) = match job.fast::<T::__Reach>(text, &entry::<T, _>(), &mut stacks) {
        Some(Ok(_)) => (Some(pop(&mut stacks)), Vec::new()),
        Some(Err(problem)) if problem.kind == ErrorKind::Limit => (None, [*problem].into()),
        _ => {
            stacks = T::__stacks(job.state);
            let mode = Recover::of::<T>(PhantomData::<(I, T::__State)>, job.state);
            let mut p = job.begin(mode);
            let (tape, mut problems) = repair(&mut p, &entry::<T, _>());
            problems.extend(build(&tape.unwrap_or_default(), text, &mut stacks));
            let value = T::__pop(&mut stacks).map(Cell::into_inner);
            job.finish(&mut p, value.is_some());
            (value, problems)
        }
    };
    Recovered { value, errors: Error::all_in(problems, text) }
}

/// One pass that repairs what it can. Gives its tape if that has a value, and its syntax errors.
pub(crate) fn repair<H: Host>(
    p: &mut Pass<H>,
    entry: &Entry<Recover<H>>,
) -> (Option<Tape>, Vec<Problem>) {
    let has_value = match_whole(p, entry);
    let tape = p.take_tape();
    let mut keys: Vec<usize> =
        tape.iter().filter(|node| node.kind == Node::ERROR).map(|node| node.count()).collect();
    keys.sort_unstable();
    let mut problems: Vec<_> = keys.iter().filter_map(|key| p.mode.errors.remove(key)).collect();
    problems.extend(p.take_halt().map(|problem| *problem));
    // An error that points back at or before an earlier one follows from that.
    problems
        .dedup_by(|later, earlier| later.kind == earlier.kind && later.start() <= earlier.start());
    remove_echoes(p, &tape, &mut problems);
    (has_value.then_some(tape), problems)
}

/// Matches the whole text, with what repairs it takes. Failing that, it matches a prefix and skips
/// the rest. Gives whether the tape has a value; it has the errors either way.
fn match_whole<H: Host>(p: &mut Pass<H>, entry: &Entry<Recover<H>>) -> bool {
    let whole = &mut |p: &mut Pass<H>, _| entry.recognize(p, Coverage::Whole);
    let (start, strict) = (p.checkpoint(), attempt(p, Tracking::Place, 0, whole));
    if strict.end.is_some() || p.halted().is_some() {
        return strict.end.is_some();
    }
    p.rewind(start);
    let first = discover(p, &strict, 0, whole);
    let mut plan = Plan::new(first, RepairLevel::Lists, None);
    let stay = |_: &mut Pass<H>, pos| Some(pos);
    let parts = &mut (stay, stay, |p: &mut Pass<H>, pos, _| whole(p, pos));
    let has_value = rerun(&mut Scanner { p, parts }, &mut plan, 0).is_ok()
        || (p.halted().is_none() && match_prefix(p, entry, &mut plan));
    if !has_value {
        p.rewind(start);
    }
    // A list that is a part of the value has reported its own.
    for point in plan.points.into_iter().filter(|own| !(has_value && own.is_from_list)) {
        report(p, point, point.pos);
    }
    // Only a repair can have led to an error before the first, since strict matching got past it.
    p.mode.errors.retain(|&key, problem| key >= first.error && problem.start() >= first.waived);
    has_value
}

fn match_prefix<H: Host>(p: &mut Pass<H>, entry: &Entry<Recover<H>>, plan: &mut Plan) -> bool {
    let prefix = &mut |p: &mut Pass<H>, _| entry.recognize(p, Coverage::Prefix);
    let end = with_plan(p, plan, |p| attempt(p, Tracking::Place, 0, prefix).end);
    end.inspect(|&end| p.append(Node::SKIPPED, end, p.input.end())).is_some()
}
