//! The last stage: from a lowered program to Rust. No other stage calls `quote!`.
//!
//! All output stands in an anonymous constant, reaches the runtime through the one alias `__pleach`,
//! and starts its own names with two underscores, so that it neither sees nor disturbs the user's.

mod builder;
mod entry;
mod mentions;
mod recognizer;
mod syntax;
mod tables;

use pleach_grammar::program::Program;
use proc_macro2::{Group, TokenStream};
use quote::quote;

use crate::read::{Question, RustGrammar, Shell};

/// The user's items with their parser.
pub fn parser(shell: &Shell, grammar: &RustGrammar, program: &Program) -> TokenStream {
    let (recognizer, beginnings) = recognizer::functions(grammar, program);
    let builder = builder::stacks(grammar, program);
    let entries = entry::impls(grammar, Some((program, &beginnings)));
    assemble(shell, grammar, &quote!(#recognizer #builder #entries))
}

/// The user's items with impls that only have to compile, so that a mistake causes no others.
pub fn stubs(shell: &Shell, grammar: &RustGrammar) -> TokenStream {
    assemble(shell, grammar, &entry::impls(grammar, None))
}

/// Invokes the macro again, with the answer to one more `cfg` predicate.
pub fn ask(question: &Question) -> TokenStream {
    let Question { predicate, runtime, arguments, item } = question;
    quote! {
        #[cfg_attr(#predicate, #runtime::grammar(__cfg_true(#predicate), #arguments))]
        #[cfg_attr(not(#predicate), #runtime::grammar(__cfg_false(#predicate), #arguments))]
        #item
    }
}

fn assemble(shell: &Shell, grammar: &RustGrammar, generated: &TokenStream) -> TokenStream {
    let (items, runtime) = (&shell.items, &grammar.runtime);
    let mentions = (!grammar.is_endless).then(|| mentions::function(grammar));
    let generated = (!grammar.rules.is_empty()).then(|| {
        let allow = shell.has_deprecation.then(|| quote!(#[allow(deprecated)]));
        quote! {
            #allow
            const _: () = {
                use #runtime::__private as __pleach;
                #generated
                #mentions
            };
        }
    });
    let content = quote!(#items #generated);
    let Some((head, braces)) = &shell.module else { return content };
    let mut body = Group::new(braces.delimiter(), content);
    body.set_span(braces.span());
    quote!(#head #body)
}
