//! The impls through which users and other grammars reach a parser.

use pleach_grammar::lower::Program;
use pleach_grammar::model::Rule;
use proc_macro2::TokenStream;
use quote::quote;

use super::{inferred, numbered, state_of, type_of};
use crate::read::RustGrammar;

/// What differs between a working impl and a stub.
struct Members {
    stacks: TokenStream,
    whole: TokenStream,
    beginning: TokenStream,
    recognize: TokenStream,
    skip: TokenStream,
    pop: Option<TokenStream>,
}

pub fn impls(grammar: &RustGrammar, program: &Program, beginnings: &[TokenStream]) -> TokenStream {
    let state = state_of(grammar);
    let impls = own_rules(grammar).map(|(id, rule)| {
        let (function, stack) = (numbered("rule", id), numbered("stack", id));
        let level = program.functions[id].takes_level.then(|| quote!(__pleach::Level::ANY));
        let skip = match program.entry_trivia[id].map(|trivia| numbered("rule", trivia)) {
            Some(trivia) => quote!(#trivia(__p, __pos)),
            None => quote!(__pleach::Some(__pos)),
        };
        let (recognize, pop) =
            (quote!(#function(__p, __pos, #level)), Some(quote!(__stacks.#stack.pop_moving())));
        entry(
            grammar,
            state.as_ref(),
            (id, rule),
            &Members {
                stacks: quote!(__Stacks<'__a>),
                whole: quote!(__Grammar),
                beginning: beginnings[id].clone(),
                recognize,
                skip,
                pop,
            },
        )
    });
    impls.collect()
}

pub fn stubs(grammar: &RustGrammar) -> TokenStream {
    let state = state_of(grammar);
    let none = || quote!(__pleach::None);
    let members = Members {
        stacks: quote!(()),
        whole: quote!(()),
        beginning: quote!(__pleach::Beginning::ANYWHERE),
        recognize: none(),
        skip: none(),
        pop: None,
    };
    own_rules(grammar).map(|rule| entry(grammar, state.as_ref(), rule, &members)).collect()
}

fn own_rules(grammar: &RustGrammar) -> impl Iterator<Item = (usize, &Rule)> {
    grammar.rules.iter().enumerate().filter(|(_, rule)| !rule.is_foreign)
}

fn entry(
    grammar: &RustGrammar,
    state: Option<&TokenStream>,
    (id, rule): (usize, &Rule),
    members: &Members,
) -> TokenStream {
    let (ty, Members { stacks, whole, beginning, recognize, skip, pop }) =
        (type_of(grammar, rule), members);
    let (own_state, any_state) = match state {
        Some(state) => (state.clone(), None),
        None => (quote!(()), Some(quote!(__S: __pleach::State))),
    };
    let state = state.cloned().unwrap_or(quote!(__S));
    let signature = super::recognizer::signature(Some(&state), &TokenStream::new());
    let borrowing = super::with_lifetime(&grammar.syntax.tokens(rule.ty), "__b");
    let is_open = grammar.rules.iter().any(|rule| rule.is_foreign);
    let (from_str, pop) = (from_str(grammar, id, rule), pop.iter());
    quote! {
        impl<'__a> __pleach::Rule<'__a> for #ty {
            type __Own = Self;
            type __Stacks = #stacks;
            type __Reach = __pleach::Reach<#is_open>;
            type __State = #own_state;
            type __Borrowing<'__b> = #borrowing;
            const __BEGINNING: __pleach::Beginning = #beginning;
            #(#[inline] fn __pop(__stacks: &mut Self::__Stacks) -> __pleach::Moving<Self> { #pop })*
        }
        impl<'__a, #any_state> __pleach::Recognize<#state> for #ty {
            type __Grammar = #whole;
            const __INDEX: __pleach::usize = #id;
            #[inline] fn __recognize #signature { #recognize }
            #[inline] fn __skip #signature { #skip }
        }
        #from_str
    }
}

fn from_str(grammar: &RustGrammar, id: usize, rule: &Rule) -> Option<TokenStream> {
    let ty = inferred(&grammar.syntax.tokens(rule.ty));
    // The user is free to implement it for a type that no rule needs.
    let is_wanted = grammar.from_str && id < grammar.first_aliased;
    (is_wanted && !grammar.is_endless && !ty.to_string().contains('\'')).then(|| {
        quote! {
            impl __pleach::FromStr for #ty {
                type Err = __pleach::Error;

                #[inline]
                fn from_str(__text: &__pleach::str) -> __pleach::Result<Self, __pleach::Error> {
                    <Self as __pleach::Parse>::parse(__text)
                }
            }
        }
    })
}
