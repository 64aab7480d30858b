//! The operations that go round: repetition, growth and search.

use pleach_grammar::lower::{Exit, Machine, Op, Repeat, Var};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::bookkeeping::{var, variables};
use super::{Writer, inline_always};

impl Writer<'_> {
    pub(super) fn repeat(
        &mut self,
        repeat: &Repeat,
        whole: &Op,
        fail: &TokenStream,
    ) -> TokenStream {
        let (min, trailing) = (Literal::u32_unsuffixed(repeat.min), repeat.trailing);
        let max = repeat
            .max
            .map(Literal::u32_unsuffixed)
            .map_or(quote!(__pleach::usize::MAX), |max| quote!(#max));
        let site = self.site(repeat.max.is_none() && whole.depends_on().is_empty(), whole);
        let list = repeat.list.as_ref().filter(|_| repeat.first.is_none());
        let list = list.map(|list| self.list(list, !repeat.separator.is_nothing()));
        let list = list.map_or(quote!(None), |list| quote!(Some(#list)));
        let (separator, skip) = (self.closure(&repeat.separator), self.closure(&repeat.skip));
        let first = repeat.first.as_ref().map(|first| self.result(first)).into_iter();
        let (item, is_seeded) = (self.result(&repeat.item), repeat.first.is_some());
        let counts = repeat.counts.map(|(items, trailing)| (var(items), var(trailing)));
        let counts = counts
            .map(|(items, trailing)| quote!(#items = __done.items; #trailing = __done.trailing;));
        let inline = inline_always();
        quote! {
            let __pleach::Some(__done) = __p.repeat(
                __pos,
                __pleach::Repetition { site: #site, min: #min, max: #max, trailing: #trailing, is_seeded: #is_seeded, list: __pleach::#list },
                #separator,
                #skip,
                #inline |__p, __pos, __is_first| { #(if __is_first { return { #first }; })* #item },
            ) else { #fail };
            #counts
            let __pos = __done.end;
        }
    }

    /// The arguments of `grow`.
    pub(super) fn grow(
        &mut self,
        step: &Op,
        [weight, longest_exception]: [usize; 2],
        shared_by: Option<&[Var]>,
    ) -> TokenStream {
        let (is_shared, flags) = (shared_by.is_some(), shared_by.unwrap_or_default());
        let flags =
            flags.iter().copied().map(var).enumerate().map(|(bit, flag)| quote!(| #flag << #bit));
        let (site, level, origin) = (self.site(is_shared, step), self.level(), var(Var::START));
        let (seed, variables, step) = (var(Var::SEED), variables(step), self.result(step));
        let inline = inline_always();
        quote! {
            __pleach::Growth {
                site: #site, level: #level, origin: #origin, answers: 0 #(#flags)*, weight: #weight,
                longest_exception: #longest_exception,
            },
            #inline |__p, __pos, __edge| { let #seed = __pos; #variables #step }
        }
    }

    pub(super) fn machine(&mut self, machine: &Machine, whole: &Op) -> TokenStream {
        let names: Vec<_> = whole.sets().into_iter().map(var).collect();
        let level = self.level();
        let arms = machine.states.iter().enumerate().map(|(index, state)| {
            let op = self.statements(&state.op, &quote!(break '__failed __pleach::None));
            let exit = match &state.exit {
                Exit::Go(next) => quote!(Go(#next)),
                Exit::Fork(first, second) => quote!(Fork(#first, #second)),
                Exit::Join(next, vars) => {
                    let vars = vars.iter().copied().map(var);
                    quote!(join(#next, #level, &[#(#vars),*]))
                }
                Exit::Accept => quote!(Accept),
            };
            quote!(#index => { #op (__pos, __pleach::Exit::#exit) })
        });
        let (arms, site, registers) =
            (arms.collect::<TokenStream>(), self.site(true, whole), machine.registers);
        quote!(({
            let mut __vars = [#(#names),*];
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

    /// A place where work may be memoised, unless its outcome depends on what came before.
    pub(super) fn site(&mut self, is_shared: bool, work: &Op) -> TokenStream {
        if !is_shared {
            return quote!(__pleach::Site::NONE);
        }
        let (identity, is_rescanned) = (self.tables.identity(), self.is_rescanned);
        let has_hooks = work.has_hooks(|id| self.program.functions[id].has_hooks);
        quote!(__pleach::Site::new(#identity, #is_rescanned, #has_hooks))
    }

    pub(super) fn level(&self) -> TokenStream {
        if self.has_level { quote!(__level) } else { quote!(__pleach::Level::ANY) }
    }
}
