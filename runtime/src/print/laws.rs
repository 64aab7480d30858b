//! The printer's promises, for a grammar's own test.

use alloc::format;
use alloc::string::String;

use super::flatten::{Flatten, Printable, flattened};
use super::parsers::Parsers;
use crate::error::Error;
use crate::parse::Parse;
use crate::rule::Breach;

/// Holds the printer to its laws on one text, and with another as the old text of an update.
///
/// # Errors
///
/// The first law that is broken. A text that does not parse breaks none.
pub fn printer_laws<T: Printable>(text: &str, old: Option<&str>) -> Result<(), Breach> {
    T::__Parsed::parse(text).map_or(Ok(()), |value| laws(&Parsers::of::<T>(), &value, text, old))
}

fn laws(
    parsers: &Parsers,
    value: &dyn Flatten,
    text: &str,
    old: Option<&str>,
) -> Result<(), Breach> {
    let bytes = flattened(value);
    let keeps_value = |law, outcome: Result<String, Error>| match outcome {
        Ok(new) if (parsers.value)(&new).is_ok_and(|own| own == bytes) => Ok(new),
        Ok(new) => Err((law, format!("it gives {new:?}"))),
        Err(error) => Err((law, format!("it fails: {error}"))),
    };
    if let Some(old) = old.filter(|old| (parsers.value)(old).is_ok()) {
        let law = "`update` gives a text of the new value";
        // It may refuse, where it would otherwise lose a comment.
        let new = super::update(parsers, value, old);
        return if new.is_ok() { keeps_value(law, new).map(drop) } else { Ok(()) };
    }
    let width = super::DEFAULT_WIDTH;
    keeps_value("`print` gives a text of the same value", super::print(parsers, value, width))?;
    let format = |text: &str| {
        keeps_value("`format` keeps the value", super::format::format(parsers, text, width))
    };
    let once = format(text)?;
    match format(&once)? {
        twice if twice == once => Ok(()),
        twice => {
            Err(("`format` leaves its own output alone", format!("{once:?} becomes {twice:?}")))
        }
    }
}
