//! The stacks of a grammar's values, and what each kind of node does to them.

mod assembly;

use std::collections::BTreeSet;

use pleach_grammar::lower::{Program, Reduction};
use pleach_grammar::model::Rule;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{at, inline_always, link, numbered, type_of};
use crate::read::RustGrammar;
use assembly::Assembly;

pub fn stacks(grammar: &RustGrammar, program: &Program) -> TokenStream {
    let (mut arms, mut functions) = (TokenStream::new(), conversions(grammar, program));
    for (kind, reduction) in program.reductions.iter() {
        let action = reduce(grammar, kind, reduction, &mut functions);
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
            fn reduce(&mut self, __b: &mut __pleach::Builder<'__a>, __node: __pleach::Node) {
                match __node.kind { #arms _ => {} }
            }

            #[inline]
            fn embed(&mut self, __b: &mut __pleach::Builder<'__a>, __rule: __pleach::usize, __nodes: &mut __pleach::Nodes<'_>) {
                match __rule { #(#embeds)* _ => {} }
            }
        }

        #functions
    }
}

/// The conversions of each variant that is built: once, though it may have several kinds of node.
fn conversions(grammar: &RustGrammar, program: &Program) -> TokenStream {
    let built = program.reductions.iter().filter_map(|(_, reduction)| match *reduction {
        Reduction::Variant { rule, variant, .. } => Some((rule, variant)),
        _ => None,
    });
    let of_variant = |id @ (rule, variant): (usize, usize)| {
        Assembly { grammar, variant: &grammar.rules[rule].variants[variant], id }.conversions()
    };
    built.collect::<BTreeSet<_>>().into_iter().map(of_variant).collect()
}

/// What a node of this kind does. Any function that it needs is added to the others.
fn reduce(
    grammar: &RustGrammar,
    kind: u32,
    reduction: &Reduction,
    functions: &mut TokenStream,
) -> TokenStream {
    let id = reduction.rule();
    let (rule, stack, stand_in) =
        (&grammar.rules[id], numbered("stack", id), numbered("fallback", id));
    let value = match *reduction {
        Reduction::Hold(_) => return quote!(self.#stack.hold()),
        Reduction::Release(_) => return quote!(self.#stack.release()),
        Reduction::Bare(_) => moving(&bare(grammar, rule)),
        Reduction::Variant { variant, ref steps, .. } => {
            let name = numbered("build", kind);
            let assembly =
                Assembly { grammar, variant: &rule.variants[variant], id: (id, variant) };
            functions.extend(assembly.function(&name, rule, steps));
            let fallback = rule.fallback.is_some().then(|| {
                quote!(.or_else(|| { let __node = __b.refused(); #stand_in(self, __b, __node) }))
            });
            quote!(#name(self, __b, __node) #fallback)
        }
        Reduction::Fallback(_) => {
            let assembly = |variant| Assembly { grammar, variant, id: (0, 0) };
            let own = rule.fallback.as_ref().map(assembly);
            functions.extend(own.map(|own| own.function(&stand_in, rule, &[])));
            quote!(#stand_in(self, __b, __node))
        }
    };
    quote!(let __value = #value; self.#stack.push(__value))
}

/// A rule's type in a field. Another grammar's may hide its lifetime, which elision then supplies.
fn stacked(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    let ty = type_of(grammar, rule);
    if rule.is_foreign { borrowing(&ty) } else { ty }
}

/// A type whose hidden lifetime, if it has one, is the text's.
fn borrowing(ty: &TokenStream) -> TokenStream {
    quote!(<fn(&'__a ()) -> #ty as __pleach::Returns>::Output)
}

/// The variant with no fields whose index a node carries.
fn bare(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    let (ty, variants) = (grammar.syntax.ident(&rule.name), rule.variants.iter().enumerate());
    let mut variants: Vec<_> = variants
        .filter(|(_, own)| own.is_bare())
        .map(|(index, own)| (index, grammar.syntax.ident(&own.name)))
        .collect();
    let last = variants.pop().map(|(_, name)| name);
    let arms = variants.iter().map(|(index, name)| quote!(#index => #ty::#name {},));
    quote!(match __node.count() { #(#arms)* _ => #ty::#last {} })
}

/// A value, ready to be pushed.
fn moving(value: &TokenStream) -> TokenStream {
    quote!(__pleach::Some(__pleach::Cell::new(#value)))
}
