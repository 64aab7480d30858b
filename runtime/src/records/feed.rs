//! The records of a stream that is handed over in pieces.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use pleach_core::build::Builder;
use pleach_core::context::State;
use pleach_core::error::{ErrorKind, Problem};
use pleach_core::limits::Limits;
use pleach_core::passes::{build, leftmost};
use pleach_core::recognizer::AnyReach;

use super::backlog::Backlog;
use super::batch::{Batch, Matcher, Record, Stop};
use super::retries::Retries;
use crate::error::Error;
use crate::rule::{Recognize, Rule, pop};

const DEFAULT_MAX_RECORD: usize = 16 << 20;
/// Twice this, and a margin, must fit in a span.
const LARGEST_MAX_RECORD: usize = 1 << 30;
/// Text that a bad record has run over is read again, as it may hold good ones, but only so much of it.
const MAX_REREAD: usize = 4 << 10;
/// So much trivia is worth a test of whether it can be dropped.
const IDLE: usize = 64;

/// The records of a stream that is handed over in pieces, as by an async caller. It is made by
/// [`Parse::feed`](crate::Parse::feed), and `S` is the grammar's state.
///
/// As an iterator, it gives the records that are complete so far. After `None`, push more.
///
/// ```
/// use pleach::Parse;
///
/// #[pleach::grammar]
/// #[derive(Debug, PartialEq)]
/// struct Number(u32);
///
/// let mut feed = Number::feed();
/// feed.push(b"1 2");
/// assert_eq!((feed.next(), feed.next()), (Some(Ok(Number(1))), None));
/// feed.push(b"3");
/// feed.finish();
/// assert_eq!((feed.next(), feed.next()), (Some(Ok(Number(23))), None));
/// ```
#[must_use = "it finds nothing until it is asked for a record"]
pub struct Feed<T, S = ()> {
    backlog: Backlog,
    matcher: Matcher<S>,
    batch: Batch,
    retries: Retries,
    /// Whether the rest of a bad record's line is still to be passed over.
    is_in_bad_line: bool,
    record: PhantomData<fn() -> T>,
}

impl<T, S: State> Feed<T, S> {
    pub(crate) fn new(limits: Limits) -> Self {
        Feed {
            backlog: Backlog::new(),
            matcher: Matcher {
                state: S::default(),
                limits,
                max_record: DEFAULT_MAX_RECORD,
                lexes: false,
            },
            batch: Batch::default(),
            retries: Retries::new(),
            is_in_bad_line: false,
            record: PhantomData,
        }
    }

    /// Limits the bytes of one record. The default is 16 MiB, and the most 1 GiB.
    pub fn max_record(mut self, bytes: usize) -> Self {
        self.matcher.max_record = bytes.min(LARGEST_MAX_RECORD);
        self
    }

    /// Adds the next bytes of the stream, which may end inside a character. After
    /// [`finish`](Self::finish), it adds none.
    pub fn push(&mut self, bytes: &[u8]) {
        if !self.backlog.has_ended {
            self.backlog.push(bytes);
            self.retries.arrived(bytes);
        }
    }

    /// Says that the stream has ended, which completes its last record.
    pub fn finish(&mut self) {
        self.backlog.end();
    }

    /// Whether a record or an error is ready. With `is_urgent`, an unfinished one is surely tried again.
    pub(super) fn prepare<R: AnyReach>(&mut self, is_urgent: bool) -> Result<bool, Error>
    where
        T: Recognize<S>,
    {
        while self.batch.records.is_empty() {
            self.is_in_bad_line = self.is_in_bad_line && !self.backlog.pass_line(self.backlog.next);
            self.batch.tape.clear();
            self.backlog.trim();
            let pending = self.backlog.pending();
            let is_forced =
                is_urgent || self.backlog.has_ended || self.backlog.bad_byte().is_some();
            let is_due = is_forced || self.retries.is_due(pending);
            if self.is_in_bad_line || pending == 0 || !is_due || !self.advance::<R>()? {
                break;
            }
        }
        Ok(!self.batch.records.is_empty())
    }

