//! The records of a stream that is read as they are asked for.

use alloc::boxed::Box;
use alloc::{format, vec};
use core::fmt;
use std::io::{self, Read};

use pleach_core::context::State;
use pleach_core::recognizer::AnyReach;

use super::feed::Feed;
use crate::error::Error;
use crate::rule::{Recognize, Rule};

const READ: usize = 64 << 10;

/// The records of a reader, from [`Parse::records`](crate::Parse::records). `S` is the grammar's state.
///
/// It has a buffer of its own. After a bad record it goes on at the line after that on which the record
/// starts. An error of the reader ends it, unless that has only timed out or would block.
#[must_use = "it reads nothing until it is asked for a record"]
pub struct Records<T, R, S = ()> {
    feed: Feed<T, S>,
    /// It is gone at the end of the stream.
    reader: Option<R>,
    buffer: Box<[u8]>,
    /// It is given after the records that were complete before it.
    failure: Option<io::Error>,
}

impl<T, R: Read, S: State> Records<T, R, S> {
    pub(crate) fn new(feed: Feed<T, S>, reader: R) -> Self {
        Records { feed, reader: Some(reader), buffer: vec![0; READ].into(), failure: None }
    }

    /// Like [`Feed::max_record`].
    pub fn max_record(self, bytes: usize) -> Self {
        Records { feed: self.feed.max_record(bytes), ..self }
    }

    /// Reads until a record is ready, or there are no more.
    fn prepare<Reach: AnyReach>(&mut self) -> Result<(), Error>
    where
        T: Recognize<S>,
    {
        while !self.feed.prepare::<Reach>(self.failure.is_some())? {
            if let Some(cause) = self.failure.take() {
                if !matches!(cause.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut) {
                    self.reader = None;
                }
                return Err(self.feed.unreadable(format!("cannot read the stream: {cause}")));
            }
            let Some(reader) = &mut self.reader else { break };
            match reader.read(&mut self.buffer) {
                Ok(0) => {
                    self.reader = None;
                    self.feed.finish();
                }
                Ok(len) => self.feed.push(&self.buffer[..len]),
                Err(cause) => {
                    self.failure =
                        Some(cause).filter(|own| own.kind() != io::ErrorKind::Interrupted);
                }
            }
        }
        Ok(())
    }
}

impl<T: Rule<'static, __State = S> + Recognize<S>, R: Read, S: State> Records<T, R, S> {
    /// The next record, for a type that borrows from the text. It is a `Result<T, Error>`, and must
    /// be dropped before the next is asked for.
    pub fn next_borrowed(&mut self) -> Option<Result<T::__Borrowing<'_>, Error>> {
        self.prepare::<T::__Reach>().map_or_else(|error| Some(Err(error)), |()| self.feed.build())
    }
}

impl<T: for<'t> Rule<'t, __State = S> + Recognize<S>, R: Read, S: State> Iterator
    for Records<T, R, S>
{
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Result<T, Error>> {
        self.prepare::<<T as Rule<'static>>::__Reach>()
            .map_or_else(|error| Some(Err(error)), |()| self.feed.build())
    }
}

impl<T, R, S> fmt::Debug for Records<T, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").field("feed", &self.feed).finish_non_exhaustive()
    }
}
