//! From a file to its tokens, and from those back to places.

use pleach_grammar::diagnostic::Place;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use crate::text::files::File;
use crate::text::limits::too_large;
use crate::text::loaded::Complaint;

const MAX_BRACKETS: usize = 96;
/// syn recurses at many signs, and deepest at `<`.
const MAX_SIGNS: usize = 4096;
const SIGNS_PER_ANGLE: usize = 16;

/// The spaces before the text give each token its offset among all the files.
pub fn tokens(file: &File) -> Result<TokenStream, Complaint> {
    let text = file.text.trim_start_matches('\u{FEFF}');
    let padded = " ".repeat(file.offset + file.text.len() - text.len()) + text;
    let tokens: TokenStream = padded.parse().map_err(|error: proc_macro2::LexError| {
        let error = place(error.span(), error.span()).error("this cannot be read as Rust");
        error.help("look for a bracket, a quote or a comment that is not closed")
    })?;
    admit(tokens.clone(), 0, 0)?;
    Ok(tokens)
}

pub fn place(first: Span, last: Span) -> Place {
    Place { first: first.byte_range().start, last: last.byte_range().end }
}

/// `outer` counts the signs that come before these tokens in their field, variant or statement.
fn admit(tokens: TokenStream, depth: usize, outer: usize) -> Result<(), Complaint> {
    let (mut signs, mut angles) = (outer, 0_usize);
    for token in tokens {
        let at = || place(token.span(), token.span());
        match &token {
            TokenTree::Group(_) if depth == MAX_BRACKETS => {
                return Err(too_large(at(), "the nesting", MAX_BRACKETS, "brackets"));
            }
            TokenTree::Group(group) => {
                admit(group.stream(), depth + 1, signs)?;
                // An item ends with its body, but calls and indices make a chain.
                let is_end = group.delimiter() == Delimiter::Brace && angles == 0;
                signs = if is_end { outer } else { signs + 1 };
            }
            TokenTree::Punct(sign) => match sign.as_char() {
                ';' => (signs, angles) = (outer, 0),
                ',' if angles == 0 => signs = outer,
                // Each line of a doc comment is an attribute, which nests in nothing.
                '#' => signs = signs.saturating_sub(1).max(outer),
                '>' => angles = angles.saturating_sub(1),
                '<' => (signs, angles) = (signs + SIGNS_PER_ANGLE, angles + 1),
                _ => signs += 1,
            },
            _ => {}
        }
        if signs > MAX_SIGNS {
            return Err(too_large(at(), "this item", MAX_SIGNS, "signs"));
        }
    }
    Ok(())
}
