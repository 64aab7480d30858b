//! The first stage: from the macro's tokens to the model. No other stage reads attributes.

mod aliases;
mod associated;
mod attributes;
mod cfg;
mod declarations;
#[cfg(test)]
mod documented;
mod fields;
mod foreign;
mod guesses;
mod items;
mod names;
mod notation;
mod options;
mod paths;
mod resolve;
mod rules;
mod scopes;
mod spelled;
mod strip;
mod syntax;
mod tokens;
mod types;

pub use cfg::Question;
pub use guesses::{Guess, Guesses};
pub use items::Shell;
pub use syntax::{RustGrammar, Syntax};

use pleach_grammar::diagnostic::Diagnostics;
use proc_macro2::TokenStream;

pub enum Reading {
    /// The grammar depends on a `cfg` predicate, which only the compiler can decide.
    Undecided(Question),
    /// With the guesses that could change it.
    Complete(Shell, Box<RustGrammar>, Guesses),
}

pub fn read(
    arguments: TokenStream,
    item: TokenStream,
    guesses: &Guesses,
    diagnostics: &mut Diagnostics,
) -> Reading {
    let syntax = Syntax::default();
    let options = options::Options::read(arguments.clone(), &syntax, diagnostics);
    let (shell, declarations) = items::split(item.clone(), &syntax, diagnostics);
    if let Some(predicate) = cfg::first_undecided(&declarations, &options.answers) {
        let runtime = options.runtime;
        return Reading::Undecided(Question { predicate, runtime, arguments, item });
    }
    let (grammar, doubts) =
        rules::grammar(&declarations, &shell, options, guesses, syntax, diagnostics);
    Reading::Complete(shell, grammar.into(), doubts)
}
