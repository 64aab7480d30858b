//! Code that never runs, in which the names in rules stand for what they name.
//!
//! An IDE follows a token's span into the expansion. This is what lets it go from a rule to a field
//! or a type, and rename them there.

use proc_macro2::TokenStream;
use quote::quote;

use super::type_name;
use crate::model::{Expr, Grammar, Kind, Rule, Variant};

pub fn function(grammar: &Grammar) -> TokenStream {
    let variants = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.variants.iter().map(move |variant| (rule, variant)));
    let fields = variants.clone().map(|(rule, variant)| fields(rule, variant));
    let exprs = variants.flat_map(|(_, variant)| variant.exprs()).chain(&grammar.trivia);
    let types = exprs.flat_map(Expr::walk).filter_map(|expr| match &expr.kind {
        Kind::Rule { rule, mention }
            if grammar.rules[*rule].generics.type_params().count() == 0 =>
        {
            mention.as_ref()
        }
        _ => None,
    });
    quote! {
        fn __mentions() {
            #(#fields)*
            #(let _: #types;)*
        }
    }
}

/// A pattern can name a field only once, so a field that the rule names again gets another.
fn fields(rule: &Rule, variant: &Variant) -> TokenStream {
    let mut patterns: Vec<Vec<&syn::Ident>> = Vec::new();
    for name in variant.expr.walk().filter_map(|expr| expr.as_fill()?.mention.as_ref()) {
        match patterns.iter_mut().find(|pattern| !pattern.contains(&name)) {
            Some(pattern) => pattern.push(name),
            None => patterns.push(vec![name]),
        }
    }
    let (ty, variant) = (type_name(rule), rule.is_enum.then_some(&variant.ident).into_iter());
    let path = quote!(#ty #(::#variant)*);
    let is_plain = rule.generics.type_params().count() == 0;
    let patterns = patterns.iter().filter(|_| is_plain);
    patterns
        .map(|names| quote!(if let __pleach::Some(#path { #(#names: _,)* .. }) = __pleach::None {}))
        .collect()
}
