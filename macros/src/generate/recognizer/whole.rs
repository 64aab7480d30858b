//! What tools read of the whole grammar: recovery, searches and `T::grammar()`.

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

    fn tokens(&mut self, state: &TokenStream) -> TokenStream {
        let (lexicon, identity) = (&self.program.lexicon, self.tables.identity());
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
                identity: #identity, opaque: #opaque, trivia: #piece, quotes: #quotes, brackets: &[#(#brackets),*],
                block_closers: #block_closers, terminators: &[#(#terminators),*], closers: &[#(#closers),*],
            }) {
                #(#guests;)*
            }
        }
    }
}
