//! Sorting a module's declarations into rules, aliases and plain types.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Diagnostics, Result};
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

use super::attributes::marks_plain;
use super::items::{Declaration, Keyword};
use super::names::{Alias, Names, parameters};
use super::options::Options;
use super::syntax::Syntax;
use super::tokens::{name_of, stream, trees};

/// The contents of each attribute on something.
pub type Written = Vec<Vec<TokenTree>>;

/// The names of all enabled declarations, and those that are rules, with their attributes in force.
pub fn sort<'d>(
    declarations: &'d [Declaration],
    options: &Options,
    syntax: Syntax,
    diagnostics: &mut Diagnostics,
) -> (Names, Vec<(&'d Declaration, Written)>) {
    let (mut names, mut types) = (Names { syntax, ..Names::default() }, Vec::new());
    for declaration in declarations {
        let Some(attributes) = options.answers.apply(declaration.attributes.clone()) else {
            continue;
        };
        let name = name_of(&declaration.ident);
        if declaration.keyword == Keyword::Type {
            let (generics, rest) = generics(declaration);
            let parameters = parameters(&generics).into_iter().map(|own| own.0).collect_vec();
            let target = stream(rest.get(1..rest.len().saturating_sub(1)).unwrap_or_default());
            let is_generic = generics.lifetimes().count() < generics.params.len();
            names.aliases.push(Alias { name, parameters, is_generic, target });
        } else if attributes.iter().any(|attribute| marks_plain(attribute)) {
            names.plain.push(name);
        } else if names.declaration(&name).is_none() {
            names.declared.push((declaration.ident.clone(), generics(declaration).0));
            types.push((declaration, attributes));
        }
    }
    for (index, (ident, generics)) in names.declared.iter().enumerate() {
        diagnostics.ok(check_parameters(generics, &names.syntax));
        if generics.lifetimes().count() == generics.params.len() {
            diagnostics.ok(names.instantiate(index, &[], names.syntax.at(ident.span())));
        }
    }
    (names, types)
}

fn check_parameters(generics: &syn::Generics, syntax: &Syntax) -> Result<()> {
    if let Some(second) = generics.lifetimes().nth(1) {
        let error = syntax.place(second).error("a type of a grammar can have only one lifetime");
        return Err(error.help("it is the text's: use the first one throughout"));
    }
    Ok(())
}

/// A declaration's parameters and the tokens after them, even if those are malformed.
pub fn generics(declaration: &Declaration) -> (syn::Generics, Vec<TokenTree>) {
    let parser = |input: ParseStream| Ok((input.parse()?, input.parse::<TokenStream>()?));
    let (generics, rest) = parser.parse2(stream(&declaration.tokens[2..])).unwrap_or_default();
    (generics, trees(rest))
}
