//! An editable text that is parsed again in logarithmic time, for editors and language servers.
//!
//! [`Document`] has the text and its errors. From it come a lossless tree of [`SyntaxNode`]s,
//! [`Highlight`]s, folds and completions.

mod input;
mod lines;
mod survey;
mod tree;

pub use lines::{Columns, Position};
pub use survey::Highlight;
pub use tree::SyntaxNode;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::marker::PhantomData;
use core::mem::take;
use core::ops::{Range, RangeBounds};
use std::sync::{Mutex, OnceLock, PoisonError};

use ropey::Rope;

use crate::passes::{Entry, lexicon, repair};
use crate::recognize::{Finding, Journal, Lanes, Limits, Purpose, Recognizer, Recover};
use crate::tape::Tape;
use crate::text::Input;
use crate::{Error, ErrorKind, Parse, Span, span};
use input::Chunks;
use survey::Survey;

type Pass<'r, S> = Recognizer<Recover<Chunks<'r>, S, Journal>>;

/// An editable text of a grammar, whose outermost type is `T`.
///
/// After any edits, all that it gives equals what a new document with the same text would. Nothing
/// is parsed until something is asked for, so several edits cost one parse.
///
/// For a type that borrows, write `Document<Json<'static>>`. Its value borrows from the document.
///
/// ```
/// #[pleach::grammar]
/// #[derive(Debug, PartialEq)]
/// #[rule("[" _* % "," "]")]
/// struct List(Vec<u8>);
///
/// let mut document = pleach::Document::<List>::new("[1, 2]");
/// document.edit(2..3, "")?;
/// assert_eq!(document.errors()[0].to_string(), "1:4: expected `,` or `]`, found `2`");
/// assert_eq!(document.value(), Some(List(vec![1, 2])));
/// # Ok::<(), pleach::Error>(())
/// ```
pub struct Document<T> {
    rope: Rope,
    kept: Mutex<Kept>,
    known: Known,
    grammar: PhantomData<fn() -> T>,
}

/// What outlasts an edit.
#[derive(Default)]
struct Kept {
    lanes: Lanes,
    lookups: usize,
}

/// What has been worked out since the last edit.
#[derive(Default)]
struct Known {
    errors: OnceLock<Vec<Error>>,
    text: OnceLock<String>,
    survey: OnceLock<Survey>,
}

