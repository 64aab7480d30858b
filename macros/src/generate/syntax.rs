//! The pieces of Rust that all parts of the output use: names, spans and the user's types.

use pleach_grammar::model::{
    Context, Core, Expr, Kind, Role, Rule, Slot, SlotId, Variant, VariantId,
};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote, quote_spanned};

use pleach_reader::RustGrammar;

/// A generated name, such as `__rule3`.
pub fn numbered(stem: &str, number: impl std::fmt::Display) -> Ident {
    Ident::new(&format!("__{stem}{number}"), Span::call_site())
}

/// All of a matching function's signature after its name. With no `state`, it suits a parse with any.
pub fn signature(state: Option<&TokenStream>, more_parameters: &TokenStream) -> TokenStream {
    let state = state.into_iter();
    quote! {
        <__M: __pleach::Mode #(<State = #state>)*>(__p: &mut __pleach::Recognizer<__M>, __pos: __pleach::usize, #more_parameters)
        -> __pleach::Option<__pleach::usize>
    }
}

pub fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(__pleach::None), |value| quote!(__pleach::Some(#value)))
}

/// Code that is inlined up front is optimised once, and not again with each function around it.
pub fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// A span of ours at a place of the user's: errors point there, while lints and hygiene see a macro.
///
/// A type's name keeps the user's own span instead. rust-analyzer takes one of these for the whole
/// `#[grammar]` attribute, and would overwrite that when the type is renamed.
pub fn at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

/// The same, at the first of some tokens.
pub fn at_start(tokens: &TokenStream) -> Span {
    at(tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span()))
}

/// A rule's type, borrowing from the text `'__a` if it borrows.
pub fn type_of(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    with_lifetime(&grammar.syntax.tokens(rule.ty), "__a")
}

/// What a variant's constructor and patterns start with.
pub fn path_of(grammar: &RustGrammar, variant: &Variant) -> TokenStream {
    let rule = &grammar.rules[variant.id.rule];
    let (ty, name) = (grammar.syntax.ident(&rule.name), grammar.syntax.ident(&variant.name));
    if rule.is_enum { quote!(#ty::#name) } else { quote!(#ty) }
}

/// A pattern for a variant, and each field's code with `__v` bound to that field. Brackets have none.
pub fn destructured(
    grammar: &RustGrammar,
    variant: &Variant,
    code: Vec<Option<TokenStream>>,
) -> Option<(TokenStream, TokenStream)> {
    let (mut members, mut body) = (TokenStream::new(), TokenStream::new());
    for (index, code) in code.into_iter().enumerate() {
        let Some(code) = code else { continue };
        let name = variant.fields[index].name.as_ref().map(|name| grammar.syntax.ident(name));
        let member = name.map_or_else(|| index.into(), syn::Member::Named);
        let binding = numbered("field", index);
        members.extend(quote!(#member: #binding,));
        body.extend(quote!({ let __v = #binding; #code }));
    }
    let path = path_of(grammar, variant);
    (variant.role != Role::Grouping).then(|| (quote!(#path { #members .. }), body))
}

/// The function that converts text for a slot of a variant.
pub fn conversion(VariantId { rule, index }: VariantId, slot: SlotId) -> Ident {
    numbered("convert", format!("{rule}_{index}_{slot}"))
}

/// The way to a type of another grammar.
pub fn link(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    let ty = inferred(&grammar.syntax.tokens(rule.ty));
    let place = at(grammar.syntax.ident(&rule.name).span());
    match rule.may_be_absent {
        true => quote_spanned!(place=> <__pleach::Probe<#ty>>::__link()),
        false => quote_spanned!(place=> __pleach::link::<#ty, _>()),
    }
}

/// A call of a method on such a type, in a parse with this state. All have one span, so that a type
/// that does not suit the state is one error.
pub fn embedded(
    grammar: &RustGrammar,
    rule: &Rule,
    state: &TokenStream,
    call: TokenStream,
) -> TokenStream {
    let (link, place) = (link(grammar, rule), at(grammar.syntax.ident(&rule.name).span()));
    let call = call.into_iter().map(|mut token| {
        token.set_span(place);
        token
    });
    quote_spanned!(place=> #link.embedded::<#state>().#(#call)*)
}

/// The state that the grammar's functions need. One that changes none suits a parse with any.
pub fn state_of(grammar: &RustGrammar) -> Option<TokenStream> {
    let changes = |expr: &Expr| matches!(expr.kind, Kind::Context { context: Context::On(_), .. });
    grammar.state.clone().or_else(|| grammar.exprs().any(changes).then(|| quote!(())))
}

/// The type parameter of an impl that suits any state, and the state that the impl is for.
pub fn state_parameter(state: Option<&TokenStream>) -> (TokenStream, TokenStream) {
    state.map_or((quote!(__S: __pleach::State), quote!(__S)), |state| (quote!(), state.clone()))
}

/// A type for use inside a function, where the compiler finds its lifetimes.
pub fn inferred(ty: &TokenStream) -> TokenStream {
    with_lifetime(ty, "_")
}

pub fn with_lifetime(ty: &TokenStream, name: &str) -> TokenStream {
    let (mut tokens, mut is_lifetime) = (TokenStream::new(), false);
    for mut token in ty.clone() {
        if let TokenTree::Group(own) = &token {
            token = Group::new(own.delimiter(), with_lifetime(&own.stream(), name)).into();
        } else if is_lifetime && token.to_string() != "static" {
            token = Ident::new(name, Span::call_site()).into();
        }
        is_lifetime = matches!(&token, TokenTree::Punct(own) if own.as_char() == '\'');
        tokens.append(token);
    }
    tokens
}

/// Whether only the compiler can tell if a slot's type is a rule.
pub fn is_probed(grammar: &RustGrammar, slot: &Slot) -> bool {
    matches!(slot.core, Core::Rule(rule) if grammar.rules[rule].may_be_absent)
}
