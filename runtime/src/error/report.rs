//! Errors as `miette` sees them.

use alloc::boxed::Box;
use core::fmt::Display;

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents,
};

use pleach_core::span::Span;

use super::located::{Details, Error};
use super::quotation::{Quotation, has_labels};

/// `miette` gives the line and column of a lone line only if that has a name.
const UNNAMED: &str = "<input>";

/// Gives the help, and a label for each place. Attach the text with
/// `miette::Report::with_source_code`. Where `miette` would draw that wrongly or unsafely, the error
/// has an excerpt of its own, which is drawn instead.
impl Diagnostic for Error {
    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.problem().help.as_ref()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if !has_labels(self.problem()) {
            return None;
        }
        let quotation = self.quotation();
        let drawn = move |span: Span| quotation.map_or(Some(span.range()), |own| own.clip(span));
        let own = LabeledSpan::new_primary_with_span(Some("here".into()), drawn(self.span())?);
        let related = (self.problem().related.iter())
            .filter_map(move |(span, label)| Some(LabeledSpan::at(drawn(*span)?, label)));
        Some(Box::new([own].into_iter().chain(related)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.quotation().map(|_| &*self.0 as _)
    }
}

impl Error {
    /// A place that is added after the parse may be outside the quotation. Only the whole text can
    /// show that, so it is preferred unless it is unsafe.
    fn quotation(&self) -> Option<&Quotation> {
        let own = &self.0.quotation;
        (own.is_vital || self.problem().spans().all(|span| own.clip(span).is_some())).then_some(own)
    }
}

/// A span is read within one row, so `miette` draws each row on its own.
impl SourceCode for Details {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (start, end) = (span.offset(), span.offset() + span.len());
        let row = self.quotation.rows.iter().rfind(|row| row.start <= start);
        let row = row.filter(|row| end <= row.last()).ok_or(MietteError::OutOfBounds)?;
        let start = if lines_before == 0 { start } else { row.start };
        let end = if lines_after == 0 { end } else { row.last() + 1 };
        let position = row.position(start);
        Ok(Box::new(MietteSpanContents::new_named(
            self.file.as_deref().unwrap_or(UNNAMED).into(),
            &row.shown.as_bytes()[start - row.start..end - row.start],
            (start..end).into(),
            position.line - 1,
            position.column - 1,
            1,
        )))
    }
}
