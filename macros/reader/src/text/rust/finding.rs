//! Finding the items that have `#[grammar]` among the tokens of a file.

use pleach_grammar::diagnostic::Place;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::lexing::place;
use crate::items::{header, item_length};
use crate::tokens::{
    as_call, comma_separated, delimited, flatten, is_word, leading_attribute, name_of, stream,
};

/// An item with `#[grammar]`, as the compiler would hand it to the macro.
#[derive(Clone)]
pub struct Annotated {
    pub file: usize,
    /// The modules that it is in, and then its own name.
    pub path: Vec<String>,
    pub options: TokenStream,
    pub item: Vec<TokenTree>,
    /// That of its attribute.
    pub place: Place,
}

impl Annotated {
    pub fn is_part(&self) -> bool {
        comma_separated(&flatten(self.options.clone()))
            .any(|own| matches!(own, [only] if is_word(only, "part")))
    }

    /// Its tokens from the keyword on.
    pub fn unadorned(&self) -> &[TokenTree] {
        &self.item[header(&self.item).1..]
    }

    /// The items of its module, or else its one type.
    pub fn declarations(&self) -> TokenStream {
        match self.unadorned() {
            [keyword, _, TokenTree::Group(body)] if is_word(keyword, "mod") => body.stream(),
            _ => stream(&self.item),
        }
    }
}

/// `path` is that of the module which has these tokens.
pub fn find(tokens: TokenStream, file: usize, path: &[String], found: &mut Vec<Annotated>) {
    let tokens = flatten(tokens);
    let mut rest = tokens.as_slice();
    while !rest.is_empty() {
        let item;
        (item, rest) = rest.split_at(item_length(rest));
        let name = item.get(header(item).1 + 1).and_then(|token| match token {
            TokenTree::Ident(name) => Some(name_of(name)),
            _ => None,
        });
        let path = path.iter().cloned().chain(name).collect::<Vec<_>>();
        if let Some((at, brackets, options)) = grammar_attribute(item) {
            let place = place(item[at].span(), brackets.span());
            let item = [&item[..at], &item[at + 2..]].concat();
            found.push(Annotated { file, path, options, item, place });
        } else if let Some(body) = item.last().and_then(|own| delimited(own, Delimiter::Brace)) {
            find(body.stream(), file, &path, found);
        }
    }
}

/// Where it stands among the item's tokens, its brackets, and its options.
fn grammar_attribute(item: &[TokenTree]) -> Option<(usize, &Group, TokenStream)> {
    let starts = (0..item.len()).step_by(2);
    let mut attributes = starts.map_while(|at| Some((at, leading_attribute(&item[at..])?)));
    attributes.find_map(|(at, own)| Some((at, own, options(&flatten(own.stream()))?)))
}

fn options(attribute: &[TokenTree]) -> Option<TokenStream> {
    match attribute {
        [.., name] if is_word(name, "grammar") => Some(TokenStream::new()),
        [.., name, TokenTree::Group(options)] if is_word(name, "grammar") => Some(options.stream()),
        _ => {
            let arguments =
                flatten(as_call(attribute).filter(|own| own.0 == "cfg_attr")?.1.stream());
            let mut parts = comma_separated(&arguments);
            parts.next().filter(|predicate| holds(predicate))?;
            parts.find_map(options)
        }
    }
}

/// Whether a `cfg` predicate holds where no name is set.
pub fn holds(predicate: &[TokenTree]) -> bool {
    let Some((name, arguments)) = as_call(predicate) else {
        return matches!(predicate, [only] if is_word(only, "true"));
    };
    let arguments = flatten(arguments.stream());
    let mut parts = comma_separated(&arguments);
    match name.as_str() {
        "all" => parts.all(holds),
        "any" => parts.any(holds),
        _ => name == "not" && !parts.any(holds),
    }
}
