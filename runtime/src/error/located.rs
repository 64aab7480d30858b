//! A problem that has met its text, and knows its line, column and file.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use pleach_core::error::{ErrorKind, Expected, Problem, printable};
use pleach_core::span::Span;

#[cfg(feature = "render")]
use super::landmarks::Landmarks;
#[cfg(feature = "document")]
use super::position::Text;
use super::position::{Locator, Position, clamp};
#[cfg(feature = "miette")]
use super::quotation::Quotation;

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
pub struct Error(pub(super) Box<Details>);

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Details {
    pub problem: Problem,
    /// Unknown until the error has met its text.
    pub position: Option<Position>,
    pub file: Option<String>,
    #[cfg(feature = "render")]
    pub landmarks: Landmarks,
    #[cfg(feature = "miette")]
    pub quotation: Quotation,
}

impl Error {
    /// An error of kind [`ErrorKind::Invalid`] that points at `span`.
    ///
    /// Return one from a converter or a check to choose the place that is reported; the parser
    /// then fills in the line and column. A converter sees only its captured text, so its spans count
    /// from the start of that.
    #[must_use]
    pub fn at(span: Span, message: impl Display) -> Error {
        Error::of(Problem::new(ErrorKind::Invalid, span, message))
    }

    /// The bytes at fault. It is empty where there are none, as at the end of the input.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.problem.span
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

    /// The name of the file that it is in, if it has come through a `Source` or a path.
    #[must_use]
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The broad cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.problem.kind
    }

    /// What the grammar would have accepted here, sorted and without repeats. Only a syntax error
    /// has any.
    #[must_use]
    pub fn expected(&self) -> &[Expected] {
        &self.0.problem.expected
    }

    /// What is wrong, in one line, without the place or any help.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.problem.message
    }

    /// How to mend the text, in one line, where that is known.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.0.problem.help.as_deref()
    }

    /// Says how to mend the text.
    #[must_use]
    pub fn with_help(mut self, help: impl Display) -> Self {
        self.0.problem = self.0.problem.with_help(help);
        self
    }

    /// Adds another place for `render` to draw, such as the opener of an unclosed bracket.
    #[must_use]
    pub fn with_related(mut self, span: Span, label: impl Display) -> Self {
        self.0.problem = self.0.problem.with_related(span, label);
        self
    }

    /// One that has not met its text.
    #[cold]
    pub(crate) fn of(problem: Problem) -> Error {
        Error(Box::new(Details {
            problem,
            position: None,
            file: None,
            #[cfg(feature = "render")]
            landmarks: Landmarks::default(),
            #[cfg(feature = "miette")]
            quotation: Quotation::default(),
        }))
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// Names the file that the text came from.
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only `Source` knows of files"))]
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(printable(&name));
        self
    }

    /// One with its line and column, and a span that is safe to index `text` with.
    #[cold]
    pub(crate) fn within(problem: Problem, text: &str) -> Error {
        Error::all_in([problem].into(), text).swap_remove(0)
    }

    /// One whose position has been counted in a stream.
    pub(crate) fn placed(problem: Problem, position: Position) -> Error {
        let mut error = Error::of(problem);
        error.0.position = Some(position);
        error
    }

    /// The same as `within` for several, in the order of their places, with one pass over the text.
    pub(crate) fn all_in(mut problems: Vec<Problem>, text: &str) -> Vec<Error> {
        problems.sort_by_key(Problem::start);
        #[cfg(feature = "render")]
        let mut landmarks = Landmarks::of_each(&problems, text).into_iter();
        #[cfg(feature = "miette")]
        let mut quotations = Quotation::of_each(&problems, text).into_iter();
        let (mut locator, mut errors) = (Locator::new(text), Vec::with_capacity(problems.len()));
        for problem in problems {
            let range = clamp(problem.span, text);
            let mut error = Error::of(Problem { span: range.clone().into(), ..problem });
            error.0.position = Some(locator.advance(range.start));
            #[cfg(feature = "render")]
            (error.0.landmarks = landmarks.next().unwrap_or_default());
            #[cfg(feature = "miette")]
            (error.0.quotation = quotations.next().unwrap_or_default());
            errors.push(error);
        }
        errors
    }

    /// The same in a text that is not all in one piece.
    #[cfg(feature = "document")]
    pub(crate) fn in_pieces(problem: Problem, text: &impl Text) -> Error {
        let span = text.widen(problem.span.range()).into();
        let mut error = Error::of(Problem { span, ..problem });
        error.0.position = Some(text.position(error.problem().start()));
        #[cfg(feature = "miette")]
        (error.0.quotation = Quotation::of(error.problem(), text, |at| text.position(at)));
        error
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
        f.write_str(self.message())?;
        self.help().iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

/// The one-line form with the kind and span, since `unwrap` and `main` show this to people.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({:?}, bytes {:?})", self.kind(), self.span())
    }
}

impl core::error::Error for Error {}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::ToString;

    use super::*;

    impl Error {
        pub(in crate::error) fn locate(self, text: &str) -> Error {
            Error::within(self.0.problem, text)
        }
    }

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
        let error = Error::at(Span::default(), "a\nb").with_help("\x1b[2J").locate("");
        assert_eq!(error.in_file("\u{202e}c").to_string(), r"\u{202e}c:1:1: a\nb; \u{1b}[2J");
        assert_eq!(Expected::Literal("\r\n").to_string(), r"`\r\n`");
    }

    #[test]
    fn locating_clamps_the_span() {
        let located = |span: Span| Error::at(span, "no").locate("aé").span().range();
        assert_eq!(located((2..2).into()), 1..3);
        assert_eq!(located((9..20).into()), 3..3);
    }
}
