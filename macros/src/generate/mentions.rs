//! Code that never runs, in which the names in rules stand for what they name.
//!
//! An IDE follows a token's span into the expansion. This is what lets it go from a rule to a field
//! or a type, and rename them there.

use proc_macro2::TokenStream;
use quote::quote;

use super::{inferred, type_name};
use crate::model::{Expr, Grammar, Kind, Rule, Variant};

pub fn function(grammar: &Grammar) -> TokenStream {
    let variants = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.variants.iter().map(move |variant| (rule, variant)));
    let fields = variants.clone().map(|(rule, variant)| fields(rule, variant));
    let exprs = variants.flat_map(|(_, variant)| variant.exprs()).chain(&grammar.trivia);
    // A parameter or `Self` means nothing here, and a foreign type has an error of its own if it is wrong.
    let types = exprs.flat_map(Expr::walk).filter_map(|expr| match &expr.kind {
        Kind::Rule { rule, mention: Some(name) } if *name == grammar.rules[*rule].ident => {
            let arguments = inferred(&grammar.rules[*rule].ty).into_iter().skip(1);
            (!grammar.rules[*rule].is_foreign).then(|| quote!(#name #(#arguments)*))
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
    let whole = inferred(&rule.ty);
    let matched = |names: &Vec<_>| quote!(if let __pleach::Some(#path { #(#names: _,)* .. }) = __pleach::None::<#whole> {});
    patterns.iter().map(matched).collect()
}
