//! An open file, with its grammar's type erased so that the server is compiled only once.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::span::Span;
use serde_json::Value;

use super::places;
use super::rpc::{Answer, Code};
use crate::document::{Columns, Document, Highlight, Position, SyntaxNode};
use crate::error::Error;
use crate::parse::Parse;

pub(super) struct File<'s> {
    pub document: Box<dyn AnyDocument + 's>,
    pub columns: Columns,
    pub version: Option<i64>,
}

impl File<'_> {
    pub fn change(&mut self, changes: &Value) -> Answer<()> {
        let invalid = |why: &str| Code::InvalidParams.because(why);
        for change in changes.as_array().ok_or(invalid("a change has no list of edits"))? {
            let text = change["text"].as_str().ok_or(invalid("an edit has no text"))?;
            let range = self.bytes(&change["range"])?;
            self.document.edit(range, text).map_err(|error| invalid(error.message()))?;
        }
        Ok(())
    }

    /// No range means the whole text.
    pub fn bytes(&self, range: &Value) -> Answer<Range<usize>> {
        if range.is_null() {
            return Ok(0..self.document.end());
        }
        Ok(self.offset(&range["start"])?..self.offset(&range["end"])?)
    }

    /// A column past its line's end means that end, and a line past the last the end of the text.
    pub fn offset(&self, position: &Value) -> Answer<usize> {
        let number = |key| usize::try_from(position.get(key)?.as_u64()?).ok();
        let (Some(line), Some(column)) = (number("line"), number("character")) else {
            let why = format!("expected a line and a character, found {position}");
            return Err(Code::InvalidParams.because(why));
        };
        let offset = self.document.offset(Position { line, column }, self.columns);
        Ok(offset.unwrap_or(self.document.end()))
    }

    /// A user's check may give any offset, which is moved back to the nearest that the text has.
    pub fn position(&self, offset: usize) -> Position {
        let mut before = (0..=offset.min(self.document.end())).rev();
        before.find_map(|at| self.document.position(at, self.columns)).unwrap_or_default()
    }

    pub fn range(&self, bytes: Range<usize>) -> Value {
        places::range(self.position(bytes.start), self.position(bytes.end.max(bytes.start)))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Severity {
    Error = 1,
    Warning = 2,
}

pub(super) type Check<T> = (Severity, Box<dyn Fn(&Document<T>) -> Vec<Error> + Send>);

pub(super) struct Checked<'s, T> {
    pub document: Document<T>,
    pub checks: &'s [Check<T>],
}

/// The calls of a [`Document`], and the user's checks of it.
pub(super) trait AnyDocument {
    fn edit(&mut self, range: Range<usize>, text: &str) -> Result<(), Error>;
    fn end(&self) -> usize;
    fn text(&self) -> String;
    fn errors(&self) -> &[Error];
    fn findings(&self) -> Vec<(Severity, Vec<Error>)>;
    fn tree(&self) -> SyntaxNode<'_>;
    fn outline(&self) -> &[(Span, &'static str)];
    fn highlights(&self, range: Range<usize>) -> Vec<Highlight>;
    fn folds(&self) -> Vec<Span>;
    fn completions(&self, offset: usize) -> Vec<&'static str>;
    fn position(&self, offset: usize, columns: Columns) -> Option<Position>;
    fn offset(&self, position: Position, columns: Columns) -> Option<usize>;
}

impl<T: Parse<'static>> AnyDocument for Checked<'_, T> {
    fn edit(&mut self, range: Range<usize>, text: &str) -> Result<(), Error> {
        self.document.edit(range, text)
    }

    fn end(&self) -> usize {
        self.document.len()
    }

    fn text(&self) -> String {
        self.document.text()
    }

    fn errors(&self) -> &[Error] {
        self.document.errors()
    }

    fn findings(&self) -> Vec<(Severity, Vec<Error>)> {
        self.checks.iter().map(|(severity, check)| (*severity, check(&self.document))).collect()
    }

    fn tree(&self) -> SyntaxNode<'_> {
        self.document.tree()
    }

    fn outline(&self) -> &[(Span, &'static str)] {
        self.document.outline()
    }

    fn highlights(&self, range: Range<usize>) -> Vec<Highlight> {
        self.document.highlights(range)
    }

    fn folds(&self) -> Vec<Span> {
        self.document.folds()
    }

    fn completions(&self, offset: usize) -> Vec<&'static str> {
        self.document.completions(offset)
    }

    fn position(&self, offset: usize, columns: Columns) -> Option<Position> {
        self.document.position(offset, columns)
    }

    fn offset(&self, position: Position, columns: Columns) -> Option<usize> {
        self.document.offset(position, columns)
    }
}
