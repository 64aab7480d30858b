//! The operations that reach outside the grammar: to hooks, other grammars, blocks and a lexer.

use pleach_grammar::lower::{Frame, Lexeme, Observation, Op, Var};
use pleach_grammar::model::{HookId, Lexer};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Writer;
use super::bookkeeping::{refutation, var};
use crate::generate::{at_start, conversion, embedded, inferred};
use crate::read::Syntax;

impl Writer<'_> {
    /// The method that runs such an operation, and its arguments.
    pub(super) fn contextual(&mut self, op: &Op) -> Option<(&'static str, TokenStream)> {
        Some(match op {
            Op::Line { skip, block: None } => ("aligned", self.closure(skip)),
            Op::Line { skip, block: Some(block) } => {
                let (skip, block) = (self.closure(skip), self.closure(block));
                ("indented", quote!(#skip, #block))
            }
            Op::Scan(hook) => {
                let call = self.hook(*hook);
                ("scan", quote!(|__read, __state| #call))
            }
            Op::On(hook, start) => {
                let (start, hook) = (var(*start), self.hook_path(*hook));
                ("on", quote!(#start, #hook))
            }
            Op::Frame(Frame::When(hook, start), item) => {
                let (start, call, item) = (var(*start), self.hook(*hook), self.closure(item));
                (
                    "when",
                    quote!(#start, |__read, __state| __pleach::verdict::<__M, _>(#call), #item),
                )
            }
            Op::Lexeme(Lexeme::Any) => ("any_lexeme", quote!(&__LEXER)),
            Op::Lexeme(Lexeme::Gap) => ("between_lexemes", quote!(&__LEXER)),
            Op::Lexeme(Lexeme::Since(start)) => {
                let start = var(*start);
                ("whole_lexeme", quote!(&__LEXER, #start))
            }
            Op::Lexeme(Lexeme::Variant(index)) => {
                let (kind, name) = kind_and_name(self.grammar.lexer.as_ref()?, *index);
                ("lexeme", quote!(&__LEXER, #kind, #name))
            }
            _ => return None,
        })
    }

    pub(super) fn embed(&mut self, rule: usize) -> TokenStream {
        let (own, site) = (&self.grammar.rules[rule], self.site(true, &Op::Embed(rule)));
        let state = self.state.clone().unwrap_or(quote!(__M::State));
        embedded(self.grammar, own, &state, quote!(recognize::<__M>(__p, __pos, #site, #rule)))
    }

    pub(super) fn observe(&self, observation: &Observation, start: Var) -> TokenStream {
        let start = var(start);
        match observation {
            Observation::Node { path, is_token } => {
                quote!(__p.node(#start, __pos, #path, #is_token);)
            }
            Observation::Operator(spellings, tests) => {
                let refuted = tests.iter().copied().map(refutation);
                quote!(if __M::DIAGNOSES && (#(#refuted)||*) { __p.ruled_out(__pos, &[#(#spellings),*]); })
            }
            Observation::Highlight(name) => quote!(__p.highlight(#start, __pos, #name);),
            Observation::Conversion(rule, variant, slot) => {
                let convert = conversion((*rule, *variant), *slot);
                quote!(__p.capture(#start, __pos, |__b, __span| { #convert(__b, __span); });)
            }
            Observation::Whole { rule, is_check } => {
                let ty = inferred(&self.grammar.syntax.tokens(self.grammar.rules[*rule].ty));
                quote!(__p.value(#start, __pos, #is_check, |__text| __pleach::refusals::<#ty>(__text));)
            }
        }
    }

    fn hook_path(&self, hook: HookId) -> TokenStream {
        self.grammar.syntax.tokens(self.grammar.hooks[hook].code)
    }

    /// A call of a hook that only reads. In a grammar with no state, it does not see its host's.
    fn hook(&self, hook: HookId) -> TokenStream {
        let path = self.hook_path(hook);
        let place = at_start(&path);
        match self.state {
            Some(_) => quote_spanned!(place=> #path(__read, __state)),
            None => quote_spanned!(place=> #path(__read, &())),
        }
    }
}

/// Each mention of a variant has its own arm, so that an IDE can follow it. The first one counts.
pub(super) fn lexer(lexer: &Lexer, syntax: &Syntax) -> TokenStream {
    let ty = syntax.tokens(lexer.ty);
    let arms = lexer.variants.iter().enumerate().map(|(index, path)| {
        let ((kind, _), path) = (kind_and_name(lexer, index), syntax.tokens(path.code));
        quote!(if let #path { .. } = __token { return #kind; })
    });
    let (ty, place) = (inferred(&ty), at_start(&ty));
    quote_spanned! {place=>
        static __LEXER: __pleach::Lexer = __pleach::Lexer(|__text, __offset, __tokens| {
            __pleach::lex::<#ty>(__text, __offset, __tokens, |__token| { #(#arms)* 0 })
        });
    }
}

/// Kinds count from 1, as the variants that no rule names have 0.
fn kind_and_name(lexer: &Lexer, mention: usize) -> (u32, &str) {
    let own = &lexer.variants[mention].name;
    let first = (1..).zip(&lexer.variants).find(|(_, other)| other.name == *own);
    (first.map_or(0, |(kind, _)| kind), own)
}
