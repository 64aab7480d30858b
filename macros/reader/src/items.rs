//! Finding the types in the macro's input.
//!
//! Items are split by their tokens and are not parsed, so that a function that is half typed does
//! not cost the user the grammar.

use pleach_grammar::collect::PushAll;
use pleach_grammar::diagnostic::Diagnostics;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use quote::quote;

use super::attributes::{Claims, Opted, resembles_ours};
use super::foreign::Neighbours;
use super::strip::{Depth, may_mark_plain, strip};
use super::syntax::Syntax;
use super::tokens::{
    delimited, flatten, has_item, identifiers, is_in, is_punct, is_word, leading_attribute,
    name_of, stream,
};

/// The user's code less our attributes, with a place for what we generate.
#[derive(Default)]
pub struct Shell {
    /// A module's tokens before its braces, and the braces.
    pub module: Option<(TokenStream, Group)>,
    pub items: TokenStream,
    /// The names that its `use` items bring in.
    pub imported: Vec<String>,
    /// Those items, made visible to a parent module.
    pub imports: Vec<TokenStream>,
    pub traits: Vec<Trait>,
    /// The items that a grammar is read from, with our attributes.
    pub source: TokenStream,
    /// The names in the paths of its parts.
    pub parts: Vec<String>,
    /// The imports by which generated code sees what those see.
    pub scope: TokenStream,
    /// Whether it declares something deprecated, or allows itself the use of such a thing.
    pub has_deprecation: bool,
}

impl Shell {
    pub fn module_name(&self) -> Option<String> {
        match self.module.as_ref()?.0.clone().into_iter().last()? {
            TokenTree::Ident(name) => Some(name_of(&name)),
            _ => None,
        }
    }
}

/// A trait that the module declares.
pub struct Trait {
    pub name: String,
    /// All the words between its braces.
    pub words: Vec<String>,
}

/// A struct, an enum or a type alias.
pub struct Declaration {
    pub keyword: Keyword,
    pub ident: Ident,
    /// The contents of its outer attributes.
    pub attributes: Vec<Vec<TokenTree>>,
    pub claims: Claims,
    /// All from the keyword on.
    pub tokens: Vec<TokenTree>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Struct,
    Enum,
    Type,
}

