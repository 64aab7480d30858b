//! One function, with all that stands around its body.

use pleach_grammar::program::{Fallback, Function, FunctionId, Var};
use proc_macro2::TokenStream;
use quote::quote;

use super::writer::{Writer, var, variables};
use crate::generate::syntax::{inline_always, numbered, signature};

impl Writer<'_> {
    pub(super) fn function(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program.functions[id];
        (self.labels, self.is_rescanned) = (0, function.is_rescanned);
        let level = function.takes_level.then(|| quote!(__level: __pleach::Level,));
        self.level = if level.is_some() { quote!(__level) } else { quote!(__pleach::Level::ANY) };
        let (name, start) = (numbered("rule", id), var(Var::START));
        let here = var(if function.takes_seed { Var::SEED } else { Var::START });
        let seeded = function.takes_seed.then(|| quote!(#start: __pleach::usize,));
        let signature = signature(self.state.as_ref(), &quote!(#level #seeded));
        let (variables, body) = (variables(&function.body), self.body(function));
        let definition = quote!(#signature { let #here = __pos; #variables #body });
        if function.rule.is_some() {
            // With `#[inline]`, each codegen unit that reaches a rule would compile its own copy.
            return quote!(fn #name #definition);
        }
        let starts = function.lone_space.as_ref().map(|own| self.tables.class(own)).into_iter();
        let inline = inline_always();
        // Trivia is skipped between any two items, and only the fast mode needs a copy at each.
        quote! {
            #inline fn #name #signature {
                #inline fn __here #definition
                #(if __p.is_lone_space(__pos, #starts) { return __pleach::Some(__pos + 1); })*
                if __M::DIAGNOSES { __p.apart(__pos, __here) } else { __here(__p, __pos) }
            }
        }
    }

    fn body(&mut self, function: &Function) -> TokenStream {
        let fallback = function.fallback.as_ref().filter(|_| !function.body.is_never());
        let fallback = fallback.map(|Fallback { kind, follow, skip }| {
            let (skip, follow) = (self.closure(skip), self.tables.follow(follow));
            quote!((#kind, &__GRAMMAR), #follow, #skip)
        });
        let mut body = self.result(&function.body);
        if function.is_memoised {
            let (site, level) = (self.site(true, &function.body), &self.level);
            body = quote!((match __p.consult(__pos, #site, #level) {
                __pleach::Consulted::Known(__end) => __end,
                __pleach::Consulted::Unknown { mark: __mark, is_rescanned: __again } =>
                    ({ let __end = #body; __p.remember(__mark, __again, __end); __end }),
            }));
        }
        if let Some(fallback) = fallback {
            body = quote!(__p.fallback(__pos, #fallback, |__p, __pos| { #body }));
        }
        if function.counts_depth {
            let nested = quote!(({ let __end = #body; __p.ascend(); __end }));
            body = quote!((if __p.descend(__pos) { #nested } else { __pleach::None }));
        }
        // A type of another grammar is traced by that.
        let rule = function.rule.map(|rule| &self.grammar.rules[rule]);
        let Some(rule) = rule.filter(|rule| !rule.is_foreign) else { return body };
        let (title, start) = (&rule.title, var(Var::START));
        quote! {
            if __M::WATCHES_CALLS { __p.enter(#title, #start, __pos); }
            let __end = #body;
            if __M::WATCHES_CALLS { __p.leave(__end); }
            __end
        }
    }
}
