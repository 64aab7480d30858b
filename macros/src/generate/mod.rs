//! The last stage: from a lowered program to Rust. No other stage calls `quote!`.
//!
//! All output stands in an anonymous constant, reaches the runtime through the one alias `__pleach`,
//! and starts its own names with two underscores, so that it neither sees nor disturbs the user's.

mod builder;
mod entry;
mod flatten;
mod mentions;
mod recognizer;
mod syntax;
mod tables;
mod walk;

use pleach_grammar::program::Program;
use proc_macro2::{Group, TokenStream};
use quote::quote;

use pleach_reader::{Question, RustGrammar, Shell, Topic};

/// The user's items with their parser.
pub fn parser(shell: &Shell, grammar: &RustGrammar, program: &Program) -> TokenStream {
    let (recognizer, beginnings) = recognizer::functions(grammar, program);
    let builder = builder::stacks(grammar, program);
    let entries = entry::impls(grammar, Some((program, &beginnings)));
    let tools = tools(grammar, false);
    assemble(shell, grammar, &quote!(#recognizer #builder #entries #tools))
}

/// The user's items with impls that only have to compile, so that a mistake causes no others.
pub fn stubs(shell: &Shell, grammar: &RustGrammar) -> TokenStream {
    let (entries, tools) = (entry::impls(grammar, None), tools(grammar, true));
    assemble(shell, grammar, &quote!(#entries #tools))
}

/// What the grammar's options ask for beside a parser.
fn tools(grammar: &RustGrammar, is_stub: bool) -> TokenStream {
    let walk = grammar.walks.then(|| walk::impls(grammar, is_stub));
    let print = grammar.prints.then(|| flatten::impls(grammar, is_stub));
    quote!(#walk #print)
}

/// Invokes the macro again, with one more answer.
pub fn ask(Question { topic, runtime, arguments, item }: &Question) -> TokenStream {
    match topic {
        Topic::Predicate(predicate) => quote! {
            #[cfg_attr(#predicate, #runtime::grammar(__cfg_true(#predicate), #arguments))]
            #[cfg_attr(not(#predicate), #runtime::grammar(__cfg_false(#predicate), #arguments))]
            #item
        },
        Topic::Part(path) => {
            quote!(#path::__pleach_part::__declarations! { [#runtime::grammar] [#arguments] #item })
        }
    }
}

/// The user's items, and the macro by which the whole grammar asks for their declarations.
pub fn part(shell: &Shell) -> TokenStream {
    let (items, source) = (&shell.items, &shell.source);
    let head = shell.module.as_ref().map(|(head, _)| head);
    let content = quote! {
        #items
        // Older compilers refuse a macro that hides another, as when a part imports all of its neighbour.
        #[doc(hidden)]
        pub(crate) mod __pleach_part {
            macro_rules! __declarations {
                ([$($attribute:tt)*] [$($option:tt)*] $($item:tt)*) => {
                    #[$($attribute)*($($option)*, __part(#head { #source }))] $($item)*
                };
            }
            pub(crate) use __declarations;
        }
    };
    in_module(shell, content)
}

fn assemble(shell: &Shell, grammar: &RustGrammar, generated: &TokenStream) -> TokenStream {
    let (items, scope, runtime) = (&shell.items, &shell.scope, &grammar.runtime);
    let mentions = (!grammar.is_endless).then(|| mentions::function(grammar));
    let generated = (!grammar.rules.is_empty()).then(|| {
        let probes = grammar.rules.iter().any(|rule| rule.may_be_absent);
        let probing = probes.then(|| {
            quote!(
                #[allow(unused_imports)]
                use __pleach::IfNoRule as _;
            )
        });
        let allow = shell.has_deprecation.then(|| quote!(#[allow(deprecated)]));
        quote! {
            #allow
            const _: () = {
                use #runtime::__private as __pleach;
                #probing
                #scope
                #generated
                #mentions
            };
        }
    });
    in_module(shell, quote!(#items #generated))
}

fn in_module(shell: &Shell, content: TokenStream) -> TokenStream {
    let Some((head, braces)) = &shell.module else { return content };
    let mut body = Group::new(braces.delimiter(), content);
    body.set_span(braces.span());
    quote!(#head #body)
}
