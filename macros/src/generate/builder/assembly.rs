//! The function that builds one variant.
//!
//! It follows its rule backwards, as the stacks give the last value first. Each slot has a variable:
//! a `List` for the elements of a collection, and otherwise an `Option`.

use pleach_grammar::collect::Collect;
use pleach_grammar::model::{
    Builtin, Content, Conversion, Core, Expr, Fallback, Field, Fill, Kind, Rule, Slot, SlotId,
    Source, Variant, Via, Wrapper,
};
use pleach_grammar::program::{Datum, Step};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::generate::flatten::Parts;
use crate::generate::syntax::{
    at, at_start, conversion, inferred, is_probed, numbered, path_of, type_of, with_lifetime,
};
use pleach_reader::{RustGrammar, Syntax};

pub struct Assembly<'g> {
    pub grammar: &'g RustGrammar,
    pub variant: &'g Variant,
}

impl Assembly<'_> {
    pub fn function(&self, name: &Ident, steps: &[Step]) -> TokenStream {
        let ty = type_of(self.grammar, &self.grammar.rules[self.variant.id.rule]);
        let (mut own_slots, mut fields) = (TokenStream::new(), Vec::new());
        for (index, field) in self.variant.fields.iter().enumerate() {
            fields.push(self.field(index, field));
            let Content::Slot(slot) = field.content else { continue };
            let gathers = self.variant.slots[slot].gathers();
            own_slots.extend(if gathers {
                self.declare_children(slot)
            } else {
                self.declare(slot)
            });
        }
        let (path, steps) = (path_of(self.grammar, self.variant), self.steps(steps, false));
        let value = quote!(#path { #(#fields),* });
        let value = match self.variant.check.map(|check| self.syntax().tokens(check)) {
            Some(check) => {
                let reason = reason(at_start(&check));
                quote_spanned! {at_start(&check)=>
                    let __value: __pleach::Option<#ty> = __pleach::Some(#value);
                    __pleach::check(__b, __node, __value, #check, #reason).map(__pleach::Cell::new)
                }
            }
            None => moving(&value),
        };
        quote! {
            fn #name<'__a>(__stacks: &mut __Stacks<'__a>, __b: &mut __pleach::Builder<'__a>, __node: __pleach::Node)
            -> __pleach::Moving<#ty> { #own_slots #steps #value }
        }
    }

    /// A function for each conversion, since a document runs those without building anything.
    pub fn conversions(&self) -> TokenStream {
        (0..self.variant.slots.len()).filter_map(|slot| self.conversion(slot)).collect()
    }

    fn conversion(&self, slot: SlotId) -> Option<TokenStream> {
        let (own, fills) = (&self.variant.slots[slot], self.fills(slot));
        fills.iter().find(|fill| own.converts(fill.source))?;
        let written = self.syntax().tokens(own.ty);
        let converter = own.converter.map(|converter| self.syntax().tokens(converter));
        let place = at_start(converter.as_ref().unwrap_or(&written));
        let (ty, reason) = (inferred(&written), reason(place));
        let is_nocase = |expr: &Expr| matches!(&expr.kind, Kind::Literal(own) if own.nocase);
        // A type with a built-in's name is made from the built-in's value if it can be, or else by `FromStr`.
        let namesake = |built_in| quote_spanned!(place=> __pleach::Namesake::<#ty, _>::of(#built_in).make(__b, __span));
        let value = match (&own.core, own.conversion) {
            _ if fills.iter().any(|fill| fill.source == Source::Quotable) => {
                self.unquoted(own, converter, place)
            }
            _ if converter.is_some() => {
                quote_spanned!(place=> __pleach::convert::<#ty, _>(__b, __span, #converter, #reason))
            }
            (Core::Builtin(Builtin::Unsigned | Builtin::Signed), _)
                if self.is_filled_by(slot, Source::Builtin) =>
            {
                quote_spanned!(place=> __pleach::integer(__b, __span))
            }
            (Core::Builtin(Builtin::Bool), _)
                if fills.iter().any(|fill| fill.item.walk().any(is_nocase)) =>
            {
                quote!(__pleach::boolean(__b, __span))
            }
            (_, Conversion::MaybeText) => namesake(quote!(__b.text(__span))),
            (_, Conversion::MaybeSpan) => namesake(quote!(__b.span(__span))),
            _ => quote_spanned!(place=> __pleach::parse(__b, __span)),
        };
        let (name, ty) =
            (conversion(self.variant.id, slot), borrowing(&with_lifetime(&written, "__a")));
        Some(
            quote!(#[inline] fn #name<'__a>(__b: &mut __pleach::Builder<'__a>, __span: __pleach::Node) -> __pleach::Option<#ty> { #value }),
        )
    }

    /// The conversion of a setting's value, which may be in quotes.
    fn unquoted(&self, slot: &Slot, converter: Option<TokenStream>, place: Span) -> TokenStream {
        let (ty, reason) = (inferred(&self.syntax().tokens(slot.ty)), reason(place));
        let text = quote_spanned!(place=> __pleach::Unquoted::of(__b, __span)?);
        match (converter, &slot.core) {
            (Some(converter), _) => {
                quote_spanned!(place=> #text.convert::<#ty, _>(__b, #converter, #reason))
            }
            (_, Core::Text) if ty.to_string().starts_with('&') => quote!(#text.borrowed(__b)),
            _ if slot.conversion == Conversion::Copied => quote!(#text.copied()),
            (_, Core::Text) => quote_spanned!(place=> #text.text()),
            _ if is_probed(self.grammar, slot) => {
                quote_spanned!(place=> <__pleach::Probe<#ty>>::__parse(#text, __b))
            }
            _ => quote_spanned!(place=> #text.parse(__b)),
        }
    }

    fn syntax(&self) -> &Syntax {
        &self.grammar.syntax
    }

    fn fills(&self, slot: SlotId) -> Vec<&Fill> {
        let fills = self.variant.expr.walk().filter_map(Expr::as_fill);
        fills.filter(|fill| fill.slot == slot).collect_vec()
    }

    /// Whether a slot's values go from their stack straight into a field. Its variable is `Moving`.
    fn moves(&self, slot: SlotId) -> bool {
        let own = &self.variant.slots[slot];
        matches!(own.core, Core::Rule(_))
            && own.wrappers.is_empty()
            && self.variant.field_of(slot).is_some()
            && self.is_filled_by(slot, Source::Value)
    }

    fn is_filled_by(&self, slot: SlotId, source: Source) -> bool {
        let fills = self.fills(slot);
        !fills.is_empty() && fills.iter().all(|fill| fill.source == source)
    }

    fn field(&self, index: usize, field: &Field) -> TokenStream {
        let name = field.name.as_ref().map(|name| self.syntax().ident(name));
        let member = name.map_or_else(|| index.into(), syn::Member::Named);
        let span = at(self.syntax().spans(field.place).0);
        let Content::Slot(slot) = field.content else {
            return quote_spanned!(span=> #member: __b.span(__node));
        };
        let (own, mut value) = (&self.variant.slots[slot], variable(slot).into_token_stream());
        if own.gathers() {
            let child = own.children()[0];
            let is_absent = if self.is_element(child) { quote!(is_empty) } else { quote!(is_none) };
            let whole = self.wrapped(slot, &own.wrappers, self.assembled(slot));
            let child = variable(child);
            value = match field.default {
                Some(_) => quote!((if #child.#is_absent() { __pleach::None } else { #whole })),
                None => whole,
            };
        }
        let otherwise = match &field.default {
            None => quote!(return __pleach::None),
            Some(Fallback::Default) => quote_spanned!(span=> __pleach::HasDefault::value()),
            Some(Fallback::Expr(default)) => self.syntax().tokens(*default),
        };
        // Each arm is checked against the field's type by itself, so a mismatch shows where it is.
        let taken = match self.moves(slot) {
            true => quote_spanned!(span=> __pleach::Cell::into_inner(__value)),
            false => quote_spanned!(span=> __value),
        };
        quote_spanned! {span=>
            #member: match #value { __pleach::Some(__value) => #taken, __pleach::None => #otherwise }
        }
    }

    fn declare(&self, slot: SlotId) -> TokenStream {
        let (name, own) = (variable(slot), &self.variant.slots[slot]);
        match own.core {
            _ if self.is_element(slot) => quote!(let mut #name = __pleach::List::new();),
            Core::Presence => quote!(let mut #name = __pleach::Some(false);),
            _ => quote!(let mut #name = __pleach::None;),
        }
    }

    fn declare_children(&self, slot: SlotId) -> TokenStream {
        self.variant.slots[slot].children().iter().map(|&child| self.declare(child)).collect()
    }

    fn is_element(&self, slot: SlotId) -> bool {
        self.variant.slots.iter().any(|parent| parent.core == Core::List(slot))
    }

    /// `is_repeated` says that a loop may run these steps again for the same lists.
    fn steps(&self, steps: &[Step], is_repeated: bool) -> TokenStream {
        steps.iter().rev().map(|step| self.step(step, is_repeated)).collect()
    }

    fn step(&self, step: &Step, is_repeated: bool) -> TokenStream {
        match step {
            Step::Fill { slot, source, span, inner } => {
                let (span, inner) = (span.map(read).into_iter(), self.steps(inner, is_repeated));
                let (name, value) = (variable(*slot), self.value(*slot, *source));
                let children = (*source == Source::Parts).then(|| self.declare_children(*slot));
                let store = match self.is_element(*slot) {
                    true => quote!(.prepend(#value)),
                    false => quote!(= #value),
                };
                quote!({ #(let __span = #span;)* #children #inner #name #store; })
            }
            Step::Operator(slot) => {
                let (own, name) = (&self.variant.slots[*slot], variable(*slot));
                let Core::Rule(rule) = own.core else { return TokenStream::new() };
                let bare = bare(self.grammar, &self.grammar.rules[rule]);
                let value = match self.moves(*slot) {
                    true => moving(&bare),
                    false => self.wrapped(*slot, &own.wrappers, quote!(__pleach::Some(#bare))),
                };
                quote!(#name = #value;)
            }
            Step::Branch { datum, arms } => {
                let (datum, numbers) = (read(*datum), 0..arms.len());
                let arms = arms.iter().map(|arm| self.steps(arm, is_repeated));
                quote!(match #datum.count() { #(#numbers => { #arms })* _ => {} })
            }
            Step::Loop { datum, item, separator } => {
                let count = read(*datum);
                let body = self.whole_list(item).filter(|_| !is_repeated && separator.is_empty());
                let body = body.unwrap_or_else(|| self.each(item, separator));
                quote!({ let __count = #count.count(); #body })
            }
            Step::Drop(rule) => {
                let stack = numbered("stack", rule);
                quote!(__stacks.#stack.pop();)
            }
        }
    }

    /// A list that is just the top of a stack moves in one piece.
    fn whole_list(&self, item: &[Step]) -> Option<TokenStream> {
        let [Step::Fill { slot, source: Source::Value, .. }] = *item else { return None };
        let own = &self.variant.slots[slot];
        let Core::Rule(rule) = own.core else { return None };
        let (name, stack) = (variable(slot), numbered("stack", rule));
        let is_whole =
            self.fills(slot).len() == 1 && own.wrappers.is_empty() && self.is_element(slot);
        is_whole.then(|| quote!(#name = __stacks.#stack.take(__count);))
    }

    fn each(&self, item: &[Step], separator: &[Step]) -> TokenStream {
        let lists = item.iter().filter_map(|step| match *step {
            Step::Fill { slot, .. } if self.is_element(slot) => Some(variable(slot)),
            _ => None,
        });
        let item = self.steps(item, true);
        if separator.is_empty() {
            return quote!(#(#lists.reserve(__count);)* for _ in 0..__count { #item });
        }
        let separator = self.steps(separator, true);
        quote! {
            #(#lists.reserve(__count);)*
            let __is_trailed = __b.datum().count() > 0;
            for __later in 0..__count { if __later > 0 || __is_trailed { #separator } #item }
        }
    }

    /// What a fill gives its slot.
    fn value(&self, slot: SlotId, source: Source) -> TokenStream {
        let own = &self.variant.slots[slot];
        let place = at_start(&self.syntax().tokens(own.ty));
        let mut wrappers = own.wrappers.as_slice();
        let value = match (source, &own.core) {
            (Source::Parts, ..) => self.assembled(slot),
            (Source::Value, Core::Rule(rule)) => {
                let stack = numbered("stack", rule);
                match wrappers.split_last() {
                    Some((Wrapper::Box, outer)) => {
                        wrappers = outer;
                        quote!(__stacks.#stack.pop_boxed())
                    }
                    _ if self.moves(slot) => quote!(__stacks.#stack.pop_moving()),
                    _ => quote!(__stacks.#stack.pop()),
                }
            }
            _ if own.converts(source) => {
                let convert = conversion(self.variant.id, slot);
                quote!(#convert(__b, __span))
            }
            (_, Core::Presence) => quote!(__pleach::Some(true)),
            (_, Core::Span) => quote_spanned!(place=> __pleach::Some(__b.span(__span))),
            _ if own.conversion == Conversion::Copied => {
                quote!(__pleach::Some(__pleach::copied(__b, __span)))
            }
            _ => quote_spanned!(place=> __pleach::Some(__pleach::From::from(__b.text(__span)))),
        };
        self.wrapped(slot, wrappers, value)
    }

    /// A container's value, from its children's variables.
    fn assembled(&self, slot: SlotId) -> TokenStream {
        let own = &self.variant.slots[slot];
        let children: Vec<Ident> = own.children().iter().map(|&child| variable(child)).collect();
        match own.core {
            Core::Option(_) => quote!(__pleach::Some(#(#children)*)),
            Core::List(element) => self.long_enough(slot, element),
            _ => quote! {
                (match (#(#children,)*) {
                    (#(__pleach::Some(#children),)*) => __pleach::Some((#(#children,)*)),
                    _ => __pleach::None,
                })
            },
        }
    }

    /// Elements with errors are left out, but the user's code may rely on the rule's least count.
    fn long_enough(&self, slot: SlotId, element: SlotId) -> TokenStream {
        let (whole, collection) = (&self.variant.expr, self.collection(slot, element));
        let fewest = self.fills(slot).iter().map(|own| own.item.fewest_fills(element)).min();
        let (list, fewest) = (variable(element), fewest.unwrap_or(whole.fewest_fills(element)));
        match fewest {
            0 => collection,
            _ => quote!((if #list.has_at_least(#fewest) { #collection } else { __pleach::None })),
        }
    }

    fn collection(&self, slot: SlotId, element: SlotId) -> TokenStream {
        let (slots, list) = (&self.variant.slots, variable(element));
        let is_key = |slot: SlotId| slots[slot].wrappers.first() == Some(&Wrapper::Key);
        let (method, key) = match (is_key(element), &slots[element].core) {
            (true, _) => ("set", element),
            (false, Core::Tuple(parts)) if is_key(parts[0]) => ("map", parts[0]),
            _ => return quote!(__pleach::Some(#list.finish())),
        };
        // Keys that differ only in their places are repeats.
        let compared =
            (slots[key].wrappers.get(1) == Some(&Wrapper::Spanned)).then(|| quote!(.value));
        let written = self.syntax().tokens(slots[slot].ty);
        let (place, ty) = (at_start(&written), inferred(&written));
        let method = Ident::new(method, place);
        quote_spanned!(place=> __pleach::Some::<#ty>(__pleach::#method(__b, #list, |__key| &(*__key) #compared)))
    }

    fn wrapped(&self, slot: SlotId, wrappers: &[Wrapper], value: TokenStream) -> TokenStream {
        let own = &self.variant.slots[slot];
        let parts = Parts { grammar: self.grammar, variant: self.variant };
        let wrap = |value: TokenStream, wrapper: &Wrapper| match (wrapper, &own.via) {
            (Wrapper::Box, _) => quote!(#value.map(__pleach::Box::new)),
            (Wrapper::Rc, _) => quote!(#value.map(__pleach::Rc::new)),
            (Wrapper::Arc, _) => quote!(#value.map(__pleach::Arc::new)),
            (Wrapper::Via, Some(Via { from, to })) => {
                let (from, to) = (self.syntax().tokens(*from), self.syntax().tokens(*to));
                let place = at_start(&from);
                let (from, to) = (inferred(&from), inferred(&to));
                let reason =
                    quote_spanned!(place=> |__error| __pleach::ViaReason::of(__error).refusal());
                quote_spanned!(place=> ({ let __value = #value; __pleach::via::<#from, #to, _>(__b, __span, __value, #reason) }))
            }
            _ => {
                quote!(#value.map(|__value| __pleach::Spanned { value: __value, span: __b.span(__span) }))
            }
        };
        let each = wrappers.iter().enumerate().rev();
        each.fold(value, |value, (index, wrapper)| {
            wrap(parts.witnessed(slot, index, value), wrapper)
        })
    }
}

/// A closure that reads an error of the user's. It is written out at each use, since only there can
/// the compiler tell whether the error is one of ours.
fn reason(place: Span) -> TokenStream {
    quote_spanned!(place=> |__error| __pleach::Reason::of(__error).refusal())
}

fn variable(slot: SlotId) -> Ident {
    numbered("slot", slot)
}

fn read(datum: Datum) -> TokenStream {
    match datum {
        Datum::Node => quote!(__node),
        Datum::Stack => quote!(__b.datum()),
    }
}

/// A type whose hidden lifetime, if it has one, is the text's.
pub fn borrowing(ty: &TokenStream) -> TokenStream {
    quote!(<fn(&'__a ()) -> #ty as __pleach::Returns>::Output)
}

/// The variant with no fields whose index a node carries.
pub fn bare(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    let mut variants = rule.variants.iter().filter(|own| own.is_bare());
    let last = variants.next_back().map(|own| path_of(grammar, own));
    let (indices, paths) =
        (variants.clone().map(|own| own.id.index), variants.map(|own| path_of(grammar, own)));
    quote!(match __node.count() { #(#indices => #paths {},)* _ => #last {} })
}

/// A value, ready to be pushed.
pub fn moving(value: &TokenStream) -> TokenStream {
    quote!(__pleach::Some(__pleach::Cell::new(#value)))
}
