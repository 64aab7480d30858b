//! The user's code that a recogniser calls: hooks and a lexer.

use pleach_grammar::model::HookId;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::writer::Writer;
use crate::generate::syntax::{at_start, inferred};

impl Writer<'_> {
    pub(super) fn hook_path(&self, hook: HookId) -> TokenStream {
        self.grammar.syntax.tokens(self.grammar.hooks[hook].code)
    }

    /// A call of a hook that only reads. In a grammar with no state, it does not see its host's.
    pub(super) fn hook(&self, hook: HookId) -> TokenStream {
        let path = self.hook_path(hook);
        match self.state {
            Some(_) => quote_spanned!(at_start(&path)=> #path(__read, __state)),
            None => quote_spanned!(at_start(&path)=> #path(__read, &())),
        }
    }

    /// Each mention of a variant has its own arm, so that an IDE can follow it. The first one counts.
    pub(super) fn lexer(&self) -> Option<TokenStream> {
        let (lexer, syntax) = (self.grammar.lexer.as_ref()?, &self.grammar.syntax);
        let arms = lexer.variants.iter().enumerate().map(|(index, path)| {
            let (kind, path) = (self.lexeme(index).0, syntax.tokens(path.code));
            quote!(if let #path { .. } = __token { return #kind; })
        });
        let ty = syntax.tokens(lexer.ty);
        let (ty, place) = (inferred(&ty), at_start(&ty));
        Some(quote_spanned! {place=>
            static __LEXER: __pleach::Lexer = __pleach::Lexer(|__text, __offset, __tokens| {
                __pleach::lex::<#ty>(__text, __offset, __tokens, |__token| { #(#arms)* 0 })
            });
        })
    }

    /// A variant's kind and name. Kinds count from 1, as the variants that no rule names have 0.
    pub(super) fn lexeme(&self, mention: usize) -> (u32, &str) {
        let variants = self.grammar.lexer.as_ref().map_or(&[][..], |lexer| &lexer.variants);
        let own = &variants[mention].name;
        ((1..).zip(variants).find(|(_, other)| other.name == *own).map_or(0, |first| first.0), own)
    }
}
