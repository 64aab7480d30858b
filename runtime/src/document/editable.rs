//! The document itself, and the passes behind what it gives.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::marker::PhantomData;
use core::mem::take;
use core::ops::{Range, RangeBounds};
use core::panic::RefUnwindSafe;
use std::sync::{Mutex, OnceLock, PoisonError};

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::limits::Limits;
use pleach_core::recognizer::Recognizer;
use pleach_core::span::Span;
use pleach_core::tape::Tape;
use pleach_core::text::Input;

use super::buffer::{Buffer, Columns, Position};
use super::comments::Comments;
use super::input::Chunks;
use super::journal::{Journal, Note, Purpose, StretchIndex};
use super::syntax::{Highlight, Syntax};
use super::tree::SyntaxNode;
use super::tree_builder::{build_tree, leading_trivia};
use crate::error::{Error, Text};
use crate::parse::{Parse, Parser};
use crate::recovery::{Pass, Recover, Recovered, repair};
use crate::rule::{Rule, entry};
use crate::span;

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
    buffer: Buffer,
    /// This alone outlasts an edit.
    stretches: Mutex<StretchIndex>,
    known: Known,
    origin: Option<Arc<Loaded>>,
    grammar: PhantomData<fn() -> T>,
}

/// A grammar that its type does not tell.
type Loaded = dyn Any + Send + Sync + RefUnwindSafe;

/// What has been worked out since the last edit.
#[derive(Default)]
struct Known {
    errors: OnceLock<Vec<Error>>,
    text: OnceLock<String>,
    syntax: OnceLock<Syntax>,
}

