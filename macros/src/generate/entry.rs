//! The impls through which users and other grammars reach a parser.

use pleach_grammar::model::RuleId;
use pleach_grammar::program::Program;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::syntax::{
    inferred, numbered, signature, state_of, state_parameter, type_of, with_lifetime,
};
use pleach_reader::RustGrammar;

/// A program, and each rule's `Beginning`. Without them, impls are stubs that only have to compile.
type Parser<'a> = Option<(&'a Program, &'a [TokenStream])>;

pub fn impls(grammar: &RustGrammar, parser: Parser) -> TokenStream {
    let state = state_of(grammar);
    let own = (0..grammar.rules.len()).filter(|&id| !grammar.rules[id].is_foreign);
    own.map(|id| entry(grammar, state.as_ref(), id, parser)).collect()
}

/// What differs between a working impl and a stub.
fn members(id: RuleId, parser: Parser) -> [TokenStream; 6] {
    let Some((program, beginnings)) = parser else {
        let (none, beginning) = (quote!(__pleach::None), quote!(__pleach::Beginning::ANYWHERE));
        return [quote!(()), quote!(()), beginning, none.clone(), none, quote!()];
    };
    let (function, stack) = (numbered("rule", id), numbered("stack", id));
    let level = program.functions[id].takes_level.then(|| quote!(__pleach::Level::ANY));
    let trivia = program.entry_trivia[id].map(|trivia| numbered("rule", trivia));
    let skip = trivia.map_or(quote!(__pleach::Some(__pos)), |trivia| quote!(#trivia(__p, __pos)));
    let pop = quote! {
        #[inline] fn __pop(__stacks: &mut Self::__Stacks) -> __pleach::Moving<Self> { __stacks.#stack.pop_moving() }
    };
    let recognize = quote!(#function(__p, __pos, #level));
    [quote!(__Stacks<'__a>), quote!(__Grammar), beginnings[id].clone(), recognize, skip, pop]
}

fn entry(
    grammar: &RustGrammar,
    state: Option<&TokenStream>,
    id: RuleId,
    parser: Parser,
) -> TokenStream {
    let [stacks, whole, beginning, recognize, skip, pop] = members(id, parser);
    let (own_state, (any_state, state)) =
        (state.cloned().unwrap_or(quote!(())), state_parameter(state));
    let (rule, signature) = (&grammar.rules[id], signature(Some(&state), &quote!()));
    let ty = type_of(grammar, rule);
    let borrowing = with_lifetime(&ty, "__b");
    let (is_open, from_str) = (grammar.guests().next().is_some(), from_str(grammar, id));
    let is_direct = parser.is_some_and(|(program, _)| program.is_direct);
    let laws = grammar.prints.then(|| {
        quote! {
            #[inline] fn __printer_laws() -> __pleach::Option<__pleach::Laws> {
                __pleach::with_print!(or __pleach::None, { __pleach::Some(__pleach::printer_laws::<Self>) })
            }
        }
    });
    let format = (grammar.prints && parser.is_some()).then(formatter);
    quote! {
        impl<'__a> __pleach::Rule<'__a> for #ty {
            const __IS_DIRECT: __pleach::bool = #is_direct;
            type __Own = Self;
            type __Stacks = #stacks;
            type __Reach = __pleach::Reach<#is_open>;
            type __State = #own_state;
            type __Borrowing<'__b> = #borrowing;
            const __BEGINNING: __pleach::Beginning = #beginning;
            #pop
            #laws
            #format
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

fn formatter() -> TokenStream {
    quote! {
        const __FORMAT: __pleach::Option<__pleach::Format> =
            __pleach::with_print!(or __pleach::None, { __pleach::Some(<Self as __pleach::Print>::format) });
    }
}

fn from_str(grammar: &RustGrammar, id: RuleId) -> Option<TokenStream> {
    let ty = inferred(&grammar.syntax.tokens(grammar.rules[id].ty));
    // The user is free to implement it for a type that no rule needs.
    let is_wanted = grammar.from_str && id < grammar.first_aliased;
    (is_wanted && !grammar.is_endless && !has_lifetime(&ty)).then(|| {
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

fn has_lifetime(ty: &TokenStream) -> bool {
    ty.clone().into_iter().any(|token| match token {
        TokenTree::Punct(own) => own.as_char() == '\'',
        TokenTree::Group(own) => has_lifetime(&own.stream()),
        _ => false,
    })
}
