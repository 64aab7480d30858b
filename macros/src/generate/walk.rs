//! The impls by which a walk finds the values that each value holds.

use pleach_grammar::model::{Content, Core, Rule, SlotId, Variant, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;

use super::syntax::{destructured, numbered, type_of, with_lifetime};
use pleach_reader::RustGrammar;

pub fn impls(grammar: &RustGrammar, is_stub: bool) -> TokenStream {
    let own = grammar.rules.iter().filter(|rule| !rule.is_foreign);
    own.map(|rule| node(grammar, rule, is_stub)).collect()
}

fn node(grammar: &RustGrammar, rule: &Rule, is_stub: bool) -> TokenStream {
    let ty = type_of(grammar, rule);
    let (family, borrows) = (with_lifetime(&ty, "static"), ty.to_string().contains("'__a"));
    let (parameter, text) =
        if borrows { (quote!('__a), quote!('__a)) } else { (quote!(), quote!('static)) };
    let [shared, unique] = [false, true].map(|is_mut| {
        let variants = rule.variants.iter().chain(&rule.fallback).filter(|_| !is_stub);
        let arms = variants.filter_map(|variant| Children { grammar, variant, is_mut }.arm());
        quote!(#[allow(unreachable_patterns)] match self { #(#arms)* _ => {} })
    });
    quote! {
        impl<#parameter> __pleach::Walk for #ty {
            type __Text = &#text ();
        }
        impl<'__a> __pleach::Family<&'__a ()> for #family {
            type Member = #ty;
        }
        impl<'__a> __pleach::Walkable<&'__a ()> for #ty {
            type __Family = #family;
            fn __children<'__v>(&'__v self, __out: &mut __pleach::Children<'__v, &'__a ()>) { #shared }
            fn __children_mut<'__v>(&'__v mut self, __out: &mut __pleach::ChildrenMut<'__v, '_, &'__a ()>) { #unique }
        }
    }
}

/// Code that hands over the values in a variant's fields. `__v` is a reference to a slot's value.
#[derive(Clone, Copy)]
struct Children<'g> {
    grammar: &'g RustGrammar,
    variant: &'g Variant,
    is_mut: bool,
}

impl Children<'_> {
    fn arm(self) -> Option<TokenStream> {
        let slots = self.variant.fields.iter().map(|field| match field.content {
            Content::Slot(slot) => self.slot(slot),
            Content::Span => None,
        });
        let (pattern, body) = destructured(self.grammar, self.variant, slots.collect())?;
        (!body.is_empty()).then(|| quote!(#pattern => { #body }))
    }

    fn slot(self, slot: SlotId) -> Option<TokenStream> {
        let own = &self.variant.slots[slot];
        let outer = own.wrappers.split(|wrapper| *wrapper == Wrapper::Via).next()?;
        let core =
            if own.via.is_some() { Some(perhaps(self.is_mut)) } else { self.core(&own.core) };
        Some(outer.iter().rev().fold(core?, |inner, wrapper| self.unwrapped(*wrapper, &inner)))
    }

    fn core(self, core: &Core) -> Option<TokenStream> {
        let iter = if self.is_mut { quote!(iter_mut) } else { quote!(iter) };
        Some(match core {
            Core::Rule(rule) if !self.grammar.rules[*rule].is_foreign => quote!(__out.push(__v);),
            Core::Rule(_) | Core::Other => perhaps(self.is_mut),
            Core::List(element) if self.is_mut && self.key(*element).is_some() => {
                self.keyed(*element)?
            }
            Core::Option(element) | Core::List(element) => {
                let each = self.slot(*element)?;
                quote!(for __v in __v.#iter() { #each })
            }
            Core::Tuple(parts) => {
                let names = (0..parts.len()).map(|index| numbered("part", index));
                let each = names.clone().zip(parts).filter_map(|(name, &part)| {
                    self.slot(part).map(|body| quote!({ let __v = #name; #body }))
                });
                let each: TokenStream = each.collect();
                (!each.is_empty()).then(|| quote!(let (#(#names,)*) = __v; #each))?
            }
            Core::Text | Core::Span | Core::Builtin(_) | Core::Presence => return None,
        })
    }

    /// The key and any value of an element of a set or a map.
    fn key(self, element: SlotId) -> Option<(SlotId, Option<SlotId>)> {
        let slots = &self.variant.slots;
        let is_key = |slot: SlotId| slots[slot].wrappers.first() == Some(&Wrapper::Key);
        match &slots[element].core {
            _ if is_key(element) => Some((element, None)),
            Core::Tuple(parts) if is_key(parts[0]) => Some((parts[0], Some(parts[1]))),
            _ => None,
        }
    }

    /// A key can be changed only while it is out of its collection.
    fn keyed(self, element: SlotId) -> Option<TokenStream> {
        let (key, value) = self.key(element)?;
        let part = if value.is_some() { quote!(&mut __v.0) } else { quote!(__v) };
        let keys = self
            .slot(key)
            .map(|each| quote!(__out.rekey(&mut *__v, |__v, __out| { let __v = #part; #each });));
        let values = value.and_then(|value| self.slot(value));
        let values = values.map(|each| quote!(for __v in __v.values_mut() { #each }));
        (keys.is_some() || values.is_some()).then(|| quote!(#keys #values))
    }

    fn unwrapped(self, wrapper: Wrapper, inner: &TokenStream) -> TokenStream {
        let borrow = if self.is_mut { quote!(&mut) } else { quote!(&) };
        match wrapper {
            Wrapper::Rc | Wrapper::Arc if self.is_mut => {
                let pointer = if wrapper == Wrapper::Rc { quote!(Rc) } else { quote!(Arc) };
                quote!(if let __pleach::Some(__v) = __pleach::#pointer::get_mut(__v) { #inner })
            }
            Wrapper::Box | Wrapper::Rc | Wrapper::Arc => {
                quote!({ let __v = #borrow **__v; #inner })
            }
            Wrapper::Spanned => quote!({ let __v = #borrow __v.value; #inner }),
            Wrapper::Key | Wrapper::Via => inner.clone(),
        }
    }
}

/// Only the compiler can tell whether a type from elsewhere has a walk.
fn perhaps(is_mut: bool) -> TokenStream {
    let push = if is_mut { quote!(push_mut) } else { quote!(push) };
    quote!({
        #[allow(unused_imports)]
        use __pleach::{IfNotWalkable as _, IfWalkable as _};
        (&__pleach::type_of(&*__v)).#push(__v, __out);
    })
}
