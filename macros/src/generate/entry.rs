//! The impls through which users reach a parser.

use proc_macro2::TokenStream;
use quote::quote;

use super::{numbered, type_name, type_of};
use crate::lower::Program;
use crate::model::{Grammar, Rule};

pub fn impls(grammar: &Grammar, program: &Program) -> TokenStream {
    let impls = grammar.rules.iter().enumerate().map(|(id, rule)| {
        let (ty, function, stack) = (type_of(rule), numbered("rule", id), numbered("stack", id));
        let level = program.functions[id].takes_level.then(|| quote!(__pleach::Level::ANY));
        let skip = match program.entry_trivia[id].map(|trivia| numbered("rule", trivia)) {
            Some(trivia) => quote!(#trivia(__p, __pos)),
            None => quote!(__pleach::Some(__pos)),
        };
        let members = members(
            &quote!(__Stacks<'__a>),
            &quote!(#function(__p, __pos, #level)),
            &skip,
            &quote!(__stacks.#stack.pop()),
        );
        let from_str = from_str(grammar, rule);
        quote!(impl<'__a> __pleach::Rule<'__a> for #ty { #members } #from_str)
    });
    quote!(#(#impls)*)
}

pub fn stubs(grammar: &Grammar) -> TokenStream {
    let none = quote!(__pleach::None);
    let members = members(&quote!(()), &none, &none, &none);
    let impls = grammar.rules.iter().map(|rule| {
        let mut generics = rule.generics.clone();
        generics.params.insert(0, syn::parse_quote!('__a));
        let (parameters, _, bounds) = generics.split_for_impl();
        let (name, (_, arguments, _)) = (type_name(rule), rule.generics.split_for_impl());
        let from_str = from_str(grammar, rule);
        quote!(impl #parameters __pleach::Rule<'__a> for #name #arguments #bounds { #members } #from_str)
    });
    quote!(#(#impls)*)
}

fn members(
    stacks: &TokenStream,
    recognize: &TokenStream,
    skip: &TokenStream,
    pop: &TokenStream,
) -> TokenStream {
    let signature = super::recognizer::signature(&TokenStream::new());
    quote! {
        type __Stacks = #stacks;
        #[inline] fn __recognize #signature { #recognize }
        #[inline] fn __skip #signature { #skip }
        #[inline] fn __pop(__stacks: &mut Self::__Stacks) -> __pleach::Option<Self> { #pop }
    }
}

fn from_str(grammar: &Grammar, rule: &Rule) -> Option<TokenStream> {
    let name = type_name(rule);
    (grammar.from_str && rule.generics.params.is_empty()).then(|| {
        quote! {
            impl __pleach::FromStr for #name {
                type Err = __pleach::Error;

                #[inline]
                fn from_str(__text: &__pleach::str) -> __pleach::Result<Self, __pleach::Error> {
                    <Self as __pleach::Parse>::parse(__text)
                }
            }
        }
    })
}