    /// Matches one batch. Gives whether that has moved the backlog on.
    fn advance<R: AnyReach>(&mut self) -> Result<bool, Error>
    where
        T: Recognize<S>,
    {
        let stop = self.matcher.fill::<T, R>(&mut self.backlog, &mut self.batch);
        if !self.batch.records.is_empty() {
            self.retries.moved_on();
            if matches!(stop, Stop::Starved(_))
                && self.backlog.pending() > MAX_REREAD
                && self.matcher.sees_all(&self.backlog)
            {
                self.retries.wasted(self.backlog.pending());
            }
            return Ok(true);
        }
        self.retries.wasted(self.backlog.pending());
        let (start, problem) = match stop {
            Stop::Full => return Ok(true),
            Stop::Failed(start, problem) => {
                (start, problem.or_else(|| self.matcher.explain::<T>(&self.backlog, start)))
            }
            Stop::Starved(start) if self.drop_trivia(start) => return Ok(true),
            Stop::Starved(start) => (start, self.why_starved(start)),
        };
        problem.map_or(Ok(false), |problem| Err(self.refuse(problem, start)))
    }

    /// Trivia between records may be of any length, and so must not pile up.
    fn drop_trivia(&mut self, start: usize) -> bool
    where
        T: Recognize<S>,
    {
        let is_over = self.backlog.is_complete() && start == self.backlog.text().len();
        let is_idle = start - self.backlog.next > IDLE.min(self.matcher.max_record);
        let end = if is_over {
            Some(start)
        } else {
            is_idle.then(|| self.matcher.idle_end::<T>(&self.backlog, start)).flatten()
        };
        end.filter(|&end| end > self.backlog.next).inspect(|&end| self.backlog.next = end).is_some()
    }

    /// What keeps more text from helping the record that starts here.
    fn why_starved(&self, start: usize) -> Option<Problem> {
        let (len, most) = (self.backlog.readable().len(), self.matcher.max_record);
        let is_too_long = len - start > most + self.matcher.margin()
            || start - self.backlog.next > most.max(IDLE) + self.matcher.margin();
        if is_too_long { Some(self.matcher.too_long(start)) } else { self.backlog.bad_byte() }
    }

    /// Goes on at the line after that on which a bad record starts.
    fn refuse(&mut self, problem: Problem, start: usize) -> Error {
        let is_far = problem.start() > start + MAX_REREAD || problem.kind == ErrorKind::Encoding;
        let last = if is_far { problem.start() } else { start };
        let error = self.backlog.locate(problem, start);
        self.is_in_bad_line = !self.backlog.pass_line(last.max(start));
        self.retries.moved_on();
        error
    }

    /// An error at the end of what has arrived.
    #[cfg(feature = "std")]
    pub(super) fn unreadable(&self, message: impl fmt::Display) -> Error {
        let end = self.backlog.text().len();
        self.backlog
            .locate(Problem::new(ErrorKind::Io, (end..end).into(), message), self.backlog.next)
    }

    /// Builds the first record of the batch.
    pub(super) fn build<'t, U: Rule<'t>>(&'t mut self) -> Option<Result<U, Error>> {
        let Record { text, nodes } = self.batch.records.pop_front()?;
        let (nodes, backlog) = (&self.batch.tape[nodes], &self.backlog);
        let (mut builder, mut stacks) = (Builder::new(backlog.text()), U::__Stacks::default());
        builder.shift = backlog.shift(text.clone());
        builder.run(&mut nodes.iter(), &mut stacks);
        if builder.has_refused_nothing() {
            return Some(Ok(pop(&mut stacks)));
        }
        // A converter's places count from its text, and a check's from its spans. With no shift they agree.
        let problems: Vec<_> = build(nodes, backlog.text(), &mut U::__Stacks::default());
        let problem = leftmost(problems).and(leftmost(builder.into_problems())).err()?;
        Some(Err(backlog.locate(*problem, text.start)))
    }
}

impl<T: Rule<'static, __State = S> + Recognize<S>, S: State> Feed<T, S> {
    /// The next record that is complete, for a type that borrows from the text. It is a
    /// `Result<T, Error>`, and must be dropped before the feed is used again.
    pub fn next_borrowed(&mut self) -> Option<Result<T::__Borrowing<'_>, Error>> {
        self.prepare::<T::__Reach>(false).map_or_else(|error| Some(Err(error)), |_| self.build())
    }
}

impl<T: for<'t> Rule<'t, __State = S> + Recognize<S>, S: State> Iterator for Feed<T, S> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Result<T, Error>> {
        self.prepare::<<T as Rule<'static>>::__Reach>(false)
            .map_or_else(|error| Some(Err(error)), |_| self.build())
    }
}

impl<T, S> fmt::Debug for Feed<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("pending", &self.backlog.pending()).finish_non_exhaustive()
    }
}
