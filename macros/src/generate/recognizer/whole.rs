//! What tools read of the whole grammar: recovery, searches and `T::grammar()`.

use std::collections::BTreeSet;

use pleach_grammar::program::Beginning;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::writer::Writer;
use crate::generate::syntax::{embedded, numbered, optional, state_parameter};

impl Writer<'_> {
    pub(super) fn beginning(&mut self, beginning: &Beginning) -> TokenStream {
        let others = self.tables.class(&beginning.others);
        let prefix = Literal::byte_string(beginning.prefix.as_bytes());
        let word = optional(beginning.is_word.then(|| self.tables.class(&self.grammar.word)));
        quote!(__pleach::Beginning { others: #others, prefix: #prefix, word: #word })
    }

    pub(super) fn whole(&mut self) -> TokenStream {
        let (parameter, state) = state_parameter(self.state.as_ref());
        let (tokens, description) = (self.tokens(&state), &self.program.description);
        let guests = self.grammar.guests().map(|(id, rule)| {
            let origin = embedded(self.grammar, rule, &state, quote!(origin::<#state>()));
            quote!(#id => #origin,)
        });
        quote! {
            #[doc(hidden)]
            pub struct __Grammar;

            impl<#parameter> __pleach::Whole<#state> for __Grammar {
                const DESCRIPTION: &'static __pleach::str = #description;

                #[inline]
                fn guest(__rule: __pleach::usize) -> __pleach::Option<__pleach::Origin> {
                    match __rule { #(#guests)* _ => __pleach::None }
                }

                fn tokens<__M: __pleach::Mode<State = #state>>(__lexicon: &mut __pleach::Lexicon<__M>) {
                    #tokens
                }
            }
        }
    }

    /// A closure that matches any rule that recovery looks for in skipped text.
    fn numbered_rules(&self) -> TokenStream {
        let lexicon = &self.program.lexicon;
        let all: BTreeSet<_> =
            lexicon.fallbacks.values().flatten().chain(&lexicon.elements).collect();
        let arms = all.into_iter().map(|&id| {
            let level =
                self.program.functions[id].takes_level.then(|| quote!(__pleach::Level::ANY));
            let function = numbered("rule", id);
            quote!(#id => #function(__p, __pos, #level),)
        });
        quote!(|__p, __pos, __rule| match __rule { #(#arms)* _ => __pleach::None })
    }

    fn tokens(&self, state: &TokenStream) -> TokenStream {
        let (lexicon, rule) = (&self.program.lexicon, self.numbered_rules());
        let elements = &lexicon.elements;
        let fallbacks = lexicon.fallbacks.iter().map(|(kind, own)| quote!((#kind, &[#(#own),*])));
        let [opaque, piece] = [lexicon.opaque, lexicon.piece].map(|id| numbered("rule", id));
        let bytes = |text: String| Literal::byte_string(text.as_bytes());
        let [quotes, block_closers] =
            [&lexicon.quotes, &lexicon.block_closers].map(|set| bytes(set.iter().collect()));
        let brackets = lexicon.brackets.iter().map(|pair| bytes(pair.concat()));
        let (terminators, closers) = (&lexicon.terminators, &lexicon.closers);
        let add = |(_, rule)| embedded(self.grammar, rule, state, quote!(tokens::<__M>(__lexicon)));
        let guests = self.grammar.guests().map(add);
        quote! {
            if __lexicon.add(__pleach::Vocabulary {
                identity: &__GRAMMAR, opaque: #opaque, trivia: #piece, quotes: #quotes, brackets: &[#(#brackets),*],
                block_closers: #block_closers, terminators: &[#(#terminators),*], closers: &[#(#closers),*],
                rule: #rule, elements: &[#(#elements),*], fallbacks: &[#(#fallbacks),*],
            }) {
                #(#guests;)*
            }
        }
    }
}
