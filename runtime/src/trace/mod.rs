//! Watching a parse: a [`Trace`] of the rules that it tries, or a [`Profile`] of what they cost.
//!
//! Both come from a [`Parser`](crate::Parser), and display as text. A program that asks for neither
//! has none of their code.

mod profile;
mod show;
mod tracer;

pub use profile::{Profile, RuleProfile};

use alloc::vec::Vec;
use core::ops::Range;

use crate::Span;
use crate::passes::Job;
use crate::rule::Rule;
use crate::text::Text;
use tracer::Tracer;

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

/// Where a text stopped matching.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The byte offset of the farthest failure, or of the limit or `@fail` that ended the parse.
    pub offset: usize,
    /// The rules that were being tried when the parse first failed there, outermost first, each with
    /// the offset at which it began.
    pub stack: Vec<(&'static str, usize)>,
}

/// One thing that a parse did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it did.
    pub kind: StepKind,
    /// The rule that was tried, or that the step is part of.
    pub rule: &'static str,
    /// The variant that matched, if the rule is an enum.
    pub variant: Option<&'static str>,
    /// How many rules were being tried around it.
    pub depth: usize,
    /// The text that matched. For a failure, the tokens that had matched before it.
    pub span: Span,
    /// Whether it matched.
    pub is_match: bool,
}

/// What a [`Step`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepKind {
    /// A rule was tried. The deeper steps after it are its own.
    Rule,
    /// An operator, or another left-recursive variant, extended the match so far.
    Growth,
    /// The memo gave the outcome of a rule, or of the rest of a loop.
    Memo,
}

impl<'a> Trace<'a> {
    pub(crate) fn of<T: Rule<'a>>(
        job: &mut Job<Text<'a>, T::__State>,
        text: &'a str,
        range: Range<usize>,
    ) -> Self {
        let (Tracer { steps, .. }, failure) = Tracer::watch::<T>(job, range);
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
