//! An error as plain data.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::printable::printable;
use crate::span::Span;

/// What is wrong at some bytes of a text. It knows of no lines, columns or files.
///
/// Every string is made printable as it enters, so whatever shows one may print it as it is.
#[derive(Clone, PartialEq, Eq)]
pub struct Problem {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: String,
    pub expected: Vec<Expected>,
    pub help: Option<String>,
    pub related: Vec<(Span, String)>,
}

/// The broad cause of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not match the grammar.
    Syntax,
    /// The text matches, but a conversion or a check refused its value.
    Invalid,
    /// The text is nested too deeply, or is too long, for the parser's limits.
    Limit,
    /// The bytes are not text in a supported encoding.
    Encoding,
    /// The file could not be read.
    Io,
    /// The range of an edit does not fit its text.
    Edit,
    /// No text gives the value that was to be written.
    Print,
    /// A loaded grammar needs code that only the Rust compiler can supply.
    Unsupported,
}

/// Something that could have stood at the place of a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// This very text. It displays in backticks.
    Literal(&'static str),
    /// A token or a rule, by its name.
    Name(&'static str),
    /// The end of the input.
    End,
}

impl Problem {
    #[cold]
    pub fn new(kind: ErrorKind, span: Span, message: impl Display) -> Problem {
        let (expected, related) = (Vec::new(), Vec::new());
        Problem { kind, span, message: printable(&message), expected, help: None, related }
    }

    pub fn with_help(self, help: impl Display) -> Self {
        Problem { help: Some(printable(&help)), ..self }
    }

    pub fn with_related(mut self, span: Span, label: impl Display) -> Self {
        self.related.push((span, printable(&label)));
        self
    }

    #[inline]
    pub fn start(&self) -> usize {
        self.span.range().start
    }

    /// Its own span, and then the related ones.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        [self.span].into_iter().chain(self.related.iter().map(|(span, _)| *span))
    }

    /// Makes one about a piece of a text into one about the whole, in which that starts at `offset`.
    #[expect(clippy::cast_possible_truncation, reason = "a move that wraps is undone by another")]
    pub fn shifted(mut self, offset: i64) -> Self {
        let moved = |pos: u32| pos.wrapping_add_signed(offset as i32);
        for span in self.related.iter_mut().map(|(span, _)| span).chain([&mut self.span]) {
            *span = Span { start: moved(span.start), end: moved(span.end) };
        }
        self
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Literal(text) => write!(f, "`{}`", printable(text)),
            Expected::Name(name) => f.write_str(&printable(name)),
            Expected::End => f.write_str("end of input"),
        }
    }
}
