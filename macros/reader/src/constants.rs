//! Const parameters. Each use of a type has a rule of its own, in which they are their values.

use pleach_grammar::diagnostic::{Diagnostic, Place};
use pleach_grammar::model::{Expr, Kind};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};

use crate::tokens::{delimited, flatten, is_word};

/// One spelling for each value, if it is a literal.
pub fn normalised(argument: TokenStream) -> TokenStream {
    let tokens = flatten(argument.clone());
    let [only] = &tokens[..] else { return argument };
    if let Some(braces) = delimited(only, Delimiter::Brace) {
        let inner = normalised(braces.stream());
        return if value(inner.clone()).is_some() { inner } else { argument };
    }
    let TokenTree::Literal(written) = only else { return argument };
    let mut literal = match syn::Lit::new(written.clone()) {
        syn::Lit::Char(c) => Literal::character(c.value()),
        syn::Lit::Byte(byte) => Literal::u8_unsuffixed(byte.value()),
        syn::Lit::Int(number) => {
            number.base10_parse().map_or(written.clone(), Literal::u128_unsuffixed)
        }
        _ => return argument,
    };
    literal.set_span(written.span());
    TokenTree::from(literal).into()
}

/// The one token of an argument whose value the macro can see.
fn value(argument: TokenStream) -> Option<TokenTree> {
    let [only] = <[TokenTree; 1]>::try_from(flatten(argument)).ok()?;
    (matches!(only, TokenTree::Literal(_)) || is_word(&only, "true") || is_word(&only, "false"))
        .then_some(only)
}

/// What a parameter stands for in a rule. A count has a suffix, which allows it to be 0.
pub fn in_rule(parameter: &Ident, argument: TokenStream) -> Option<TokenTree> {
    let mut token = value(argument)?;
    if let Ok(count) = token.to_string().parse() {
        token = Literal::usize_suffixed(count).into();
    }
    token.set_span(parameter.span());
    Some(token)
}

pub fn unknown(parameter: &Ident, place: Place) -> Diagnostic {
    let error = place.error(format!("the value of `{parameter}` is not known here"));
    error.help("a macro cannot evaluate constants, so write a literal where this type is used")
}

/// The words of an alternative that is switched off are no keywords.
pub fn release_words(rule: &mut Expr) {
    rule.rewrite(&mut |expr| {
        if expr.is_switched_off() {
            expr.rewrite(&mut |inner| {
                if let Kind::Literal(literal) = &mut inner.kind {
                    literal.reserved = false;
                }
            });
        }
    });
}