impl<T: Parse<'static>> Document<T> {
    /// A document with this text.
    #[must_use]
    pub fn new(text: impl AsRef<str>) -> Self {
        Document {
            rope: input::roomy_rope(text.as_ref()),
            kept: Mutex::default(),
            known: Known::default(),
            grammar: PhantomData,
        }
    }

    /// Replaces a range of bytes.
    ///
    /// # Errors
    ///
    /// The range is backward, out of bounds or inside a character, or the text would reach 4 GiB.
    /// Then nothing is changed.
    pub fn edit(&mut self, range: impl RangeBounds<usize>, text: &str) -> Result<(), Error> {
        let range = span::bounds(&range, self.len());
        let refusal = match [range.start, range.end] {
            [start, end] if start > end => Some("runs backwards"),
            [_, end] if end > self.len() => Some("is out of bounds"),
            ends if !ends.iter().all(|&end| self.rope.is_char_boundary(end)) => {
                Some("splits a character")
            }
            _ => None,
        };
        if let Some(refusal) = refusal {
            let message =
                format!("the edit at {range:?} {refusal}, in a text of {} bytes", self.len());
            return Err(lines::locate(
                Error::new(ErrorKind::Edit, range.into(), message),
                &self.rope,
            ));
        }
        Limits::admit(self.len() - range.len() + text.len())?;
        self.rope.remove(range.clone());
        self.rope.insert(range.start, text);
        self.kept.get_mut().unwrap_or_else(PoisonError::into_inner).lanes.edit(range, text.len());
        self.known = Known::default();
        Ok(())
    }

    /// The errors that [`Parse::recover`] gives.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        self.known.errors.get_or_init(|| {
            let errors = Limits::admit(self.len())
                .map_or_else(|error| Some([error].into()), |()| self.local_errors());
            let mut errors =
                errors.unwrap_or_else(|| <T::__Borrowing<'_>>::recover(self.flat()).errors);
            errors.sort_by_key(|error| error.span().start);
            errors.into_iter().map(|error| lines::locate(error, &self.rope)).collect()
        })
    }

    /// The value that [`Parse::recover`] gives: an `Option<T>`, borrowing from the document if `T`
    /// borrows. This takes linear time.
    #[must_use]
    pub fn value(&self) -> Option<T::__Borrowing<'_>> {
        <T::__Borrowing<'_>>::recover(self.flat()).value
    }

    /// The root of the syntax tree, which has all the text. The first call after an edit takes
    /// linear time.
    #[must_use]
    pub fn tree(&self) -> SyntaxNode<'_> {
        SyntaxNode::root(self.whole_survey(), self.flat())
    }

    /// The named tokens that overlap a range of bytes, in order.
    #[must_use]
    pub fn highlights(&self, range: impl RangeBounds<usize>) -> Vec<Highlight> {
        let range = span::bounds(&range, self.len());
        self.survey(range.clone()).highlights(&range)
    }

    /// What an editor can fold: brackets, blocks, comments and tokens of more than one line, in
    /// order of their starts. This takes linear time.
    #[must_use]
    pub fn folds(&self) -> Vec<Span> {
        let mut folds = self.whole_survey().folds();
        folds.retain(|fold| lines::has_several(&self.rope, fold.range()));
        folds
    }

    /// The literals that can stand at a byte offset, sorted. Inside a word or at its end, they are
    /// those that can stand for the word and begin as it does.
    #[must_use]
    pub fn completions(&self, offset: usize) -> Vec<&'static str> {
        let offset = self.rope.floor_char_boundary(offset.min(self.len()));
        let word =
            self.rope.chars_at(offset).reversed().take_while(|&c| c.is_alphanumeric() || c == '_');
        let start = offset - word.map(char::len_utf8).sum::<usize>();
        let typed = String::from(self.rope.slice(start..offset)).to_lowercase();
        let _ = self.errors();
        let mut offers =
            self.pass(Purpose::Offers(start), start, |p, _, _| take(&mut p.observer.offers));
        offers.retain(|offer| offer.to_lowercase().starts_with(&typed) && !offer.trim().is_empty());
        offers.sort_unstable();
        offers.dedup();
        offers
    }

    /// The errors, unless it takes all the values to find them.
    fn local_errors(&self) -> Option<Vec<Error>> {
        self.pass(Purpose::Errors, self.len(), |p, tape, errors| {
            let mut refusals = Vec::new();
            for finding in p.observer.findings(&tape.unwrap_or_default()) {
                let Finding::Refused(error) = finding else { return None };
                refusals.push(error.clone());
            }
            // A whole value's errors include those that its parts have had.
            refusals.sort_by_key(|error| error.span().start);
            refusals.dedup();
            Some([errors, refusals].concat())
        })
    }

    fn whole_survey(&self) -> &Survey {
        self.known.survey.get_or_init(|| self.survey(0..self.len()))
    }

    fn survey(&self, range: Range<usize>) -> Survey {
        // This brings the stretches up to date, so that the survey can pass over them.
        let _ = self.errors();
        self.pass(Purpose::Survey(range.clone()), self.len(), |p, tape, _| {
            Survey::of(p, &tape.unwrap_or_default(), range)
        })
    }

    /// Parses the text up to `end`, and reads the outcome.
    fn pass<R>(
        &self,
        purpose: Purpose,
        end: usize,
        read: impl FnOnce(&mut Pass<T::__State>, Option<Tape>, Vec<Error>) -> R,
    ) -> R {
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let lookups = Cell::new(kept.lookups);
        let mut input = Chunks::new(&self.rope, &lookups);
        input.end_at(if Limits::admit(end).is_ok() { end } else { 0 });
        let mut p = Recognizer::new(
            input,
            Recover::new(lexicon::<T, _>()),
            Limits::DEFAULT,
            T::__State::default(),
        );
        p.observer = Journal::new(take(&mut kept.lanes), purpose);
        let (tape, errors) = repair(&mut p, &Entry::of::<T>());
        let outcome = read(&mut p, tape, errors);
        *kept = Kept { lanes: take(&mut p.observer.lanes), lookups: lookups.get() };
        outcome
    }
}

impl<T> Document<T> {
    /// A copy of the whole text.
    #[must_use]
    pub fn text(&self) -> String {
        String::from(&self.rope)
    }

    /// The length of the text in bytes.
    #[must_use]
    pub fn len(&self) -> usize {
        self.rope.len()
    }

    /// Whether there is no text.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How often a chunk of the text has been looked up. Tests count this in place of time.
    #[doc(hidden)]
    #[must_use]
    pub fn __lookups(&self) -> usize {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner).lookups
    }

    fn flat(&self) -> &str {
        self.known.text.get_or_init(|| self.text())
    }
}

impl<T> core::fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Document").field("len", &self.len()).finish_non_exhaustive()
    }
}
