//! The tables that recovery and searches read.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Writer;
use crate::generate::{link, numbered};
use crate::lower::{Beginning, List};

impl Writer<'_> {
    pub(super) fn list(&mut self, list: &List, has_separator: bool) -> TokenStream {
        let (follow, starts, has_lines) =
            (self.tables.follow(&list.follow), self.tables.follow(&list.starts), list.has_lines);
        let fallback = list
            .fallback
            .map_or(quote!(None), |(kind, needs_span)| quote!(Some((#kind, #needs_span))));
        quote! {
            &__pleach::ListInfo {
                follow: #follow, starts: #starts, has_separator: #has_separator, has_lines: #has_lines, fallback: __pleach::#fallback,
            }
        }
    }

    /// The type that stands for the whole grammar.
    pub(super) fn lexicon(&mut self) -> TokenStream {
        let (lexicon, identity) = (&self.program.lexicon, self.tables.identity());
        let (opaque, quotes) = (
            numbered("rule", lexicon.opaque),
            Literal::byte_string(String::from_iter(&lexicon.quotes).as_bytes()),
        );
        let piece = numbered("rule", lexicon.piece);
        let (terminators, closers) = (&lexicon.terminators, &lexicon.closers);
        let guests = self.grammar.rules.iter().filter(|rule| rule.is_foreign).map(link);
        let (parameter, state) = match &self.state {
            Some(state) => (None, state.clone()),
            None => (Some(quote!(__S: __pleach::State)), quote!(__S)),
        };
        quote! {
            #[doc(hidden)]
            pub struct __Grammar;

            impl<#parameter> __pleach::Tokens<#state> for __Grammar {
                fn describe<__M: __pleach::Mode<State = #state>>(__lexicon: &mut __pleach::Lexicon<__M>) {
                    if __lexicon.add(#identity, [#opaque, #piece], #quotes, &[#(#terminators),*], &[#(#closers),*]) {
                        #(#guests.describe::<__M>(__lexicon);)*
                    }
                }
            }
        }
    }

    pub(super) fn beginning(&mut self, beginning: &Beginning) -> TokenStream {
        let (others, prefix) = (
            self.tables.class(&beginning.others),
            Literal::byte_string(beginning.prefix.as_bytes()),
        );
        let word = beginning.is_word.then(|| self.tables.class(&self.grammar.word));
        let word = word.map_or(quote!(None), |word| quote!(Some(#word)));
        quote!(__pleach::Beginning { others: #others, prefix: #prefix, word: __pleach::#word })
    }
}
