//! The functions of the recogniser.
//!
//! An operation becomes statements that bind `__pos` anew, or leave by the `fail` that they were
//! given: a `break` to the next alternative, or out of the whole body.

mod context;
mod control;
mod frames;
mod function;
mod leaves;
mod loops;
mod whole;
mod writer;

use pleach_grammar::program::Program;
use proc_macro2::TokenStream;
use quote::quote;

use pleach_reader::RustGrammar;

/// The recogniser, and each rule's `Beginning`.
pub fn functions(grammar: &RustGrammar, program: &Program) -> (TokenStream, Vec<TokenStream>) {
    let mut writer = writer::Writer::new(grammar, program);
    let functions: TokenStream =
        (0..program.functions.len()).map(|id| writer.function(id)).collect();
    let beginnings = program.beginnings.iter().map(|own| writer.beginning(own)).collect();
    let (whole, lexer, tables) = (writer.whole(), writer.lexer(), writer.tables.into_items());
    (quote!(#tables #lexer #whole #functions), beginnings)
}
