//! Tokens in a grammar's module that start no item.
//!
//! The macro leaves these for the compiler to report. With no compiler, one would hide the type after it.

use proc_macro2::{TokenStream, TokenTree};

use super::lexing::place;
use crate::items::{header, item_length};
use crate::text::loaded::Complaint;
use crate::tokens::{flatten, is_in, is_punct};

const ITEM_KEYWORDS: &str =
    "async const enum extern fn impl mod static struct trait type union unsafe use";

pub fn refuse(items: TokenStream) -> Result<(), Complaint> {
    let tokens = flatten(items);
    let (mut rest, mut is_at_item) = (tokens.as_slice(), true);
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at(item_length(rest));
        let unadorned = &piece[header(piece).1..];
        let Some(first) = unadorned.first() else { continue };
        if is_at_item && !starts_item(unadorned) {
            let message =
                format!("expected an item, such as a struct or an enum, found `{}`", shown(first));
            return Err(place(first.span(), first.span()).error(message).into());
        }
        // Other items may go on after braces, as `const A: B = B {};` does.
        is_at_item = piece.last().is_some_and(|last| is_punct(last, ';'))
            || is_in("enum struct", &shown(first));
    }
    Ok(())
}

fn starts_item(tokens: &[TokenTree]) -> bool {
    // A macro's call, with or without a path, or an inner attribute.
    let has_sign = tokens.iter().take(2).any(|own| is_punct(own, '!') || is_punct(own, ':'));
    has_sign || is_in(ITEM_KEYWORDS, &shown(&tokens[0]))
}

/// A group is shown by its opening bracket.
fn shown(token: &TokenTree) -> String {
    let mut text = token.to_string();
    if matches!(token, TokenTree::Group(_)) {
        text.truncate(1);
    }
    text
}
