//! The operations that go round: repetition, growth and search.

use pleach_grammar::program::{Backtracker, Exit, Growth, List, Op, Repeat, Var};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::writer::{Writer, var, variables, vars};
use crate::generate::syntax::{inline_always, optional};

impl Writer<'_> {
    pub(super) fn repeat(&mut self, repeat: &Repeat, op: &Op, fail: &TokenStream) -> TokenStream {
        let (min, trailing) = (Literal::u32_unsuffixed(repeat.min), repeat.trailing);
        let max = repeat.max.map(Literal::u32_unsuffixed);
        let max = max.map_or(quote!(__pleach::usize::MAX), |max| quote!(#max));
        let site = self.site(repeat.max.is_none() && op.depends_on().is_empty(), op);
        let has_separator = !repeat.separator.is_nothing();
        let list = optional(repeat.list.as_ref().map(|list| self.list(list, has_separator)));
        let (separator, skip) = (self.closure(&repeat.separator), self.closure(&repeat.skip));
        let first = repeat.first.as_ref().map(|first| self.result(first)).into_iter();
        let (item, is_seeded) = (self.result(&repeat.item), repeat.first.is_some());
        let counts = repeat.counts.map(|counts| counts.map(var));
        let counts = counts.map(|[a, b]| quote!(#a = __done.items; #b = __done.trailing;));
        let inline = inline_always();
        quote! {
            let __pleach::Some(__done) = __p.repeat(
                __pos,
                __pleach::Repetition { site: #site, min: #min, max: #max, trailing: #trailing, is_seeded: #is_seeded, list: #list },
                #separator,
                #skip,
                #inline |__p, __pos, __is_first| { #(if __is_first { return { #first }; })* #item },
            ) else { #fail };
            #counts
            let __pos = __done.end;
        }
    }

    fn list(&mut self, list: &List, has_separator: bool) -> TokenStream {
        let (follow, starts) = (self.tables.follow(&list.follow), self.tables.follow(&list.starts));
        let fallback = optional(
            list.fallback.map(|(kind, has_span)| quote!(((#kind, &__GRAMMAR), #has_span))),
        );
        let has_lines = list.has_lines;
        quote!(const { &__pleach::ListInfo {
            follow: #follow, starts: #starts, has_separator: #has_separator, has_lines: #has_lines, fallback: #fallback,
        } })
    }

    /// The arguments of `grow`.
    pub(super) fn grow(&mut self, growth: &Growth) -> TokenStream {
        let Growth { step, weight, shared_by, longest_exception } = growth;
        let flags = shared_by.as_deref().unwrap_or_default().iter().copied().map(var);
        let flags = flags.enumerate().map(|(bit, flag)| quote!(| #flag << #bit));
        let (site, origin) = (self.site(shared_by.is_some(), step), var(Var::START));
        let (seed, variables, step) = (var(Var::SEED), variables(step), self.result(step));
        let (inline, level) = (inline_always(), &self.level);
        quote! {
            __pleach::Growth {
                site: #site, level: #level, origin: #origin, answers: 0 #(#flags)*, weight: #weight,
                longest_exception: #longest_exception,
            },
            #inline |__p, __pos, __edge| { let #seed = __pos; #variables #step }
        }
    }

    pub(super) fn backtracker(&mut self, backtracker: &Backtracker, whole: &Op) -> TokenStream {
        let names: Vec<_> = whole.sets().into_iter().map(var).collect();
        let (level, mut arms) = (self.level.clone(), TokenStream::new());
        for (index, state) in backtracker.states.iter().enumerate() {
            let op = self.statements(&state.op, &quote!(break '__failed __pleach::None));
            let exit = match &state.exit {
                Exit::Go(next) => quote!(Go(#next)),
                Exit::Fork(first, second) => quote!(Fork(#first, #second)),
                Exit::Join(next, live) => {
                    let live = vars(live);
                    quote!(join(#next, #level, &[#live]))
                }
                Exit::Accept => quote!(Accept),
            };
            arms.extend(quote!(#index => { #op (__pos, __pleach::Exit::#exit) }));
        }
        let (site, registers) = (self.site(true, whole), backtracker.registers);
        let count = names.len();
        quote!(({
            let mut __vars: [__pleach::usize; #count] = [#(#names),*];
            let __end = __p.backtrack(__pos, #site, #registers, &mut __vars, |__p, __pos, __state, __vars| '__failed: {
                let [#(mut #names),*] = *__vars;
                let __exit = match __state { #arms _ => break '__failed __pleach::None };
                *__vars = [#(#names),*];
                __pleach::Some(__exit)
            });
            [#(#names),*] = __vars;
            __end
        }))
    }
}
