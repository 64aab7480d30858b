//! From all that is known about the farthest failure to one error.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::problem::{ErrorKind, Expected, Problem};
use super::wording::{alternatives, described};
use crate::span::Span;
use crate::text::Input;

/// Enough of the text after a failure to say what was found there.
const LOOKED_AT: usize = 256;
/// In bytes, as in `<!--`.
const LONGEST_OPENER: usize = 4;
const UNCLOSED: &str = "this comment is never closed";

/// What has failed at the farthest position.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) pos: usize,
    pub(crate) expected: Vec<Expected>,
    /// A token that stopped here, and where it began.
    pub(crate) inside: Option<(Expected, usize)>,
    /// The innermost brackets that were open.
    pub(crate) opener: Option<Opener>,
    /// Where the outermost of them stands.
    pub(crate) outermost: Option<usize>,
    /// A reason that says more than the others.
    pub(crate) objection: Option<Problem>,
    /// Where a member of `@any_order` was last missed.
    pub(crate) missing: Option<usize>,
}

/// What was noticed on the way. It explains the farthest failure if that turns out to be at its place.
#[derive(Default)]
pub(crate) struct Causes {
    /// The farthest line that a block has looked at.
    pub(crate) line: (usize, Indents),
    /// The end of each word that a token has refused, by its start.
    pub(crate) reserved: BTreeMap<usize, usize>,
    /// The farthest operator that stood in the text, and was ruled out by its level.
    pub(crate) ruled_out: Option<Span>,
    /// The start of each comment that was never closed.
    pub(crate) unclosed: BTreeSet<usize>,
    /// The farthest token that matched though an optional end of it had begun.
    pub(crate) cut_short: Option<CutShort>,
    /// The end of the lexer's token at the failure.
    pub(crate) lexeme_end: Option<usize>,
}

/// A token that ends at `end`, having failed to go on at `reach`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CutShort {
    pub(crate) end: usize,
    pub(crate) reach: usize,
    pub(crate) token: Expected,
}

/// A bracket that has not been closed yet.
#[derive(Clone, Copy)]
pub struct Opener {
    pub span: Span,
    pub closer: &'static str,
}

/// How the line that starts at the failure stands to the blocks that have looked at it.
#[derive(Clone, Copy, Default)]
pub(crate) enum Indents {
    #[default]
    Unseen,
    Fitting,
    Shallower,
    Deeper,
    Between,
    Inconsistent,
}

impl Indents {
    fn error(self, pos: usize) -> Option<Problem> {
        let (message, help) = match self {
            Indents::Unseen | Indents::Fitting | Indents::Shallower => return None,
            Indents::Deeper => {
                ("unexpected indent", "start this line at the column of the one before it")
            }
            Indents::Between => (
                "this dedent matches no enclosing block's indentation",
                "start this line at the column of one of them",
            ),
            Indents::Inconsistent => (
                "inconsistent tabs and spaces in the indentation",
                "indent this line with the same characters as its block",
            ),
        };
        Some(Problem::new(ErrorKind::Syntax, (pos..pos).into(), message).with_help(help))
    }
}

impl Findings {
    pub(crate) fn into_error(mut self, causes: &Causes, input: &mut impl Input) -> Problem {
        let comment = causes.unclosed.range(..=self.pos).next_back();
        let comment = comment.map(|&start| opener_at(start, input));
        if let Some(opener) = comment.filter(|opener| self.pos < opener.range().end) {
            return Problem::new(ErrorKind::Syntax, opener, UNCLOSED);
        }
        let error = self.objection.take().or_else(|| causes.error(self.pos, input));
        let error = error.unwrap_or_else(|| self.mismatch(causes, input));
        comment.into_iter().fold(error, |error, opener| error.with_related(opener, UNCLOSED))
    }

    /// The token that stopped here and its start, if nothing else is to blame.
    pub(crate) fn broken_token(&self) -> Option<(&'static str, usize)> {
        match self.inside.filter(|_| self.expected.is_empty() && self.objection.is_none())? {
            (Expected::Name(name) | Expected::Literal(name), start) => Some((name, start)),
            (Expected::End, _) => None,
        }
    }

    /// How to mend a broken token, if these are the findings for a shorter one in its place.
    pub(crate) fn after_shorter_token(mut self, input: &mut impl Input) -> Option<String> {
        self.expected.sort_unstable();
        self.expected.dedup();
        let next = described(&input.excerpt(self.pos, LOOKED_AT));
        let listed = (!self.expected.is_empty()).then(|| alternatives(&self.expected, None))?;
        Some(format!("if it ends before the {next}, then {listed} must follow"))
    }

