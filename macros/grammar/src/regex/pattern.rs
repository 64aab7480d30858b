//! A regular expression, simplified.

use regex_syntax::hir::{self, Hir, HirKind};

use super::CharSet;
use crate::collect::Collect;

/// The structure of a regular expression.
#[derive(Clone)]
pub enum Pattern {
    Text(String),
    Class(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { item: Box<Pattern>, min: u32, max: Option<u32>, greedy: bool },
}

/// Why a text is no regular expression of ours.
pub enum Flaw {
    Syntax { reason: String, at: std::ops::Range<usize> },
    Anchor,
    TooLarge,
}

impl Pattern {
    pub(super) fn from_hir(hir: &Hir) -> Result<Pattern, Flaw> {
        let all = |parts: &[Hir]| parts.iter().map(Pattern::from_hir).collect_ok();
        Ok(match hir.kind() {
            HirKind::Empty => Pattern::Sequence(Vec::new()),
            HirKind::Literal(text) => Pattern::Text(String::from_utf8_lossy(&text.0).into_owned()),
            HirKind::Class(hir::Class::Unicode(class)) => Pattern::Class(class.clone().into()),
            HirKind::Class(hir::Class::Bytes(class)) => {
                let class = class.to_unicode_class().unwrap_or_else(hir::ClassUnicode::empty);
                Pattern::Class(class.into())
            }
            HirKind::Look(_) => return Err(Flaw::Anchor),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let item = Box::new(Pattern::from_hir(sub)?);
                Pattern::Repeat { item, min: *min, max: *max, greedy: *greedy }
            }
            HirKind::Capture(capture) => Pattern::from_hir(&capture.sub)?,
            HirKind::Concat(parts) => Pattern::Sequence(all(parts)?),
            HirKind::Alternation(parts) => Pattern::Choice(all(parts)?),
        })
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Pattern::Text(text) => text.is_empty(),
            Pattern::Class(_) => false,
            Pattern::Sequence(parts) => parts.iter().all(Pattern::is_nullable),
            Pattern::Choice(parts) => parts.iter().any(Pattern::is_nullable),
            Pattern::Repeat { item, min, .. } => *min == 0 || item.is_nullable(),
        }
    }

    /// Whether some match makes nothing up: each of its characters is one of a few, or white space.
    pub fn has_plain_form(&self) -> bool {
        const FEW: usize = 8;
        match self {
            Pattern::Text(_) => true,
            Pattern::Class(class) => {
                let mut members = class.ranges().flat_map(|(first, last)| first..=last);
                members.by_ref().filter(|member| !member.is_whitespace()).nth(FEW).is_none()
            }
            Pattern::Sequence(parts) => parts.iter().all(Pattern::has_plain_form),
            Pattern::Choice(parts) => parts.iter().any(Pattern::has_plain_form),
            Pattern::Repeat { item, min, .. } => *min == 0 || item.has_plain_form(),
        }
    }

    /// The characters that a match can start with.
    pub fn first(&self) -> CharSet {
        match self {
            Pattern::Text(text) => text.chars().take(1).collect(),
            Pattern::Class(class) => class.clone(),
            Pattern::Sequence(parts) => {
                let solid = parts.iter().position(|part| !part.is_nullable());
                let leading = &parts[..solid.map_or(parts.len(), |index| index + 1)];
                CharSet::union_of(leading.iter().map(Pattern::first))
            }
            Pattern::Choice(parts) => CharSet::union_of(parts.iter().map(Pattern::first)),
            Pattern::Repeat { item, .. } => item.first(),
        }
    }
}

impl From<regex_syntax::Error> for Flaw {
    fn from(error: regex_syntax::Error) -> Flaw {
        let (reason, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), *error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            other => return Flaw::Syntax { reason: other.to_string(), at: 0..0 },
        };
        Flaw::Syntax { reason, at: span.start.offset..span.end.offset }
    }
}
