//! What is recorded of a parse.

use alloc::vec::Vec;

use pleach_core::span::Span;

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

/// One row of a [`Profile`](super::Profile).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleProfile {
    /// The type's name. Types of one name share a row.
    pub rule: &'static str,
    /// How often it was tried.
    pub calls: usize,
    /// How many of those failed.
    pub failures: usize,
    /// How often the memo gave an outcome inside it.
    pub memo_hits: usize,
    /// The bytes that its calls matched although the parse had been past them before, and had gone
    /// back. This includes the rules that it calls.
    pub rescanned_bytes: usize,
}

impl RuleProfile {
    pub(super) fn of(rule: &'static str) -> Self {
        RuleProfile { rule, calls: 0, failures: 0, memo_hits: 0, rescanned_bytes: 0 }
    }
}
