//! Code that never runs, in which the names in rules stand for what they name.
//!
//! An IDE follows a token's span into the expansion. This is what lets it go from a rule to a field
//! or a type, and rename them there.

use pleach_grammar::model::{Expr, Kind, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::syntax::{inferred, path_of};
use pleach_reader::RustGrammar;

pub fn function(grammar: &RustGrammar) -> TokenStream {
    let (mut fields, mut types) = (TokenStream::new(), TokenStream::new());
    for variant in grammar.variants() {
        fields.extend(patterns(grammar, variant));
        variant.exprs().for_each(|expr| types.extend(named_types(grammar, expr)));
    }
    grammar.trivia.iter().for_each(|expr| types.extend(named_types(grammar, expr)));
    quote!(fn __mentions() { #fields #types })
}

/// A parameter or `Self` means nothing here, and a foreign type has an error of its own if it is wrong.
fn named_types(grammar: &RustGrammar, expr: &Expr) -> TokenStream {
    let types = expr.walk().filter_map(|expr| {
        let Kind::Rule { rule, mention: Some(name) } = &expr.kind else { return None };
        let (rule, name) = (&grammar.rules[*rule], grammar.syntax.ident(name));
        let arguments = inferred(&grammar.syntax.tokens(rule.ty)).into_iter().skip(1);
        let is_own = name == grammar.syntax.ident(&rule.name) && !rule.is_foreign;
        is_own.then(|| quote!(#name #(#arguments)*))
    });
    quote!(#(let _: #types;)*)
}

/// A pattern can name a field only once, so a field that the rule names again gets another.
fn patterns(grammar: &RustGrammar, variant: &Variant) -> TokenStream {
    let (rule, mut patterns) = (&grammar.rules[variant.id.rule], Vec::<Vec<Ident>>::new());
    for name in variant.expr.walk().filter_map(|expr| expr.as_fill()?.mention.as_ref()) {
        let name = grammar.syntax.ident(name);
        match patterns.iter_mut().find(|pattern| !pattern.contains(&name)) {
            Some(pattern) => pattern.push(name),
            None => patterns.push(vec![name]),
        }
    }
    let (path, ty) = (path_of(grammar, variant), inferred(&grammar.syntax.tokens(rule.ty)));
    quote!(#(if let __pleach::Some(#path { #(#patterns: _,)* .. }) = __pleach::None::<#ty> {})*)
}
