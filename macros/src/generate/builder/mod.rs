//! The stacks of a grammar's values, and what each kind of node does to them.

mod assembly;

use pleach_grammar::model::{Rule, RuleId};
use pleach_grammar::program::{Program, Reduction};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::syntax::{at, inline_always, link, numbered, type_of};
use assembly::{Assembly, bare, borrowing, moving};
use pleach_reader::RustGrammar;

/// With more reductions than this, one function that holds them all is slower to run and to compile.
const MAX_INLINED: usize = 100;

pub fn stacks(grammar: &RustGrammar, program: &Program) -> TokenStream {
    let (mut arms, mut functions, mut built) = (TokenStream::new(), TokenStream::new(), Vec::new());
    let is_small = program.reductions.0.len() <= MAX_INLINED;
    let inlining = if is_small { quote!(#[inline]) } else { quote!(#[inline(never)]) };
    for own @ &(kind, rule, ref reduction) in &program.reductions.0 {
        // A variant may have several kinds of node, which share its conversions.
        if let Reduction::Variant(index, _) = *reduction
            && !built.contains(&(rule, index))
        {
            built.push((rule, index));
            let variant = &grammar.rules[rule].variants[index];
            functions.extend(Assembly { grammar, variant }.conversions());
        }
        let action = reduce(grammar, own, &inlining, &mut functions);
        arms.extend(quote!(#kind => { #action }));
    }
    let names = (0..grammar.rules.len()).map(|rule| numbered("stack", rule));
    let types = grammar.rules.iter().map(|rule| stacked(grammar, rule));
    let guests = grammar.guests().map(|(id, rule)| {
        let (guest, ty) = (numbered("guest", id), stacked(grammar, rule));
        quote!(#guest: __pleach::Guest<'__a, #ty>,)
    });
    let embeds = grammar.guests().map(|(id, rule)| {
        let (guest, stack, place) = (numbered("guest", id), numbered("stack", id), at(grammar.syntax.ident(&rule.name).span()));
        let link = link(grammar, rule);
        quote_spanned!(place=> #id => (#link.build)(&mut self.#guest, __b, __nodes, &mut self.#stack),)
    });
    let inline = inline_always();
    quote! {
        #[doc(hidden)]
        #[derive(__pleach::Default)]
        pub struct __Stacks<'__a> {
            #(#names: __pleach::Stack<#types>,)*
            #(#guests)*
            __text: __pleach::PhantomData<&'__a ()>,
        }

        impl<'__a> __pleach::Stacks<'__a> for __Stacks<'__a> {
            #inline
            fn reduce(&mut self, __b: &mut __pleach::Builder<'__a>, __kind: __pleach::u32, __node: __pleach::Node) {
                match __kind { #arms _ => {} }
            }

            #[inline]
            fn embed(&mut self, __b: &mut __pleach::Builder<'__a>, __rule: __pleach::usize, __nodes: &mut __pleach::Nodes<'_>) {
                match __rule { #(#embeds)* _ => {} }
            }
        }

        #functions
    }
}

/// What a node of this kind does. Any function that it needs is added to the others.
fn reduce(
    grammar: &RustGrammar,
    &(kind, id, ref reduction): &(u32, RuleId, Reduction),
    inlining: &TokenStream,
    functions: &mut TokenStream,
) -> TokenStream {
    let rule = &grammar.rules[id];
    let (stack, stand_in) = (numbered("stack", id), numbered("fallback", id));
    let mut add = |variant, name, steps| {
        functions.extend([inlining.clone(), Assembly { grammar, variant }.function(name, steps)]);
    };
    let name = numbered("build", kind);
    let value = match reduction {
        Reduction::Hold => return quote!(self.#stack.hold()),
        Reduction::Release => return quote!(self.#stack.release()),
        Reduction::Bare => moving(&bare(grammar, rule)),
        Reduction::Variant(index, steps) => {
            add(&rule.variants[*index], &name, steps);
            let fallback = rule.fallback.is_some().then(|| {
                quote!(.or_else(|| { let __node = __b.refused(); #stand_in(self, __b, __node) }))
            });
            quote!(#name(self, __b, __node) #fallback)
        }
        Reduction::Fallback(steps) => {
            // What stands in for a refused value has no parts.
            let name = if steps.is_empty() { &stand_in } else { &name };
            if let Some(fallback) = &rule.fallback {
                add(fallback, &stand_in, &[]);
                if !steps.is_empty() {
                    add(fallback, name, steps);
                }
            }
            quote!(#name(self, __b, __node))
        }
    };
    quote!(let __value = #value; self.#stack.push(__value))
}

/// A rule's type in a field. Another grammar's may hide its lifetime, which elision then supplies.
fn stacked(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    let ty = type_of(grammar, rule);
    if rule.is_foreign { borrowing(&ty) } else { ty }
}
