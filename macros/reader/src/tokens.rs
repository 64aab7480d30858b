//! Small tools for token streams.

use pleach_grammar::collect::{Collect, PushAll};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// The tokens, without the invisible groups that `macro_rules!` puts around its fragments.
pub fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.push_all(flatten(group.stream()));
            }
            token => flat.push(token),
        }
    }
    flat
}

pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect_vec()
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub fn delimited(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// The parts between commas, less any that are empty.
pub fn comma_separated(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    tokens.split(|token| is_punct(token, ',')).filter(|part| !part.is_empty())
}

/// The same delimiters in the same place, around other tokens.
pub fn regroup(group: &Group, content: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), content);
    new.set_span(group.span());
    new.into()
}

/// The brackets of the attribute that `tokens` starts with.
pub fn leading_attribute(tokens: &[TokenTree]) -> Option<&Group> {
    match tokens {
        [hash, brackets, ..] if is_punct(hash, '#') => delimited(brackets, Delimiter::Bracket),
        _ => None,
    }
}

/// The name and the arguments of something like `name(a, b)`.
pub fn as_call(tokens: &[TokenTree]) -> Option<(String, &Group)> {
    match tokens {
        [TokenTree::Ident(name), arguments] => {
            Some((name.to_string(), delimited(arguments, Delimiter::Parenthesis)?))
        }
        _ => None,
    }
}

/// Replaces some identifiers, however deeply they are nested.
pub fn substitute(tokens: TokenStream, new: &dyn Fn(&Ident) -> Option<TokenTree>) -> TokenStream {
    let replace = |token: TokenTree| match &token {
        TokenTree::Group(group) => regroup(group, substitute(group.stream(), new)),
        TokenTree::Ident(ident) => new(ident).unwrap_or(token),
        _ => token,
    };
    stream(&tokens.into_iter().map(replace).collect_vec())
}

/// Puts real brackets around each `macro_rules!` fragment that has an operator. rustc ignores
/// invisible ones in a macro's output, and would read `$sum * 2` as `1 + 2 * 2`.
pub fn bracket_fragments(tokens: TokenStream) -> TokenStream {
    use syn::Expr::{Binary, Cast, Unary};
    let bracket = |token| {
        let TokenTree::Group(group) = token else { return token };
        let content = bracket_fragments(group.stream());
        let has_operator =
            || matches!(syn::parse2(content.clone()), Ok(Binary(_) | Cast(_) | Unary(_)));
        match group.delimiter() {
            Delimiter::None if has_operator() => Group::new(Delimiter::Parenthesis, content).into(),
            _ => regroup(&group, content),
        }
    };
    stream(&tokens.into_iter().map(bracket).collect_vec())
}

pub fn identifiers(tokens: TokenStream) -> Vec<String> {
    let inside = |token| match token {
        TokenTree::Group(group) => identifiers(group.stream()),
        TokenTree::Ident(ident) => vec![ident.to_string()],
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(inside).collect_vec()
}

/// Whether a name is among some that are joined by spaces.
pub fn is_in(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Gives a type's lifetimes another name, except that of a `Cow<'static, _>`, which owns its text.
pub fn rename_lifetimes(ty: TokenStream, name: &str) -> TokenStream {
    let tokens = trees(ty);
    let renamed = |end: usize| match &tokens[..=end] {
        [.., TokenTree::Group(group)] => regroup(group, rename_lifetimes(group.stream(), name)),
        [.., cow, _, _, own] if is_word(cow, "Cow") && is_word(own, "static") => own.clone(),
        [.., quote, own] if is_punct(quote, '\'') => Ident::new(name, own.span()).into(),
        _ => tokens[end].clone(),
    };
    stream(&(0..tokens.len()).map(renamed).collect_vec())
}

/// An identifier without its `r#`.
pub fn name_of(ident: &Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}

/// A type as messages call it.
pub fn title(ty: &TokenStream) -> String {
    without_lifetimes(ty).replace("<, ", "<").replace("<>", "")
}

fn without_lifetimes(ty: &TokenStream) -> String {
    let (mut text, mut tokens) = (String::new(), ty.clone().into_iter());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Punct(quote) if quote.as_char() == '\'' => drop(tokens.next()),
            TokenTree::Punct(comma) if comma.as_char() == ',' => text += ", ",
            TokenTree::Ident(ident) => text += &name_of(&ident),
            TokenTree::Group(group) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Parenthesis => ["(", ")"],
                    Delimiter::Bracket => ["[", "]"],
                    _ => ["", ""],
                };
                text.extend([open, &without_lifetimes(&group.stream()), close]);
            }
            other => text += &other.to_string(),
        }
    }
    text
}

/// Whether `@name` is among some tokens, however deeply.
pub fn has_item(tokens: &[TokenTree], name: &str) -> bool {
    let inside = |token: &TokenTree| matches!(token, TokenTree::Group(own) if has_item(&flatten(own.stream()), name));
    tokens.windows(2).any(|pair| is_punct(&pair[0], '@') && is_word(&pair[1], name))
        || tokens.iter().any(inside)
}
