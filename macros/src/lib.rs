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
use proc_macro_error3::{Diagnostic, DiagnosticExt, Level, SpanRange, proc_macro_error, set_dummy};

#[allow(missing_docs, reason = "the runtime's re-export has them, where the examples can compile")]
#[proc_macro_attribute]
#[proc_macro_error]
pub fn grammar(options: TokenStream, item: TokenStream) -> TokenStream {
    let (output, mistakes) = expand::expand(options.into(), item.into());
    if !mistakes.is_empty() {
        set_dummy(output.clone());
    }
    for mistake in mistakes {
        let range = SpanRange { first: mistake.place.first, last: mistake.place.last };
        let error = Diagnostic::spanned_range(range, Level::Error, mistake.message);
        mistake.help.into_iter().fold(error, Diagnostic::help).emit();
    }
    output.into()
}
