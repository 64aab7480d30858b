//! Code that never runs, in which the names in rules stand for what they name.
//!
//! An IDE follows a token's span into the expansion. This is what lets it go from a rule to a field
//! or a type, and rename them there.

use pleach_grammar::model::{Expr, Kind, Rule, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::syntax::inferred;
use crate::read::RustGrammar;

pub fn function(grammar: &RustGrammar) -> TokenStream {
    let variants = grammar.rules.iter().flat_map(|rule| &rule.variants);
    let fields = variants.clone().map(|own| fields(grammar, &grammar.rules[own.id.rule], own));
    let exprs = variants.flat_map(Variant::exprs).chain(&grammar.trivia);
    // A parameter or `Self` means nothing here, and a foreign type has an error of its own if it is wrong.
    let types = exprs.flat_map(Expr::walk).filter_map(|expr| {
        let Kind::Rule { rule, mention: Some(name) } = &expr.kind else { return None };
        let (rule, name) = (&grammar.rules[*rule], grammar.syntax.ident(name));
        let arguments = inferred(&grammar.syntax.tokens(rule.ty)).into_iter().skip(1);
        (name == grammar.syntax.ident(&rule.name) && !rule.is_foreign)
            .then(|| quote!(#name #(#arguments)*))
    });
    quote! {
        fn __mentions() {
            #(#fields)*
            #(let _: #types;)*
        }
    }
}

/// A pattern can name a field only once, so a field that the rule names again gets another.
fn fields(grammar: &RustGrammar, rule: &Rule, variant: &Variant) -> TokenStream {
    let mut patterns: Vec<Vec<Ident>> = Vec::new();
    for name in variant.expr.walk().filter_map(|expr| expr.as_fill()?.mention.as_ref()) {
        let name = grammar.syntax.ident(name);
        match patterns.iter_mut().find(|pattern| !pattern.contains(&name)) {
            Some(pattern) => pattern.push(name),
            None => patterns.push(vec![name]),
        }
    }
    let ty = grammar.syntax.ident(&rule.name);
    let variant = rule.is_enum.then(|| grammar.syntax.ident(&variant.name)).into_iter();
    let path = quote!(#ty #(::#variant)*);
    let whole = inferred(&grammar.syntax.tokens(rule.ty));
    let matched = |names: &Vec<_>| quote!(if let __pleach::Some(#path { #(#names: _,)* .. }) = __pleach::None::<#whole> {});
    patterns.iter().map(matched).collect()
}
