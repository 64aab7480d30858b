//! A grammar in several files.
//!
//! A macro sees only its own item, and a file that it read from disk would have no spans. So each
//! part leaves its declarations in a `macro_rules!`, and the whole grammar calls those one after
//! another. Each call invokes the attribute again, with one more part among its options.

use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::diagnostic::{Diagnostics, Result};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::attributes::Opted;
use super::items::{self, Declaration, Shell};
use super::syntax::Syntax;
use super::tokens::{comma_separated, flatten, is_punct, is_word, regroup, stream, trees};

/// The modules that `parts(...)` names.
pub fn paths(list: &Group, syntax: &Syntax) -> Result<Vec<syn::Path>> {
    let mut paths: Vec<syn::Path> = Vec::new();
    for written in comma_separated(&flatten(list.stream())).map(stream) {
        let place = syntax.place(&written);
        let path = syn::parse::Parser::parse2(syn::Path::parse_mod_style, written.clone());
        let path = path.map_err(|_| {
            let error = place.error("a part is named by the path of its module");
            error.help("write it like `parts(statements::part, types::part)`")
        })?;
        if paths.iter().any(|known| known.to_token_stream().to_string() == written.to_string()) {
            return Err(place.error("this part is given twice").help("remove one of them"));
        }
        paths.push(path);
    }
    Ok(paths)
}

/// Adds a part's declarations to the whole, and its names to those that generated code sees.
pub fn include(
    (path, module): (&syn::Path, &Group),
    (shell, declarations): (&mut Shell, &mut Vec<Declaration>),
    opted: Opted,
    syntax: &Syntax,
    diagnostics: &mut Diagnostics,
) {
    let (outside, here) = (Route::to(path, 2), Route::to(path, 1));
    let mut split =
        |route: &Route| items::split(route.rebase(module.stream()), opted, syntax, diagnostics);
    let (imports, (part, own)) = (split(&outside).0.imports, split(&here));
    for declaration in own {
        if declarations.iter().any(|known| known.is_namesake_of(&declaration)) {
            let name = &declaration.ident;
            let error = syntax.at(name.span()).error(format!("another part declares `{name}` too"));
            diagnostics.push(error.help("the parts of a grammar share their names: rename one"));
        }
        declarations.push(declaration);
    }
    // Two parts may import the same name, which only globs may bring together.
    let scope = Ident::new(&format!("__part{}", shell.parts.len()), proc_macro2::Span::call_site());
    let segments = &here.0;
    shell.scope.extend(quote! {
        #[allow(unused_imports)] mod #scope { #(#imports)* }
        #[allow(unused_imports)] use {#scope::*, #(#segments::)* *};
    });
    shell.parts.push_all(path.segments.iter().map(|segment| segment.ident.to_string()));
    shell.imported.push_all(part.imported);
    shell.traits.push_all(part.traits);
    shell.has_deprecation |= part.has_deprecation;
}

/// The path of a part, from some modules below the one in which it was written.
struct Route(Vec<Ident>);

impl Route {
    fn to(path: &syn::Path, depth: usize) -> Route {
        let own = path.segments.iter().map(|own| own.ident.clone()).filter(|own| own != "self");
        let own = own.collect_vec();
        let depth = if own.first().is_some_and(|first| first == "crate") { 0 } else { depth };
        Route(std::iter::repeat_n(parent(), depth).chain(own).collect_vec())
    }

    /// Makes the paths that begin with `self` or `super` lead where they did from the part.
    fn rebase(&self, tokens: TokenStream) -> TokenStream {
        let (tokens, mut rebased) = (trees(tokens), Vec::new());
        let mut rest = tokens.as_slice();
        while let [first, later @ ..] = rest {
            if let Some((segments, after)) = self.leading(rest) {
                rebased.push_all(quote!(#(#segments::)*));
                rest = after;
                continue;
            }
            rebased.push(match first {
                TokenTree::Group(group) => regroup(group, self.rebase(group.stream())),
                other => other.clone(),
            });
            rest = later;
        }
        stream(&rebased)
    }

    /// The module that some leading `self::` and `super::` name, and the tokens after them.
    fn leading<'t>(&self, tokens: &'t [TokenTree]) -> Option<(Vec<Ident>, &'t [TokenTree])> {
        let (mut segments, mut rest) = (self.0.clone(), tokens);
        while let [word, colon, second, after @ ..] = rest
            && (is_word(word, "self") || is_word(word, "super"))
            && is_punct(colon, ':')
            && is_punct(second, ':')
        {
            if is_word(word, "super") && segments.pop_if(|last| last != "super").is_none() {
                segments.push(parent());
            }
            rest = after;
        }
        (rest.len() < tokens.len()).then_some((segments, rest))
    }
}

fn parent() -> Ident {
    Ident::new("super", proc_macro2::Span::call_site())
}
