//! The operations that run another in a special way.

use pleach_grammar::program::{Frame, Op, Plan};
use proc_macro2::TokenStream;
use quote::quote;

use super::writer::{Code, Writer, attempt, var};
use crate::generate::syntax::inline_always;
use crate::generate::tables;

impl Writer<'_> {
    pub(super) fn frame(&mut self, frame: &Frame, inner: &Op) -> Code {
        // Nesting goes through these frames. A closure for each would cost a debug build its stack.
        let mut in_place = |before: TokenStream, after: TokenStream| {
            let inner = self.result(inner);
            Code::Attempt(quote!(({ #before let __end = #inner; #after })))
        };
        match frame {
            Frame::Supplied => in_place(quote!(), quote!(__p.or_supplied(__pos, __end))),
            Frame::Brackets(opener, closer) => {
                in_place(quote!(__p.open(__pos, #opener, #closer);), quote!(__p.close(__end)))
            }
            Frame::Chain => in_place(
                quote!(let __siblings = __p.begin_chain();),
                quote!(__p.end_chain(__siblings, __end); __end),
            ),
            Frame::Expecting(name) => in_place(
                quote!(let __earlier = __p.expected_at(__pos);),
                quote!(__p.rename(__pos, __earlier, #name); __end),
            ),
            Frame::Token(name) => {
                let (inline, inner) = (inline_always(), self.closure(inner));
                attempt("token", &[&tables::expected(name), &quote!(#inline #inner)])
            }
            Frame::Discard => attempt("discard", &[&self.closure(inner)]),
            Frame::Unwatched => attempt("unwatched", &[&self.closure(inner)]),
            Frame::Ahead => attempt("ahead", &[&self.closure(inner)]),
            Frame::Not => attempt("not", &[&self.closure(inner)]),
            Frame::Within(start) => attempt("within", &[&var(*start), &self.closure(inner)]),
            Frame::When(hook, start) => {
                let (start, call) = (var(*start), self.hook(*hook));
                let verdict = quote!(#start, |__read, __state| __pleach::verdict::<__M, _>(#call));
                attempt("when", &[&verdict, &self.closure(inner)])
            }
            Frame::Trivia => {
                if let Op::Extra(Plan::Run { class, .. }) = inner {
                    return attempt("blank", &[&self.scanned(class)]);
                }
                let identity = self.tables.identity();
                attempt("trivia", &[&identity, &self.closure(inner)])
            }
        }
    }
}
