//! The impls that hand a value's parts to the printer, which knows no types.
//!
//! In all this code, `__v` is a reference to the value of a slot, and `__out` takes its parts.

use pleach_grammar::model::{
    Content, Conversion, Core, Expr, Fallback, Field, Rule, SlotId, Source, Variant, Via, Wrapper,
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::syntax::{
    at, at_start, destructured, inferred, is_probed, numbered, type_of, with_lifetime,
};
use pleach_reader::RustGrammar;

pub fn impls(grammar: &RustGrammar, is_stub: bool) -> TokenStream {
    let own = grammar.rules.iter().filter(|rule| !rule.is_foreign);
    let impls: TokenStream = own.map(|rule| of_rule(grammar, rule, is_stub)).collect();
    quote!(__pleach::with_print! { #impls })
}

fn of_rule(grammar: &RustGrammar, rule: &Rule, is_stub: bool) -> TokenStream {
    let ty = type_of(grammar, rule);
    let parsed = with_lifetime(&ty, "__b");
    let variants = rule.variants.iter().filter(|_| !is_stub);
    let arms = variants.filter_map(|variant| Parts { grammar, variant }.arm());
    let indent = grammar.indent.map(|spaces| " ".repeat(spaces)).into_iter();
    quote! {
        impl<'__a> __pleach::Printable for #ty {
            type __Parsed<'__b> = #parsed;
            #(const __INDENT: &'static ::core::primitive::str = #indent;)*
        }
        impl<'__a> __pleach::Flatten for #ty {
            fn __flatten<'__v>(&'__v self, __out: &mut __pleach::Flattener<'__v>) {
                #[allow(unreachable_patterns)]
                match self { #(#arms)* _ => __out.broken(), }
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Parts<'g> {
    pub grammar: &'g RustGrammar,
    pub variant: &'g Variant,
}

impl Parts<'_> {
    fn arm(self) -> Option<TokenStream> {
        let fields = self.variant.fields.iter().map(|field| self.field(field));
        let (pattern, body) = destructured(self.grammar, self.variant, fields.collect())?;
        let index = self.variant.id.index;
        Some(quote!(#pattern => { __out.node(#index); #body __out.close(); }))
    }

    fn field(self, field: &Field) -> Option<TokenStream> {
        let Content::Slot(slot) = field.content else { return None };
        let (own, place) =
            (&self.variant.slots[slot], at(self.grammar.syntax.spans(field.place).0));
        let default = match &field.default {
            Some(Fallback::Expr(default)) => self.grammar.syntax.tokens(*default),
            // An empty collection is left out in any case.
            Some(Fallback::Default) if !own.gathers() || !self.variant.fills_field(&own.name) => {
                quote_spanned!(place=> __pleach::HasDefault::value())
            }
            _ => return Some(self.slot(slot, 0)),
        };
        if !self.variant.fills_field(&own.name) {
            return Some(quote! {
                #[allow(unused_imports)]
                use __pleach::{IfComparable as _, IfNotComparable as _};
                __out.unnamed((&__pleach::type_of(__v)).differs(__v, #default));
            });
        }
        let parts = apart(&self.slot(slot, 0));
        Some(quote!(__out.defaulted(__v, #default, |__v, __depth| #parts);))
    }

    /// The value of a slot, less so many of its wrappers.
    fn slot(self, slot: SlotId, unwrapped: usize) -> TokenStream {
        let own = &self.variant.slots[slot];
        let inner = || self.slot(slot, unwrapped + 1);
        match (own.wrappers.get(unwrapped), own.via) {
            (None, _) => self.core(slot),
            (Some(Wrapper::Via), _) if own.printer.is_some() => self.text(slot),
            (Some(Wrapper::Via), Some(Via { from, .. })) => {
                let from = inferred(&self.grammar.syntax.tokens(from));
                let back = quote_spanned!(at_start(&from)=> __pleach::back::<#from, _>(__v));
                let parts = apart(&inner());
                quote!(__out.converted(#back, |__v, __depth| #parts);)
            }
            (Some(Wrapper::Spanned), _) => wrapped(&quote!(&__v.value), &inner()),
            (Some(Wrapper::Box | Wrapper::Rc | Wrapper::Arc), _) => {
                wrapped(&quote!(&**__v), &inner())
            }
            (Some(Wrapper::Key | Wrapper::Via), _) => inner(),
        }
    }

    fn core(self, slot: SlotId) -> TokenStream {
        let own = &self.variant.slots[slot];
        let is_value = |expr: &Expr| {
            expr.as_fill().is_some_and(|fill| fill.slot == slot && fill.source == Source::Value)
        };
        match &own.core {
            Core::Presence => quote!(__out.presence(*__v);),
            Core::Span if own.converter.is_none() => quote!(__out.unit();),
            Core::Other if own.conversion == Conversion::MaybeSpan => quote!(__out.unit();),
            Core::Option(element) | Core::List(element) => {
                let (open, each) = (self.opening(slot), self.slot(*element, 0));
                quote!(__out.#open(); for __v in __v.iter() { #each } __out.close();)
            }
            Core::Tuple(parts) => {
                let names: Vec<_> = (0..parts.len()).map(|index| numbered("part", index)).collect();
                let each = parts.iter().map(|&part| self.slot(part, 0));
                quote!(let (#(#names,)*) = __v; __out.list(); #({ let __v = #names; #each })* __out.close();)
            }
            _ if own.printer.is_none() && is_probed(self.grammar, own) => {
                let ty = inferred(&self.grammar.syntax.tokens(own.ty));
                quote_spanned!(self.place(slot)=> <__pleach::Probe<#ty>>::__flatten(__v, __out);)
            }
            Core::Rule(_) if own.printer.is_none() && self.variant.expr.walk().any(is_value) => {
                quote_spanned!(self.place(slot)=> __out.value(__v);)
            }
            _ => self.text(slot),
        }
    }

    /// The printer must know whether a collection's order is its user's.
    fn opening(self, slot: SlotId) -> TokenStream {
        let ty = self.grammar.syntax.tokens(self.variant.slots[slot].ty).to_string();
        let name = ty.split('<').next().and_then(|path| path.rsplit(':').next());
        match name.unwrap_or_default().trim() {
            "HashMap" | "HashSet" => quote!(hashed),
            "BTreeMap" | "BTreeSet" => quote!(sorted),
            _ => quote!(list),
        }
    }

    fn text(self, slot: SlotId) -> TokenStream {
        let own = &self.variant.slots[slot];
        match own.printer.map(|printer| self.grammar.syntax.tokens(printer)) {
            Some(printer) => quote_spanned!(at_start(&printer)=> __out.display(&#printer(__v));),
            None if own.core == Core::Text => quote!(__out.text(__v);),
            None => quote_spanned!(self.place(slot)=> __pleach::Spelling::of(__v).spell(__out);),
        }
    }

    fn place(self, slot: SlotId) -> proc_macro2::Span {
        at_start(&self.grammar.syntax.tokens(self.variant.slots[slot].ty))
    }

    /// Shows a value to any updater as it is built, if this wrapper is about to hide something of it.
    pub fn witnessed(self, slot: SlotId, wrapper: usize, value: TokenStream) -> TokenStream {
        let own = &self.variant.slots[slot];
        let hides = own.wrappers[wrapper] == Wrapper::Key
            || (own.wrappers[wrapper] == Wrapper::Via && own.printer.is_none());
        if !self.grammar.prints || !hides {
            return value;
        }
        let (ty, is_key) = (self.type_of(slot, wrapper + 1), own.wrappers[wrapper] == Wrapper::Key);
        let parts = apart(&self.slot(slot, wrapper + 1));
        let rule = self.variant.id.rule;
        quote!(__pleach::with_print!(or #value, {
            let __value: __pleach::Option<#ty> = #value;
            __pleach::witness(__b, __span, (#rule, #slot, #is_key), __value, |__v, __depth| #parts)
        }))
    }

    fn type_of(self, slot: SlotId, unwrapped: usize) -> TokenStream {
        let own = &self.variant.slots[slot];
        let written = |code| inferred(&self.grammar.syntax.tokens(code));
        let outer = match (own.wrappers.get(unwrapped), own.via) {
            (Some(Wrapper::Via), Some(Via { to, .. })) => return written(to),
            (Some(Wrapper::Box), _) => quote!(Box),
            (Some(Wrapper::Rc), _) => quote!(Rc),
            (Some(Wrapper::Arc), _) => quote!(Arc),
            (Some(_), _) => quote!(Spanned),
            (None, _) => return written(own.ty),
        };
        let inner = self.type_of(slot, unwrapped + 1);
        quote!(__pleach::#outer<#inner>)
    }
}

fn wrapped(inner_value: &TokenStream, parts: &TokenStream) -> TokenStream {
    quote!({ let __v = #inner_value; #parts })
}

/// The parts of a value that does not live as long as the whole, made at once.
fn apart(parts: &TokenStream) -> TokenStream {
    quote!({ let mut __inner = __pleach::Flattener::within(__depth); let __out = &mut __inner; #parts __inner.finish() })
}
