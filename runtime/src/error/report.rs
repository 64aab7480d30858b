//! Errors as `miette` sees them.

use alloc::boxed::Box;
use core::fmt::Display;

use miette::{Diagnostic, LabeledSpan};

use super::{Error, ErrorKind};

/// Gives the help, and a label for each place. An error does not hold its text, so attach that with
/// `miette::Report::with_source_code`.
impl Diagnostic for Error {
    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.0.help.as_ref()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if matches!(self.kind(), ErrorKind::Encoding | ErrorKind::Io) {
            return None;
        }
        let own = LabeledSpan::new_primary_with_span(Some("here".into()), self.span().range());
        let related =
            self.0.related.iter().map(|(span, label)| LabeledSpan::at(span.range(), label));
        Some(Box::new([own].into_iter().chain(related)))
    }
}
