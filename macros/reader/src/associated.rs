//! Associated types of parameters. `L::Num` means something only where `L` is a parameter, so it
//! must say its trait before `L` is replaced by an argument.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::Result;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericArgument, Generics, PathArguments, Type, TypeParamBound, WherePredicate};

use super::items::Trait;
use super::syntax::Syntax;
use super::tokens::{is_in, is_punct, regroup};

/// The usual bounds that have no associated types.
const PLAIN_TRAITS: &str = "Any AsRef Clone Copy Debug Default Deserialize DeserializeOwned Display \
    Eq From Hash Into Ord PartialEq PartialOrd Send Serialize Sized Sync ToString Unpin";

/// The parameters of a declaration, and what is known of their bounds.
pub struct Parameters<'a> {
    pub generics: &'a Generics,
    pub traits: &'a [Trait],
    pub syntax: &'a Syntax,
}

impl Parameters<'_> {
    /// The type with each `L::Num` in it as `<L as Trait>::Num`.
    pub fn qualify(&self, ty: &Type) -> Result<Type> {
        if self.generics.type_params().next().is_none() {
            return Ok(ty.clone());
        }
        syn::parse2(self.qualified(ty.to_token_stream())?)
            .map_err(|error| self.syntax.error(&error))
    }

    fn qualified(&self, ty: TokenStream) -> Result<TokenStream> {
        let tokens = ty.into_iter().collect_vec();
        let is_parameter = |name: &Ident| self.generics.type_params().any(|own| own.ident == *name);
        let starts_path = |at: usize| at == 0 || !is_punct(&tokens[at - 1], ':');
        let token = |at: usize| match &tokens[at..] {
            [TokenTree::Group(group), ..] => {
                Ok(regroup(group, self.qualified(group.stream())?).into())
            }
            [TokenTree::Ident(parameter), colon, _, TokenTree::Ident(name), ..]
                if is_punct(colon, ':') && is_parameter(parameter) && starts_path(at) =>
            {
                self.as_its_trait(parameter, name)
            }
            _ => Ok(tokens[at].clone().into()),
        };
        let parts = (0..tokens.len()).map(token).collect_ok()?;
        Ok(quote!(#(#parts)*))
    }

    /// `<parameter as Trait>`, where only one trait can have the type `name`.
    fn as_its_trait(&self, parameter: &Ident, name: &Ident) -> Result<TokenStream> {
        let mut traits = traits_of(parameter, self.generics);
        traits.retain(|bound| self.may_declare(bound, name));
        let [only] = traits.as_slice() else {
            let place = self.syntax.at(parameter.span()).to(self.syntax.at(name.span()));
            let message = format!("a grammar cannot tell which trait `{name}` belongs to");
            let help = format!("name the trait, as in `<{parameter} as Trait>::{name}`");
            return Err(place.error(message).help(help));
        };
        Ok(quote_spanned!(parameter.span()=> <#parameter as #only>))
    }

    /// Only the module's own traits can be looked into.
    fn may_declare(&self, bound: &syn::Path, name: &Ident) -> bool {
        let own = self.traits.iter().find(|own| bound.is_ident(&own.name));
        own.is_none_or(|own| own.words.windows(2).any(|pair| pair[0] == "type" && *name == pair[1]))
    }
}

/// The parameter's bounds that may have associated types.
fn traits_of(parameter: &Ident, generics: &Generics) -> Vec<syn::Path> {
    let inline = generics.type_params().filter(|own| own.ident == *parameter);
    let mut bounds = inline.flat_map(|own| &own.bounds).collect_vec();
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(own) = predicate
            && *parameter == own.bounded_ty.to_token_stream().to_string()
        {
            bounds.extend(&own.bounds);
        }
    }
    let traits = bounds.into_iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => without_constraints(bound.path.clone()),
        _ => None,
    });
    traits.collect_vec()
}

/// `Trait<Num = u8>` as it may stand after `as`, unless the trait is a plain one.
fn without_constraints(mut path: syn::Path) -> Option<syn::Path> {
    let last =
        path.segments.last_mut().filter(|last| !is_in(PLAIN_TRAITS, &last.ident.to_string()))?;
    if let PathArguments::AngleBracketed(arguments) = &mut last.arguments {
        let is_kept = |own: &GenericArgument| {
            !matches!(own, GenericArgument::AssocType(_) | GenericArgument::Constraint(_))
        };
        arguments.args = std::mem::take(&mut arguments.args).into_iter().filter(is_kept).collect();
    }
    Some(path)
}
