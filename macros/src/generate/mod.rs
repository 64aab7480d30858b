//! The last stage: from a lowered program to Rust. No other stage calls `quote!`.
//!
//! All output stands in an anonymous constant, reaches the runtime through the one alias `__pleach`,
//! and starts its own names with two underscores, so that it neither sees nor disturbs the user's.

mod builder;
mod entry;
mod mentions;
mod recognizer;
mod tables;

use pleach_grammar::lower::Program;
use pleach_grammar::model::{Context, Expr, Kind, Rule};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::read::{Question, RustGrammar, Shell};

/// The user's items with their parser.
pub fn parser(shell: &Shell, grammar: &RustGrammar, program: &Program) -> TokenStream {
    let (recognizer, beginnings) = recognizer::functions(grammar, program);
    let builder = builder::stacks(grammar, program);
    let entries = entry::impls(grammar, program, &beginnings);
    assemble(shell, grammar, &quote!(#recognizer #builder #entries))
}

/// The user's items with impls that only have to compile, so that a mistake causes no others.
pub fn stubs(shell: &Shell, grammar: &RustGrammar) -> TokenStream {
    assemble(shell, grammar, &entry::stubs(grammar))
}

/// Invokes the macro again, with the answer to one more `cfg` predicate.
pub fn ask(question: &Question) -> TokenStream {
    let Question { predicate, runtime, arguments, item } = question;
    quote! {
        #[cfg_attr(#predicate, #runtime::grammar(__cfg_true(#predicate), #arguments))]
        #[cfg_attr(not(#predicate), #runtime::grammar(__cfg_false(#predicate), #arguments))]
        #item
    }
}

fn assemble(shell: &Shell, grammar: &RustGrammar, generated: &TokenStream) -> TokenStream {
    let (items, runtime) = (&shell.items, &grammar.runtime);
    let mentions = (!grammar.is_endless).then(|| mentions::function(grammar));
    let generated = (!grammar.rules.is_empty()).then(|| {
        let allow = shell.has_deprecation.then(|| quote!(#[allow(deprecated)]));
        quote! {
            #allow
            const _: () = {
                use #runtime::__private as __pleach;
                #generated
                #mentions
            };
        }
    });
    let content = quote!(#items #generated);
    let Some((head, braces)) = &shell.module else { return content };
    let mut body = Group::new(braces.delimiter(), content);
    body.set_span(braces.span());
    quote!(#head #body)
}

/// A generated name, such as `__rule3`.
fn numbered(stem: &str, number: impl std::fmt::Display) -> Ident {
    Ident::new(&format!("__{stem}{number}"), Span::call_site())
}

/// Code that is inlined up front is optimised once, and not again with each function around it.
fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// A span of ours at a place of the user's: errors point there, while lints and hygiene see a macro.
///
/// A type's name keeps the user's own span instead. rust-analyzer takes one of these for the whole
/// `#[grammar]` attribute, and would overwrite that when the type is renamed.
fn at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

/// The same, at the first of some tokens.
fn at_start(tokens: &TokenStream) -> Span {
    at(tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span()))
}

/// A rule's type, borrowing from the text `'__a` if it borrows.
fn type_of(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    with_lifetime(&grammar.syntax.tokens(rule.ty), "__a")
}

/// The function that converts text for a slot of a variant of a rule.
fn conversion((rule, variant): (usize, usize), slot: usize) -> Ident {
    numbered("convert", format!("{rule}_{variant}_{slot}"))
}

/// The way to a type of another grammar.
fn link(grammar: &RustGrammar, rule: &Rule) -> TokenStream {
    let ty = inferred(&grammar.syntax.tokens(rule.ty));
    quote_spanned!(at(grammar.syntax.ident(&rule.name).span())=> __pleach::link::<#ty, _>())
}

/// A call of a method on such a type, in a parse with this state. All have one span, so that a type
/// that does not suit the state is one error.
fn embedded(
    grammar: &RustGrammar,
    rule: &Rule,
    state: &TokenStream,
    call: TokenStream,
) -> TokenStream {
    let (link, place) = (link(grammar, rule), at(grammar.syntax.ident(&rule.name).span()));
    let call = call.into_iter().map(|mut token| {
        token.set_span(place);
        token
    });
    quote_spanned!(place=> #link.embedded::<#state>().#(#call)*)
}

/// The state that the grammar's functions need. One that changes none suits a parse with any.
fn state_of(grammar: &RustGrammar) -> Option<TokenStream> {
    let changes = |expr: &Expr| matches!(expr.kind, Kind::Context { context: Context::On(_), .. });
    grammar.state.clone().or_else(|| grammar.exprs().any(changes).then(|| quote!(())))
}

/// A type for use inside a function, where the compiler finds its lifetimes.
fn inferred(ty: &TokenStream) -> TokenStream {
    with_lifetime(ty, "_")
}

fn with_lifetime(ty: &TokenStream, name: &str) -> TokenStream {
    let mut is_lifetime = false;
    let renamed = ty.clone().into_iter().map(|token| {
        let follows_quote = std::mem::replace(
            &mut is_lifetime,
            matches!(&token, TokenTree::Punct(p) if p.as_char() == '\''),
        );
        match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_lifetime(&group.stream(), name)).into()
            }
            TokenTree::Ident(own) if follows_quote && own != "static" => {
                Ident::new(name, Span::call_site()).into()
            }
            other => other,
        }
    });
    renamed.collect()
}