impl<T: Parse<'static>> Document<T> {
    /// A document with this text.
    #[must_use]
    pub fn new(text: impl AsRef<str>) -> Self {
        Document::of(text.as_ref(), None)
    }

    pub(crate) fn of(text: &str, origin: Option<Arc<Loaded>>) -> Self {
        Document {
            origin,
            buffer: Buffer::new(text),
            stretches: Mutex::default(),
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
            ends if !ends.iter().all(|&end| self.buffer.is_char_boundary(end)) => {
                Some("splits a character")
            }
            _ => None,
        };
        if let Some(refusal) = refusal {
            let message =
                format!("the edit at {range:?} {refusal}, in a text of {} bytes", self.len());
            let problem = Problem::new(ErrorKind::Edit, range.into(), message);
            return Err(Error::in_pieces(problem, &self.buffer));
        }
        Limits::admit(self.len() - range.len() + text.len()).map_err(|own| Error::of(*own))?;
        self.buffer.replace(range.clone(), text);
        self.stretches.get_mut().unwrap_or_else(PoisonError::into_inner).edit(range, text.len());
        self.known = Known::default();
        Ok(())
    }

    /// The errors that [`Parse::recover`] gives.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        self.known.errors.get_or_init(|| {
            let problems = Limits::admit(self.len())
                .map_or_else(|own| Some([*own].into()), |()| self.problems());
            let Some(mut problems) = problems else {
                return self.recovered().errors;
            };
            problems.sort_by_key(Problem::start);
            problems.into_iter().map(|own| Error::in_pieces(own, &self.buffer)).collect()
        })
    }

    /// The value that [`Parse::recover`] gives: an `Option<T>`, borrowing from the document if `T`
    /// borrows. This takes linear time.
    #[must_use]
    pub fn value(&self) -> Option<T::__Borrowing<'_>> {
        self.recovered().value
    }

    /// The root of the syntax tree, which has all the text. The first call after an edit takes
    /// linear time.
    #[must_use]
    pub fn tree(&self) -> SyntaxNode<'_> {
        SyntaxNode::root(self.whole_syntax(), self.flat())
    }

    /// The named tokens that overlap a range of bytes, in order.
    #[must_use]
    pub fn highlights(&self, range: impl RangeBounds<usize>) -> Vec<Highlight> {
        let range = span::bounds(&range, self.len());
        self.syntax(range.clone(), Purpose::Leaves).highlights(&range)
    }

    /// What an editor can fold: brackets, blocks, comments and tokens of more than one line, in
    /// order of their starts. This takes linear time.
    #[must_use]
    pub fn folds(&self) -> Vec<Span> {
        let mut folds = self.whole_syntax().folds();
        folds.retain(|fold| self.buffer.has_several_lines(fold.range()));
        folds
    }

    /// The literals that can stand at a byte offset, sorted. Inside a word or at its end, they are
    /// those that can stand for the word and begin as it does.
    #[must_use]
    pub fn completions(&self, offset: usize) -> Vec<&'static str> {
        let word = self.buffer.word_before(offset);
        let (start, typed) = (word.start, self.buffer.read(word).to_lowercase());
        let _ = self.errors();
        let mut all = self
            .pass(Purpose::Completions(start), start, |p, _, _| take(&mut p.mode.host.completions));
        all.retain(|own| own.to_lowercase().starts_with(&typed) && !own.trim().is_empty());
        all.sort_unstable();
        all.dedup();
        all
    }

    fn recovered(&self) -> Recovered<T::__Borrowing<'_>> {
        Parser::new().state(&mut self.state::<T::__Borrowing<'_>>()).recover(self.flat())
    }

    fn state<'a, U: Rule<'a>>(&self) -> U::__State {
        U::__state(self.origin.as_deref().map(|own| own as &dyn Any))
    }

    /// What is wrong, unless it takes all the values to find that.
    fn problems(&self) -> Option<Vec<Problem>> {
        self.pass(Purpose::Errors, self.len(), |p, tape, problems| {
            let mut refusals = Vec::new();
            for note in Note::all(&tape, &p.mode.host.notes) {
                let Note::Refused(own) = note else { return None };
                refusals.extend_from_slice(own);
            }
            // A whole value's problems include those that its parts have had.
            refusals.sort_by_key(Problem::start);
            refusals.dedup();
            Some([problems, refusals].concat())
        })
    }

    fn whole_syntax(&self) -> &Syntax {
        self.known.syntax.get_or_init(|| self.syntax(0..self.len(), Purpose::Tree))
    }

    fn syntax(&self, range: Range<usize>, purpose: fn(Range<usize>) -> Purpose) -> Syntax {
        // This brings the stretches up to date, so that the next pass can skip them.
        let _ = self.errors();
        self.pass(purpose(range.clone()), self.len(), |p, tape, _| {
            let notes = take(&mut p.mode.host.notes);
            build_tree(p, &tape, &notes, range, Comments::new(&|text| self.leading_trivia(text)))
        })
    }

    fn leading_trivia(&self, text: &str) -> Option<usize> {
        let other = Self::of(text, self.origin.clone());
        other.pass(Purpose::Errors, text.len(), |p, _, _| leading_trivia(p))
    }

    /// What `#[outline]` marks: each entry with its kind, and each name with none. Outer ones are first.
    #[cfg(feature = "lsp")]
    pub(crate) fn outline(&self) -> &[(Span, &'static str)] {
        &self.whole_syntax().outline
    }

    /// Parses the text up to `end`, and reads the outcome.
    fn pass<R>(
        &self,
        purpose: Purpose,
        end: usize,
        read: impl FnOnce(&mut Pass<Journal<Chunks, T::__State>>, Tape, Vec<Problem>) -> R,
    ) -> R {
        let mut stretches = self.stretches.lock().unwrap_or_else(PoisonError::into_inner);
        let mut input = Chunks::new(self.buffer.rope());
        input.end_at(if Limits::admit(end).is_ok() { end } else { 0 });
        let state = self.state::<T>();
        let mode =
            Recover::of::<T>(Journal::new(take(&mut *stretches), purpose, self.len()), &state);
        let mut p = Recognizer::new(input, mode, Limits::DEFAULT, state);
        let (tape, problems) = repair(&mut p, &entry::<T, _>());
        let outcome = read(&mut p, tape.unwrap_or_default(), problems);
        *stretches = p.mode.host.index;
        if p.context.lexemes.is_empty() {
            stretches.forget_lexer();
        }
        outcome
    }
}

impl<T> Document<T> {
    /// A copy of the whole text.
    #[must_use]
    pub fn text(&self) -> String {
        String::from(self.buffer.rope())
    }

    /// The length of the text in bytes.
    #[must_use]
    pub fn len(&self) -> usize {
        self.buffer.len()
    }

    /// Whether there is no text.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The position of a byte offset, unless that is out of bounds or inside a character.
    #[must_use]
    pub fn position(&self, offset: usize, columns: Columns) -> Option<Position> {
        self.buffer.is_char_boundary(offset).then(|| self.buffer.position_in(offset, columns))
    }

    /// The byte offset of a position, unless there is no such line. A column past the end of its
    /// line means that end, and one inside a character means its start.
    #[must_use]
    pub fn offset(&self, position: Position, columns: Columns) -> Option<usize> {
        self.buffer.offset(position, columns)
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
