//! Errors as data: a kind, a place and a message.
//!
//! `wording` phrases syntax errors, with advice from `spelling` and `lookalike`. `position` turns
//! offsets into lines and columns, and `render` draws the rows that `excerpt` cuts from the text.
//! Every string is passed through `printable` as it enters an error, so whatever shows one may
//! print its parts as they are.

#[cfg(feature = "render")]
mod excerpt;
mod findings;
#[cfg(feature = "render")]
mod landmarks;
mod lookalike;
mod position;
mod printable;
#[cfg(feature = "miette")]
mod quotation;
#[cfg(feature = "render")]
mod render;
#[cfg(feature = "miette")]
mod report;
mod spelling;
mod unclosed;
mod wording;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

pub(crate) use self::findings::{Causes, CutShort, Findings, Indents, Opener};
pub(crate) use self::position::{Locator, Position};
pub(crate) use self::printable::printable;
#[cfg(all(feature = "miette", feature = "document"))]
pub(crate) use self::quotation::Text;
use crate::Span;

/// What went wrong in a text, and where.
///
/// It displays as one line, such as ``1:7: expected `=`, found `5` ``, after the file's name if it
/// has one. Control characters and line breaks are always escaped.
///
/// ```
/// use pleach::{Error, ErrorKind, Span};
///
/// let error = Error::at(Span::from(7..12), "no such port");
/// assert_eq!(error.kind(), ErrorKind::Invalid);
/// assert_eq!(error.span().range(), 7..12);
/// assert_eq!(error.message(), "no such port");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    /// Unknown until the error has met its text.
    position: Option<Position>,
    file: Option<String>,
    message: String,
    expected: Vec<Expected>,
    help: Option<String>,
    related: Vec<(Span, String)>,
    #[cfg(feature = "render")]
    landmarks: landmarks::Landmarks,
    #[cfg(feature = "miette")]
    quotation: quotation::Quotation,
}

/// The broad cause of an [`Error`].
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
    /// The range of an edit is not one of its document.
    Edit,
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

impl Error {
    /// An error of kind [`ErrorKind::Invalid`] that points at `span`.
    ///
    /// Return one from a converter or a check to choose the place that is reported; the parser
    /// then fills in the line and column. A converter sees only its captured text, so its spans count
    /// from the start of that.
    #[must_use]
    pub fn at(span: Span, message: impl Display) -> Error {
        Error::new(ErrorKind::Invalid, span, message)
    }

