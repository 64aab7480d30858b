//! The Rust tokens behind the model, which holds only indices into these tables.

use std::cell::RefCell;
use std::ops::Deref;

use pleach_grammar::diagnostic::{Diagnostic, Place};
use pleach_grammar::model::{Code, Grammar, Name, RuleId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::tokens::name_of;

/// A model, with what only Rust needs to know of it.
pub struct RustGrammar {
    pub(crate) model: Grammar,
    pub syntax: Syntax,
    /// The rules from this one on are uses of generic types that only aliases name.
    pub first_aliased: RuleId,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub from_str: bool,
    pub walks: bool,
    /// The spaces of one level of indentation, unless the printer chooses.
    pub indent: Option<usize>,
    /// Whether a type's arguments grow for ever. The compiler refuses any code with a value of it.
    pub is_endless: bool,
    pub state: Option<TokenStream>,
}

impl Deref for RustGrammar {
    type Target = Grammar;

    fn deref(&self) -> &Grammar {
        &self.model
    }
}

/// What the places, names and code of one reading stand for. All parts of the reader add to it.
#[derive(Default)]
pub struct Syntax {
    /// The ends of places: a name as the user wrote it, or else a `_` that only carries a span.
    ends: RefCell<Vec<Ident>>,
    code: RefCell<Vec<TokenStream>>,
}

impl Syntax {
    pub fn at(&self, span: Span) -> Place {
        self.add_end(Ident::new("_", span))
    }

    /// The place of all these tokens.
    pub fn place(&self, tokens: &dyn ToTokens) -> Place {
        let mut spans = tokens.to_token_stream().into_iter().map(|token| token.span());
        let first = self.at(spans.next().unwrap_or_else(Span::call_site));
        spans.last().map_or(first, |last| first.to(self.at(last)))
    }

    pub fn name(&self, ident: &Ident) -> Name {
        Name::new(&name_of(ident), self.add_end(ident.clone()))
    }

    pub fn code(&self, tokens: &dyn ToTokens) -> Code {
        let mut code = self.code.borrow_mut();
        code.push(tokens.to_token_stream());
        Code(code.len() - 1)
    }

    pub fn error(&self, error: &syn::Error) -> Diagnostic {
        self.at(error.span()).error(error)
    }

    /// The first span of a place, and the last. Stable Rust cannot join them.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        let ends = self.ends.borrow();
        (ends[place.first].span(), ends[place.last].span())
    }

    /// A name as it was written, with the user's own span and any `r#`.
    pub fn ident(&self, name: &Name) -> Ident {
        self.ends.borrow()[name.place.first].clone()
    }

    pub fn tokens(&self, code: Code) -> TokenStream {
        self.code.borrow()[code.0].clone()
    }

    fn add_end(&self, end: Ident) -> Place {
        let mut ends = self.ends.borrow_mut();
        ends.push(end);
        Place { first: ends.len() - 1, last: ends.len() - 1 }
    }
}
