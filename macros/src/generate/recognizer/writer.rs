//! What the writing of all operations shares.

use pleach_grammar::program::{Op, Program, Var};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::generate::syntax::{numbered, state_of};
use crate::generate::tables::Tables;
use pleach_reader::RustGrammar;

pub struct Writer<'a> {
    pub grammar: &'a RustGrammar,
    pub program: &'a Program,
    pub state: Option<TokenStream>,
    pub tables: Tables,
    pub labels: usize,
    /// The current function's level.
    pub level: TokenStream,
    /// Whether what is being written can be run on text that is then read again.
    pub is_rescanned: bool,
}

/// An operation in Rust.
pub enum Code {
    /// An expression that gives the end of the match, if there is one.
    Attempt(TokenStream),
    Statements(TokenStream),
}

impl<'a> Writer<'a> {
    pub fn new(grammar: &'a RustGrammar, program: &'a Program) -> Self {
        let (state, tables, level) = (state_of(grammar), Tables::default(), TokenStream::new());
        Writer { grammar, program, state, tables, labels: 0, level, is_rescanned: false }
    }

    pub fn label(&mut self) -> syn::Lifetime {
        self.labels += 1;
        syn::Lifetime::new(&format!("'__{}", self.labels), Span::call_site())
    }

    /// A place where work may be memoised, unless its outcome depends on what came before.
    pub fn site(&mut self, is_shared: bool, work: &Op) -> TokenStream {
        if !is_shared {
            return quote!(__pleach::Site::NONE);
        }
        let (identity, is_rescanned) = (self.tables.identity(), self.is_rescanned);
        let has_hooks = work.has_hooks(&|id| self.program.functions[id].has_hooks);
        quote!(__pleach::Site::new(#identity, #is_rescanned, #has_hooks))
    }
}

/// A call of one of the recogniser's methods that match at the position.
pub fn attempt(method: &str, arguments: &[&dyn ToTokens]) -> Code {
    let method = Ident::new(method, Span::call_site());
    Code::Attempt(quote!(__p.#method(__pos, #(#arguments),*)))
}

/// Declares the variables that an operation sets. A growth step declares its own.
pub fn variables(op: &Op) -> TokenStream {
    let names = op.sets().into_iter().map(var);
    quote!(#(let mut #names = 0usize;)*)
}

pub fn var(var: Var) -> Ident {
    numbered("at", var.0)
}

pub fn vars(all: &[Var]) -> TokenStream {
    let names = all.iter().copied().map(var);
    quote!(#(#names),*)
}