    /// The bytes at fault. It is empty where there are none, as at the end of the input.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line on which the span starts, from 1. LF, CRLF and CR each end a line.
    ///
    /// It is 0 where there is no text to count in: for a file that could not be read, and for an
    /// error from [`Error::at`] that has not passed through a parser.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.position.map_or(0, |position| position.line)
    }

    /// The column at which the span starts, from 1, in characters. A leading byte order mark is
    /// not counted. It is 0 where [`line`](Error::line) is.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.position.map_or(0, |position| position.column)
    }

    /// The broad cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What the grammar would have accepted here, sorted and without repeats. Only a syntax error
    /// has any.
    #[must_use]
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }

    /// What is wrong, in one line, without the place or any help.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to mend the text, in one line, where that is known.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: impl Display) -> Error {
        Error(Box::new(Details {
            kind,
            span,
            position: None,
            file: None,
            message: printable(&message),
            expected: Vec::new(),
            help: None,
            related: Vec::new(),
            #[cfg(feature = "render")]
            landmarks: landmarks::Landmarks::default(),
            #[cfg(feature = "miette")]
            quotation: quotation::Quotation::default(),
        }))
    }

    /// Says how to mend the text.
    #[must_use]
    pub fn with_help(mut self, help: impl Display) -> Self {
        self.0.help = Some(printable(&help));
        self
    }

    /// Adds another place for `render` to draw, such as the opener of an unclosed bracket.
    #[must_use]
    pub fn with_related(mut self, span: Span, label: impl Display) -> Self {
        self.0.related.push((span, printable(&label)));
        self
    }

    /// Makes an error about a piece of a text into one about the whole, in which that starts at `offset`.
    #[expect(
        clippy::cast_possible_truncation,
        reason = "a move that wraps is undone by one that wraps back"
    )]
    pub(crate) fn shifted(mut self, offset: i64) -> Self {
        let moved = |pos: u32| pos.wrapping_add_signed(offset as i32);
        let related = self.0.related.iter_mut().map(|(span, _)| span);
        for span in related.chain([&mut self.0.span]) {
            *span = Span { start: moved(span.start), end: moved(span.end) };
        }
        (self.0.position, self.0.file) = (None, None);
        self
    }

    pub(crate) fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Names the file that the text came from.
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only `Source` knows of files"))]
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(printable(&name));
        self
    }

    /// Fills in the line and column, and makes the span safe to index `text` with.
    pub(crate) fn locate(mut self, text: &str) -> Self {
        Error::locate_all(core::slice::from_mut(&mut self), text);
        self
    }

    #[cfg(feature = "document")]
    pub(crate) fn located(mut self, span: Span, line: usize, column: usize) -> Self {
        (self.0.span, self.0.position) = (span, Some(Position { line, column }));
        self
    }

    /// Sorts errors by their places, and locates them all in one pass over the text.
    pub(crate) fn locate_all(errors: &mut [Error], text: &str) {
        errors.sort_by_key(|error| error.span().start);
        #[cfg(feature = "render")]
        if errors.len() > 1 {
            landmarks::Landmarks::survey(errors, text);
        }
        #[cfg(feature = "miette")]
        Error::quote_all(errors, text);
        let mut locator = Locator::new(text);
        for Error(error) in errors {
            let range = position::clamp(error.span, text);
            (error.position, error.span) = (Some(locator.advance(range.start)), range.into());
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.file, self.0.position) {
            (Some(file), Some(position)) => write!(f, "{file}:{position}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(position)) => write!(f, "{position}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.message)?;
        self.0.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

/// The one-line form with the kind and span, since `unwrap` and `main` show this to people.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({:?}, bytes {:?})", self.0.kind, self.0.span)
    }
}

impl core::error::Error for Error {}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Literal(text) => write!(f, "`{}`", printable(text)),
            Expected::Name(name) => f.write_str(&printable(name)),
            Expected::End => f.write_str("end of input"),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn is_one_pointer_that_any_error_box_takes() {
        assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
        let boxed: Box<dyn core::error::Error + Send + Sync> =
            Error::at(Span::default(), "no").into();
        assert_eq!(boxed.to_string(), "no");
    }

    #[test]
    fn shows_place_message_and_help_on_one_line() {
        let error = Error::at((4..7).into(), "too large").with_help("use 255 at most");
        assert_eq!((error.line(), error.column()), (0, 0));
        let error = error.with_related((0..1).into(), "drawn only").locate("a\n= 256");
        assert_eq!(error.to_string(), "2:3: too large; use 255 at most");
        assert_eq!(format!("{error:?}"), "2:3: too large; use 255 at most (Invalid, bytes 4..7)");
    }

    #[test]
    fn escapes_every_part() {
        let error = Error::at(Span::default(), "a\nb").with_help("\x1b[2J").in_file("\u{202e}c");
        assert_eq!(error.locate("").to_string(), r"\u{202e}c:1:1: a\nb; \u{1b}[2J");
        assert_eq!(Expected::Literal("\r\n").to_string(), r"`\r\n`");
    }

    #[test]
    fn locating_clamps_the_span() {
        let located = |span: Span| Error::at(span, "no").locate("aé").span().range();
        assert_eq!(located((2..2).into()), 1..3);
        assert_eq!(located((9..20).into()), 3..3);
    }
}
