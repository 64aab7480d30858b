//! The tables that recovery and searches read.

use pleach_grammar::lower::{Beginning, List};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Writer;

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
