//! Taking our attributes out of the user's types, which is done on tokens so that it never fails.

use pleach_grammar::collect::Collect;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};

use super::attributes::{Claims, marks_plain};
use super::tokens::{
    as_call, comma_separated, delimited, flatten, is_word, leading_attribute, regroup, stream,
    trees,
};

/// Where some tokens stand, which decides whose a `#[default]` is.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// A type that is no rule. Its other attributes may be a lexer's, with names like ours.
    Plain,
    Enum,
    Struct,
    Variants,
    Fields,
}

pub fn may_mark_plain(attribute: &[TokenTree]) -> bool {
    match as_call(attribute) {
        Some((name, arguments)) if name == "cfg_attr" => {
            let derives = |part: &[TokenTree]| part.len() > 1 && may_mark_plain(part);
            comma_separated(&flatten(arguments.stream())).skip(1).any(derives)
        }
        _ => marks_plain(attribute),
    }
}

pub fn strip(mut tokens: &[TokenTree], depth: Depth, claims: Claims) -> TokenStream {
    let mut kept = TokenStream::new();
    while let Some(token) = tokens.first() {
        if let Some(brackets) = leading_attribute(tokens) {
            let content =
                foreign_part(&flatten(brackets.stream()), brackets.stream(), depth, claims);
            kept.extend(content.map(|own| stream(&[token.clone(), regroup(brackets, own)])));
            tokens = &tokens[2..];
            continue;
        }
        let body = delimited(token, Delimiter::Brace).or(delimited(token, Delimiter::Parenthesis));
        let inner = match depth {
            Depth::Enum => Some(Depth::Variants),
            Depth::Struct | Depth::Variants => Some(Depth::Fields),
            Depth::Plain | Depth::Fields => None,
        };
        kept.append(match (body, inner) {
            (Some(body), Some(inner)) => regroup(body, strip(&trees(body.stream()), inner, claims)),
            _ => token.clone(),
        });
        tokens = &tokens[1..];
    }
    kept
}

/// What is left of an attribute once our part is taken out.
fn foreign_part(
    attribute: &[TokenTree],
    written: TokenStream,
    depth: Depth,
    claims: Claims,
) -> Option<TokenStream> {
    if let Some((name, arguments)) = as_call(attribute)
        && name == "cfg_attr"
    {
        let parts = flatten(arguments.stream());
        let mut parts = comma_separated(&parts);
        let predicate = parts.next()?;
        let kept =
            parts.filter_map(|part| foreign_part(part, stream(part), depth, claims)).collect_vec();
        let arguments = regroup(arguments, quote!(#(#predicate)* #(, #kept)*));
        return (!kept.is_empty()).then(|| stream(&[attribute[0].clone(), arguments]));
    }
    let ours = match depth {
        Depth::Plain => attribute.first().is_some_and(|name| is_word(name, "plain")),
        _ => {
            claims.is_ours(attribute, depth == Depth::Fields)
                || claims.is_stray(attribute, depth == Depth::Fields)
        }
    };
    (!ours).then_some(written)
}
