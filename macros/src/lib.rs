//! The attribute `#[pleach::grammar]`. Use it through the `pleach` crate.
//!
//! ```text
//! pleach_reader::compile -> generate
//! ```
//!
//! This crate turns a program into Rust.

mod expand;
mod generate;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use proc_macro_error3::{Diagnostic, DiagnosticExt, Level, SpanRange};
use quote::{quote, quote_spanned};

#[allow(missing_docs, reason = "the runtime's re-export has them, where the examples can compile")]
#[proc_macro_attribute]
pub fn grammar(options: TokenStream, item: TokenStream) -> TokenStream {
    let (output, mistakes) = expand::expand(options.into(), item.into());
    let errors = mistakes.into_iter().map(report);
    quote!(#(#errors)* #output).into()
}

/// `Diagnostic::emit` would write a bare `compile_error!`. rust-analyzer shows nothing for that when
/// it cannot resolve the prelude, as happens offline, so the call is given its full path.
fn report(mistake: pleach_reader::Mistake) -> proc_macro2::TokenStream {
    let range = SpanRange { first: mistake.first, last: mistake.last };
    let error = Diagnostic::spanned_range(range, Level::Error, mistake.message);
    let error = mistake.help.into_iter().fold(error, Diagnostic::help);
    quote_spanned!(range.first=> ::core::#error)
}
