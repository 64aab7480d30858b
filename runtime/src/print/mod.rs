//! From values back to text.
//!
//! Nothing here is generic: a value is [flattened](values) to bytes, and its grammar is read from its
//! description. A [draft] of tokens is [derived](derive) from the value, or [replayed](replay) from a
//! text, and then [laid out](layout). The result is always parsed again, as no cheaper test can know
//! what a lookahead or a hook will do, and is [repaired](repair) if that gives another value.

mod blame;
mod counts;
mod derive;
mod draft;
mod edits;
mod facts;
pub(crate) mod flatten;
mod format;
mod gaps;
mod groups;
mod guidance;
pub(crate) mod laws;
mod layout;
mod lists;
mod old;
mod operations;
mod pairing;
mod parsers;
mod plan;
mod precedence;
mod queues;
mod repair;
mod replay;
mod seams;
mod sites;
mod slots;
mod spares;
mod stitches;
mod style;
mod syntax;
mod values;

use alloc::string::String;

use self::facts::Facts;
use self::flatten::{Flatten, Printable, flattened};
use self::old::OldText;
use self::parsers::Parsers;
use self::repair::Printer;
use self::values::Value;
use crate::error::Error;

const DEFAULT_WIDTH: usize = 100;

/// Writes the values of a grammar that has the option `print`.
///
/// Whatever these calls give parses to an equal value, spans aside.
///
/// ```
/// use pleach::{Parse, Print};
///
/// #[pleach::grammar(print, skip(r"\s+" | r"#.*"))]
/// #[rule("[" _* % "," "]")]
/// struct Ports(Vec<u16>);
///
/// assert_eq!(Ports(vec![80, 443]).print()?, "[80, 443]");
/// assert_eq!(Ports::format("[ 80,443 ]   # web")?, "[80, 443] # web");
/// assert_eq!(Ports(vec![8080, 443]).update("[ 80,443 ]   # web")?, "[ 8080,443 ]   # web");
/// # Ok::<(), pleach::Error>(())
/// ```
pub trait Print: Printable {
    /// A text for this value, in lines of 100 columns where the grammar allows that.
    ///
    /// # Errors
    ///
    /// If no text gives the value, such as one with a reserved word for a name. It names the field.
    fn print(&self) -> Result<String, Error> {
        self.print_width(DEFAULT_WIDTH)
    }

    /// [`print`](Print::print), for lines of another width.
    ///
    /// # Errors
    ///
    /// As for `print`.
    fn print_width(&self, width: usize) -> Result<String, Error>;

    /// The same tokens, as they are spelled, laid out anew with every comment.
    ///
    /// # Errors
    ///
    /// If the text does not parse.
    fn format(text: &str) -> Result<String, Error> {
        Self::format_width(text, DEFAULT_WIDTH)
    }

    /// [`format`](Print::format), for lines of another width.
    ///
    /// # Errors
    ///
    /// As for `format`.
    fn format_width(text: &str, width: usize) -> Result<String, Error> {
        format::format(&Parsers::of::<Self>(), text, width)
    }

    /// The old text, changed only where this value differs from the one that it parses to.
    ///
    /// # Errors
    ///
    /// If the old text does not parse, and as for [`print`](Print::print).
    fn update(&self, old_text: &str) -> Result<String, Error>;
}

impl<T: Printable> Print for T {
    fn print_width(&self, width: usize) -> Result<String, Error> {
        print(&Parsers::of::<T>(), self, width)
    }

    fn update(&self, old_text: &str) -> Result<String, Error> {
        update(&Parsers::of::<T>(), self, old_text)
    }
}

fn print(parsers: &Parsers, value: &dyn Flatten, width: usize) -> Result<String, Error> {
    let (facts, bytes) = (Facts::of(parsers), flattened(value));
    Printer { facts: &facts, parsers, value: Value::whole(&bytes)?, old: None, width }.text()
}

fn update(parsers: &Parsers, value: &dyn Flatten, text: &str) -> Result<String, Error> {
    let (bytes, old_bytes) = (flattened(value), (parsers.value)(text)?);
    if bytes == old_bytes {
        return Ok(text.into());
    }
    let facts = Facts::of(parsers);
    let old = OldText::read(text, Value::whole(&old_bytes)?, &facts, parsers)?;
    let value = Value::whole(&bytes)?;
    let printer = Printer { facts: &facts, parsers, value, old: Some(&old), width: DEFAULT_WIDTH };
    printer.text().or_else(|error| match old.syntax.comments.is_empty() {
        // To lose its layout and spellings is better than a value that cannot be saved.
        true => Printer { old: None, ..printer }.text(),
        false => Err(error),
    })
}