    fn mismatch(self, causes: &Causes, input: &mut impl Input) -> Problem {
        let rest = input.excerpt(self.pos, LOOKED_AT);
        if let Some((name, start)) = self.broken_token() {
            let first = input.char_at(start).unwrap_or_default();
            return Problem::inside_token(self.pos, &rest, name, first)
                .with_related((start..start + first.len_utf8()).into(), "it starts here");
        }
        let opener = self.opener.filter(|opener| self.needs_closer(opener.closer, &rest));
        let mut error = match causes.lexeme_end {
            Some(end) => Problem::unexpected_lexeme(self.pos..end, &rest, self.expected),
            None => Problem::unexpected(self.pos, &rest, self.expected),
        };
        if let Some(help) = causes.help(self.pos, input).filter(|_| error.help.is_none()) {
            error = error.with_help(help);
        }
        opener.into_iter().fold(error, |error, Opener { span, closer }| {
            error.with_related(span, format!("this is still open, and needs its `{closer}`"))
        })
    }

    fn needs_closer(&self, closer: &'static str, rest: &str) -> bool {
        let is_other_closer = rest.starts_with([')', ']', '}']) && !rest.starts_with(closer);
        rest.is_empty() || is_other_closer || self.expected.contains(&Expected::Literal(closer))
    }
}

impl Causes {
    /// An error that says more than a list of what was expected at `pos`.
    fn error(&self, pos: usize, input: &mut impl Input) -> Option<Problem> {
        let indents = if self.line.0 == pos { self.line.1 } else { Indents::Unseen };
        indents.error(pos).or_else(|| {
            let span = self.ruled_out.filter(|span| span.range().start == pos)?;
            let operator = input.excerpt(pos, span.range().len());
            let error =
                Problem::new(ErrorKind::Syntax, span, format!("`{operator}` needs brackets here"));
            Some(
                error.with_help(
                    "put them around it and its operands, or around the operand before it",
                ),
            )
        })
    }

    fn help(&self, pos: usize, input: &mut impl Input) -> Option<String> {
        let mut up_to = |end: usize| input.excerpt(pos, LOOKED_AT.min(end - pos));
        if let Some(&end) = self.reserved.get(&pos) {
            return Some(format!("`{}` is a reserved word", up_to(end)));
        }
        let CutShort { reach, token, .. } = self.cut_short.filter(|token| token.end == pos)?;
        let (begun, next) = (up_to(reach), described(&input.excerpt(reach, LOOKED_AT)));
        Some(format!("as a part of {token}, `{begun}` cannot be followed by {next}"))
    }
}

/// The punctuation with which a comment starts, or else its first character.
fn opener_at(start: usize, input: &mut impl Input) -> Span {
    let text = input.excerpt(start, LONGEST_OPENER);
    let mut later = text.char_indices().skip(1);
    let len = later.find(|(_, c)| !c.is_ascii_punctuation()).map_or(text.len(), |(at, _)| at);
    (start..start + len).into()
}

impl Problem {
    pub fn repeated(name: &str, first: Span, again: Span) -> Problem {
        let error = Problem::new(ErrorKind::Syntax, again, format!("`{name}` is repeated"));
        error.with_related(first, "it is already given here").with_help("remove one of them")
    }

    /// The text at `pos` should have been the same as that at `kept`.
    pub(crate) fn differs(kept: Span, pos: usize, input: &mut impl Input) -> Problem {
        let wanted = input.excerpt(kept.range().start, kept.range().len().min(LOOKED_AT));
        let mut error =
            Problem::unexpected(pos, &input.excerpt(pos, LOOKED_AT), [Expected::End].into());
        let message =
            error.message.replacen(&format!("{}", Expected::End), &format!("`{wanted}`"), 1);
        error = Problem::new(ErrorKind::Syntax, error.span, message);
        error.with_related(kept, "it must be the same as this")
    }

    /// The members of `@any_order` that should have come before `pos`, each with its field.
    pub(crate) fn missing(
        pos: usize,
        members: &[(&'static str, &'static str)],
        input: &mut impl Input,
    ) -> Problem {
        let mut distinct = Vec::new();
        for member in members {
            distinct.extend((!distinct.contains(member)).then_some(*member));
        }
        let names: Vec<_> = distinct.iter().map(|(name, _)| format!("`{name}`")).collect();
        let help = match distinct.as_slice() {
            [(name, field)] if !field.is_empty() && !name.replace('-', "_").contains(field) => {
                format!("add it, to give the {field}")
            }
            [_] => "add it".into(),
            _ => "add them".into(),
        };
        let end = pos + input.char_at(pos).map_or(0, char::len_utf8);
        let mut error = Problem::new(
            ErrorKind::Syntax,
            (pos..end).into(),
            format!("missing {}", names.join(" and ")),
        );
        error.expected = distinct.into_iter().map(|(name, _)| Expected::Literal(name)).collect();
        error.expected.sort_unstable();
        error.with_help(help)
    }
}
