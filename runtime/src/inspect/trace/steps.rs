//! The steps of a parse, and how they are shown.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use pleach_core::error::printable;
use pleach_core::passes::Job;
use pleach_core::text::Text;

use super::records::{Failure, Step, StepKind};
use super::tracer::Tracer;
use crate::error::{Locator, Position};
use crate::rule::Rule;

/// Deeper steps show their depth as a number, so that a line's length has a bound.
const MAX_INDENT: usize = 40;
/// In characters. A longer text loses its middle.
const MAX_EXCERPT: usize = 40;

/// The steps of one parse, from [`Parser::trace`](crate::Parser::trace).
///
/// It displays as a line for each step, and then the stack at the failure if there is one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Trace<'a> {
    text: &'a str,
    steps: Vec<Step>,
    failure: Option<Failure>,
}

impl<'a> Trace<'a> {
    pub(crate) fn of<T: Rule<'a>>(
        job: &mut Job<Text<'a>, T::__State>,
        text: &'a str,
        range: Range<usize>,
    ) -> Self {
        let (Tracer { steps, .. }, failure) = Tracer::run::<T>(job, range);
        Trace { text, steps, failure }
    }

    /// The steps that touch the range, each rule before its own.
    #[must_use]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Where the text stopped matching, unless it matched. This does not depend on the range.
    #[must_use]
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }
}

impl fmt::Display for Trace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let positions = self.positions();
        let place = |offset: usize| positions[&offset].to_string();
        for step in &self.steps {
            let (at, indent) = (place(step.span.range().start), 2 * step.depth.min(MAX_INDENT));
            write!(f, "{at:<8} {:indent$}", "")?;
            if step.depth > MAX_INDENT {
                write!(f, "[{}] ", step.depth)?;
            }
            writeln!(f, "{}", self.outcome(step))?;
        }
        let Some(failure) = &self.failure else { return Ok(()) };
        writeln!(f, "the farthest failure is at {}", place(failure.offset))?;
        let mut innermost_first = failure.stack.iter().rev();
        innermost_first
            .try_for_each(|&(rule, start)| writeln!(f, "  in {rule}, from {}", place(start)))
    }
}

impl Trace<'_> {
    fn positions(&self) -> BTreeMap<usize, Position> {
        let mut offsets: BTreeSet<_> =
            self.steps.iter().map(|own| own.span.range().start).collect();
        if let Some(failure) = &self.failure {
            offsets.extend(failure.stack.iter().map(|&(_, start)| start).chain([failure.offset]));
        }
        let mut locator = Locator::new(self.text);
        offsets.into_iter().map(|offset| (offset, locator.advance(offset))).collect()
    }

    fn outcome(&self, step: &Step) -> String {
        let name = step.variant.map_or(step.rule.into(), |own| format!("{}::{own}", step.rule));
        let text = excerpt(&self.text[step.span.range()]);
        match (step.kind, step.is_match) {
            (StepKind::Rule, true) => format!("{name} matched `{text}`"),
            (StepKind::Rule, false) if text.is_empty() => format!("{name} failed"),
            (StepKind::Rule, false) => format!("{name} failed after `{text}`"),
            (StepKind::Growth, _) => format!("grew to {name} `{text}`"),
            (StepKind::Memo, true) => format!("memo hit: matched `{text}`"),
            (StepKind::Memo, false) => "memo hit: failed".into(),
        }
    }
}

fn excerpt(text: &str) -> String {
    let head = text.char_indices().nth(MAX_EXCERPT / 2).map(|(at, _)| at);
    let tail = text.char_indices().nth_back(MAX_EXCERPT / 2 - 1).map(|(at, _)| at);
    match head.zip(tail).filter(|(head, tail)| head < tail) {
        Some((head, tail)) => printable(&format_args!("{}…{}", &text[..head], &text[tail..])),
        None => printable(&text),
    }
}