pub fn split(
    item: TokenStream,
    opted: Opted,
    syntax: &Syntax,
    diagnostics: &mut Diagnostics,
) -> (Shell, Vec<Declaration>) {
    let tokens = flatten(item);
    let (outer, keyword) = header(&tokens);
    let (module, content) = match &tokens[keyword..] {
        [word, _, TokenTree::Group(braces)] if is_word(word, "mod") => {
            (Some((stream(&tokens[..keyword + 2]), braces.clone())), flatten(braces.stream()))
        }
        [word, ..] if is_word(word, "struct") || is_word(word, "enum") => (None, tokens.clone()),
        rest => {
            let place = syntax.place(&stream(&rest[..rest.len().min(2)]));
            let error = place.error("a grammar is an inline module, a struct or an enum");
            diagnostics.push(error.help("write `mod name { ... }`, with the types inside"));
            return (Shell { items: stream(&tokens), ..Shell::default() }, Vec::new());
        }
    };

    let mut shell = Shell { module, has_deprecation: has_deprecation(&tokens), ..Shell::default() };
    let (mut declarations, mut rest) = (Vec::new(), content.as_slice());
    while !rest.is_empty() {
        let (item, after) = rest.split_at(item_length(rest));
        let declaration = Declaration::read(item, &outer, opted);
        shell.items.extend(match &declaration {
            Some(own) => strip(item, own.depth(), own.claims),
            None => stream(item),
        });
        let (unadorned, own_trait) = (&item[header(item).1..], Trait::read(item));
        let is_import = unadorned.first().is_some_and(|keyword| is_word(keyword, "use"));
        if is_import {
            shell.imported.push_all(identifiers(stream(item)));
            let conditions = header(item).0.into_iter().filter(|own| is_cfg(own));
            shell.imports.push(quote!(#(#[#(#conditions)*])* pub(super) #(#unadorned)*));
        }
        if is_import || declaration.is_some() || own_trait.is_some() {
            shell.source.extend(stream(item));
        }
        declarations.push_all(declaration);
        shell.traits.push_all(own_trait);
        rest = after;
    }
    (shell, declarations)
}

/// Replaces the declarations that have namesakes among the new ones.
pub fn extend(declarations: &mut Vec<Declaration>, new: Vec<Declaration>, may_add: bool) {
    for own in new {
        match declarations.iter_mut().find(|known| known.ident == own.ident) {
            Some(known) => *known = own,
            None => declarations.push_all(may_add.then_some(own)),
        }
    }
}

impl Trait {
    fn read(item: &[TokenTree]) -> Option<Trait> {
        let [keyword, name, .., TokenTree::Group(body)] = &item[header(item).1..] else {
            return None;
        };
        is_word(keyword, "trait")
            .then(|| Trait { name: name.to_string(), words: identifiers(body.stream()) })
    }
}

impl Declaration {
    /// Whether both have one name, and no `cfg` that could keep them apart.
    pub fn is_namesake_of(&self, other: &Declaration) -> bool {
        let is_certain = |own: &Declaration| !own.attributes.iter().any(|own| is_cfg(own));
        self.ident == other.ident && is_certain(self) && is_certain(other)
    }
    fn depth(&self) -> Depth {
        match self.keyword {
            _ if self.attributes.iter().any(|attribute| may_mark_plain(attribute)) => Depth::Plain,
            Keyword::Type => Depth::Plain,
            Keyword::Enum => Depth::Enum,
            Keyword::Struct => Depth::Struct,
        }
    }

    fn read(item: &[TokenTree], outer: &[Vec<TokenTree>], opted: Opted) -> Option<Declaration> {
        let (attributes, start) = header(item);
        let [TokenTree::Ident(keyword), TokenTree::Ident(ident), ..] = &item[start..] else {
            return None;
        };
        let keyword = match keyword.to_string().as_str() {
            "struct" => Keyword::Struct,
            "enum" => Keyword::Enum,
            "type" => Keyword::Type,
            _ => return None,
        };
        let neighbours = Neighbours::of(&attributes, outer, resembles_ours);
        let claims = Claims { neighbours, opted, has_settings: has_item(item, "settings") };
        let tokens = item[start..].to_vec();
        Some(Declaration { keyword, ident: ident.clone(), attributes, claims, tokens })
    }
}

fn is_cfg(attribute: &[TokenTree]) -> bool {
    attribute.first().is_some_and(|name| is_word(name, "cfg"))
}

/// The word counts only where it is a lint or an attribute: a crate may forbid our `allow` of it.
fn has_deprecation(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| {
        let TokenTree::Group(group) = token else { return false };
        let inner = flatten(group.stream());
        let is_about_it = |head: &TokenTree| {
            is_in("allow cfg_attr deprecated expect", &head.to_string())
                && identifiers(group.stream()).iter().any(|word| word == "deprecated")
        };
        let is_attribute = group.delimiter() == Delimiter::Bracket;
        (is_attribute && inner.first().is_some_and(is_about_it)) || has_deprecation(&inner)
    })
}

/// An item's outer attributes, and where it goes on after them and its visibility.
pub fn header(tokens: &[TokenTree]) -> (Vec<Vec<TokenTree>>, usize) {
    let (mut attributes, mut at) = (Vec::new(), 0);
    while let Some(brackets) = leading_attribute(&tokens[at..]) {
        attributes.push(flatten(brackets.stream()));
        at += 2;
    }
    if tokens.get(at).is_some_and(|token| is_word(token, "pub")) {
        let scope = tokens.get(at + 1).and_then(|token| delimited(token, Delimiter::Parenthesis));
        at += 1 + usize::from(scope.is_some());
    }
    (attributes, at)
}

/// The length of the first item, or of a piece of one that holds no type's declaration.
pub fn item_length(tokens: &[TokenTree]) -> usize {
    if matches!(tokens, [hash, bang, _, ..] if is_punct(hash, '#') && is_punct(bang, '!')) {
        return 3;
    }
    let is_import = tokens.get(header(tokens).1).is_some_and(|keyword| is_word(keyword, "use"));
    let is_body = |token| !is_import && delimited(token, Delimiter::Brace).is_some();
    let ends = |token| is_punct(token, ';') || is_body(token);
    tokens.iter().position(ends).map_or(tokens.len(), |last| last + 1)
}
