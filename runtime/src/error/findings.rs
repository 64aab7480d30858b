//! From all that is known about the farthest failure to one error.

use alloc::format;
use alloc::vec::Vec;

use super::{Error, ErrorKind, Expected};
use crate::Span;
use crate::text::Input;

/// Enough of the text after a failure to say what was found there.
const LOOKED_AT: usize = 256;

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) pos: usize,
    pub(crate) expected: Vec<Expected>,
    /// A token that stopped here, and where it began.
    pub(crate) inside: Option<(Expected, usize)>,
    /// The innermost brackets that were open.
    pub(crate) opener: Option<Opener>,
    /// A reason that says more than the others.
    pub(crate) objection: Option<Error>,
    /// Where a member of `@any_order` was last missed.
    pub(crate) missing: Option<usize>,
    pub(crate) indents: Indents,
}

/// A bracket that has not been closed yet.
#[derive(Clone, Copy)]
pub(crate) struct Opener {
    pub(crate) span: Span,
    pub(crate) closer: &'static str,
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
    fn error(self, pos: usize) -> Option<Error> {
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
        Some(Error::new(ErrorKind::Syntax, (pos..pos).into(), message).with_help(help))
    }
}

impl Findings {
    pub(crate) fn into_error(self, input: &mut impl Input) -> Error {
        let rest = input.excerpt(self.pos, LOOKED_AT);
        match (self.objection.or_else(|| self.indents.error(self.pos)), self.inside) {
            (Some(objection), _) => objection,
            (_, Some((Expected::Name(name) | Expected::Literal(name), start)))
                if self.expected.is_empty() =>
            {
                let first = input.char_at(start).unwrap_or_default();
                Error::inside_token(self.pos, &rest, name, first)
                    .with_related((start..start + first.len_utf8()).into(), "it starts here")
            }
            _ => {
                let is_unclosed = |opener: &Opener| {
                    let is_other_closer =
                        rest.starts_with([')', ']', '}']) && !rest.starts_with(opener.closer);
                    rest.is_empty()
                        || is_other_closer
                        || self.expected.contains(&Expected::Literal(opener.closer))
                };
                let opener = self.opener.filter(is_unclosed);
                opener.into_iter().fold(
                    Error::unexpected(self.pos, &rest, self.expected),
                    |error, opener| {
                        error.with_related(
                            opener.span,
                            format!("this is still open, and needs its `{}`", opener.closer),
                        )
                    },
                )
            }
        }
    }
}

impl Error {
    pub(crate) fn repeated(name: &str, first: Span, again: Span) -> Error {
        let error = Error::new(ErrorKind::Syntax, again, format!("`{name}` is repeated"));
        error.with_related(first, "it is already given here").with_help("remove one of them")
    }

    /// The text at `pos` should have been the same as that at `kept`.
    pub(crate) fn differs(kept: Span, pos: usize, input: &mut impl Input) -> Error {
        let wanted = input.excerpt(kept.range().start, kept.range().len().min(LOOKED_AT));
        let mut error =
            Error::unexpected(pos, &input.excerpt(pos, LOOKED_AT), [Expected::End].into());
        let message =
            error.message().replacen(&format!("{}", Expected::End), &format!("`{wanted}`"), 1);
        error = Error::new(ErrorKind::Syntax, error.span(), message);
        error.with_related(kept, "it must be the same as this")
    }

    /// The members of `@any_order` that should have come before `pos`, each with its field.
    pub(crate) fn missing(
        pos: usize,
        members: &[(&'static str, &'static str)],
        input: &mut impl Input,
    ) -> Error {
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
        let mut error = Error::new(
            ErrorKind::Syntax,
            (pos..end).into(),
            format!("missing {}", names.join(" and ")),
        );
        error.0.expected = distinct.into_iter().map(|(name, _)| Expected::Literal(name)).collect();
        error.0.expected.sort_unstable();
        error.with_help(help)
    }
}
