//! The grammar compiler behind `#[pleach::grammar]`. Use it through the `pleach` crate.
//!
//! ```text
//! read -> model -> analysis -> check -> lower -> generate
//! ```
//!
//! Each stage knows only the stages before it. `expand` runs them in order.

mod analysis;
mod check;
mod diagnostic;
mod expand;
mod generate;
mod graph;
mod lower;
mod model;
#[cfg(test)]
mod mutation;
mod read;
mod regex;

use proc_macro::TokenStream;
use proc_macro_error3::{Diagnostic, DiagnosticExt, Level, SpanRange, proc_macro_error};
use quote::quote_spanned;

#[allow(missing_docs, reason = "the runtime's re-export has them, where the examples can compile")]
#[proc_macro_attribute]
#[proc_macro_error]
pub fn grammar(options: TokenStream, item: TokenStream) -> TokenStream {
    let (output, mistakes) = expand::expand(options.into(), item.into());
    mistakes.into_iter().map(report).chain([output]).collect::<proc_macro2::TokenStream>().into()
}

/// `Diagnostic::emit` would write a bare `compile_error!`. rust-analyzer shows nothing for that when
/// it cannot resolve the prelude, as happens offline, so the call is given its full path.
fn report(mistake: diagnostic::Diagnostic) -> proc_macro2::TokenStream {
    let range = SpanRange { first: mistake.place.first, last: mistake.place.last };
    let error = Diagnostic::spanned_range(range, Level::Error, mistake.message);
    let error = mistake.help.into_iter().fold(error, Diagnostic::help);
    quote_spanned!(range.first=> ::core::#error)
}
