//! One reading of the macro's tokens.

use pleach_grammar::diagnostic::Diagnostics;
use proc_macro2::TokenStream;
use quote::quote;

use crate::guesses::Guesses;
use crate::items::{self, Shell};
use crate::syntax::{RustGrammar, Syntax};
use crate::{cfg, options, parts, rules};

pub enum Reading {
    /// The grammar depends on something that only the compiler can tell.
    Undecided(Question),
    /// It is a part, which another module will read.
    Part(Shell),
    /// With the guesses that could change it.
    Complete(Shell, Box<RustGrammar>, Guesses),
}

/// What to ask the compiler, with all that the macro needs to be invoked again.
pub struct Question {
    pub topic: Topic,
    pub runtime: TokenStream,
    pub arguments: TokenStream,
    pub item: TokenStream,
}

pub enum Topic {
    /// Whether a `cfg` predicate holds.
    Predicate(TokenStream),
    /// What a part declares.
    Part(syn::Path),
}

pub fn read(
    arguments: TokenStream,
    item: TokenStream,
    guesses: &Guesses,
    diagnostics: &mut Diagnostics,
) -> Reading {
    let syntax = Syntax::default();
    let options = options::Options::read(arguments.clone(), &syntax, diagnostics);
    let (mut shell, mut declarations) =
        items::split(item.clone(), options.opted(), &syntax, diagnostics);
    let options = options.suited_to(&shell, diagnostics);
    if options.part.is_some() && diagnostics.is_empty() {
        return Reading::Part(shell);
    }
    for part in options.parts.iter().zip(&options.gathered) {
        parts::include(
            part,
            (&mut shell, &mut declarations),
            options.opted(),
            &syntax,
            diagnostics,
        );
    }
    let part = options.parts.get(options.gathered.len()).cloned().map(Topic::Part);
    for (items, may_add) in options.extensions.iter().filter(|_| part.is_none()) {
        let (_, new) =
            items::split(quote!(mod extension #items), options.opted(), &syntax, diagnostics);
        items::extend(&mut declarations, new, *may_add);
    }
    let predicate = || cfg::first_undecided(&declarations, &options.answers).map(Topic::Predicate);
    if let Some(topic) = part.or_else(predicate) {
        return Reading::Undecided(Question { topic, runtime: options.runtime, arguments, item });
    }
    let (grammar, doubts) =
        rules::grammar(&declarations, &shell, options, guesses, syntax, diagnostics);
    Reading::Complete(shell, grammar.into(), doubts)
}
