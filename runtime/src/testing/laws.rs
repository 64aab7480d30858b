//! What must hold for every text.

use alloc::format;
use alloc::string::{String, ToString};
use std::panic::{AssertUnwindSafe, catch_unwind};

use pleach_core::error::{ErrorKind, printable};

use crate::error::Error;
use crate::parse::Parse;
use crate::rule::Breach;

/// A text, and for the law of `update` an old one.
#[derive(Clone)]
pub(super) struct Case {
    pub text: String,
    pub old: Option<String>,
}

pub(super) fn breach<T: Parse<'static>>(Case { text, old }: &Case) -> Option<Breach> {
    let all = || {
        if old.is_none() {
            agreement::<T::__Borrowing<'_>>(text)?;
        }
        T::__printer_laws().map_or(Ok(()), |laws| laws(text, old.as_deref()))
    };
    catch_unwind(AssertUnwindSafe(all)).map_or_else(
        |panic| {
            let owned = panic.downcast_ref::<String>().map(String::as_str);
            let message = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("it does");
            Some(("nothing panics", printable(&message)))
        },
        Result::err,
    )
}

fn agreement<'a, T: Parse<'a>>(text: &'a str) -> Result<(), Breach> {
    let (error, matches, recovered) = (T::parse(text).err(), T::matches(text), T::recover(text));
    let verdict = |error: Option<&Error>| error.map_or("no error".into(), ToString::to_string);
    let parsed = || format!("`parse` gives {}", verdict(error.as_ref()));
    if error.is_none() && !matches {
        return Err((
            "`parse` and `matches` agree",
            format!("{}, but it does not match", parsed()),
        ));
    }
    let agrees = match &error {
        None => recovered.errors.is_empty() && recovered.value.is_some(),
        // A refused value can stand before the first syntax error, and a limit can hide it.
        Some(error) if error.kind() == ErrorKind::Syntax && !matches => {
            let is_same =
                |own: &Error| own.span() == error.span() || own.kind() == ErrorKind::Limit;
            recovered.errors.iter().any(is_same)
        }
        Some(_) => !recovered.errors.is_empty(),
    };
    agrees.then_some(()).ok_or_else(|| {
        let first = verdict(recovered.errors.first());
        ("`parse` and `recover` agree", format!("{}, and `recover` gives {first}", parsed()))
    })
}
